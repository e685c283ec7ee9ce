namespace JetSet.Fit.Inference;

/// <summary>The end of a run.</summary>
/// <param name="Diagnostics">Of each coordinate.</param>
/// <param name="CrossCheck">Null if the chains did not meet their goal and no evidence was wanted.</param>
/// <param name="Converged">Whether they met it and passed the check.</param>
internal sealed record Verdict(Convergence[] Diagnostics, CrossCheck? CrossCheck, bool Converged);

/// <summary>
/// The course of a run. The warm-up goes in rounds of growing length, each with a proposal learnt from the rounds before, until one
/// round mixes well. The kept draws are then made with a frozen proposal. If they mix badly, or fail the cross-check, they too are
/// learnt from and discarded. No decision depends on time or threads, and only the decision to stop depends on the goal.
/// </summary>
internal sealed class Sampler(Target target, SamplerSettings settings, SamplerState state)
{
    private const int ProposalsPerBlock = 4096, FirstRound = 30, FewestRounds = 5, FirstReview = 400;
    private const double RoundGrowth = 1.4, ReviewGrowth = 1.2;

    /// <summary>A round has mixed when it holds this many effective draws for each walker.</summary>
    private const double MixedEss = 10;

    /// <summary>Chains that gain fewer effective draws than this, for the proposals of one round, are stalled.</summary>
    private const double StalledEss = 60;

    public SamplerState State => state;

    /// <summary>The worst diagnostics at the latest review of this stage.</summary>
    public Convergence? Latest { get; private set; }

    /// <summary>Set when the run has ended.</summary>
    public Verdict? Verdict { get; private set; }

    /// <summary>Told when importance sampling begins.</summary>
    public Action? Checking { get; init; }

    public int EnsembleSize => state.IsWarmUp ? 1 : settings.EnsembleSize;

    /// <summary>The estimated share of the warm-up, or of the kept steps, that is done.</summary>
    public double Fraction => Math.Min(1, (state.IsWarmUp, settings.WarmUpSteps, settings.KeptSteps) switch
    {
        (true, { } fixedLength, _) => (double)state.Steps / fixedLength,
        (true, null, _) => 0.95 * Math.Min(1, (Latest?.EssBulk ?? 0) / (MixedEss * state.Walkers.Length)),
        (false, _, { } fixedLength) => (double)state.Trace.Steps / fixedLength,
        _ => Latest is { } latest ? 0.95 * Math.Min(1, Math.Min(latest.Ess / settings.Ess, 0.01 / Math.Max(latest.RHat - 1, 0.01))) : 0,
    });

    private bool IsFixed => settings.KeptSteps is not null;

    /// <summary>The steps that this stage may still make.</summary>
    private int Room => !state.IsWarmUp && settings.KeptSteps is { } kept ? kept - state.Trace.Steps
        : IsFixed && settings.WarmUpSteps is not null ? int.MaxValue
        : settings.MaxSteps - state.Steps;

    /// <summary>Thinning beyond this many draws bounds the memory. A run of fixed length keeps all that fit in about 25 MB.</summary>
    private int Capacity => state.IsWarmUp ? 2 * Learning.DrawsOfEach
        : IsFixed ? 3_000_000 / (state.Trace.Dimension + 4)
        : new[] { 32_000, 8 * settings.Ess, 500 * settings.Chains, 100 * settings.Walkers }.Max();

    public static SamplerState Begin(Population population, SamplerSettings settings)
    {
        bool warmUp = settings.WarmUpSteps != 0;
        Walker[] walkers = population.Walkers[..^SamplerSettings.Scouts];
        int dimension = walkers[0].Position.Length;
        return new SamplerState
        {
            Walkers = walkers,
            Scouts = population.Walkers[walkers.Length..],
            Proposal = population.Proposal,
            FirstMixture = population.Proposal.Mixture,
            Trace = new Trace(warmUp ? walkers.Length : settings.Walkers, dimension),
            ScoutTrace = new Trace(SamplerSettings.Scouts, dimension),
            IsWarmUp = warmUp,
            RoundSteps = FirstRound,
            NextReview = warmUp ? Math.Min(FirstRound, settings.WarmUpSteps ?? FirstRound) : FirstReview,
        };
    }

    /// <summary>Makes a block of steps, or reviews the stage. The state can be saved after it, also when it was cancelled.</summary>
    public void Advance()
    {
        target.Workers.Cancellation.ThrowIfCancellationRequested();
        (long evaluations, long invalid) = (target.Evaluations, target.InvalidPoints);
        bool due = state.Trace.Steps >= state.NextReview && (state.IsWarmUp || !IsFixed);
        if (Room < (due ? Convergence.FewestDraws : 1) && state.Trace.Length >= Convergence.FewestDraws)
        {
            Stop();
        }
        else if (!due)
        {
            Step();
        }
        else if (state.IsWarmUp)
        {
            ReviewWarmUp();
        }
        else
        {
            ReviewChains();
        }

        // The last check is left out of the state: a resumed run makes it again.
        if (Verdict is null)
        {
            state.Evaluations += target.Evaluations - evaluations;
            state.InvalidPoints += target.InvalidPoints - invalid;
        }
    }

    /// <summary>Ends the run where it stands, with the draws of this stage.</summary>
    public void Stop() => Verdict = Judge();

    /// <summary>Importance sampling from the proposal, widened by several factors, and from the modes that the run began with.</summary>
    public CrossCheck Check(Convergence[] diagnostics)
    {
        Checking?.Invoke();
        (Mixture learnt, Mixture newest) = (state.Proposal.Mixture, state.Proposal.Fits[0]);
        var wide =
            new Mixture([.. learnt.Parts(0.5), .. newest.Parts(0.3, 1.4), .. newest.Parts(0.1, 2.5), .. state.FirstMixture.Parts(0.1)]);
        long budget = Math.Max(16_000, state.Evaluations / 10);
        return new CrossCheck(target, wide, state.Trace, [.. diagnostics.Select(each => each.Ess)], budget, state.Steps);
    }

    private void Step()
    {
        (Trace trace, Box box) = (state.Trace, target.Space.Box);
        int toReview = state.IsWarmUp || !IsFixed ? state.NextReview - trace.Steps : int.MaxValue;
        int steps = Math.Min(Math.Max(ProposalsPerBlock / trace.Walkers, Convergence.FewestDraws), Math.Min(toReview, Math.Max(Room, 1)));
        if (EnsembleSize > 1)
        {
            Stepper.Ensembles(target, state.Walkers, EnsembleSize, trace, steps);
        }
        else
        {
            Stepper.Independent(target, state.Walkers, _ => state.Proposal.Sampling(box), trace, steps);
        }

        if (state.IsWarmUp)
        {
            Kernel Scouting(int scout) => state.Proposal.Scouting(box, state.TypicalRatio, (double)scout / state.Scouts.Length);
            Stepper.Independent(target, state.Scouts, Scouting, state.ScoutTrace, steps);
            state.ScoutTrace.Advance(steps, Capacity);
        }

        trace.Advance(steps, Capacity);
    }

    private Verdict Judge()
    {
        Convergence[] diagnostics = state.Trace.Diagnose(EnsembleSize, target.Workers);
        CrossCheck? check = !state.IsWarmUp && Convergence.Worst(diagnostics).Meets(settings.Ess) ? Check(diagnostics) : null;
        return new Verdict(diagnostics, check, check is { Agrees: true });
    }

    private void ReviewWarmUp()
    {
        if (settings.WarmUpSteps is { } length)
        {
            NextStage(warmUp: state.Steps < length, []);
            return;
        }

        Latest = state.Trace.Estimate(1, target.Workers);
        NextStage(warmUp: state.Stage + 1 < FewestRounds || Latest.Value.EssBulk < MixedEss * state.Walkers.Length, []);
    }

    private void ReviewChains()
    {
        Convergence worst = state.Trace.Estimate(EnsembleSize, target.Workers);
        Latest = worst;
        Verdict? verdict = worst.Meets(0.8 * settings.Ess) ? Judge() : null;
        CrossCheck? check = verdict?.CrossCheck;
        bool mayLearn = settings.WarmUpSteps is null;
        if (verdict is { Converged: true })
        {
            Verdict = verdict;
        }
        else if (check is not null && mayLearn)
        {
            NextStage(warmUp: true, [.. check.Resample(Learning.DrawsOfEach / 2, target.Random(Purpose.CrossCheck, state.Steps, -1))]);
        }
        else if (mayLearn && EnsembleSize == 1 && IsStalled(worst))
        {
            NextStage(warmUp: true, []);
        }
        else
        {
            state.NextReview = (int)(state.Trace.Steps * ReviewGrowth);
        }
    }

    /// <summary>
    /// Whether the chains gain so slowly that learning more would pay: they are on course to cost several times the warm-up.
    /// </summary>
    private bool IsStalled(Convergence worst)
    {
        double spent = (double)state.Trace.Steps * settings.Walkers;
        double round = (double)state.RoundSteps * (state.Walkers.Length + state.Scouts.Length);
        return spent > round && worst.Ess < Math.Min(StalledEss * spent / round, 50 * settings.Walkers);
    }

    private void NextStage(bool warmUp, (double[] Position, Score Score)[] found)
    {
        Learning.Update(state, found, target);
        state.Stage++;
        state.DiscardedSteps = state.Steps;
        state.Trace = new Trace(warmUp ? state.Walkers.Length : settings.Walkers, state.Trace.Dimension);
        state.ScoutTrace = new Trace(state.Scouts.Length, state.Trace.Dimension);
        state.IsWarmUp = warmUp;
        if (warmUp)
        {
            state.RoundSteps = (int)(state.RoundSteps * RoundGrowth);
            state.NextReview = Math.Min(state.RoundSteps, (settings.WarmUpSteps ?? int.MaxValue) - state.Steps);
        }
        else
        {
            state.NextReview = FirstReview;
            Latest = null;
        }
    }
}
