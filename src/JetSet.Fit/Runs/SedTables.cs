using JetSet.Fit.Objective;
using JetSet.Fit.Physics;

namespace JetSet.Fit;

/// <summary>One epoch's part of model_sed.parquet.</summary>
internal sealed record StoredSed(ModelSed Sed, SedBand? Band, IReadOnlyDictionary<string, SedBand> ComponentBands)
{
    /// <summary>The epoch's best fit, with the parts that the run's other files hold.</summary>
    public EpochFit ToFit(string epoch, Jet jet, FittedPoint[] points, TermFit[] terms) =>
        new(epoch, jet, points, Sed, Band) { ComponentBands = ComponentBands, Terms = terms };
}

/// <summary>
/// Writes and reads the columns of eval, model_sed.parquet and data.parquet. Epochs stand one below the other, with a
/// column that names them.
/// </summary>
internal static class SedTables
{
    private const string FluxUnit = SedTable.FluxUnit;
    private const string EpochColumn = "epoch";
    private const string BehindGas = "behind_gas";
    private const string GasAbsorbed = "gas_absorbed";
    private const string Polarisation = "polarisation";

    private static readonly string[] NotComponents =
        ["nu", "total", "intrinsic", BehindGas, Polarisation, .. BandColumns.Names(""), EpochColumn];

    public static ColumnTable Model(ModelSed sed)
    {
        List<Column> columns = [new("nu", sed.Nu.ToArray(), "Hz"), new("total", sed.Total.ToArray(), FluxUnit)];
        foreach ((string name, double[] fluxes) in sed.Components)
        {
            columns.Add(new Column(name, fluxes.ToArray(), FluxUnit));
        }

        if (sed.Intrinsic is not null)
        {
            columns.Add(new Column("intrinsic", sed.Intrinsic.ToArray(), FluxUnit));
        }

        if (sed.BehindGas is not null)
        {
            columns.Add(new Column(BehindGas, sed.BehindGas.ToArray(), FluxUnit));
        }

        if (sed.Polarisation is not null)
        {
            columns.Add(new Column(Polarisation, sed.Polarisation.ToArray()));
        }

        return new ColumnTable(columns);
    }

    /// <summary>The neutrinos alone, as their total.</summary>
    public static ColumnTable Neutrinos(ModelSed sed) => sed.Neutrinos is { } fluxes
        ? new ColumnTable(new Column("nu", sed.Nu.ToArray(), "Hz"), new Column("total", fluxes, FluxUnit))
        : throw new InputException("The model has no protons, and so makes no neutrinos. Add model.protons.");

    public static ColumnTable Models(IReadOnlyList<EpochFit> epochs) => ByEpoch(epochs, ModelColumns);

    public static StoredSed ReadModel(ColumnTable table, string epoch)
    {
        TableRow[] rows = RowsOf(table, epoch);
        double[] Values(string name) => [.. rows.Select(row => row.Number(name))];

        string[] others = [.. table.Columns.Select(column => column.Name).Except(NotComponents)];
        string[] components = [.. others.Except(others.SelectMany(name => BandColumns.Names(PrefixOf(name))))];
        var sed = new ModelSed(
            Values("nu"),
            Values("total"),
            components.Where(name => name != NeutrinoFlux.Name).Select(name => (name, Values(name))).InOrder(),
            table.Find("intrinsic") is null ? null : Values("intrinsic"))
        {
            BehindGas = table.Find(BehindGas) is null ? null : Values(BehindGas),
            Polarisation = table.Find(Polarisation) is null ? null : Values(Polarisation),
            Neutrinos = components.Contains(NeutrinoFlux.Name) ? Values(NeutrinoFlux.Name) : null,
        };
        OrderedDictionary<string, SedBand> ofComponents = [];
        foreach (string name in components.Where(name => others.Contains(BandColumns.Names(PrefixOf(name))[0])))
        {
            ofComponents[name] = BandColumns.Read(rows, PrefixOf(name))
                ?? throw new InvalidDataException($"its band of {name} is empty");
        }

        return new StoredSed(sed, BandColumns.Read(rows, prefix: ""), ofComponents);
    }

    public static ColumnTable Points(IReadOnlyList<EpochFit> epochs)
    {
        IEnumerable<SedPoint> all = epochs.SelectMany(epoch => epoch.Points).Select(fitted => fitted.Point);
        return ByEpoch(epochs, epoch => PointColumns(epoch, all));
    }

    public static ColumnTable Unfolded(IReadOnlyList<EpochFit> epochs) => ByEpoch(epochs, UnfoldedColumns);

    public static FittedPoint[] ReadPoints(ColumnTable table, string epoch) =>
    [
        .. RowsOf(table, epoch)
            .Select(row => new FittedPoint(ReadPoint(row), row.Number("model"), row.Number("residual"))),
    ];

    private static string PrefixOf(string component) => $"{component}_";

    /// <summary>A fit with no chain has NaN in the columns of the total's band, and none for its components'.</summary>
    private static Column[] ModelColumns(EpochFit epoch)
    {
        IEnumerable<Column> Band(SedBand? band, string prefix) =>
            BandColumns.Of(band, epoch.Sed.Nu.Length, prefix, FluxUnit);

        Column[] ofNeutrinos = epoch.Sed.Neutrinos is { } fluxes ? [new(NeutrinoFlux.Name, fluxes, FluxUnit)] : [];
        return
        [
            .. Model(epoch.Sed).Columns,
            .. ofNeutrinos,
            .. Band(epoch.Band, prefix: ""),
            .. epoch.ComponentBands.SelectMany(component => Band(component.Value, PrefixOf(component.Key))),
        ];
    }

    private static Column[] PointColumns(EpochFit epoch, IEnumerable<SedPoint> ofAllEpochs)
    {
        SedPoint[] points = [.. epoch.Points.Select(fitted => fitted.Point)];
        Column[] ofGas = epoch.Sed.BehindGas is null ? [] : [points.Column(GasAbsorbed, point => point.GasAbsorbed)];
        return
        [
            .. SedTable.PointColumns(points),
            points.Column("fitted", point => point.Fitted),
            epoch.Points.Column("model", fitted => fitted.Model, FluxUnit),
            epoch.Points.Column("residual", fitted => fitted.Residual),
            points.Column("ebl_corrected", point => point.EblCorrected),
            .. SedTable.LimitColumns(points),
            .. PointDetails.Columns(points, ofAllEpochs),
            .. ofGas,
        ];
    }

    private static Column[] UnfoldedColumns(EpochFit epoch)
    {
        (EnergyBin Energy, SedPoint Point, double Residual)[] bands =
            [.. epoch.Counts.SelectMany(counts => counts.UnfoldedBands())];
        return
        [
            .. SedTable.PointColumns([.. bands.Select(band => band.Point)]),
            bands.Column("e_min", band => band.Energy.Low, "keV"),
            bands.Column("e_max", band => band.Energy.High, "keV"),
            bands.Column("residual", band => band.Residual),
        ];
    }

    private static SedPoint ReadPoint(TableRow row) =>
        new(row.Number("nu"), row.Number("nufnu"), row.Number("err_lo"), row.Number("err_hi"))
        {
            Kind = StoredLimits.KindAt(row.Table, row.Index),
            Confidence = ReadConfidence(row),
            DataSet = row.Text("data_set"),
            TStart = row.OptionalNumber("t_start"),
            TStop = row.OptionalNumber("t_stop"),
            Fitted = row.Flag("fitted"),
            EblCorrected = row.Flag("ebl_corrected"),
            GasAbsorbed = row.Has(GasAbsorbed) && row.Flag(GasAbsorbed),
            Bin = PointDetails.ReadBin(row),
            Scan = PointDetails.ReadScan(row),
        };

    /// <summary>Release 1.0.0 wrote no such columns, and fitted every upper limit as a ceiling.</summary>
    private static ConfidenceLimit? ReadConfidence(TableRow row) =>
        row.Has("limit_sigmas") ? StoredLimits.ConfidenceAt(row.Table, row.Index) : null;

    private static ColumnTable ByEpoch(IReadOnlyList<EpochFit> epochs, Func<EpochFit, Column[]> columnsOf)
    {
        List<ColumnTable> tables = [];
        foreach (EpochFit epoch in epochs)
        {
            List<Column> columns = [.. columnsOf(epoch)];
            if (epoch.Name.Length > 0)
            {
                columns.Add(new Column(EpochColumn, Enumerable.Repeat(epoch.Name, columns[0].Values.Length).ToArray()));
            }

            tables.Add(new ColumnTable(columns));
        }

        return TableRows.Stack(tables);
    }

    private static TableRow[] RowsOf(ColumnTable table, string epoch) =>
        [.. table.EachRow().Where(row => epoch.Length == 0 || row.Text(EpochColumn) == epoch)];
}
