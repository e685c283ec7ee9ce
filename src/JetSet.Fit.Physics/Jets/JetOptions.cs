namespace JetSet.Fit.Physics;

/// <summary>How finely the integrals are taken.</summary>
public enum Accuracy
{
    /// <summary>Within 0.5% for synchrotron and SSC, and 1% for external Compton.</summary>
    Standard,

    /// <summary>
    /// Twice the nodes in every integral, and no interpolation between frequencies: for checking a result.
    /// </summary>
    High,
}

/// <summary>The spectrum of the accretion disk.</summary>
public enum DiskType
{
    /// <summary>A blackbody at each radius: <c>MultiBB</c>.</summary>
    MultiColour,

    /// <summary>One blackbody at T_Disk: <c>BB</c>.</summary>
    Blackbody,
}

/// <summary>The choices in a model that are not parameters.</summary>
public sealed record JetOptions
{
    /// <summary>The most frequencies of an output grid.</summary>
    internal const int MaxPoints = 1_000_000;

    private const double UsualNuMax = 1e30;

    /// <summary>This is 4e20 eV, which holds all neutrinos.</summary>
    private const double NuMaxOfNeutrinos = 1e35;

    /// <summary>Whether the blob absorbs its own synchrotron radiation.</summary>
    public bool SelfAbsorption { get; init; } = true;

    /// <summary>How finely the integrals are taken.</summary>
    public Accuracy Accuracy { get; init; }

    /// <summary>What turns z_cosm into a distance.</summary>
    public Cosmology Cosmology { get; init; } = Cosmology.Planck13;

    /// <summary>A distance in cm that replaces the cosmology's.</summary>
    public double? LuminosityDistance { get; init; }

    /// <summary>The spectrum of the disk.</summary>
    public DiskType DiskType { get; init; }

    /// <summary>Whether γ rays make pairs on the model's disk, broad-line region and torus, on their way out.</summary>
    public bool ExternalPairAbsorption { get; init; }

    /// <summary>Whether γ rays make pairs on the blob's own synchrotron photons.</summary>
    public bool InternalPairAbsorption { get; init; }

    /// <summary>The extragalactic background light. It brings the parameter ebl_scale, a factor on τ.</summary>
    public EblModel? Ebl { get; init; }

    /// <summary>
    /// The gas that absorbs X-rays. It brings the parameters N_H, in the Galaxy, and N_H_source, at the redshift.
    /// </summary>
    public PhotoelectricModel? Photoelectric { get; init; }

    /// <summary>Whether intergalactic hydrogen absorbs the ultraviolet, in the Lyman lines and continuum.</summary>
    public bool LymanAbsorption { get; init; }

    /// <summary>
    /// Whether the SED has a degree of polarisation. It brings each zone's field_order, and with several their
    /// pol_angle.
    /// </summary>
    public bool Polarisation { get; init; }

    /// <summary>The spectrum of the host galaxy; null for the built-in elliptical.</summary>
    public HostTemplate? HostTemplate { get; init; }

    /// <summary>The lowest observed frequency of the output grid, in Hz.</summary>
    public double NuMin { get; init; } = 1e6;

    /// <summary>The highest observed frequency of the output grid, in Hz.</summary>
    public double NuMax { get; init; } = UsualNuMax;

    /// <summary>How many frequencies the output grid has, evenly spaced in logarithm.</summary>
    public int Points { get; init; } = 500;

    /// <summary>The luminosity distance of a source at this redshift, in cm.</summary>
    internal double DistanceAt(double redshift) => LuminosityDistance ?? Cosmology.LuminosityDistance(redshift);

    /// <summary>These options with the usual output grid grown to hold all neutrinos.</summary>
    internal JetOptions ReachingNeutrinos() => NuMax == UsualNuMax ? this with { NuMax = NuMaxOfNeutrinos } : this;

    /// <summary>The output grid, in Hz.</summary>
    internal double[] Grid() => SortedValues.LogSpaced(NuMin, NuMax, Points);

    internal JetOptions Validated()
    {
        Require(
            LuminosityDistance is null or (>= 1e10 and <= 1e32),
            "luminosity_distance",
            "luminosity_distance must be from 1e10 to 1e32 cm. Give it in cm, or with a unit such as Mpc.");
        Require(
            Frequencies.IsRange(NuMin, NuMax),
            "grid",
            "The output grid needs frequencies from 1e-3 to 1e45 Hz, the lower one first.");
        Require(Points is >= 2 and <= MaxPoints, "grid", $"The output grid needs from 2 to {MaxPoints} points.");
        return this;
    }

    private static void Require(bool holds, string key, string message)
    {
        if (!holds)
        {
            throw new InputException(message) { Subject = Subject.Key("model", key) };
        }
    }
}
