using JetSet.Fit.Physics;

namespace JetSet.Fit.Objective;

/// <summary>What the SED's shape cannot tell about a jet: the <c>constrain</c> keys of a config.</summary>
public sealed record ConstrainOptions
{
    /// <summary>No jet has a Doppler or Lorentz factor above this.</summary>
    internal const double HighestFactor = 1e5;

    /// <summary>
    /// <c>beaming</c>: the Doppler factor to start from. Null takes the jet's, if it was given, or else 25.
    /// </summary>
    public double? Beaming { get; init; }

    /// <summary>
    /// <c>theta</c>: the viewing angle (degrees). With <see cref="BulkFactor"/> it replaces <see cref="Beaming"/>.
    /// </summary>
    public double? Theta { get; init; }

    /// <summary><c>bulk_factor</c>: the bulk Lorentz factor.</summary>
    public double? BulkFactor { get; init; }

    /// <summary><c>B_range</c>: the range of the magnetic field (gauss).</summary>
    public (double Min, double Max) BRange { get; init; } = (1e-3, 10);

    /// <summary>
    /// <c>t_var</c>: the observed variability time (s), which sets the size that the region starts from. It is no limit
    /// on the fit: a <see cref="DerivedPrior"/> on <c>t_var</c> is.
    /// </summary>
    public double TVar { get; init; } = Constants.Day;

    /// <summary><c>nu_cut_IR</c>: the observed frequency (Hz) at which the least energetic electrons radiate.</summary>
    public double NuCutIR { get; init; } = 1e12;

    /// <summary>Whether a viewing angle and a Lorentz factor replace the Doppler factor.</summary>
    internal bool UsesViewingAngle => Theta is not null || BulkFactor is not null;

    /// <summary>It is bad input unless every key makes sense.</summary>
    internal void Validate()
    {
        Require(
            Beaming is null || !UsesViewingAngle,
            "beaming",
            "cannot stand with theta or bulk_factor, which replace it. Keep one or the other");
        Require(Beaming is null or (> 0 and < HighestFactor), "beaming", "must be above 0 and below 1e5");
        Require(Theta is null or (>= 0 and <= 90), "theta", "must be from 0 to 90 degrees");
        Require(BulkFactor is null or (>= 1 and <= HighestFactor), "bulk_factor", "must be from 1 to 1e5");
        Require(
            BRange.Min > 0 && BRange.Min < BRange.Max && double.IsFinite(BRange.Max),
            "B_range",
            "must be two positive fields, the lower one first");
        Require(ObservedSed.IsPositive(TVar), "t_var", "must be a positive time");
        Require(ObservedSed.IsPositive(NuCutIR), "nu_cut_IR", "must be a positive frequency");
    }

    private static void Require(bool holds, string key, string demand)
    {
        if (!holds)
        {
            KeySubject subject = Subject.Key("constrain", key);
            throw new InputException($"{subject} {demand}.") { Subject = subject };
        }
    }
}
