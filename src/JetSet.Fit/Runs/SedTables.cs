using JetSet.Fit.Objective;
using JetSet.Fit.Physics;
using JetSet.Fit.Reports;

namespace JetSet.Fit;

/// <summary>
/// The columns of eval, model_sed.parquet and data.parquet, both ways. Epochs stand one below the other, with a column
/// that names them.
/// </summary>
internal static class SedTables
{
    private const string Flux = "erg / (cm2 s)";
    private const string EpochColumn = "epoch";

    private static readonly string[] NotComponents = ["nu", "total", "intrinsic", "q025", "q16", "median", "q84", "q975", EpochColumn];

    public static ColumnTable Model(ModelSed sed) => new(
    [
        new("nu", sed.Nu.ToArray(), "Hz"),
        new("total", sed.Total.ToArray(), Flux),
        .. sed.Components.Select(component => new Column(component.Key, component.Value.ToArray(), Flux)),
        .. sed.Intrinsic is null ? [] : (Column[])[new("intrinsic", sed.Intrinsic.ToArray(), Flux)],
    ]);

    public static ColumnTable Models(IReadOnlyList<EpochFit> epochs) => ByEpoch(epochs, epoch =>
    {
        Column Band(string name, IReadOnlyList<double>? values) =>
            new(name, (values ?? epoch.Sed.Nu.Select(_ => double.NaN)).ToArray(), Flux);
        SedBand? band = epoch.Band;
        return
        [
            .. Model(epoch.Sed).Columns,
            Band("q025", band?.Q025), Band("q16", band?.Q16), Band("median", band?.Median),
            Band("q84", band?.Q84), Band("q975", band?.Q975),
        ];
    });

    public static (ModelSed Sed, SedBand? Band) ReadModel(ColumnTable table, string epoch)
    {
        TableRow[] rows = RowsOf(table, epoch);
        double[] Values(string name) => [.. rows.Select(row => row.Number(name))];
        var sed = new ModelSed(
            Values("nu"),
            Values("total"),
            table.Columns.Select(column => column.Name).Except(NotComponents).Select(name => (name, Values(name))).InOrder(),
            table.Find("intrinsic") is null ? null : Values("intrinsic"));
        var band = new SedBand(Values("q025"), Values("q16"), Values("median"), Values("q84"), Values("q975"));
        return (sed, band.Median.All(double.IsNaN) ? null : band);
    }

    public static ColumnTable Points(IReadOnlyList<EpochFit> epochs) => ByEpoch(epochs, epoch =>
    [
        .. SedTable.Of(new ObservedSed(epoch.Points.Select(point => point.Point))),
        epoch.Points.Column("fitted", point => point.Point.Fitted),
        epoch.Points.Column("model", point => point.Model, Flux),
        epoch.Points.Column("residual", point => point.Residual),
        epoch.Points.Column("ebl_corrected", point => point.Point.EblCorrected),
    ]);

    public static FittedPoint[] ReadPoints(ColumnTable table, string epoch) =>
    [
        .. RowsOf(table, epoch).Select(row => new FittedPoint(
            new SedPoint(row.Number("nu"), row.Number("nufnu"), row.Number("err_lo"), row.Number("err_hi"))
            {
                Kind = row.Flag("upper_limit")
                    ? PointKind.UpperLimit
                    : row.Flag("lower_limit") ? PointKind.LowerLimit : PointKind.Detection,
                DataSet = row.Text("data_set"),
                TStart = row.OptionalNumber("t_start"),
                TStop = row.OptionalNumber("t_stop"),
                Fitted = row.Flag("fitted"),
                EblCorrected = row.Flag("ebl_corrected"),
            },
            row.Number("model"),
            row.Number("residual"))),
    ];

    private static ColumnTable ByEpoch(IReadOnlyList<EpochFit> epochs, Func<EpochFit, Column[]> columnsOf) => TableRows.Stack(
    [
        .. from epoch in epochs
           let columns = columnsOf(epoch)
           select new ColumnTable(epoch.Name.Length == 0
               ? columns
               : [.. columns, new(EpochColumn, Enumerable.Repeat(epoch.Name, columns[0].Values.Length).ToArray())]),
    ]);

    private static TableRow[] RowsOf(ColumnTable table, string epoch) =>
        [.. table.EachRow().Where(row => epoch.Length == 0 || row.Text(EpochColumn) == epoch)];
}
