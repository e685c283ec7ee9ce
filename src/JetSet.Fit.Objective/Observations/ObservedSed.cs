namespace JetSet.Fit.Objective;

/// <summary>The measured SED of one source. Every frequency, flux and error is positive and finite.</summary>
public sealed class ObservedSed
{
    /// <summary>Checks the points and sorts them, so that their order in a file never changes a fit.</summary>
    /// <param name="points">The points, in any order.</param>
    /// <param name="name">The source's name.</param>
    /// <param name="redshift">Its redshift, if known.</param>
    public ObservedSed(IEnumerable<SedPoint> points, string name = "", double? redshift = null)
    {
        SedPoint[] sorted = [.. points];
        for (int i = 0; i < sorted.Length; i++)
        {
            Check(sorted[i], number: i + 1);
        }

        sorted.AsSpan().Sort(Compare);
        Points = sorted.AsReadOnly();
        Name = name;
        Redshift = redshift;
    }

    /// <summary>All points, fitted or not, by rising frequency.</summary>
    public IReadOnlyList<SedPoint> Points { get; }

    /// <summary>The source's name; empty if none is known.</summary>
    public string Name { get; }

    /// <summary>The redshift, if known.</summary>
    public double? Redshift { get; }

    /// <summary>The radio points as they were before binning, or null if these points were not prepared.</summary>
    internal IReadOnlyList<SedPoint>? UnbinnedRadio { get; init; }

    /// <summary>The detections that enter the likelihood, by rising frequency.</summary>
    internal IEnumerable<SedPoint> FittedDetections => Points.Where(point => point.Fitted && point.IsDetection);

    internal static bool IsPositive(double value) => value > 0 && double.IsFinite(value);

    /// <summary>A total order: by frequency, with everything else to break ties.</summary>
    internal static int Compare(SedPoint a, SedPoint b)
    {
        int order = (a.Nu, a.NuFnu).CompareTo((b.Nu, b.NuFnu));
        if (order != 0)
        {
            return order;
        }

        order = string.CompareOrdinal(a.DataSet, b.DataSet);
        return order != 0 ? order : TieBreakers(a).CompareTo(TieBreakers(b));
    }

    private static (double, double, PointKind, double?, double?, bool, double?) TieBreakers(SedPoint point) =>
        (point.ErrLo, point.ErrHi, point.Kind, point.TStart, point.TStop, point.Fitted, point.Confidence?.Sigmas);

    private static void Check(SedPoint point, int number)
    {
        if (point.IsConfidenceLimit && !IsPositive(point.Confidence!.Sigmas))
        {
            throw new InputException(
                $"Point {number} of the SED is a limit at {point.Confidence.Sigmas:G4} sigma. "
                + "That number must be positive and finite.");
        }

        if (!(IsPositive(point.Nu) && IsPositive(point.NuFnu) && IsPositive(point.ErrLo) && IsPositive(point.ErrHi)))
        {
            throw new InputException(
                $"Point {number} of the SED has frequency {point.Nu:G4}, flux {point.NuFnu:G4} "
                + $"and errors {point.ErrLo:G4}, {point.ErrHi:G4}. All four must be positive and finite.");
        }
    }
}
