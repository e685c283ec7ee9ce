using static JetSet.Fit.NumberText;

namespace JetSet.Fit.Objective;

/// <summary>Refuses <see cref="DataOptions"/> that make no sense.</summary>
internal static class DataChecks
{
    /// <summary>The lowest <c>limit_confidence</c>. A limit at 50% or less would bound nothing.</summary>
    public const double LowestConfidence = 0.6;

    /// <summary>The highest <c>limit_confidence</c>, which is a little over 5 σ.</summary>
    public const double HighestConfidence = 0.9999999;

    /// <summary>The range of <c>bin_index</c>. A negative one is most likely a slip of the sign.</summary>
    public const double LowestBinIndex = 0;
    public const double HighestBinIndex = 10;

    /// <summary>The range of <c>bin_dex</c>. Narrower bins would merge nothing, and wider ones a whole hump.</summary>
    public const double NarrowestBinDex = 1e-4;
    public const double WidestBinDex = 5;

    /// <summary>The range of <c>extinction.rv</c>, which holds the Galaxy's lines of sight.</summary>
    public const double LowestRv = 2;
    public const double HighestRv = 6;

    /// <summary>A hint is sought among this many data sets at most, so that the message stays short.</summary>
    private const int MostSetsInHint = 200;

    public static void CheckValues(DataOptions options)
    {
        Require("bin_dex", options.BinDex, NarrowestBinDex, WidestBinDex, "a width in decades");
        Require("bin_index", options.BinIndex, LowestBinIndex, HighestBinIndex, "a photon index, such as 2");
        Require("default_error", options.DefaultError, 1e-4, 10, "a fraction of the flux");
        Require("limit_confidence", options.LimitConfidence, LowestConfidence, HighestConfidence, "a probability");
        Require("min_ts", options.MinTs, 0, 1e6, "a test statistic");
        Require("extinction.ebv", options.Extinction?.Ebv, 0, 5, "in magnitudes");
        Require("extinction.rv", options.Extinction?.Rv, LowestRv, HighestRv, "A_V / E(B-V)");
        foreach (Systematic systematic in options.Systematics)
        {
            Require("systematics", systematic.Fraction, 0, 1, "a fraction of the flux (0.1 for 10%)");
        }
    }

    /// <summary>
    /// Refuses the name of a data set that is not there, which would change the fit without a word. A pattern may
    /// match nothing, as it must in a template.
    /// </summary>
    /// <param name="options">The keys.</param>
    /// <param name="dataSets">The data sets of the flux points.</param>
    /// <param name="spectra">The names of the counts and the light curves, on which only the dust acts.</param>
    public static void CheckNames(
        DataOptions options, IReadOnlySet<string> dataSets, IEnumerable<string>? spectra = null)
    {
        CheckNames("exclude", options.Exclude, dataSets);
        CheckNames("show_only", options.ShowOnly, dataSets);
        CheckNames("as_limits", options.AsLimits, dataSets);
        CheckNames("ebl_corrected", options.EblCorrected ?? [], dataSets);
        CheckNames("gas_absorbed", options.GasAbsorbed, dataSets);
        CheckNames(
            "extinction.data_sets", options.Extinction?.DataSets ?? [], dataSets.Concat(spectra ?? []).ToHashSet());
        CheckNames("systematics", options.Systematics.Select(systematic => systematic.Points), dataSets);
    }

    private static void CheckNames(string key, IEnumerable<DataSelector> selectors, IReadOnlySet<string> dataSets)
    {
        foreach (DataSelector selector in selectors)
        {
            if (selector.DataSet is not { } name || name.Contains('*') || dataSets.Any(selector.MatchesName))
            {
                continue;
            }

            string[] named = [.. dataSets.Where(set => set != "").Order(StringComparer.Ordinal).Take(MostSetsInHint)];
            string hint = named.Length == 0 ? " The SED names none." : Spelling.Hint(name, named);
            throw Fault(key, $"data.{key}: there is no data set {name}.{hint} (Write {name}* if it may be absent.)");
        }
    }

    private static void Require(string key, double? value, double min, double max, string meaning)
    {
        if (value is { } given && !(given >= min && given <= max))
        {
            throw Fault(key, $"data.{key} is {Exact(given)}. It is {meaning}, from {Exact(min)} to {Exact(max)}.");
        }
    }

    private static InputException Fault(string key, string message) =>
        new(message) { Subject = Subject.Key(["data", .. key.Split('.')]) };
}
