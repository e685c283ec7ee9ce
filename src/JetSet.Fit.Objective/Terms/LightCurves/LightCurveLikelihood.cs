using JetSet.Fit.Physics;

namespace JetSet.Fit.Objective;

/// <summary>A light curve beside the model's mean over its band and each time bin.</summary>
internal sealed class LightCurveLikelihood : TermLikelihood
{
    private readonly LightCurve _curve;

    /// <summary>The places in the curve of its detections, and then of its limits.</summary>
    private readonly int[] _order;

    private readonly BandSampling _sampling;
    private readonly FluxBehindGas _flux;
    private readonly PointScorer _scorer;

    public LightCurveLikelihood(LightCurve curve, TermSetup setup)
    {
        _curve = curve;
        _order = [.. Enumerable.Range(0, curve.Points.Count).OrderBy(i => curve.Points[i].Kind != PointKind.Detection)];
        LightCurvePoint[] points = Array.ConvertAll(_order, i => curve.Points[i]);
        TimeBin[] bins = Array.ConvertAll(points, point => setup.BinOf(point.TStart, point.TStop));
        _sampling = new BandSampling([(setup.Integral(curve.Watched), bins)]);
        bool[] eblCorrected = _sampling.ForEachPair([curve.EblCorrected]);
        RequestedFlux flux = setup.RequestFlux(_sampling.Hz, eblCorrected, _sampling.Bins);
        _flux = new FluxBehindGas(flux, _sampling.Hz, _sampling.ForEachPair([curve.GasAbsorbed]), setup);
        _scorer = new PointScorer(Array.ConvertAll(points, curve.AsSedPoint), setup);
    }

    public override int ResidualCount => _scorer.ResidualCount;

    public override TermScore Score(ReadOnlySpan<double> values)
    {
        Fold();
        return _scorer.Score(values);
    }

    public override void Residuals(ReadOnlySpan<double> values, Span<double> residuals, bool rough)
    {
        Fold();
        _scorer.Residuals(values, residuals, rough);
    }

    public override ColumnTable Table(ReadOnlySpan<double> values)
    {
        Score(values);
        double[] model = new double[_order.Length];
        double[] residuals = new double[_order.Length];
        for (int i = 0; i < _order.Length; i++)
        {
            model[_order[i]] = _scorer.Model[i];
            residuals[_order[i]] = _scorer.ResidualOf(i);
        }

        return new ColumnTable(
        [
            .. LightCurveTables.Measured(_curve),
            new Column(LightCurveTables.Model, model, _curve.Band.Unit),
            new Column(LightCurveTables.Residual, residuals),
        ]);
    }

    private void Fold() => _sampling.Fold(_flux.Compute(), _scorer.Model);
}
