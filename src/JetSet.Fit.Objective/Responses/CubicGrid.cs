namespace JetSet.Fit.Objective;

/// <summary>
/// An even grid in ln E, and the cubic through it that gives a spectrum at each of many samples. The cubic is linear in
/// the grid's values, so it can be folded into a response beforehand.
/// </summary>
internal sealed class CubicGrid
{
    /// <summary>The step in ln E. The cubic then misses 0.15% at most of a νFν that falls as E⁻¹⁰.</summary>
    private const double Step = 0.05;

    /// <summary>A cubic takes this many points.</summary>
    private const int Points = 4;

    /// <param name="keV">The energies of the samples.</param>
    public CubicGrid(double[] keV)
    {
        var grid = new LogEnergyGrid(keV, Step);
        KeV = grid.NodesKeV;
        Rows = Array.ConvertAll(grid.Places, RowAt);
    }

    /// <summary>The energies of the grid.</summary>
    public double[] KeV { get; }

    /// <summary>For each sample, the weights of the four points around it.</summary>
    public ResponseRow[] Rows { get; }

    /// <summary>Writes the value at each sample, from those on the grid.</summary>
    public void Interpolate(ReadOnlySpan<double> onGrid, Span<double> ofSamples)
    {
        for (int sample = 0; sample < Rows.Length; sample++)
        {
            (int first, double[] weights) = Rows[sample];
            ReadOnlySpan<double> near = onGrid.Slice(first, Points);
            ofSamples[sample] =
                weights[0] * near[0] + weights[1] * near[1] + weights[2] * near[2] + weights[3] * near[3];
        }
    }

    private static ResponseRow RowAt(GridPlace place)
    {
        (int point, double share, double ofLower, double ofUpper) = place;
        return new(point - 1, [ofLower, 1 - share - 2 * ofLower + ofUpper, share + ofLower - 2 * ofUpper, ofUpper]);
    }
}
