namespace JetSet.Fit.Physics;

/// <summary>
/// Photons from outside the jet, symmetric about its axis, in the galaxy's frame. α is the angle between a photon's
/// direction and the axis, ψ is that to the line of sight, and hav x = (1 − cos x)/2. It serves one thread.
/// </summary>
/// <param name="parameters">Picks the values that <see cref="Set"/> is given.</param>
internal abstract class PhotonField(SlotValues parameters)
{
    private readonly Memo _memo = new();
    private ModelFault? _fault;

    /// <summary>
    /// Counts the changes of its parameters, so that what follows from it is kept while they are frozen.
    /// </summary>
    public int Version { get; private set; }

    /// <summary>Whether it is the same in all directions, so that the viewing angle does not matter.</summary>
    public virtual bool IsIsotropic => false;

    /// <summary>Whether each of its <see cref="Rays"/> is a blackbody. Otherwise each is a line.</summary>
    public virtual bool IsThermal => true;

    /// <inheritdoc cref="SlotValues.AnyOf"/>
    public bool Varies(bool[] varying) => parameters.AnyOf(varying);

    /// <summary>Takes its parameters from the jet's values.</summary>
    /// <returns>Why they make no field, or null if they make one.</returns>
    public ModelFault? Update(ReadOnlySpan<double> values)
    {
        ReadOnlySpan<double> own = parameters.From(values);
        if (_memo.Changed(own))
        {
            Version++;
            _fault = Set(own);
        }

        return _fault;
    }

    /// <summary>Why a blob cannot sit at this height on the axis, in cm. Null if it can.</summary>
    public virtual ModelFault? FaultAt(double height) => null;

    /// <summary>
    /// ∫ u (1 − β cos α)² dΩ at a height, in erg cm⁻³. Times Γ², it is the energy density in the frame of a blob of
    /// speed β.
    /// </summary>
    public abstract double EnergyDensity(double height, double beta);

    /// <summary>
    /// Its photons at a height in cm, as a sum of rays. They stay valid until the field or the height changes.
    /// </summary>
    public abstract ReadOnlySpan<Ray> Rays(double height);

    /// <summary>
    /// Reduces it to seeds for a blob with δ = 1. The kernel of Dermer et al. (2009) is Ξ/2 = (1 − 2q + 2q²) + k with
    /// q = w/(ε hav ψ). So G1 and G2 are those two parts integrated over u/ε², for q ≤ 1.
    /// </summary>
    /// <param name="height">R_H, in cm.</param>
    /// <param name="theta">The viewing angle, in radians.</param>
    /// <param name="seeds">What is filled.</param>
    public abstract void Reduce(double height, double theta, SeedTable seeds);

    /// <summary>Adds the optical depth to pair production along the axis, from a height outward.</summary>
    /// <param name="height">R_H, in cm.</param>
    /// <param name="hz">Ascending observed frequencies.</param>
    /// <param name="energyPerHz">What makes them energies in the galaxy's frame, in m c².</param>
    /// <param name="tau">What is added to.</param>
    public virtual void AddOpticalDepth(double height, ReadOnlySpan<double> hz, double energyPerHz, Span<double> tau)
    {
    }

    /// <summary>The sum of some fields' versions. They only rise, so it changes whenever any field does.</summary>
    public static double VersionOf(PhotonField[] fields)
    {
        double sum = 0;
        foreach (PhotonField field in fields)
        {
            sum += field.Version;
        }

        return sum;
    }

    /// <summary>hav x = (1 − cos x)/2, in a form that does not cancel.</summary>
    public static double Haversine(double angle)
    {
        double halfSine = Math.Sin(angle / 2);
        return halfSine * halfSine;
    }

    /// <summary>How many times the usual number of nodes a jet's fields take.</summary>
    protected static int FinenessOf(Jet jet) => jet.Options.Accuracy == Accuracy.High ? 2 : 1;

    /// <summary>Takes new values of its parameters, and says why they make no field if they do not.</summary>
    protected abstract ModelFault? Set(ReadOnlySpan<double> values);
}
