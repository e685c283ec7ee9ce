namespace JetSet.Fit.Physics;

/// <summary>
/// Seed photons, reduced to all that Compton scattering needs of them. An electron γ scatters to the energy ε1 those seeds above
/// w = ε1/(4γ(γ − ε1)), and the Klein-Nishina kernel integrated over them is G1(w) + k G2(w), with k = ε1²/(2γ(γ − ε1)).
/// The table holds w² G1, which is an energy density, and G2/G1.
/// </summary>
internal sealed unsafe class SeedTable
{
    private readonly Buffer _lnG1 = new(640), _ratio = new(640);

    /// <summary>The energy ε_ref, in m c², that the grid is relative to.</summary>
    public double Reference { get; set; }

    /// <summary>
    /// Whether the seeds end sharply at <see cref="Reference"/>, as a line's do. The grid is then uniform in ln(w/(ε_ref − w)),
    /// which resolves the edge on every scale; otherwise it is uniform in ln(w/ε_ref).
    /// </summary>
    public bool HasEdge { get; set; }

    /// <summary>Whether the seeds also begin sharply, not far below their edge, which the sum near the threshold must resolve.</summary>
    public bool IsNarrow { get; set; }

    /// <summary>Whether every seed lies above the first entry, so that below it G1 is constant.</summary>
    public bool Saturates { get; private set; }

    /// <summary>ln of the unit of w² G1, in erg cm⁻³.</summary>
    public double LnUnit { get; set; }

    public double Origin { get; private set; }

    public int Count { get; private set; }

    /// <summary>By how much the grid, and the sum over the electrons, must be finer than usual to resolve these seeds.</summary>
    public int Refinement { get; private set; }

    public double Step { get; private set; }

    public float* LnG1 => _lnG1.Start;

    public float* Ratio => _ratio.Start;

    /// <summary>Declares, once the table is filled, that it <see cref="Saturates"/>.</summary>
    public void Saturate()
    {
        LnG1[0] = LnG1[1] - (float)(2 * Step);
        Saturates = true;
    }

    public void Resize(double origin, int count, int refinement)
    {
        (Origin, Count, Refinement, Step) = (origin, count, refinement, KernelPair.Step / refinement);
        _lnG1.Reserve(count);
        _ratio.Reserve(count);
    }
}
