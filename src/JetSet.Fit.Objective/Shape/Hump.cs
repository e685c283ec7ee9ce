namespace JetSet.Fit.Objective;

/// <summary>The peak of a hump, about which log10 νFν = y_p − b (x − x_p)² + c (x − x_p)³, with x = log10 ν.</summary>
/// <param name="LogNu">x_p: log10 of the observed frequency (Hz).</param>
/// <param name="LogNuFnu">y_p: log10 νFν (erg cm⁻² s⁻¹).</param>
/// <param name="Curvature">b.</param>
public sealed record HumpPeak(Estimate LogNu, Estimate LogNuFnu, Estimate Curvature);

/// <summary>The points of one hump, and its peak if they enclose one.</summary>
internal sealed class Hump(LogPoint[] points)
{
    public LogPoint[] Points => points;

    /// <summary>From a cubic, or from a parabola where the points are few or the cubic has no peak among them.</summary>
    public HumpPeak? Peak { get; } = (points.Length >= 7 ? PeakOf(points, degree: 3) : null) ?? PeakOf(points, degree: 2);

    /// <summary>The peak, or else the brightest point; null if there are no points.</summary>
    public (double X, double Y)? Top =>
        Peak is { } peak ? (peak.LogNu.Value, peak.LogNuFnu.Value)
        : points.Length > 0 && points.MaxBy(point => point.Y - point.Sigma) is var brightest ? (brightest.X, brightest.Y)
        : null;

    private static HumpPeak? PeakOf(LogPoint[] points, int degree)
    {
        if (PolynomialFit.Robust(points, degree) is not { } fit || fit.Maximum() is var x && !(x > points[0].X && x < points[^1].X))
        {
            return null;
        }

        var (bend, bendError) = fit.At(x, derivative: 2);
        var peak = new HumpPeak(new(x, fit.At(x, derivative: 1).Error / -bend), fit.At(x), new(-bend / 2, bendError / 2));

        // Between two far groups of points a polynomial can soar, and on a flat run its peak can be anywhere.
        return bend < 0 && peak.LogNu.Error < 2 && peak.LogNuFnu.Value < points.Max(point => point.Y) + 1.5 ? peak : null;
    }
}
