namespace JetSet.Fit.Objective;

/// <summary>A point of an SED in logarithms.</summary>
/// <param name="LogNu">log10 ν, in Hz.</param>
/// <param name="LogFlux">log10 νFν, in erg cm⁻² s⁻¹.</param>
/// <param name="Sigma">The error of the flux, in dex.</param>
internal readonly record struct LogPoint(double LogNu, double LogFlux, double Sigma)
{
    /// <summary>Instruments agree to about 5% at best, and a smaller error would let one point set a slope.</summary>
    private const double SmallestError = 0.05;

    /// <summary>
    /// A point with a larger relative error has no weight anyway. The bound keeps that weight finite.
    /// </summary>
    private const double LargestError = 1e3;

    public static LogPoint Of(SedPoint point)
    {
        // asinh is the relative error where that is small, and stays moderate where the error exceeds the flux.
        double relativeError = Math.Clamp(point.Error / point.NuFnu, SmallestError, LargestError);
        return new LogPoint(Math.Log10(point.Nu), Math.Log10(point.NuFnu), Math.Asinh(relativeError) / Math.Log(10));
    }

    /// <summary>The fitted detections, binned so that a well-observed band does not outweigh the others.</summary>
    public static IEnumerable<SedPoint> Binned(ObservedSed sed, double binDex) =>
        sed.FittedDetections
            .GroupBy(point => (SedBinning.Index(point.Nu, binDex), point.EblCorrected))
            .Select(bin => SedBinning.Merge([.. bin]))
            .OrderBy(point => point.Nu);
}
