namespace JetSet.Fit.Objective;

/// <summary>What the SED's shape cannot tell about a jet: the <c>constrain</c> keys of a config.</summary>
public sealed record ConstrainOptions
{
    /// <summary><c>beaming</c>: the Doppler factor to start from. Null takes the jet's, if it was given, or else 25.</summary>
    public double? Beaming { get; init; }

    /// <summary><c>theta</c>: the viewing angle (degrees). With <see cref="BulkFactor"/> it replaces <see cref="Beaming"/>.</summary>
    public double? Theta { get; init; }

    /// <summary><c>bulk_factor</c>: the bulk Lorentz factor.</summary>
    public double? BulkFactor { get; init; }

    /// <summary><c>B_range</c>: the range of the magnetic field (gauss).</summary>
    public (double Min, double Max) BRange { get; init; } = (1e-3, 10);

    /// <summary><c>t_var</c>: the observed variability time (s), which sets the region's size.</summary>
    public double TVar { get; init; } = 86400;

    /// <summary><c>nu_cut_IR</c>: the observed frequency (Hz) at which the least energetic electrons radiate.</summary>
    public double NuCutIR { get; init; } = 1e12;
}
