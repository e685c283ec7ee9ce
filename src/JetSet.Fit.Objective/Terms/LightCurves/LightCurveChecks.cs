using JetSet.Fit.Physics;
using static JetSet.Fit.NumberText;

namespace JetSet.Fit.Objective;

/// <summary>Refuses light curves and flares that cannot be fitted, and warns of those that would mislead.</summary>
internal static class LightCurveChecks
{
    /// <summary>Counts and νFν stand for the frequencies within this factor of their own.</summary>
    private const double SameFrequency = 1.1;

    public static FitWarning OnlyStartIsPredicted { get; } = new(
        WarningKind.Input,
        "The model evolves, and each prediction is of its start.",
        "For other times, use jetfit eval with --times and --bands.");

    /// <summary>A curve that a program made has not been through the reader's checks.</summary>
    public static void Check(LightCurve curve, FitProblem problem)
    {
        curve.Watched.Integral(problem.Jet);
        if (curve.Points.Count == 0)
        {
            throw Fault(curve, "has no points. Remove it.");
        }

        foreach (LightCurvePoint point in curve.Points)
        {
            string which = $"has a point at MJD {Exact(point.TStart)}";
            bool hasErrors = point.Confidence is not null
                || (ObservedSed.IsPositive(point.ErrLo) && ObservedSed.IsPositive(point.ErrHi));
            if (!(hasErrors && double.IsFinite(point.Flux + point.TStop - point.TStart) && point.TStart <= point.TStop))
            {
                throw Fault(curve, $"{which} that is not finite, ends before it begins, or has no error. Mend it.");
            }

            bool needsPositive = point.Kind != PointKind.Detection || problem.Likelihood.Residuals == ResidualScale.Log;
            if (needsPositive && point.Flux <= 0)
            {
                throw Fault(
                    curve,
                    $"{which} whose flux is not above 0, as limits and likelihood.residuals: log need. "
                    + "Leave it out, or fit the flux itself.");
            }
        }

        if (curve.GasAbsorbed && problem.Jet.Options.Photoelectric is null)
        {
            throw Fault(curve, "is behind gas, and the model has none. Set model.photoelectric: wabs, and give N_H.");
        }
    }

    /// <summary>Follows the start values to the last datum, so that a flare that cannot be followed says why.</summary>
    public static void CheckStart(FreeParameters free)
    {
        foreach (EpochModel epoch in free.Epochs.Where(epoch => epoch.Jet.Evolves))
        {
            epoch.At(free.ValuesAtStart).Evaluate([Jet.ProbeFrequency], [TimeBin.At(epoch.Observed.Stop)]);
        }
    }

    /// <summary>The warnings about a problem's times.</summary>
    public static IEnumerable<FitWarning> Warnings(FreeParameters free) => free.Epochs
        .SelectMany(epoch => epoch.Epoch.LightCurves.Select(curve => CountedTwice(epoch.Epoch, curve))
            .Append(OfModel(epoch))
            .Append(OfPredictions(epoch)))
        .OfType<FitWarning>()
        .Distinct();

    private static FitWarning? OfPredictions(EpochModel epoch) =>
        epoch.Jet.Evolves && epoch.Predictions.Count > 0 ? OnlyStartIsPredicted : null;

    private static FitWarning? OfModel(EpochModel epoch)
    {
        if (!epoch.Jet.Evolves)
        {
            return epoch.Epoch.LightCurves.Count == 0
                ? null
                : new(
                    WarningKind.Input,
                    "The model is steady, so each light curve is fitted as a constant.",
                    "Add model.evolution to fit a flare.");
        }

        if (!(epoch.Observed.Stop > 0))
        {
            return new(
                WarningKind.Input,
                "The model evolves, but no fitted datum is dated after t = 0, so only its start is fitted.",
                "Add data.light_curves, date the points with data.dates, or set evolution.t_zero earlier.");
        }

        string[] undated = [.. epoch.Epoch.Counts.Where(each => each.Time is null).Select(each => each.Name)];
        return undated.Length == 0
            ? null
            : new(
                WarningKind.Input,
                $"The counts of {WordList.Of(undated)} have no date, so they are compared with the model's start.",
                "Give their entry a time.");
    }

    private static FitWarning? CountedTwice(Epoch epoch, LightCurve curve)
    {
        bool Shares(double minHz, double maxHz, TimeWindow time) =>
            maxHz * SameFrequency > curve.Band.MinHz && minHz < curve.Band.MaxHz * SameFrequency
            && curve.Points.Any(point => time.Overlaps(point.TStart, point.TStop));

        IEnumerable<string> points = epoch.Sed.Points
            .Where(point => point is { Fitted: true, Dates: { } dates } && Shares(point.Nu, point.Nu, dates))
            .Select(point => point.DataSet.Length > 0 ? point.DataSet : "the SED");
        IEnumerable<string> counts = epoch.Counts
            .Where(each => each.Time is { } time
                && Shares(each.EnergyMin.Min() * Constants.HzPerKeV, each.EnergyMax.Max() * Constants.HzPerKeV, time))
            .Select(each => each.Name);
        string[] sets = [.. points.Concat(counts).Distinct()];
        return sets.Length == 0
            ? null
            : new FitWarning(
                WarningKind.Input,
                $"The light curve {curve.Name} shares its band and its time with {WordList.Of(sets, 3)}. "
                + "If they hold the same photons, those count twice, and the intervals are too narrow.",
                "Fit one of them, and leave the other out with data.show_only.");
    }

    private static InputException Fault(LightCurve curve, string predicate) =>
        new($"The light curve {curve.Name} {predicate}") { Subject = Subject.Key("data", "light_curves") };
}
