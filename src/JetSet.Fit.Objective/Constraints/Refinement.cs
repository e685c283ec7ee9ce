using JetSet.Fit.Inference;
using JetSet.Fit.Physics;

namespace JetSet.Fit.Objective;

/// <summary>
/// Corrects the approximate relations with the model itself. It compares logarithms of a coarsely binned SED, with a loss that forgives
/// outliers, so it finds its way from much farther off than a fit of χ² would.
/// </summary>
internal sealed class Refinement
{
    /// <summary>How far (in dex, or in a slope) a value may leave its relation at the cost of one point's error.</summary>
    private const double Slack = 1;

    private const double BinDex = 0.2, SmallestSigma = 0.04, Outlier = 2;

    private readonly Start[] _starts;
    private readonly LogPoint[] _points;
    private readonly PointKind[] _kinds;
    private readonly JetEvaluator _evaluator;
    private readonly double[] _values, _model;

    public Refinement(StartModel model, ObservedSed sed, Func<double, bool> ignores)
    {
        _starts = [.. model.Starts.Where(start => start.IsAdjustable && start.Range is not null
            && (start.Value > 0 || !start.Parameter.IsScale))];
        var tightestLimits = sed.Points.Where(point => point.Fitted && !point.IsDetection)
            .GroupBy(point => (SedBinning.Index(point.Nu, BinDex), point.Kind),
                (key, bin) => bin.MinBy(point => key.Kind == PointKind.UpperLimit ? point.NuFnu : -point.NuFnu));
        SedPoint[] points = [.. LogPoint.Binned(sed, BinDex).Where(point => !ignores(Math.Log10(point.Nu))), .. tightestLimits];
        _points = [.. points.Select(LogPoint.Of)];
        _kinds = [.. points.Select(point => point.Kind)];
        _evaluator = model.Jet.With(model.Starts.Select(start => KeyValuePair.Create(start.Parameter.Name, start.Value)))
            .Prepare([.. points.Select(point => point.Nu)], [.. _starts.Select(start => start.Parameter.Name)],
                [.. points.Select(point => point.EblCorrected)]);
        _values = [.. _starts.Select(start => start.Value)];
        _model = new double[points.Length];
    }

    public int Evaluations { get; private set; }

    /// <summary>
    /// The root mean square distance (dex) between the model and the binned detections; NaN if the model cannot be computed.
    /// </summary>
    public double RmsDex { get; private set; } = double.NaN;

    public void Run(SedShape shape)
    {
        double[] relations = [.. _values];
        double[]? best = null;
        double lowest = double.PositiveInfinity;
        foreach (var (field, height) in Trials())
        {
            relations.CopyTo(_values, 0);
            Shift(field, height);
            ScaleFluxes(shape);
            var (position, cost) = Minimize();
            (best, lowest) = cost < lowest ? (position, cost) : (best, lowest);
            if (lowest < 1.5 * _points.Length && !_starts.Any(start => start.Parameter.Type == ParType.RegionPosition))
            {
                break;
            }
        }

        if (best is not null && Evaluate(best))
        {
            RmsDex = Math.Sqrt(Enumerable.Range(0, _points.Length).Where(i => _kinds[i] == PointKind.Detection)
                .Average(i => Math.Pow(Offset(i), 2)));
            foreach (var (start, value) in _starts.Zip(_values))
            {
                start.Value = StartModel.Allowed(start.Parameter, value);
            }
        }
    }

    /// <summary>Factors on B and on R_H. The first leaves the relations as they are, and the others are for when that ends badly.</summary>
    private static (double Field, double Height)[] Trials() => [(1, 1), (10, 0.1), (0.1, 4)];

    private static double Coordinate(Start start, double value) => start.Parameter.IsScale ? Math.Log10(Math.Max(value, 1e-300)) : value;

    /// <summary>Changes B with the synchrotron frequencies held, which go as B γ².</summary>
    private void Shift(double field, double height)
    {
        for (int i = 0; i < _starts.Length; i++)
        {
            double factor = _starts[i].Parameter.Type switch
            {
                ParType.MagneticField => field,
                ParType.LowEnergyCutOff or ParType.HighEnergyCutOff or ParType.TurnOverEnergy => 1 / Math.Sqrt(field),
                ParType.RegionPosition => height,
                _ => 1,
            };
            _values[i] = Math.Clamp(_values[i] * factor, _starts[i].Range!.Value.Min, _starts[i].Range!.Value.Max);
        }
    }

    /// <summary>
    /// Sets each density by its zone's share of the synchrotron peak, and each plain component to half the flux that it may have.
    /// </summary>
    private void ScaleFluxes(SedShape shape)
    {
        int[] detections = [.. Enumerable.Range(0, _points.Length).Where(i => _kinds[i] == PointKind.Detection)];
        double peak = (shape.SynchrotronHump.Top ?? shape.ComptonHump.Top)!.Value.X;
        int[] nearPeak = [.. detections.OrderBy(i => Math.Abs(_points[i].X - peak)).Take(5)];
        int[] densities = [.. Enumerable.Range(0, _starts.Length)
            .Where(k => _starts[k].Parameter.Type is ParType.EmittersDensity or ParType.ScalingFactor)];
        foreach (int k in Enumerable.Range(0, _starts.Length).Where(k => _starts[k].Parameter.Type == ParType.FluxScale))
        {
            Rescale(k, detections, 0.5);
        }

        // The flux is not quite linear in the density, since the source is opaque and scatters its own light.
        foreach (int k in densities)
        {
            double factor = 0;
            for (int pass = 0; pass < 8 && factor is < 0.7 or > 1.4; pass++)
            {
                factor = Rescale(k, nearPeak, 1.0 / densities.Length);
            }
        }
    }

    /// <summary>
    /// Scales a parameter until the flux that it adds is a share of the observed one, at the point where it comes closest.
    /// </summary>
    private double Rescale(int k, int[] points, double share)
    {
        double value = _values[k];
        double[]? with = Evaluate() ? [.. _model] : null;
        _values[k] = value * 1e-6;
        double closest = with is not null && Evaluate() ? points.Max(i => (with[i] - _model[i]) / Math.Pow(10, _points[i].Y)) : share;
        double factor = closest > 0 ? share / closest : 1e6;
        _values[k] = StartModel.Allowed(_starts[k].Parameter, Math.Min(value * factor, 1e100));
        return _values[k] / value;
    }

    private (double[] Position, double Cost) Minimize()
    {
        double[] origin = [.. _starts.Select((start, k) => Coordinate(start, _values[k]))];
        FitRange[] ranges = [.. _starts.Select((start, k) => (start with { Value = _values[k] }).Range
            ?? new FitRange(_values[k], _values[k]))];
        var box = new Box(
            [.. _starts.Select((start, k) => Math.Max(Coordinate(start, ranges[k].Min), origin[k] - 30))],
            [.. _starts.Select((start, k) => Coordinate(start, Math.Max(ranges[k].Min, Math.Min(ranges[k].Max, start.Ceiling))))]);
        int count = _points.Length + origin.Length;
        if (origin.Length == 0)
        {
            double[] residuals = new double[count];
            return ([], Residuals([], residuals) ? residuals.Sum(residual => residual * residual) : double.PositiveInfinity);
        }

        var minimum = new LevenbergMarquardt(Residuals, count, box).Minimize(origin, tolerance: 0.2, iterations: 30);
        return (minimum.Position, minimum.Cost);

        bool Residuals(ReadOnlySpan<double> x, Span<double> residuals)
        {
            if (!Evaluate(x))
            {
                return false;
            }

            for (int i = 0; i < _points.Length; i++)
            {
                double offset = _kinds[i] switch
                {
                    PointKind.UpperLimit => Math.Max(Offset(i), 0),
                    PointKind.LowerLimit => Math.Min(Offset(i), 0),
                    _ => Offset(i),
                };
                double pull = offset / Math.Max(_points[i].Sigma, SmallestSigma);

                // Its square is the pseudo-Huber loss: quadratic near 0, and linear far out.
                residuals[i] = pull * Math.Sqrt(2 / (1 + Math.Sqrt(1 + pull * pull / (Outlier * Outlier))));
            }

            for (int k = 0; k < x.Length; k++)
            {
                // A density follows the other values, so nothing holds it.
                residuals[_points.Length + k] = _starts[k].Parameter.Type is ParType.EmittersDensity or ParType.ScalingFactor
                    ? 0
                    : (x[k] - origin[k]) / Slack;
            }

            return true;
        }
    }

    /// <summary>The model over the point, in dex. It levels off far below, where the model may be zero.</summary>
    private double Offset(int i) => Math.Log10(_model[i] / Math.Pow(10, _points[i].Y) + 1e-4);

    private bool Evaluate(ReadOnlySpan<double> coordinates)
    {
        for (int k = 0; k < _starts.Length; k++)
        {
            var parameter = _starts[k].Parameter;
            _values[k] = Math.Clamp(parameter.IsScale ? Math.Pow(10, coordinates[k]) : coordinates[k], parameter.Min, parameter.Max);
        }

        return Evaluate();
    }

    private bool Evaluate()
    {
        Evaluations++;
        return _evaluator.Evaluate(_values, _model);
    }
}
