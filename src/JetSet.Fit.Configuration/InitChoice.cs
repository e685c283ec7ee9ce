using JetSet.Fit.Objective;
using JetSet.Fit.Physics;

namespace JetSet.Fit;

/// <summary>The preparation and the model that suit an SED, when only its file and its redshift are known.</summary>
/// <param name="Data">The options that were given, and what <see cref="InitData"/> adds to them.</param>
/// <param name="Redshift">The one that was given, or else the file's.</param>
/// <param name="Shape">Of the points as they will be fitted.</param>
/// <param name="Jet">The model, not yet constrained.</param>
/// <param name="Constrain">How it is to be constrained.</param>
internal sealed record InitChoice(
    DataOptions Data, double Redshift, SedShape Shape, Jet Jet, ConstrainOptions Constrain)
{
    public const InitGeneration NewestGeneration = InitGeneration.Second;

    /// <summary>The newest of the built-in models.</summary>
    private const string Ebl = "finke2022";

    /// <summary>A high-peaked source typically varies within a day, and a low-peaked one within ten.</summary>
    private static readonly ConstrainOptions HighPeaked = new() { Beaming = 25, TVar = Constants.Day };

    private static readonly ConstrainOptions LowPeaked = new() { Beaming = 20, TVar = 10 * Constants.Day };

    /// <summary>
    /// The radii (cm) of a low-peaked source's region. It must be large, to be transparent at millimetre wavelengths,
    /// but no blob spans parsecs.
    /// </summary>
    private static readonly FitRange LowPeakedSizes = new(1e15, 3e18);

    public IReadOnlyList<string> Warnings { get; private init; } = [];

    public IReadOnlyList<ExplainedPrior> Priors { get; init; } = [];

    public LikelihoodOptions Likelihood { get; private init; } = new();

    /// <summary>Null if the model has none.</summary>
    public PairAbsorptionSpec? PairAbsorption =>
        Jet.Options.ExternalPairAbsorption || Jet.Options.InternalPairAbsorption
            ? new PairAbsorptionSpec(Jet.Options.ExternalPairAbsorption, Jet.Options.InternalPairAbsorption)
            : null;

    /// <param name="given">How the file is read, and what the user has chosen already.</param>
    /// <param name="redshift">Null takes the file's.</param>
    /// <param name="generation">Which release's choices to make.</param>
    /// <param name="injection">
    /// Whether the electrons are injected and cool. The first generation has no such choice.
    /// </param>
    /// <param name="distribution">The built-in distribution to take. Null chooses one.</param>
    public static InitChoice For(
        DataOptions given,
        double? redshift,
        InitGeneration generation = NewestGeneration,
        bool injection = false,
        string? distribution = null)
    {
        bool isFirst = generation == InitGeneration.First;
        given = InitCounts.WithRanges(given) with { DropRepeats = given.DropRepeats ?? !isFirst };
        SedReading reading = SedFile.Load(given with { BinDex = null, Systematics = [] }, redshift);
        double z = reading.Sed.Redshift ?? throw new InputException(
            $"{given.AllFiles[0]} states no redshift. Give it with --z, as in --z 0.031, "
            + "or in a config or a catalog as model.parameters.z_cosm.");

        DataOptions data = InitData.WithDefaults(given, reading.Sed, generation);
        DataSelector[] straySets = isFirst
            ? []
            : [.. StrayDataSets.Of(reading.Sed.Prepare(InitData.RolesOf(data))).Select(DataSelector.Named)];
        DataSelector[] strays =
            [.. straySets, .. StrayPoints.Of(Prepare(reading.Sed, data, straySets)).Select(DataSelector.Within)];
        data = data with { ShowOnly = [.. data.ShowOnly, .. strays] };
        ObservedSed sed = InitCounts.AddTo(Prepare(reading.Sed, data, strays), reading);
        SedShape shape = SedShape.Measure(sed, z, diskMayHideJet: !isFirst);

        bool isHighPeaked = shape.Class == SedClass.Hsp;
        ConstrainOptions constrain = isHighPeaked ? HighPeaked : LowPeaked;
        Jet start = InPlace(ModelChoice.Plain(injection, isFirst ? null : distribution), data, z);
        bool absorbsUltraviolet = !isFirst && LymanAdvice.Matters(sed.Points, z);
        start = start.WithOptions(start.Options with { LymanAbsorption = absorbsUltraviolet });
        start = isHighPeaked ? start : start.Free("R", LowPeakedSizes.Min, LowPeakedSizes.Max, log: true);
        Jet jet = isFirst
            ? FirstModelChoice.Best(start, sed, shape, constrain)
            : new ModelChoice(sed, shape, constrain).Best(start, keepsDistribution: distribution is not null);
        jet = InitCounts.BehindGas(jet, reading);
        string[] ofGas = jet.Options.Photoelectric is null ? [] : [InitCounts.GasWarning];
        return new InitChoice(data, z, shape, jet, constrain)
        {
            Warnings =
                [.. reading.Warnings, .. EblWarnings(given, data, start), .. strays.Select(StrayWarning), .. ofGas],
            Priors = isFirst ? [] : PhysicalPriors.For(jet, shape),
            Likelihood = isFirst ? new LikelihoodOptions() : ModelChoice.Likelihood,
        };
    }

    public static string StrayWarning(DataSelector stray) =>
        $"{WhatStrays(stray)}, so data.show_only leaves it out of the fit.";

    public static string WhatStrays(DataSelector stray) => stray.Range is null
        ? $"The data set {stray} is over five times off the other instruments at its frequencies"
        : $"The flux at {stray} Hz is over ten times off that on both sides";

    /// <summary>Counts are always as observed.</summary>
    public static bool IsAllCorrected(DataOptions data) =>
        data.Counts.Count == 0 && data.EblCorrected?.Contains(DataSelector.All) == true;

    /// <summary>The keys that stand for this choice.</summary>
    public Settings ToSettings()
    {
        var parameters = new OrderedDictionary<string, ParameterSpec>();
        foreach (Parameter parameter in Jet.Parameters.OrderBy(parameter => parameter.Type != ParType.Redshift))
        {
            if (EntryOf(parameter) is { } entry)
            {
                parameters[parameter.Name] = entry;
            }
        }

        ElectronsSpec? protons = Jet.Zones[0].Protons is { } shape ? new() { Name = shape.Name } : null;
        ZoneSpec zone = new ZoneSpec { Components = Jet.ComponentNames, Protons = protons, Parameters = parameters }
            .With(Jet.Zones[0].Population, new ElectronsSpec { Name = Jet.Electrons.Name });
        return new Settings
        {
            Data = Data with { EblCorrected = Data.EblCorrected ?? [] },
            Model = new ModelSpec
            {
                Common = zone,
                Ebl = new NamedTableSpec(Jet.Options.Ebl?.Name ?? ModelKeys.NoEbl),
                Photoelectric = Jet.Options.Photoelectric is { } gas ? new NamedTableSpec(gas.Name) : null,
                PairAbsorption = PairAbsorption,
                LymanAbsorption = Jet.Options.LymanAbsorption ? true : null,
            },
            Constrain = Constrain,
            Priors = Priors.Count > 0
                ? Priors.Select(each => (each.Prior.Formula, SpecOf(each.Prior))).InOrder()
                : null,
            Likelihood = Likelihood,
        };
    }

    /// <summary>A prior as a config writes it, with the variability time in days.</summary>
    public static PriorSpec SpecOf(DerivedPrior prior) => prior.Formula == DerivedQuantities.VariabilityTime
        ? new PriorSpec { Max = $"{NumberText.Exact(prior.Max / Constants.Day)} d" }
        : PriorBuilder.SpecOf(prior);

    /// <summary>The entry of a parameter that was chosen, or null for one that is left to constrain.</summary>
    private static ParameterSpec? EntryOf(Parameter parameter) => parameter switch
    {
        { Type: ParType.RegionSize, FitRange: not null } => ParameterSpecs.StateOf(parameter) with { Val = null },
        { Type: ParType.ColumnDensity, IsFree: true } => ParameterSpecs.StateOf(parameter),
        { Type: ParType.RegionPosition, Expression: not null } => ParameterSpecs.StateOf(parameter),
        { Type: ParType.Redshift or ParType.LowEnergyCutOff, Frozen: true } => ParameterSpecs.Bare(parameter),
        { IsGiven: true } when parameter.Name.EndsWith(ProtonParameters.Suffix, StringComparison.Ordinal) =>
            parameter.IsFree ? ParameterSpecs.StateOf(parameter) : ParameterSpecs.Bare(parameter),
        _ => null,
    };

    /// <summary>
    /// The files' points are already selected and corrected, so only what was chosen here is applied.
    /// </summary>
    private static ObservedSed Prepare(ObservedSed sed, DataOptions data, DataSelector[] showOnly) =>
        sed.Prepare(InitData.RolesOf(data) with
        {
            BinDex = data.BinDex,
            BinCeilings = data.BinCeilings,
            Systematics = data.Systematics,
            EblCorrected = data.EblCorrected,
            ShowOnly = showOnly,
        });

    /// <summary>A jet at the source's redshift, behind the EBL if the data need that.</summary>
    private static Jet InPlace(Jet plain, DataOptions data, double z)
    {
        Jet jet = plain.Fix(Jet.RedshiftName, z);
        var ebl = EblModel.BuiltIn(Ebl);
        return IsAllCorrected(data) || z > ebl.MaxRedshift ? jet : jet.WithOptions(jet.Options with { Ebl = ebl });
    }

    private static IEnumerable<string> EblWarnings(DataOptions given, DataOptions chosen, Jet jet)
    {
        if (given.EblCorrected is null && IsAllCorrected(chosen))
        {
            yield return "The name of the file or of its source says that the points are corrected for the EBL, "
                + "so the model does not absorb. If they are as observed, set data.ebl_corrected to false.";
        }

        if (jet.Options.Ebl is null && !IsAllCorrected(chosen))
        {
            yield return "No built-in model of the EBL reaches this redshift, so the model does not absorb. "
                + "Give model.ebl a table.";
        }
    }
}
