namespace JetSet.Fit.Inference;

/// <summary>How long the rounds of the warm-up are, how fast they cool, and when they have learnt enough.</summary>
internal static class WarmUpPlan
{
    /// <summary>The warm-ups, which learn apart so that each can check the other.</summary>
    public const int Runs = 2;

    /// <summary>A step of the warm-up stands for so many proposals, however few the chains are.</summary>
    public const int FewestProposalsPerStep = 40;

    /// <summary>
    /// The first power of the posterior. A lower one loses narrow modes, and a higher one leaves arms unseen.
    /// </summary>
    private const double HotPower = 1.0 / 3;

    /// <summary>A fixed warm-up of fewer steps has no time to cool.</summary>
    private const int FewestStepsToCool = 400;

    /// <summary>
    /// A flow learns from round to round, so a fixed warm-up has so many rounds, if each can have so many steps.
    /// </summary>
    private const int FewestRounds = 6;
    private const int FewestStepsPerRound = 40;

    /// <summary>A fixed warm-up has reached the posterior itself after this share of its length.</summary>
    private const double CoolingShare = 0.6;

    /// <summary>
    /// The power rises by this many times the acceptance in each round, so a flow that fits well cools fast.
    /// </summary>
    private const double CoolingPerAcceptance = 2.5;
    private const double SlowestCooling = 1.2;

    /// <summary>The proposals of a run's first round, as a share of what its exploration took, and at least.</summary>
    private const double ShareOfEffort = 0.07;
    private const int FewestProposals = 700;
    private const int MostProposals = 40_000;
    private const double RoundGrowth = 1.07;

    /// <summary>
    /// A flow reaches a place if the weight there is below the evaluations so far over this. A chain needs about as
    /// many steps as the weight to leave such a place, so the balance of learning and sampling is the same at every
    /// cost.
    /// </summary>
    private const double EvaluationsPerWeight = 1000;

    /// <summary>The warm-up may end when each flow reaches all but this share of what the other run has seen.</summary>
    private const double MostUnreached = 0.025;

    /// <summary>
    /// A place with a higher log weight is unknown to a flow, which would not find it by learning more.
    /// </summary>
    private const double UnknownLogWeight = 12;
    private const double MostUnknown = 0.03;

    public static double FirstPower(SamplerSettings settings) =>
        settings.WarmUpSteps < FewestStepsToCool ? 1 : HotPower;

    /// <summary>The length of the next round.</summary>
    public static int Steps(SamplerState state, SamplerSettings settings)
    {
        double first = Math.Max(ShareOfEffort * state.Runs.Max(run => run.Effort), FewestProposals);
        double proposals = Math.Min(first * Math.Pow(RoundGrowth, state.Runs[0].Rounds), MostProposals);
        int steps = (int)Math.Ceiling(Runs * proposals / settings.ProposalsPerWarmUpStep);
        if (settings.WarmUpSteps is int length)
        {
            steps = Math.Min(steps, Math.Max(length / FewestRounds, FewestStepsPerRound));
            return Math.Min(steps, length - state.Steps);
        }

        return steps;
    }

    /// <summary>The power of a run's next round, which ends at a step.</summary>
    public static double Power(WarmUpRun run, int endStep, SamplerSettings settings)
    {
        double cooling = run.Rounds == 0 ? 1 : Math.Max(1 + CoolingPerAcceptance * run.Acceptance, SlowestCooling);
        double done = (double)endStep / (settings.WarmUpSteps ?? int.MaxValue);
        double due = settings.WarmUpSteps is null ? 0 : Math.Pow(HotPower, 1 - done / CoolingShare);
        return Math.Min(Math.Max(run.Power * cooling, due), 1);
    }

    /// <summary>Whether every run has made a round on the posterior itself.</summary>
    public static bool IsCool(SamplerState state) => state.Runs.All(run => run is { Power: 1, Rounds: > 0 });

    /// <summary>
    /// How near the warm-up is to its end. At 1 or more, each flow reaches what the other run has seen.
    /// </summary>
    public static double Readiness(SamplerState state)
    {
        double logWeight = Math.Log(state.Evaluations / EvaluationsPerWeight);
        double unreached = state.Runs.Max(run => Beyond(run, state, logWeight).Sum(sighting => sighting.Weight));
        return Math.Min(MostUnreached / unreached, (double)state.Evaluations / state.LeastEvaluations);
    }

    /// <summary>The places of a mode that another run has found and this one has not. Usually there are none.</summary>
    public static ScoredPoint[] Unknown(WarmUpRun run, SamplerState state)
    {
        Sighting[] unknown = Beyond(run, state, UnknownLogWeight);
        bool matters = unknown.Sum(sighting => sighting.Weight) > MostUnknown;
        return matters ? Array.ConvertAll(unknown, sighting => sighting.Point) : [];
    }

    /// <summary>
    /// What the other runs saw where a run's flow is too thin, each weighted by its share of the posterior.
    /// </summary>
    private static Sighting[] Beyond(WarmUpRun run, SamplerState state, double logWeight)
    {
        Sighting[] seen = [.. state.Runs.Where(other => other.Index != run.Index).SelectMany(other => other.Sightings)];
        double total = seen.Sum(sighting => sighting.Weight);
        double ceiling = state.LogEvidence + logWeight;
        bool IsBeyond(Sighting sighting) => run.Flow.LogWeight(sighting.Point) > ceiling;

        return [.. seen.Where(IsBeyond).Select(sighting => sighting with { Weight = sighting.Weight / total })];
    }
}
