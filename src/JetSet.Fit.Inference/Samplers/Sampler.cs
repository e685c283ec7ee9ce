namespace JetSet.Fit.Inference;

/// <summary>
/// The course of a run. Two warm-ups each learn a flow, in rounds, until each reaches what the other has seen. The kept
/// chains then draw from both. If they mix badly, or either flow alone gives another posterior than theirs, they are
/// discarded and the warm-ups go on. No decision depends on time or threads, and only that to stop depends on the goal.
/// </summary>
internal sealed class Sampler(Target target, SamplerSettings settings, SamplerState state)
{
    /// <summary>Threads meet, and a checkpoint may be saved, after this many proposals.</summary>
    private const int ProposalsPerBlock = 4096;

    private const int FirstReview = 300;
    private const double ReviewGrowth = 1.15;

    /// <summary>
    /// The exact diagnostics cost more, so they wait until the rough ones show this share of the goal.
    /// </summary>
    private const double NearGoal = 0.8;

    /// <summary>
    /// Chains are stalled if this many times the cost of the warm-up would not give them the usual goal.
    /// </summary>
    private const double StalledCost = 4;

    /// <summary>After chains have failed, the warm-up goes on until the run's cost has grown by this factor.</summary>
    private const double CostOfRetry = 1.3;

    /// <summary>So many draws of failed chains are searched, for so many places where a flow is thinnest.</summary>
    private const int DrawsSearched = 1000;
    private const int ThinnestKept = 40;

    /// <summary>A run that ends in its warm-up still gives chains, of at most so many steps.</summary>
    private const int MakeshiftSteps = 100;

    /// <summary>The progress that is shown stays below this until the end, whose time is not known.</summary>
    private const double NearlyDone = 0.95;

    private readonly KeptChains _chains = new(target, settings, state);
    private double _readiness;

    public SamplerState State => state;

    /// <summary>The worst diagnostics at the latest review of the chains.</summary>
    public Convergence? Latest { get; private set; }

    /// <summary>Set when the run has ended.</summary>
    public ChainOutcome? Outcome { get; private set; }

    /// <summary>Told when importance sampling begins.</summary>
    public Action? Checking { get; init; }

    /// <summary>The estimated share of the warm-up, or of the kept steps, that is done.</summary>
    public double Fraction => Math.Min(state.IsWarmUp ? WarmUpFraction : ChainFraction, 1);

    private double WarmUpFraction => settings.WarmUpSteps is int length
        ? (double)state.Steps / Math.Max(length, 1)
        : NearlyDone * (state.Runs.Min(run => run.Power) + Math.Min(_readiness, 1)) / 2;

    private double ChainFraction => settings.KeptSteps is int length
        ? (double)state.Trace.Steps / length
        : NearlyDone * Math.Min(Latest?.ShareOfGoal(settings.Ess) ?? 0, 1);

    private bool IsFixed => settings.KeptSteps is not null;

    /// <summary>The steps that this stage may still make.</summary>
    private int Room
    {
        get
        {
            if (!state.IsWarmUp && settings.KeptSteps is int kept)
            {
                return kept - state.Trace.Steps;
            }

            return IsFixed && settings.WarmUpSteps is not null ? int.MaxValue : settings.MaxSteps - state.Steps;
        }
    }

    /// <summary>Explores the posterior once for each warm-up.</summary>
    /// <param name="target">The posterior.</param>
    /// <param name="settings">The shape of the run.</param>
    /// <param name="startsOf">Where the warm-up of each index explores from.</param>
    public static SamplerState Begin(Target target, SamplerSettings settings, Func<int, Starts> startsOf)
    {
        long before = target.Evaluations;
        WarmUpRun RunOf(int index) => WarmUpRun.Begin(index, startsOf(index), WarmUpPlan.FirstPower(settings), target);
        return new SamplerState
        {
            Runs = [.. Enumerable.Range(0, WarmUpPlan.Runs).Select(RunOf)],
            Trace = new Trace(settings.Walkers, target.Space.Dimension),
            Evaluations = target.Evaluations - before,
        };
    }

    /// <summary>
    /// Makes a round, a block of steps or a review. The state can be saved after it, even if it was cancelled.
    /// </summary>
    public void Advance()
    {
        target.Workers.Cancellation.ThrowIfCancellationRequested();
        long evaluations = target.Evaluations;
        long invalid = target.InvalidPoints;
        if (state.IsWarmUp)
        {
            AdvanceWarmUp();
        }
        else
        {
            AdvanceChains();
        }

        // The last check is left out of the state: a resumed run makes it again.
        if (Outcome is null)
        {
            state.Evaluations += target.Evaluations - evaluations;
            state.InvalidPoints += target.InvalidPoints - invalid;
        }
    }

    /// <summary>
    /// Ends the run where it stands. With no kept draws yet, it makes a few that are not part of the state.
    /// </summary>
    public void Stop()
    {
        if (state.Trace.Length >= Convergence.FewestDraws)
        {
            Outcome = Judge();
            return;
        }

        var trace = new Trace(settings.Walkers, target.Space.Dimension);
        _chains.Step(_chains.Start(), trace, Math.Clamp(Room, Convergence.FewestDraws, MakeshiftSteps));
        Outcome = ChainOutcome.Unconverged(trace, trace.Diagnose(settings.EnsembleSize, target.Workers));
    }

    /// <summary>Importance sampling from each flow alone, against some chains.</summary>
    public CrossCheck Check(Trace trace, Convergence[] diagnostics, Mode[] modes)
    {
        Checking?.Invoke();
        RandomStream random = target.Random(Purpose.CrossCheck, state.Steps);
        return CrossCheck.Make(
            target, state.Flows, new ChainSummary(trace, diagnostics, modes), state.Evaluations, random);
    }

    private void AdvanceWarmUp()
    {
        _readiness = settings.WarmUpSteps is null && WarmUpPlan.IsCool(state) ? WarmUpPlan.Readiness(state) : 0;
        if (_readiness >= 1 || state.Steps >= settings.WarmUpSteps)
        {
            state.Walkers = _chains.Start();
            state.WarmUpEvaluations = state.Evaluations;
            state.NextReview = FirstReview;
            return;
        }

        int steps = WarmUpPlan.Steps(state, settings);
        if (steps > Room)
        {
            Stop();
            return;
        }

        int proposals = (int)((long)steps * settings.ProposalsPerWarmUpStep / WarmUpPlan.Runs);
        WarmUpRun Next(WarmUpRun run)
        {
            ScoredPoint[] missed = WarmUpPlan.IsCool(state) ? WarmUpPlan.Unknown(run, state) : [];
            double power = WarmUpPlan.Power(run, state.Steps + steps, settings);
            return WarmUpRound.Make(run.SentTo(missed, target), power, proposals, target);
        }

        state.Runs = Array.ConvertAll(state.Runs, Next);
        state.DiscardedSteps += steps;
    }

    private void AdvanceChains()
    {
        int toReview = IsFixed ? int.MaxValue : state.NextReview - state.Trace.Steps;
        if (Room <= 0)
        {
            Stop();
        }
        else if (toReview <= 0)
        {
            Review();
        }
        else
        {
            int block = Math.Max(ProposalsPerBlock / settings.Walkers, Convergence.FewestDraws);
            _chains.Step(state.Walkers, state.Trace, Math.Min(block, Math.Min(toReview, Room)));
        }
    }

    private ChainOutcome Judge()
    {
        Trace trace = state.Trace;
        Convergence[] diagnostics = trace.Diagnose(settings.EnsembleSize, target.Workers);
        if (!Convergence.Worst(diagnostics).Meets(settings.Ess))
        {
            return ChainOutcome.Unconverged(trace, diagnostics);
        }

        // A mode is cut out by the marginals, so chains that mix in those have nearly always mixed between the modes.
        Mode[] modes = Modes.Find(trace, settings.EnsembleSize);
        if (modes.Length > 1 && modes.Any(mode => mode.Convergence.RHat >= Convergence.RHatGoal))
        {
            return ChainOutcome.Unconverged(trace, diagnostics);
        }

        CrossCheck check = Check(trace, diagnostics, modes);
        return new ChainOutcome(trace, diagnostics, check, check.Agrees);
    }

    private void Review()
    {
        Convergence worst = state.Trace.Approximate(settings.EnsembleSize, target.Workers);
        Latest = worst;
        ChainOutcome? outcome = worst.Meets(NearGoal * settings.Ess) ? Judge() : null;
        if (outcome is { Converged: true })
        {
            Outcome = outcome;
        }
        else if (settings.WarmUpSteps is null && (outcome?.CrossCheck is not null || IsStalled(worst)))
        {
            ResumeWarmUp(outcome?.CrossCheck);
        }
        else
        {
            state.NextReview = (int)(state.Trace.Steps * ReviewGrowth);
        }
    }

    /// <summary>
    /// Whether the chains gain so slowly that learning more would pay. Flows cannot help the stretch move.
    /// </summary>
    private bool IsStalled(Convergence worst)
    {
        double cost = (double)(state.Evaluations - state.WarmUpEvaluations) / state.WarmUpEvaluations;
        double dueEss = SamplerSettings.UsualEss * Math.Min(cost / StalledCost, 1);
        return settings.EnsembleSize == 1 && cost > 1 && worst.Ess < dueEss;
    }

    /// <summary>
    /// Discards the chains. Each warm-up is sent to the places where they, or the check, found its flow thinnest.
    /// </summary>
    private void ResumeWarmUp(CrossCheck? check)
    {
        ScoredPoint Scored(int draw) => target[0].Scored(state.Trace.Position(draw).ToArray());

        ScoredPoint[] found = [.. state.Trace.Spaced(DrawsSearched).Select(Scored), .. check?.Heaviest ?? []];
        ScoredPoint[] ThinnestOf(Flow flow) => [.. found.OrderBy(point => -flow.LogWeight(point)).Take(ThinnestKept)];

        state.Runs = Array.ConvertAll(state.Runs, run => run.SentTo(ThinnestOf(run.Flow), target));
        state.LeastEvaluations = (long)(CostOfRetry * state.Evaluations);
        state.DiscardedSteps = state.Steps;
        state.Walkers = [];
        state.Trace = new Trace(settings.Walkers, target.Space.Dimension);
        Latest = null;
    }
}
