using MathNet.Numerics.Distributions;

namespace JetSet.Fit.Inference;

/// <summary>
/// The normalised prior of one parameter on a finite range, and the coordinate in which it is moved. A prior is flat or normal on
/// the scale on which it is stated: the value, or its log10. The coordinate is the value, or its natural logarithm.
/// </summary>
internal sealed class Prior
{
    private static readonly double Ln10 = Math.Log(10);

    private readonly bool statedInLog;
    private readonly double centre, width, statedLower, statedUpper, logNorm;

    // A flat prior has an infinite width.
    private Prior(double min, double max, bool statedInLog, bool movesInLog, double centre = 0, double width = double.PositiveInfinity)
    {
        (Min, Max, this.statedInLog, MovesInLog, this.centre, this.width) = (min, max, statedInLog, movesInLog, centre, width);
        (Lower, Upper) = (ToCoordinate(min), ToCoordinate(max));
        (statedLower, statedUpper) = (Stated(Lower), Stated(Upper));
        logNorm = IsFlat
            ? Math.Log(statedUpper - statedLower)
            : Math.Log(width * Math.Sqrt(2 * Math.PI) * Math.Abs(Tail(statedUpper) - Tail(statedLower)));
    }

    public double Min { get; }

    public double Max { get; }

    /// <summary>The coordinate of <see cref="Min"/>.</summary>
    public double Lower { get; }

    /// <summary>The coordinate of <see cref="Max"/>.</summary>
    public double Upper { get; }

    public bool MovesInLog { get; }

    public bool IsFlat => double.IsInfinity(width);

    /// <summary>False when the range lies so far in a normal prior's tail that it holds no probability.</summary>
    public bool IsProper => double.IsFinite(logNorm);

    // The normal distribution function is precise only below its centre, so a range above the centre is mirrored.
    private double Side => statedLower > centre ? -1 : 1;

    public static Prior Uniform(double min, double max, bool movesInLog = false) => new(min, max, false, movesInLog);

    public static Prior LogUniform(double min, double max) => new(min, max, true, true);

    public static Prior Gaussian(double mean, double sd, double min, double max, bool movesInLog = false) =>
        new(min, max, false, movesInLog, mean, sd);

    public static Prior LogGaussian(double median, double dex, double min, double max) =>
        new(min, max, true, true, Math.Log10(median), dex);

    public double ToCoordinate(double value) => MovesInLog ? Math.Log(value) : value;

    /// <summary>The value at a coordinate. The ends of the range come back exactly.</summary>
    public double ToValue(double x) => x <= Lower ? Min : x >= Upper ? Max : MovesInLog ? Math.Clamp(Math.Exp(x), Min, Max) : x;

    /// <summary>The log density per unit of the coordinate.</summary>
    public double LogDensity(double x)
    {
        double pull = Pull(x);
        return LogJacobian(x) - pull * pull / 2 - logNorm;
    }

    /// <summary>ln of d(stated scale)/d(coordinate).</summary>
    public double LogJacobian(double x) => statedInLog ? -Math.Log(Ln10) : MovesInLog ? x : 0;

    /// <summary>The distance from a normal prior's centre in its widths, which least squares takes as one more residual.</summary>
    public double Pull(double x) => IsFlat ? 0 : (Stated(x) - centre) / width;

    /// <summary>The share of the prior below a coordinate.</summary>
    public double Cumulative(double x) => IsFlat
        ? (Stated(x) - statedLower) / (statedUpper - statedLower)
        : (Tail(Stated(x)) - Tail(statedLower)) / (Tail(statedUpper) - Tail(statedLower));

    /// <summary>The coordinate below which that share of the prior lies.</summary>
    public double Quantile(double share)
    {
        double stated = IsFlat
            ? double.Lerp(statedLower, statedUpper, share)
            : centre + Side * width * Normal.InvCDF(0, 1, double.Lerp(Tail(statedLower), Tail(statedUpper), share));
        stated = Math.Clamp(stated, statedLower, statedUpper);
        return Math.Clamp(statedInLog ? stated * Ln10 : ToCoordinate(stated), Lower, Upper);
    }

    private double Stated(double x) => statedInLog ? x / Ln10 : MovesInLog ? Math.Exp(x) : x;

    private double Tail(double stated) => Normal.CDF(0, 1, Side * (stated - centre) / width);
}
