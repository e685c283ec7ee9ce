using JetSet.Fit.Physics;

namespace JetSet.Fit.Objective;

/// <summary>A light curve as the tables that a run folder keeps, and back.</summary>
internal static class LightCurveTables
{
    public const string Model = "model";
    public const string Residual = "residual";

    private const string Points = "points";
    private const string Band = "band";

    public static IReadOnlyDictionary<string, ColumnTable> Of(LightCurve curve)
    {
        Column[] limits =
        [
            ColumnOf(curve, "limit_sigmas", point => point.Confidence?.Sigmas ?? double.NaN),
            ColumnOf(curve, "limit_measured", point => point.Confidence?.Measured ?? double.NaN, curve.Band.Unit),
        ];
        var band = new ColumnTable(
            new Column("flux_kind", new[] { (int)curve.Band.Kind }),
            new Column("nu_min", new[] { curve.Band.MinHz }, "Hz"),
            new Column("nu_max", new[] { curve.Band.MaxHz }, "Hz"),
            new Column("ebl_corrected", new[] { curve.EblCorrected }),
            new Column("gas_absorbed", new[] { curve.GasAbsorbed }));
        return new Dictionary<string, ColumnTable> { [Points] = new([.. Measured(curve), .. limits]), [Band] = band };
    }

    /// <summary>The columns of the measurements.</summary>
    public static Column[] Measured(LightCurve curve) =>
    [
        ColumnOf(curve, "t_start", point => point.TStart, "d"),
        ColumnOf(curve, "t_stop", point => point.TStop, "d"),
        ColumnOf(curve, "flux", point => point.Flux, curve.Band.Unit),
        ColumnOf(curve, "err_lo", point => point.ErrLo, curve.Band.Unit),
        ColumnOf(curve, "err_hi", point => point.ErrHi, curve.Band.Unit),
        ColumnOf(curve, "upper_limit", point => point.Kind == PointKind.UpperLimit),
        ColumnOf(curve, "lower_limit", point => point.Kind == PointKind.LowerLimit),
    ];

    /// <inheritdoc cref="TermReader"/>
    public static LightCurveTerm Read(string name, IReadOnlyDictionary<string, ColumnTable> inputs)
    {
        ColumnTable points = inputs.Table(Points);
        ColumnTable band = inputs.Table(Band);
        var measured = new FluxBand(
            (FluxKind)band.Get<int>("flux_kind")[0], band.Get<double>("nu_min")[0], band.Get<double>("nu_max")[0]);
        LightCurvePoint[] rows = [.. Enumerable.Range(0, points.Rows).Select(row => PointAt(points, row))];
        return new LightCurveTerm(new(name, measured, rows)
        {
            EblCorrected = band.Get<bool>("ebl_corrected")[0],
            GasAbsorbed = band.Get<bool>("gas_absorbed")[0],
        });
    }

    private static Column ColumnOf<T>(
        LightCurve curve, string name, Func<LightCurvePoint, T> value, string unit = "") =>
        new(name, curve.Points.Select(value).ToArray(), unit);

    private static LightCurvePoint PointAt(ColumnTable table, int row)
    {
        double Number(string column) => table.Get<double>(column)[row];

        return new LightCurvePoint(
            Number("t_start"), Number("t_stop"), Number("flux"), Number("err_lo"), Number("err_hi"))
        {
            Kind = StoredLimits.KindAt(table, row),
            Confidence = StoredLimits.ConfidenceAt(table, row),
        };
    }
}
