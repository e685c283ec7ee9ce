using System.Text.RegularExpressions;
using JetSet.Fit.Objective;

namespace JetSet.Fit;

/// <summary>
/// The keys of <c>data</c> that <c>init</c> chooses: the radio's role, bins, systematics and the EBL.
/// </summary>
internal static partial class InitData
{
    /// <summary>Lower frequencies (Hz) come from the extended jet: a compact blob is opaque to them.</summary>
    private const double LowestFrequency = 1e11;

    /// <summary>Below this (Hz) the extended jet may add to the flux, so the blob must only stay under it.</summary>
    private const double HighestRadio = 3e11;

    /// <summary>No radio telescope observes below this (Hz).</summary>
    private const double LowestRadio = 1e6;

    /// <summary>An SED that ends below this (Hz) is mostly radio, and nothing would be left of it.</summary>
    private const double RadioOnly = 100 * LowestFrequency;

    /// <summary>About 400 TeV, which is above every detection of a blazar.</summary>
    private const double HighestFrequency = 1e29;

    /// <summary>A jet's spectrum is smooth on this scale.</summary>
    private const double BinDex = 0.2;

    /// <summary>An SED is binned if it has more detections than this, and more than this many to a bin.</summary>
    private const int FewDetections = 30;

    private const double CrowdedBin = 1.3;

    private static readonly DataSelector Radio = DataSelector.Within(new FrequencyRange(LowestRadio, HighestRadio));

    /// <summary>The usual allowance for calibration and for variability between the instruments.</summary>
    public static Systematic UsualSystematic { get; } = new(DataSelector.All, Fraction: 0.1);

    /// <summary>The options that were given, with a choice for each that they leave open.</summary>
    public static DataOptions WithDefaults(DataOptions given, ObservedSed sed, InitGeneration generation)
    {
        SedPoint[] detections = [.. sed.FittedDetections];
        if (detections.Length == 0 && given.Counts.Count > 0)
        {
            return given;
        }

        if (given.Files.Count == 0)
        {
            throw new InputException(
                $"{given.AllFiles[0]} is a light curve, and a model is chosen by the shape of an SED. "
                + "Add an SED as data.file, or write the model by hand.");
        }

        if (detections.Length == 0)
        {
            throw new InputException(
                $"{given.Files[0]} holds only limits, so there is no shape to start from. "
                + "Add a detection, or write the config by hand.");
        }

        bool isOnlyRadio = detections[^1].Nu <= RadioOnly && given.Counts.Count == 0;
        DataOptions chosen = isOnlyRadio ? given : WithoutRadio(given, sed, generation);
        SedPoint[] fitted = [.. sed.Prepare(RolesOf(chosen)).FittedDetections];
        double? binDex = given.BinDex ?? (IsCrowded(fitted) ? BinDex : null);
        bool binsRadio = binDex is not null && chosen.AsLimits.Contains(Radio) && generation >= InitGeneration.Second;
        bool isCorrected = given.Files.All(path => SaysCorrected(Path.GetFileName(path))) || SaysCorrected(sed.Name);
        return chosen with
        {
            BinDex = binDex,
            BinCeilings = given.BinCeilings ?? (binsRadio ? true : null),
            Systematics = given.Systematics.Count > 0 ? given.Systematics : [UsualSystematic],
            EblCorrected = given.EblCorrected ?? (isCorrected ? [DataSelector.All] : null),
        };
    }

    /// <summary>
    /// Whether a name such as Mrk421_EBL_DEABS says that the EBL's absorption is taken out. Any word that could deny
    /// that, as in not_EBL_corrected, leaves the points as observed.
    /// </summary>
    public static bool SaysCorrected(string name)
    {
        string words = string.Join(' ', Word().Matches(name).Select(word => word.Value.ToLowerInvariant()));
        return Claim().IsMatch(Cells.Key(name)) && !Denial().IsMatch(words);
    }

    /// <summary>The range that leaves out the radio, for a fit that does not take it as limits.</summary>
    public static FrequencyRange AboveRadio(ObservedSed sed) =>
        new(LowestFrequency, Math.Max(HighestFrequency, 2 * sed.Points[^1].Nu));

    /// <summary>Of some options, those that say which points are fitted as detections.</summary>
    public static DataOptions RolesOf(DataOptions data) => new() { Range = data.Range, AsLimits = data.AsLimits };

    /// <summary>The options with the radio as limits. Release 1.0.0 left it out instead.</summary>
    private static DataOptions WithoutRadio(DataOptions given, ObservedSed sed, InitGeneration generation)
    {
        if (generation == InitGeneration.First)
        {
            return given with { Range = given.Range ?? AboveRadio(sed) };
        }

        return given.AsLimits.Contains(Radio) ? given : given with { AsLimits = [.. given.AsLimits, Radio] };
    }

    private static bool IsCrowded(SedPoint[] detections)
    {
        int bins = detections.DistinctBy(point => SedBinning.Index(point.Nu, BinDex)).Count();
        return detections.Length > FewDetections && detections.Length > CrowdedBin * bins;
    }

    /// <summary>A run of letters. A capital after a small letter begins another, as in notDeabsorbed.</summary>
    [GeneratedRegex("[A-Z]+[a-z]*|[a-z]+")]
    private static partial Regex Word();

    [GeneratedRegex("deabs|eblcorr(?!ection)")]
    private static partial Regex Claim();

    /// <summary>A word of denial, alone or run together with the claim.</summary>
    [GeneratedRegex(
        @"\b(?:not?|non|un|without|w ?o|before|pre|prior|needs?|to ?be|never|false|off|raw|observed)(?:yet)?"
        + @"(?:\b|ebl|deabs|corr)|(?:not|without)(?:ebl|deabs)")]
    private static partial Regex Denial();
}
