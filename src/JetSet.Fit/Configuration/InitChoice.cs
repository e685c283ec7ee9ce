using JetSet.Fit.Objective;
using JetSet.Fit.Physics;

namespace JetSet.Fit;

/// <summary>The preparation and the model that suit an SED, when nothing is known but its file and its redshift.</summary>
/// <param name="Data">The options that were given, with a range, bins, systematics and the state of the EBL where they had none.</param>
/// <param name="Redshift">The one that was given, or else the file's.</param>
/// <param name="Shape">Of the points as they will be fitted.</param>
/// <param name="Jet">The model, not yet constrained.</param>
/// <param name="Constrain">How it is to be constrained.</param>
internal sealed record InitChoice(DataOptions Data, double Redshift, SedShape Shape, Jet Jet, ConstrainOptions Constrain)
{
    /// <summary>Lower frequencies come from the extended jet: a compact blob is opaque to them.</summary>
    private const double LowestFrequency = 1e11;

    private const double BinDex = 0.2, Systematics = 0.1;

    /// <summary>The newest of the built-in models, and the one that reaches farthest.</summary>
    private const string Ebl = "finke2022";

    /// <summary>How much of χ² a further free parameter must win.</summary>
    private const double PriceOfParameter = 5;

    private static readonly string[] Ssc = [Components.Synchrotron, Components.Ssc];
    private static readonly string[] Quasar = [.. Ssc, Components.Disk, Components.Torus, Components.EcTorus];

    public IReadOnlyList<string> Warnings { get; private init; } = [];

    public static InitChoice For(DataOptions given, double? redshift)
    {
        var reading = SedFile.Load(given with { BinDex = null, Systematics = [] }, redshift);
        double z = reading.Sed.Redshift
            ?? throw new InputException($"{given.Files[0]} states no redshift. "
                + "Give it with --z, as in --z 0.031, or in a config or a catalog as model.parameters.z_cosm.");
        var data = WithDefaults(given, reading.Sed);
        DataSelector[] strays = [.. StrayPoints.Of(Prepared([])).Select(DataSelector.Within)];
        data = data with { ShowOnly = [.. data.ShowOnly, .. strays] };
        var sed = Prepared(strays);
        var shape = SedShape.Measure(sed, z);

        // The regions of low-peaked sources must be large, to be transparent at millimetre wavelengths.
        var constrain = shape.Class == SedClass.Hsp
            ? new ConstrainOptions { Beaming = 25, TVar = Constants.Day }
            : new ConstrainOptions { Beaming = 20, TVar = 10 * Constants.Day };
        var ebl = EblModel.BuiltIn(Ebl);
        var plain = new Jet("lppl").Fix("z_cosm", z);
        plain = IsAllCorrected(data) || z > ebl.MaxRedshift ? plain : plain.WithOptions(plain.Options with { Ebl = ebl });
        var (jet, score) = Candidates(shape, z).Select(components => plain.WithComponents(components))
            .Select(candidate => (Jet: candidate, Score: Score(candidate, sed, constrain)))
            .MinBy(candidate => candidate.Score);

        // A cut-off that the data do not ask for only gives the posterior a second mode, in which it stands in for the turn-over.
        var uncut = jet.Fix("gmin", jet["gmin"].Value);
        jet = shape.Class != SedClass.Hsp && Score(uncut, sed, constrain) < score ? uncut : jet;
        return new InitChoice(data, z, shape, jet, constrain)
        {
            Warnings = [.. reading.Warnings, .. strays.Select(stray => $"The flux at {stray} Hz is over ten times off that on both sides, "
                + "so data.show_only leaves it out of the fit.")],
        };

        // The files' points are already selected and corrected, so only what was chosen here is left to apply.
        ObservedSed Prepared(DataSelector[] showOnly) => reading.Sed.Prepare(
            new DataOptions
            {
                Range = data.Range,
                BinDex = data.BinDex,
                Systematics = data.Systematics,
                EblCorrected = data.EblCorrected,
                ShowOnly = showOnly
            });
    }

    public static bool IsAllCorrected(DataOptions data) => data.EblCorrected?.Contains(DataSelector.All) == true;

    private static DataOptions WithDefaults(DataOptions given, ObservedSed sed)
    {
        SedPoint[] detections = [.. sed.Points.Where(point => point.Fitted && point.IsDetection)];
        if (detections.Length == 0)
        {
            throw new InputException($"{given.Files[0]} holds only limits, so there is no shape to start from. "
                + "Add a detection, or write the config by hand.");
        }

        var range = given.Range ?? (detections[^1].Nu > 100 * LowestFrequency
            ? new FrequencyRange(LowestFrequency, Math.Max(1e29, 2 * sed.Points[^1].Nu)) : null);
        SedPoint[] fitted = [.. detections.Where(point => range?.Contains(point.Nu) != false)];
        bool crowded = fitted.Length > 1.3 * fitted.DistinctBy(point => SedBinning.Index(point.Nu, BinDex)).Count() && fitted.Length > 30;
        return given with
        {
            Range = range,
            BinDex = given.BinDex ?? (crowded ? BinDex : null),
            Systematics = given.Systematics.Count > 0 ? given.Systematics : [new Systematic(DataSelector.All, Systematics)],
            EblCorrected = given.EblCorrected
                ?? (given.Files.Select(Path.GetFileName).All(SaysCorrected) || SaysCorrected(sed.Name) ? [DataSelector.All] : null),
        };

        static bool SaysCorrected(string? name) =>
            Cells.Key(name ?? "") is var key
                && (key.Contains("deabs", StringComparison.Ordinal) || key.Contains("eblcorr", StringComparison.Ordinal));
    }

    /// <summary>The shape says which models are worth a try, and a short fit of each then shows which fits.</summary>
    private static IEnumerable<string[]> Candidates(SedShape shape, double z)
    {
        string[][] jets = shape.IsComptonDominated || shape.HasBlueBump ? [Quasar, [.. Quasar, Components.EcBlr]]
            : shape.Class == SedClass.Hsp || shape.ComptonDominance is null ? [Ssc]
            : [Ssc, Quasar];
        return jets.SelectMany(jet => (string[][])(shape.HasHost ? [[.. jet, Components.Host]] : z < 0.3
            ? [jet, [.. jet, Components.Host]] : [jet]));
    }

    private static double Score(Jet jet, ObservedSed sed, ConstrainOptions options)
    {
        var start = Constrainer.Constrain(jet, sed, options).Jet;
        var fit = Fitter.Fit(new FitProblem(start, sed), new FitOptions { LeastSquares = new() { Starts = 4 }, Mcmc = null, Threads = 1 });
        return fit.Statistics.Chi2 + PriceOfParameter * (start.Parameters.Count(parameter => parameter.IsFree)
            + (jet.ComponentNames.Contains(Components.EcBlr) ? 1 : 0));
    }
}
