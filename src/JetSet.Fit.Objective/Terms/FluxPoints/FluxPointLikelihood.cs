namespace JetSet.Fit.Objective;

/// <summary>The points of an SED beside the model, each at its own frequency or bin, and at its own time.</summary>
internal sealed class FluxPointLikelihood : TermLikelihood
{
    /// <summary>The unit of νFν, as astropy spells it.</summary>
    public const string FluxUnit = Physics.FluxBand.EnergyFluxUnit;

    private readonly SedPoint[] _points;
    private readonly PointSampling _sampling;
    private readonly FluxBehindGas _flux;
    private readonly PointScorer _scorer;

    /// <param name="points">The detections, and then the limits.</param>
    /// <param name="setup">The model and the nuisance terms.</param>
    public FluxPointLikelihood(SedPoint[] points, TermSetup setup)
    {
        _points = points;
        _sampling = new PointSampling(points, setup.EdgesOfGas);
        RequestedFlux flux = setup.RequestFlux(_sampling.Hz, _sampling.EblCorrected, _sampling.TimeBins(setup.BinOf));
        _flux = new FluxBehindGas(flux, _sampling.Hz, _sampling.GasAbsorbed, setup);
        _scorer = new PointScorer(points, setup);
    }

    public override int ResidualCount => _scorer.ResidualCount;

    /// <summary>All that the likelihood takes from some points.</summary>
    public static Column[] Columns(SedPoint[] points) =>
    [
        new("nu", Array.ConvertAll(points, point => point.Nu), "Hz"),
        new("nufnu", Array.ConvertAll(points, point => point.NuFnu), FluxUnit),
        new("err_lo", Array.ConvertAll(points, point => point.ErrLo), FluxUnit),
        new("err_hi", Array.ConvertAll(points, point => point.ErrHi), FluxUnit),
        new("kind", Array.ConvertAll(points, point => (int)point.Kind)),
        new("limit_measured", Array.ConvertAll(points, point => point.MeasuredFlux), FluxUnit),
    ];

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

    /// <summary>
    /// Each point beside the model. The residual of a limit with no scan is its distance, and no share of χ².
    /// </summary>
    public FittedPoint[] Compare(ReadOnlySpan<double> values)
    {
        Score(values);
        return [.. _points.Select((point, i) => new FittedPoint(point, _scorer.Model[i], _scorer.ResidualOf(i)))];
    }

    public override ColumnTable Table(ReadOnlySpan<double> values)
    {
        FittedPoint[] fitted = Compare(values);
        var model = new Column("model", Array.ConvertAll(fitted, point => point.Model), FluxUnit);
        var residual = new Column("residual", Array.ConvertAll(fitted, point => point.Residual));
        return new ColumnTable([.. Columns(_points), model, residual]);
    }

    public override IReadOnlyList<DataSetFit> DataSets(ReadOnlySpan<double> values)
    {
        Score(values);
        IEnumerable<IGrouping<string, double>> sets = Enumerable.Range(0, _points.Length)
            .GroupBy(i => _points[i].DataSet, _scorer.Chi2Of);
        return [.. sets.Select(shares => new DataSetFit(shares.Key, shares.Count(), shares.Sum()))];
    }

    private void Fold() => _sampling.Fold(_flux.Compute(), _scorer.Model);
}
