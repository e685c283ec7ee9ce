using JetSet.Fit.Objective;
using static JetSet.Fit.Scalars;

namespace JetSet.Fit;

/// <summary>The keys of <c>data.light_curves</c>.</summary>
internal static class LightCurveKeys
{
    private static readonly Codec<FrequencyRange> Edges =
        (Amount.List() with { Expected = "[from, to] or [from]" })
        .Where(ends => ends.Count is 1 or 2, "must be [from, to], such as [0.3 keV, 10 keV], or [from].")
        .As(ReadEdges, WriteEdges);

    private static readonly Codec<FrequencyRange> Band = Frequency
        .As(hz => new FrequencyRange(hz, hz), band => band.Min)
        .Or(Edges, band => band.Min != band.Max);

    private static readonly Codec<IReadOnlyDictionary<string, string>> Columns =
        ReadingKeys.ColumnsOf(LightCurveOptions.ColumnKeys);

    private static readonly Codec<IReadOnlyDictionary<string, string>> Units =
        ReadingKeys.UnitsOf(LightCurveOptions.UnitKeys);

    private static readonly Codec<LightCurveOptions> Curve = new Section<LightCurveOptions>(new(""))
        .Key("file", InputPath,
            curve => curve.File.Length > 0 ? curve.File : null, (curve, value) => curve with { File = value },
            "A table of flux against time, relative to this config.")
        .Key("name", ReadingKeys.DataSetName,
            curve => curve.Name, (curve, value) => curve with { Name = value },
            "Its name as a data set; by default the file's.")
        .Optional("band", Band,
            curve => curve.Band, (curve, value) => curve with { Band = value },
            "[from, to], [from] or one frequency. It supplies what the file lacks, and picks among its bands.")
        .Key("filter", Text,
            curve => curve.Filter, (curve, value) => curve with { Filter = value },
            "Only the rows with this text in the column of filters are read.")
        .Key("table", Text,
            curve => curve.Table, (curve, value) => curve with { Table = value },
            "The worksheet, FITS table or VOTable, where the file has several.")
        .Key("columns", Columns,
            curve => curve.Columns.Count > 0 ? curve.Columns : null, (curve, value) => curve with { Columns = value },
            ReadingKeys.ColumnsMeaning)
        .Key("units", Units,
            curve => curve.Units.Count > 0 ? curve.Units : null, (curve, value) => curve with { Units = value },
            "Units that the file does not state, such as cm-2 s-1, erg/cm2/s, mJy, ABmag or s.")
        .Optional("zero_point", Measure("Jy"),
            curve => curve.ZeroPoint, (curve, value) => curve with { ZeroPoint = value },
            "The flux density of magnitude 0, in Jy, for magnitudes that are not AB.")
        .Key("time_origin", Text,
            curve => curve.TimeOrigin, (curve, value) => curve with { TimeOrigin = value },
            $"What the times count from: an MJD, a Julian date, a date, or {string.Join(", ", TimeOrigin.Missions)}.")
        .Key("time_scale", Choice(TimeScale.Names),
            curve => curve.TimeScale, (curve, value) => curve with { TimeScale = value },
            "The scale of the times; by default the file's, or utc.")
        .Optional("width", Duration,
            curve => curve.Width, (curve, value) => curve with { Width = value },
            "The length of every bin, in s or with a unit, for a file that gives one time in each row.")
        .Optional("time", TimeKeys.Window,
            curve => curve.Time, (curve, value) => curve with { Time = value },
            "Bins that do not overlap this window are dropped.")
        .Optional("systematics", Between(0, 1),
            curve => curve.Systematics, (curve, value) => curve with { Systematics = value },
            "A fraction of the flux, added to each error in quadrature.")
        .Optional("default_error", Positive,
            curve => curve.DefaultError, (curve, value) => curve with { DefaultError = value },
            "The error of a detection that has none, as a fraction of its flux; by default 0.2.")
        .Optional("limit_confidence", ReadingKeys.Confidence,
            curve => curve.LimitConfidence, (curve, value) => curve with { LimitConfidence = value },
            ReadingKeys.ConfidenceMeaning)
        .Optional("min_ts", AnyNumber,
            curve => curve.MinTs, (curve, value) => curve with { MinTs = value },
            "A bin with a lower test statistic is replaced by its upper limit; by default the flags decide, or 4.")
        .Optional("ebl_corrected", Flag,
            curve => curve.EblCorrected, (curve, value) => curve with { EblCorrected = value },
            "Whether the EBL's absorption is already taken out.")
        .Optional("gas_absorbed", Flag,
            curve => curve.GasAbsorbed, (curve, value) => curve with { GasAbsorbed = value },
            "Whether these X-ray fluxes are not corrected for photoelectric absorption.")
        .Build(shorthand: "file");

    public static Codec<IReadOnlyList<LightCurveOptions>> Curves { get; } = Curve.OneOrMore();

    private static FrequencyRange ReadEdges(IReadOnlyList<string> ends) => ends.Count == 1
        ? new FrequencyRange(Quantity.Frequency(ends[0]), double.PositiveInfinity)
        : FrequencyRange.Parse(ends[0], ends[1]);

    private static IReadOnlyList<string> WriteEdges(FrequencyRange band) =>
        [.. new[] { band.Min, band.Max }.Where(double.IsFinite).Select(NumberText.Exact)];
}
