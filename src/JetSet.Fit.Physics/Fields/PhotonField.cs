namespace JetSet.Fit.Physics;

/// <summary>
/// Photons from outside the jet, symmetric about its axis, in the galaxy's frame. α is the angle between a photon's direction and
/// the axis, ψ that to the line of sight, and hav x = (1 − cos x)/2. It owns buffers: one for each thread.
/// </summary>
/// <param name="slots">Where its parameters stand among the jet's.</param>
internal abstract class PhotonField(int[] slots)
{
    private readonly double[] _values = new double[slots.Length];
    private readonly Memo _memo = new(slots.Length);

    /// <summary>Counts the changes of its parameters, so that what was computed from it can be kept while they are frozen.</summary>
    public int Version { get; private set; }

    /// <summary>Why its present values make no field, and the parameter to change; null if they make one.</summary>
    public (string Subject, string Message)? Fault { get; private set; }

    /// <summary>Whether it is the same in all directions, so that the viewing angle does not matter.</summary>
    public virtual bool IsIsotropic => false;

    /// <summary>Takes its parameters from the jet's values.</summary>
    public bool Update(ReadOnlySpan<double> values)
    {
        for (int i = 0; i < slots.Length; i++)
        {
            _values[i] = values[slots[i]];
        }

        if (_memo.Changed(_values))
        {
            Version++;
            Fault = Set(_values);
        }

        return Fault is null;
    }

    /// <summary>Whether it is infinite at this height on the axis, in cm.</summary>
    public virtual bool DivergesAt(double height) => false;

    /// <summary>
    /// ∫ u (1 − β cos α)² dΩ at a height, in erg cm⁻³. Times Γ², it is the energy density in the frame of a blob of speed β.
    /// </summary>
    public abstract double EnergyDensity(double height, double beta);

    /// <summary>
    /// Reduces it to seeds for a blob with δ = 1. The kernel of Dermer et al. (2009) is Ξ/2 = (1 − 2q + 2q²) + k with
    /// q = w/(ε hav ψ), so G1 and G2 are those two parts integrated over u/ε², for q ≤ 1.
    /// </summary>
    /// <param name="height">R_H, in cm.</param>
    /// <param name="theta">The viewing angle, in radians.</param>
    /// <param name="seeds">What is filled.</param>
    public abstract void Reduce(double height, double theta, SeedTable seeds);

    /// <summary>Adds the optical depth to pair production along the axis, from a height outward.</summary>
    /// <param name="height">R_H, in cm.</param>
    /// <param name="hz">Observed frequencies.</param>
    /// <param name="energyPerHz">What makes them energies in the galaxy's frame, in m c².</param>
    /// <param name="tau">What is added to.</param>
    public virtual void AddOpticalDepth(double height, ReadOnlySpan<double> hz, double energyPerHz, Span<double> tau)
    {
    }

    protected abstract (string Subject, string Message)? Set(ReadOnlySpan<double> values);
}
