using System.Numerics;
using System.Runtime.CompilerServices;
using JetSet.Fit.Physics;
using MathNet.Numerics;

namespace JetSet.Fit.Objective;

/// <summary>
/// W = −2 ln(L/L_saturated) of Poisson counts on the source and in the background, with the background's rate b
/// profiled out of each bin (Wachter, Leach and Kellogg 1979). With α = 0 it is the statistic of Cash (1979). It serves
/// one thread, and allocates nothing once made.
/// </summary>
internal sealed class WStatistic
{
    /// <summary>Fewer expected counts than this stand for none. It keeps the logarithms finite.</summary>
    private const double FewestCounts = 1e-100;

    /// <summary>Below this, a bin's W is lost in rounding, and its residual is linear in the model.</summary>
    private const double LeastDeviance = 1e-8;

    private readonly int _count;

    // Each is padded to whole vectors with empty bins, which add nothing.
    private readonly double[] _on;
    private readonly double[] _off;
    private readonly double[] _alpha;
    private readonly double[] _model;
    private readonly double[] _background;
    private readonly double[] _deviances;

    public WStatistic(ReadOnlySpan<BinCounts> bins)
    {
        _count = bins.Length;
        int padded = (_count + Vector<double>.Count - 1) / Vector<double>.Count * Vector<double>.Count;
        _on = new double[padded];
        _off = new double[padded];
        _alpha = new double[padded];
        _model = new double[padded];
        _background = new double[padded];
        _deviances = new double[padded];
        for (int bin = 0; bin < _count; bin++)
        {
            (_on[bin], _off[bin], _alpha[bin]) = bins[bin];
        }
    }

    /// <summary>The source's expected counts μ, which the caller writes before <see cref="Compute"/>.</summary>
    public Span<double> Model => _model.AsSpan(0, _count);

    /// <summary>−ln L of the model that meets every count.</summary>
    public static double LogNormOf(BinCounts[] bins) => bins.Sum(bin => LogNormOf(bin.On) + LogNormOf(bin.Off));

    /// <summary>The same for one count.</summary>
    public static double LogNormOf(double counts) =>
        counts == 0 ? 0 : counts - counts * Math.Log(counts) + SpecialFunctions.GammaLn(counts + 1);

    /// <summary>Poisson's deviance of one whole count with no background region.</summary>
    public static double Deviance(double counts, double expected) =>
        Math.Max(Deviance(new Vector<double>(counts), new Vector<double>(expected))[0], 0);

    /// <summary>The statistic of some counts beside a model, already computed.</summary>
    public static WStatistic Of(ReadOnlySpan<BinCounts> bins, ReadOnlySpan<double> model, out double total)
    {
        var statistic = new WStatistic(bins);
        model.CopyTo(statistic.Model);
        total = statistic.Compute();
        return statistic;
    }

    /// <summary>W of <see cref="Model"/>. The other members then describe its bins.</summary>
    [MethodImpl(Lanes.Kernel)]
    public double Compute()
    {
        var fewest = new Vector<double>(FewestCounts);
        Vector<double> sum = Vector<double>.Zero;
        for (int i = 0; i < _on.Length; i += Vector<double>.Count)
        {
            var on = new Vector<double>(_on, i);
            var off = new Vector<double>(_off, i);
            var alpha = new Vector<double>(_alpha, i);
            Vector<double> model = Vector.Max(new Vector<double>(_model, i), fewest);
            bool areEmpty = on + off == Vector<double>.Zero;
            Vector<double> background = areEmpty ? default : BestBackground(on, off, alpha, model);
            Vector<double> deviance = Deviance(on, model + alpha * background) + Deviance(off, background);
            background.CopyTo(_background, i);
            deviance.CopyTo(_deviances, i);
            sum += deviance;
        }

        return Vector.Sum(sum);
    }

    /// <summary>The background that is expected in the source's region, α b.</summary>
    public double Background(int bin) => _alpha[bin] * _background[bin];

    /// <summary>The square root of a bin's W, with the sign of the counts less the model.</summary>
    public double Residual(int bin)
    {
        double excess = _on[bin] - _alpha[bin] * _off[bin];
        return Math.CopySign(Math.Sqrt(Math.Max(_deviances[bin], 0)), excess - _model[bin]);
    }

    /// <summary>d(W/2)/d ln μ of a bin.</summary>
    public double Slope(int bin) => _model[bin] * (1 - _on[bin] / Total(bin));

    /// <summary>
    /// The curvature d²(W/2)/d(ln μ)² of a bin, over the square of its residual's slope, which least squares takes for
    /// that curvature. They differ at few counts: by a factor of 2 in an empty bin.
    /// </summary>
    public double CurvatureRatio(int bin)
    {
        double slope = Slope(bin);
        if (_deviances[bin] < LeastDeviance || Math.Abs(slope) < LeastDeviance)
        {
            return 1;
        }

        // The profiled background takes up a part of any change in μ. With no counts of its own, it takes all or none.
        double total = Total(bin);
        double share = Background(bin) / total;
        double follows = _background[bin] > 0 ? 0 : 1;
        if (_off[bin] > 0)
        {
            follows = 1 / (1 + _on[bin] * share * share / _off[bin]);
        }

        double curvature = slope + _on[bin] * follows * Math.Pow(_model[bin] / total, 2);
        return curvature * _deviances[bin] / (slope * slope);
    }

    /// <summary>b is the positive root of a quadratic. Each sign of C has its own form that does not cancel.</summary>
    [MethodImpl(Lanes.Inline)]
    private static Vector<double> BestBackground(
        Vector<double> on, Vector<double> off, Vector<double> alpha, Vector<double> model)
    {
        Vector<double> c = alpha * (on + off) - (Vector<double>.One + alpha) * model;
        Vector<double> square = 2 * alpha * (Vector<double>.One + alpha);
        Vector<double> product = 2 * off * model;
        Vector<double> whole = Vector.Abs(c) + Vector.SquareRoot(c * c + square * product);
        Vector<long> isPositive = Vector.GreaterThanOrEqual(c, Vector<double>.Zero);
        return Vector.ConditionalSelect(isPositive, whole, product)
            / Vector.ConditionalSelect(isPositive, square, whole);
    }

    /// <summary>2 [m − n + n ln(n/m)] for n whole counts where m are expected.</summary>
    [MethodImpl(Lanes.Inline)]
    private static Vector<double> Deviance(Vector<double> counts, Vector<double> expected)
    {
        // Most of a faint spectrum is empty, and needs no logarithm.
        if (counts == Vector<double>.Zero)
        {
            return 2 * expected;
        }

        Vector<double> ratio =
            Vector.Max(expected, new Vector<double>(FewestCounts)) / Vector.Max(counts, Vector<double>.One);
        return 2 * (expected - counts - counts * Vector.Log(ratio));
    }

    private double Total(int bin) => Math.Max(_model[bin], FewestCounts) + Background(bin);
}
