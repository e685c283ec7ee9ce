using JetSet.Fit.Physics;

namespace JetSet.Fit.Objective;

/// <summary>A coarsely binned SED beside a model, compared in logarithms.</summary>
internal sealed class CoarseSed
{
    private const double BinDex = 0.2;

    /// <summary>No point counts as more precise than this, in dex: a start need not be better than 10%.</summary>
    private const double SmallestSigma = 0.04;

    /// <summary>Beyond this many errors, a point's cost grows only linearly.</summary>
    private const double OutlierSigmas = 2;

    /// <summary>The distance to a model levels off at this share of the data, since the model may be zero.</summary>
    private const double FaintestRatio = 1e-4;

    private readonly PointKind[] _kinds;
    private readonly JetEvaluator _evaluator;

    /// <param name="sed">The data.</param>
    /// <param name="isIgnored">Picks the detections to leave out, by their log frequency.</param>
    /// <param name="jet">The model.</param>
    /// <param name="free">The parameters that each evaluation gives.</param>
    public CoarseSed(ObservedSed sed, Func<double, bool> isIgnored, Jet jet, string[] free)
    {
        IEnumerable<SedPoint> bins = LogPoint.Binned(sed, BinDex).Where(point => !isIgnored(Math.Log10(point.Nu)));
        SedPoint[] points = [.. bins, .. TightestLimits(sed)];
        _kinds = Array.ConvertAll(points, point => point.Kind);
        _evaluator = jet.Prepare(
            Array.ConvertAll(points, point => point.Nu), free, Array.ConvertAll(points, point => point.EblCorrected));
        Points = Array.ConvertAll(points, LogPoint.Of);
        Detections = [.. Enumerable.Range(0, points.Length).Where(i => points[i].IsDetection)];
        Model = new double[points.Length];
    }

    public LogPoint[] Points { get; }

    /// <summary>The places of the detections among <see cref="Points"/>.</summary>
    public int[] Detections { get; }

    /// <summary>The model's νFν at each point, in erg cm⁻² s⁻¹, as the last evaluation left it.</summary>
    public double[] Model { get; }

    public int Evaluations { get; private set; }

    /// <summary>The root mean square distance between the model and the detections, in dex.</summary>
    public double RmsDex => Math.Sqrt(Detections.Average(i => Math.Pow(Excess(i), 2)));

    /// <summary>Computes the model. False where the values make none.</summary>
    public bool Evaluate(ReadOnlySpan<double> values)
    {
        Evaluations++;
        return _evaluator.Evaluate(values, Model);
    }

    /// <summary>
    /// A point's residual. Its square is the pseudo-Huber loss: quadratic near 0, and linear far out.
    /// </summary>
    public double Residual(int point)
    {
        double excess = _kinds[point] switch
        {
            PointKind.UpperLimit => Math.Max(Excess(point), 0),
            PointKind.LowerLimit => Math.Min(Excess(point), 0),
            _ => Excess(point),
        };
        double pull = excess / Math.Max(Points[point].Sigma, SmallestSigma);
        return Misfit.Softened(pull, OutlierSigmas);
    }

    /// <summary>In each bin, the lowest upper limit and the highest lower limit.</summary>
    private static IEnumerable<SedPoint> TightestLimits(ObservedSed sed)
    {
        static double Looseness(SedPoint limit) => limit.Kind == PointKind.UpperLimit ? limit.NuFnu : -limit.NuFnu;

        return sed.Points.Where(point => point.Fitted && !point.IsDetection)
            .GroupBy(limit => (SedBinning.Index(limit.Nu, BinDex), limit.Kind))
            .Select(bin => bin.MinBy(Looseness));
    }

    /// <summary>How far the model lies above a point, in dex.</summary>
    private double Excess(int point) => Math.Log10(Model[point] / Math.Pow(10, Points[point].LogFlux) + FaintestRatio);
}
