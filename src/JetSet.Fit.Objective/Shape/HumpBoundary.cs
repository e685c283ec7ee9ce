namespace JetSet.Fit.Objective;

/// <summary>Where the synchrotron hump ends and the Compton hump begins.</summary>
internal static class HumpBoundary
{
    // In log10 ν. Below the X-rays all is synchrotron, and above them all is Compton.
    private const double SoftestX = 16.3, HardestX = 21;

    /// <summary>log10 ν. X-rays belong to the first hump where they fall, and to the second where they rise out of the valley.</summary>
    public static double Of(LogPoint[] points)
    {
        var xRays = points.Between(SoftestX, HardestX);
        if (Valley(xRays) is { } valley)
        {
            return valley;
        }

        var ultraviolet = points.Between(14.3, SoftestX);
        var gammaRays = points.Between(HardestX, 25);
        if (xRays.Length == 0)
        {
            return HardestX;
        }

        double level = xRays.Average(point => point.Y);
        double? gammaSlope = PolynomialFit.Of(gammaRays, 1)?.Slope.Value;
        bool aboveGammaRays = gammaRays.Length > 0 && level > gammaRays[0].Y && !(gammaSlope < -0.1);

        // In an extreme blazar the synchrotron hump is still rising in X-rays, which then outshine the GeV band or the ultraviolet.
        bool isSynchrotron = PolynomialFit.Of(xRays, 1)?.Slope switch
        {
            { } slope when slope.Value + slope.Error < -0.1 => true,
            _ when gammaRays.Length > 0 => aboveGammaRays,
            _ => ultraviolet.Length == 0 || level > ultraviolet[^1].Y,
        };
        return isSynchrotron ? HardestX : SoftestX;
    }

    /// <summary>The place where X-rays that clearly fall turn and clearly rise, if they do.</summary>
    private static double? Valley(LogPoint[] xRays) =>
        (from count in Enumerable.Range(0, xRays.Length)
         let soft = PolynomialFit.Of(xRays[..count], 1)
         let hard = PolynomialFit.Of(xRays[count..], 1)
         where soft is not null && hard is not null && soft.Slope.Value < -2 * soft.Slope.Error && hard.Slope.Value > 2 * hard.Slope.Error
         orderby soft.Chi2 + hard.Chi2
         select (double?)(xRays[count - 1].X + xRays[count].X) / 2).FirstOrDefault();
}
