namespace JetSet.Fit.Objective;

/// <summary>The measured SED of one source, ready to fit: every frequency, flux and error is positive and finite.</summary>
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
            var (nu, nuFnu, errLo, errHi) = sorted[i];
            if (!(IsPositive(nu) && IsPositive(nuFnu) && IsPositive(errLo) && IsPositive(errHi)))
            {
                throw new InputException(
                    $"Point {i + 1} of the SED has frequency {nu:G4}, flux {nuFnu:G4} and errors {errLo:G4}, {errHi:G4}. "
                    + "All four must be positive and finite.");
            }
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

    internal static bool IsPositive(double value) => value > 0 && double.IsFinite(value);

    /// <summary>A total order: by frequency, with everything else to break ties.</summary>
    internal static int Compare(SedPoint a, SedPoint b) =>
        a.Nu != b.Nu ? a.Nu.CompareTo(b.Nu)
        : a.NuFnu != b.NuFnu ? a.NuFnu.CompareTo(b.NuFnu)
        : a.DataSet != b.DataSet ? string.CompareOrdinal(a.DataSet, b.DataSet)
        : (a.ErrLo, a.ErrHi, a.Kind, a.TStart, a.TStop, a.Fitted).CompareTo((b.ErrLo, b.ErrHi, b.Kind, b.TStart, b.TStop, b.Fitted));
}
