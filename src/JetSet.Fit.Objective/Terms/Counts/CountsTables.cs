namespace JetSet.Fit.Objective;

/// <summary>The tables in which a run folder keeps a spectrum of counts, with its whole response.</summary>
internal static class CountsTables
{
    // The columns that a fit adds to those of the measurement.
    public const string Model = "model";
    public const string BackgroundModel = "background_model";
    public const string Residual = "residual";

    // The dates are metadata of the bins, so that the tables equal those of a run that was stored without dates.
    private const string StartKey = "t_start";
    private const string StopKey = "t_stop";

    /// <summary>What was measured in each bin.</summary>
    public static Column[] Measured(CountSpectrum spectrum) =>
    [
        .. EnergyColumns(spectrum.Response.Channels),
        new("counts", spectrum.Counts.ToArray()),
        new("background_counts", spectrum.BackgroundCounts.ToArray()),
        new("alpha", spectrum.Alpha.ToArray()),
        new("exposure", Array.ConvertAll(spectrum.Bins, _ => spectrum.Exposure), "s"),
    ];

    /// <summary>
    /// Each bin has a run of true energies, and <c>areas</c> holds the values of those runs end to end.
    /// </summary>
    public static Dictionary<string, ColumnTable> Of(CountSpectrum spectrum)
    {
        ResponseRow[] rows = spectrum.Response.Rows;
        var firsts = new Column("first_energy", Array.ConvertAll(rows, row => row.First));
        var lengths = new Column("energies", Array.ConvertAll(rows, row => row.Weights.Length));
        return new Dictionary<string, ColumnTable>
        {
            ["bins"] = new([.. Measured(spectrum), firsts, lengths]) { Metadata = MetadataOf(spectrum.Time) },
            ["energies"] = new(EnergyColumns(spectrum.Response.Energies)),
            ["areas"] = new(new Column("area", rows.SelectMany(row => row.Weights).ToArray(), "cm2")),
        };
    }

    /// <inheritdoc cref="TermReader"/>
    public static DataTerm Read(string name, IReadOnlyDictionary<string, ColumnTable> inputs)
    {
        ColumnTable bins = inputs.Table("bins");
        EnergyBin[] energies = ReadEnergies(inputs.Table("energies"));
        ResponseRow[] rows = ReadRows(bins, inputs.Table("areas").Get<double>("area"), energies.Length);
        IEnumerable<BinCounts> counts = bins.Get<double>("counts")
            .Zip(bins.Get<double>("background_counts"), bins.Get<double>("alpha"))
            .Select(bin => new BinCounts(bin.First, bin.Second, bin.Third));
        var response = new InstrumentResponse(energies, ReadEnergies(bins), rows);
        double exposure = bins.Get<double>("exposure")[0];
        return new CountsTerm(new CountSpectrum(name, exposure, [.. counts], response) { Time = ReadTime(bins) });
    }

    private static Dictionary<string, string> MetadataOf(TimeWindow? time) => time is { } known
        ? new() { [StartKey] = NumberText.Exact(known.Start), [StopKey] = NumberText.Exact(known.Stop) }
        : [];

    private static TimeWindow? ReadTime(ColumnTable bins)
    {
        bool hasStart = Numbers.TryParse(bins.Metadata.GetValueOrDefault(StartKey, ""), out double start);
        bool hasStop = Numbers.TryParse(bins.Metadata.GetValueOrDefault(StopKey, ""), out double stop);
        return hasStart && hasStop ? new TimeWindow(start, stop) : null;
    }

    private static Column[] EnergyColumns(EnergyBin[] bins) =>
    [
        new("e_min", Array.ConvertAll(bins, bin => bin.Low), "keV"),
        new("e_max", Array.ConvertAll(bins, bin => bin.High), "keV"),
    ];

    private static EnergyBin[] ReadEnergies(ColumnTable table) =>
        [.. table.Get<double>("e_min").Zip(table.Get<double>("e_max"), (low, high) => new EnergyBin(low, high))];

    private static ResponseRow[] ReadRows(ColumnTable bins, double[] areas, int energies)
    {
        List<ResponseRow> rows = [];
        int next = 0;
        foreach ((int first, int length) in bins.Get<int>("first_energy").Zip(bins.Get<int>("energies")))
        {
            if (first < 0 || length < 0 || length > energies - first || length > areas.Length - next)
            {
                throw new InvalidDataException("its bins do not match its response");
            }

            rows.Add(new ResponseRow(first, areas[next..(next + length)]));
            next += length;
        }

        return [.. rows];
    }
}
