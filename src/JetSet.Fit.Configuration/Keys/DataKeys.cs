using JetSet.Fit.Objective;
using static JetSet.Fit.Scalars;

namespace JetSet.Fit;

/// <summary>The keys of <c>data</c>, which each epoch takes too.</summary>
internal static class DataKeys
{
    private const string TableMeaning = "The worksheet, FITS table or VOTable, where a file has several.";
    private const string UnitsMeaning = "Units that the file does not state, such as eV, mJy, ABmag or log10 Hz.";
    private const string IntegratedMeaning =
        "Whether each flux is the total of its bin, and not nuFnu, where the file does not say.";
    private const string FrameMeaning = "The frame of the frequencies, where the file does not say.";

    private const string BinIndexMeaning =
        "The photon index that was assumed within each bin, where the file does not say.";

    private const string DatesMeaning =
        "When the points with no date of their own were observed: [start, stop], or header for the file's own dates.";

    private static readonly Codec<double> BinIndex = Between(DataChecks.LowestBinIndex, DataChecks.HighestBinIndex);

    private static readonly Codec<FrequencyRange> Range = FrequencyPair("[1e11, 100 TeV]");

    private static readonly Codec<DataSelector> NameSelector =
        Text.As(DataSelector.Parse, selector => selector.ToString());

    private static readonly Codec<DataSelector> RangeSelector =
        Range.As(DataSelector.Within, selector => selector.Range!.Value);

    private static readonly Codec<IReadOnlyList<DataSelector>> Selectors =
        NameSelector.Or(RangeSelector, selector => selector.Range is not null).OneOrMore();

    /// <summary>A selection, or true for all points and false for none.</summary>
    private static readonly Codec<IReadOnlyList<DataSelector>> SelectorsOrAll = Flag
        .As<IReadOnlyList<DataSelector>>(all => all ? [DataSelector.All] : [], selectors => selectors.Count > 0)
        .Or(Selectors, selectors => selectors.Any(selector => selector != DataSelector.All));

    private static readonly Codec<IReadOnlyList<Systematic>> Systematics =
        Between(0, 1).ByDataSet().As(ReadSystematics, WriteSystematics);

    private static readonly Codec<IReadOnlyDictionary<string, string>> Columns =
        ReadingKeys.ColumnsOf(DataOptions.ColumnKeys);

    private static readonly Codec<IReadOnlyDictionary<string, string>> Units =
        ReadingKeys.UnitsOf(DataOptions.UnitKeys);

    private static readonly Codec<Extinction> Dust = new Section<Extinction>(new(0))
        .Key("ebv", Between(0, 10),
            dust => dust.Ebv, (dust, value) => dust with { Ebv = value },
            "The colour excess E(B-V) (mag).")
        .Key("rv", Between(DataChecks.LowestRv, DataChecks.HighestRv),
            dust => dust.Rv, (dust, value) => dust with { Rv = value },
            "A_V / E(B-V).")
        .Key("data_sets", SelectorsOrAll,
            dust => dust.DataSets, (dust, value) => dust with { DataSets = value },
            "The data sets and ranges that still need the correction.")
        .Build(shorthand: "ebv");

    private static readonly Codec<SedFileOptions> OneFile = new Section<SedFileOptions>(new())
        .Key("table", Text,
            file => file.Table, (file, value) => file with { Table = value },
            TableMeaning)
        .Key("columns", Columns,
            file => file.Columns, (file, value) => file with { Columns = value },
            ReadingKeys.ColumnsMeaning)
        .Key("units", Units,
            file => file.Units, (file, value) => file with { Units = value },
            UnitsMeaning)
        .Optional("integrated", Flag,
            file => file.Integrated, (file, value) => file with { Integrated = value },
            IntegratedMeaning)
        .Optional("frame", Choice<SedFrame>(),
            file => file.Frame, (file, value) => file with { Frame = value },
            FrameMeaning)
        .Optional("limit_confidence", ReadingKeys.Confidence,
            file => file.LimitConfidence, (file, value) => file with { LimitConfidence = value },
            ReadingKeys.ConfidenceMeaning)
        .Optional("bin_index", BinIndex,
            file => file.BinIndex, (file, value) => file with { BinIndex = value },
            BinIndexMeaning)
        .Key("dates", TimeKeys.Dates,
            file => file.Dates, (file, value) => file with { Dates = value },
            DatesMeaning)
        .Build();

    public static Section<DataOptions> Data { get; } = new Section<DataOptions>(new())
        .Key("file", InputPath.OneOrMore(writeOneBare: true),
            data => data.Files.Count > 0 ? data.Files : null, (data, value) => data with { Files = value },
            "The SED file, or several that make one SED, relative to this config.")
        .Key("counts", CountsKeys.Spectra,
            data => data.Counts.Count > 0 ? data.Counts : null, (data, value) => data with { Counts = value },
            "OGIP spectra, which are fitted as counts through their instruments' responses.")
        .Key("light_curves", LightCurveKeys.Curves,
            data => data.LightCurves.Count > 0 ? data.LightCurves : null,
            (data, value) => data with { LightCurves = value },
            "Tables of flux against time, in a band or at one frequency.")
        .Key("table", Text,
            data => data.Table, (data, value) => data with { Table = value },
            TableMeaning)
        .Key("columns", Columns,
            data => data.Columns, (data, value) => data with { Columns = value },
            ReadingKeys.ColumnsMeaning)
        .Key("units", Units,
            data => data.Units, (data, value) => data with { Units = value },
            UnitsMeaning)
        .Optional("integrated", Flag,
            data => data.Integrated, (data, value) => data with { Integrated = value },
            IntegratedMeaning)
        .Optional("frame", Choice<SedFrame>(),
            data => data.Frame, (data, value) => data with { Frame = value },
            FrameMeaning)
        .Key("per_file", OneFile.ByName(),
            data => data.PerFile.Count > 0 ? data.PerFile : null, (data, value) => data with { PerFile = value },
            "How single files are read, by the file's name or by a pattern with *.")
        .Key("default_error", Positive,
            data => data.DefaultError, (data, value) => data with { DefaultError = value },
            "The error of a detection that has none, as a fraction of its flux.")
        .Optional("limit_confidence", ReadingKeys.Confidence,
            data => data.LimitConfidence, (data, value) => data with { LimitConfidence = value },
            ReadingKeys.ConfidenceMeaning)
        .Optional("min_ts", AnyNumber,
            data => data.MinTs, (data, value) => data with { MinTs = value },
            "A flux point with a lower test statistic is replaced by its upper limit; "
            + "by default the file's flags decide, or 4.")
        .Key("scans", Flag,
            data => data.Scans, (data, value) => data with { Scans = value },
            "Whether a point's likelihood scan is fitted in place of its errors or its limit.")
        .Key("bin_integrals", Flag,
            data => data.BinIntegrals, (data, value) => data with { BinIntegrals = value },
            "Whether a point that stands for a bin is compared with the model's integral over the bin.")
        .Optional("bin_index", BinIndex,
            data => data.BinIndex, (data, value) => data with { BinIndex = value },
            BinIndexMeaning)
        .Optional("drop_repeats", Flag,
            data => data.DropRepeats ?? false, (data, value) => data with { DropRepeats = value },
            "Whether a row that exactly repeats another counts once.")
        .Optional("range", Range,
            data => data.Range, (data, value) => data with { Range = value },
            "The frequencies to fit, in Hz or with units.")
        .Key("exclude", Selectors,
            data => data.Exclude, (data, value) => data with { Exclude = value },
            "Data sets and frequency ranges to drop.")
        .Key("show_only", Selectors,
            data => data.ShowOnly, (data, value) => data with { ShowOnly = value },
            "Data sets and frequency ranges to draw but not fit.")
        .Key("as_limits", Selectors,
            data => data.AsLimits, (data, value) => data with { AsLimits = value },
            "Data sets and frequency ranges to make upper limits.")
        .Key("ebl_corrected", SelectorsOrAll,
            data => data.EblCorrected, (data, value) => data with { EblCorrected = value },
            "The data sets, or true for all, that already have the EBL's absorption taken out.")
        .Key("gas_absorbed", SelectorsOrAll,
            data => data.GasAbsorbed.Count > 0 ? data.GasAbsorbed : null,
            (data, value) => data with { GasAbsorbed = value },
            "The X-ray data sets, or true for all, that are not corrected for photoelectric absorption.")
        .Optional("time", TimeKeys.Window,
            data => data.Time, (data, value) => data with { Time = value },
            "Dated points outside this window are dropped.")
        .Key("dates", TimeKeys.Dates,
            data => data.Dates, (data, value) => data with { Dates = value },
            DatesMeaning)
        .Optional("undated", Choice<UndatedPoints>(),
            data => data.Undated, (data, value) => data with { Undated = value },
            "What becomes of points with no date; by default show_only with a time window, and keep without one.")
        .Key("extinction", Dust,
            data => data.Extinction, (data, value) => data with { Extinction = value },
            "Corrects infrared to ultraviolet points for Galactic dust.")
        .Optional("bin_dex", Between(DataChecks.NarrowestBinDex, DataChecks.WidestBinDex),
            data => data.BinDex, (data, value) => data with { BinDex = value },
            "Bins the points, with this width in log10 of the frequency.")
        .Optional("bin_ceilings", Flag,
            data => data.BinCeilings ?? false, (data, value) => data with { BinCeilings = value },
            "Whether ceilings, such as the points of as_limits, are binned among themselves as detections are.")
        .Key("systematics", Systematics,
            data => data.Systematics, (data, value) => data with { Systematics = value },
            "A fraction of the flux, added in quadrature after binning; or a map of them by data set or range.")
        .Key("polarisation", InputPath,
            data => data.Polarisation, (data, value) => data with { Polarisation = value },
            "A table of measured degrees of linear polarisation, which are fitted with the SED.")
        .Key("neutrinos", NeutrinoKeys.Search,
            data => data.Neutrinos, (data, value) => data with { Neutrinos = value },
            "A search for muon tracks: the expected number is derived, and an observed one is fitted.");

    private static IReadOnlyList<Systematic> ReadSystematics(IReadOnlyDictionary<string, double> fractions) =>
        [.. fractions.Select(entry => new Systematic(DataSelector.Parse(entry.Key), entry.Value))];

    private static IReadOnlyDictionary<string, double> WriteSystematics(IReadOnlyList<Systematic> systematics)
    {
        static string KeyOf(DataSelector points) =>
            points == DataSelector.All ? Collections.OtherSets : points.ToString();

        return systematics.Select(systematic => (KeyOf(systematic.Points), systematic.Fraction)).InOrder();
    }
}
