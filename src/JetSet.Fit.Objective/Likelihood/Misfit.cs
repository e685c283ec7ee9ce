using MathNet.Numerics;

namespace JetSet.Fit.Objective;

/// <summary>What one point costs, where that is not a plain square.</summary>
internal static class Misfit
{
    /// <summary>A limit's term of χ², −2 ln Φ of its margin in σ (Sawicki 2012).</summary>
    public static double OfLimit(in SedPoint limit, double model) =>
        -2 * LogNormalCdf((limit.Kind == PointKind.UpperLimit ? limit.NuFnu - model : model - limit.NuFnu) / limit.Error);

    /// <summary>ln Φ(z), finite however far in the tail.</summary>
    public static double LogNormalCdf(double z)
    {
        if (z > -25)
        {
            // Most limits are met by a wide margin, and cost nothing.
            return z > 8.3 ? 0 : Math.Log(SpecialFunctions.Erfc(-z / Math.Sqrt(2)) / 2);
        }

        // The asymptotic series (Abramowitz and Stegun 1964, 26.2.12).
        double u = 1 / (z * z);
        return -z * z / 2 - Math.Log(-z * Math.Sqrt(2 * Math.PI)) + Math.Log(1 - u * (1 - 3 * u * (1 - 5 * u)));
    }

    /// <summary>
    /// A residual for starts that are far off. The exact one is flat where the model is far too faint and explodes where it is too
    /// bright. This one is in the logarithm, and beyond a few σ its square grows only linearly.
    /// </summary>
    public static double Rough(in SedPoint point, double model)
    {
        const double knee = 3, leastError = 0.1, faintest = 1e-12;
        double distance = -Math.Log(model / point.NuFnu + faintest) / (leastError + point.Error / point.NuFnu);
        bool isMet = point.Kind == (distance > 0 ? PointKind.UpperLimit : PointKind.LowerLimit);
        return isMet ? 0 : distance * Math.Sqrt(2 * knee / (knee + Math.Sqrt(knee * knee + distance * distance)));
    }
}
