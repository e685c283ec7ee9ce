namespace JetSet.Fit.Objective;

/// <summary>A point in logarithms: x = log10 ν (Hz), y = log10 νFν (erg cm⁻² s⁻¹), and the error on y (dex).</summary>
internal readonly record struct LogPoint(double X, double Y, double Sigma)
{
    /// <summary>Instruments agree to about 5% at best, and a smaller error would let one point set a whole slope.</summary>
    private const double SmallestError = 0.05;

    public static LogPoint Of(SedPoint point) =>
        new(Math.Log10(point.Nu), Math.Log10(point.NuFnu),
            Math.Asinh(Math.Clamp(point.Error / point.NuFnu, SmallestError, 1e3)) / Math.Log(10));

    /// <summary>The fitted detections, binned so that a well-observed band does not outweigh the others.</summary>
    public static IEnumerable<SedPoint> Binned(ObservedSed sed, double binDex) =>
        sed.Points.Where(point => point.Fitted && point.IsDetection)
            .GroupBy(point => (SedBinning.Index(point.Nu, binDex), point.EblCorrected))
            .Select(bin => SedBinning.Merge([.. bin]))
            .OrderBy(point => point.Nu);
}

/// <summary>Picks points by frequency.</summary>
internal static class LogPoints
{
    public static LogPoint[] Between(this IEnumerable<LogPoint> points, double from, double to) =>
        [.. points.Where(point => point.X >= from && point.X <= to)];
}
