using static JetSet.Fit.NumberText;

namespace JetSet.Fit.Objective;

/// <summary>
/// A fit can win elsewhere by giving up a whole band, since a model far below a point costs little more than one a
/// few σ below it.
/// </summary>
internal sealed class AbandonedBandCheck() : ResultCheck(WarningKind.AbandonedBand)
{
    /// <summary>A band is the two decades about a detection, so it reaches this factor to each side.</summary>
    private const double Reach = 10;

    /// <summary>Points that are off by fewer σ than this, all together, are too uncertain to be missed.</summary>
    private const double LeastSigmas = 3;

    /// <summary>A model of no flux counts as this many times too faint.</summary>
    private const double LargestFactor = 1e30;

    private const string Cure = "Add a component that can make that light, or leave out data of another state. "
        + "With likelihood: {residuals: log}, a fit cannot give up on a band.";

    public override string Meaning => "The fit has given up on those points";

    public override string WhyNotApplicable => "No flux point is fitted as a detection.";

    public override double? ThresholdIn(CheckOptions options) => options.AbandonedBand;

    public override string Describe(double threshold) => $"a factor of {Rounded(threshold)}";

    public override IEnumerable<Finding> Measure(CheckedFit fit) =>
        fit.Context.Free.Epochs.SelectMany(epoch => Measure(fit, epoch));

    private static IEnumerable<Finding> Measure(CheckedFit fit, EpochModel epoch)
    {
        SedPoint[] points = [.. epoch.Epoch.Sed.FittedDetections];
        if (points.Length == 0)
        {
            yield break;
        }

        string place = fit.Place(epoch);
        Miss[] misses = [.. points.Zip(fit.MedianModel(epoch, points), MissOf)];
        yield return new Finding(1, $"The model{place} passes through every band and data set.", Cure);

        ArraySegment<Miss> band = Bands(misses).MaxBy(each => CommonFactor(each));
        string from = Rounded(band[0].Point.Nu, 2);
        string to = Rounded(band[^1].Point.Nu, 2);
        yield return FindingOf(band, from == to ? $"at {from} Hz{place}" : $"from {from} to {to} Hz{place}");

        // A bin of several data sets belongs to none of them.
        IEnumerable<Miss> named = misses.Where(miss => IsOneDataSet(miss.Point.DataSet));
        foreach (IGrouping<string, Miss> set in named.GroupBy(miss => miss.Point.DataSet))
        {
            yield return FindingOf([.. set], $"of {set.Key}{place}");
        }
    }

    private static bool IsOneDataSet(string name) => name.Length > 0 && SedBinning.CalibrationSet(name) == name;

    private static Miss MissOf(SedPoint point, double model)
    {
        double logRatio = Math.Log(Math.Min(point.NuFnu / model, LargestFactor));
        return new Miss(point, logRatio, logRatio / (logRatio > 0 ? LogErrors.Below(point) : LogErrors.Above(point)));
    }

    private static IEnumerable<ArraySegment<Miss>> Bands(Miss[] sorted)
    {
        int first = 0;
        int end = 0;
        foreach (double nu in sorted.Select(miss => miss.Point.Nu).Distinct())
        {
            while (sorted[first].Point.Nu < nu / Reach)
            {
                first++;
            }

            while (end < sorted.Length && sorted[end].Point.Nu <= nu * Reach)
            {
                end++;
            }

            yield return new ArraySegment<Miss>(sorted, first, end - first);
        }
    }

    /// <summary>The factor by which the model misses every point on one side, or 1 if it does not.</summary>
    private static double CommonFactor(ReadOnlySpan<Miss> misses)
    {
        double least = double.PositiveInfinity;
        double chi2 = 0;
        foreach (Miss miss in misses)
        {
            if (!(miss.LogRatio * misses[0].LogRatio > 0))
            {
                return 1;
            }

            least = Math.Min(least, Math.Abs(miss.LogRatio));
            chi2 += miss.Sigmas * miss.Sigmas;
        }

        return chi2 > LeastSigmas * LeastSigmas ? Math.Exp(least) : 1;
    }

    private static Finding FindingOf(ReadOnlySpan<Miss> misses, string which)
    {
        double factor = CommonFactor(misses);
        string side = misses[0].LogRatio > 0 ? "above" : "below";
        string subject = misses.Length == 1
            ? $"The one detection {which} is"
            : $"All {misses.Length} detections {which} are at least";
        return new Finding(factor, $"{subject} {Rounded(factor, 2)} times {side} the model.", Cure);
    }

    /// <summary>A detection, ln of its flux over the model's, and that in units of its error.</summary>
    private readonly record struct Miss(SedPoint Point, double LogRatio, double Sigmas);
}
