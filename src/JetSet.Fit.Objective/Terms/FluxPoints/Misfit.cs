using MathNet.Numerics;

namespace JetSet.Fit.Objective;

/// <summary>What one point adds to χ², where that is not a plain square. Fluxes are νFν (erg cm⁻² s⁻¹).</summary>
internal static class Misfit
{
    /// <summary>Above this many σ, Φ rounds to 1. Most limits are met by such a margin, and so cost no time.</summary>
    private const double SureMargin = 8.3;

    /// <summary>Below this many σ, erfc nears underflow, and the asymptotic series is already exact.</summary>
    private const double FarTail = -25;

    /// <summary>The number of σ beyond which the square of a rough residual grows only linearly.</summary>
    private const double RoughKnee = 3;

    /// <summary>Added to each relative error in a rough residual, so that no precise point rules a far start.</summary>
    private const double RoughLeastError = 0.1;

    /// <summary>The least ratio of model to data in a rough residual. It keeps the logarithm finite.</summary>
    private const double RoughFaintestRatio = 1e-12;

    /// <summary>
    /// A limit's term of χ². A confidence limit U adds (n (model − y)/(U − y))² above its measured flux y.
    /// A ceiling or a lower limit adds −2 ln Φ of the margin by which it is met (Sawicki 2012).
    /// </summary>
    public static double OfLimit(in SedPoint limit, double model)
    {
        double residual = LimitResidual(limit, model);
        if (limit.IsConfidenceLimit)
        {
            return residual >= 0 ? 0 : residual * residual;
        }

        double margin = limit.Kind == PointKind.UpperLimit ? residual : -residual;
        return -2 * LogNormalCdf(margin);
    }

    /// <summary>(observed − model)/σ for a limit. What a confidence limit observed is its measured flux.</summary>
    public static double LimitResidual(in SedPoint limit, double model)
    {
        double observed = limit.IsConfidenceLimit ? limit.MeasuredFlux : limit.NuFnu;
        return (observed - model) / limit.LimitSigma;
    }

    /// <summary>ln Φ(z), finite however far in the tail.</summary>
    public static double LogNormalCdf(double z)
    {
        if (z > SureMargin)
        {
            return 0;
        }

        if (z > FarTail)
        {
            return Math.Log(SpecialFunctions.Erfc(-z / Math.Sqrt(2)) / 2);
        }

        // The asymptotic series (Abramowitz and Stegun 1964, 26.2.12).
        double u = 1 / (z * z);
        return -z * z / 2 - Math.Log(-z * Math.Sqrt(2 * Math.PI)) + Math.Log(1 - u * (1 - 3 * u * (1 - 5 * u)));
    }

    /// <summary>
    /// A residual for starts that are far off. The exact one is flat where the model is far too faint, and explodes
    /// where it is too bright. This one is in the logarithm, and beyond a few σ its square grows only linearly.
    /// </summary>
    public static double Rough(in SedPoint point, double model)
    {
        double logRatio = Math.Log(model / point.NuFnu + RoughFaintestRatio);
        double distance = -logRatio / (RoughLeastError + point.Error / point.NuFnu);
        PointKind limitThatIsMet = distance > 0 ? PointKind.UpperLimit : PointKind.LowerLimit;
        return point.Kind == limitThatIsMet ? 0 : Softened(distance, RoughKnee);
    }

    /// <summary>A residual whose square grows only linearly beyond a knee: the pseudo-Huber loss.</summary>
    public static double Softened(double residual, double knee) =>
        residual * Math.Sqrt(2 * knee / (knee + Math.Sqrt(knee * knee + residual * residual)));
}
