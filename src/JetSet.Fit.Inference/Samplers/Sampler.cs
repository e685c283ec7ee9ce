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
    private static readonly double RoundGrowth = Knob.Get("GROW", 1.4), ReviewGrowth = 1.2;

    /// <summary>A round has mixed when it holds this many effective draws for each walker.</summary>
    private static readonly double MixedEss = Knob.Get("MIXED", 10);

    /// <summary>Kept draws that have not mixed within this many times the proposals of the last round have a bad proposal.</summary>
    private static readonly double Patience = Knob.Get("PATIENCE", 12);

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

    /// <summary>Thinning beyond this many draws bounds the memory. A run of fixed length keeps all that fit in about 50 MB.</summary>
    private int Capacity => state.IsWarmUp ? Proposal.MostNewDraws * 4 / 3
        : IsFixed ? 6_000_000 / (state.Trace.Dimension + 4)
        : Math.Max(8 * settings.Ess, Math.Max(32_000, 500 * settings.Walkers));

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
        Mixture learnt = state.Proposal.Mixture;
        var wide = new Mixture([.. learnt.Parts(0.5), .. learnt.Parts(0.3, 1.4), .. learnt.Parts(0.1, 2.5), .. state.FirstMixture.Parts(0.1)]);
        return new CrossCheck(target, wide, state.Trace, [.. diagnostics.Select(each => each.Ess)], Math.Max(16_000, state.Evaluations / 5), state.Steps);
    }

    private void Step()
    {
        Trace trace = state.Trace;
        int toReview = state.IsWarmUp || !IsFixed ? state.NextReview - trace.Steps : int.MaxValue;
        int steps = Math.Min(Math.Max(ProposalsPerBlock / trace.Walkers, Convergence.FewestDraws), Math.Min(toReview, Math.Max(Room, 1)));
        if (EnsembleSize > 1)
        {
            Stepper.Ensembles(target, state.Walkers, EnsembleSize, trace, steps);
        }
        else
        {
            Stepper.Independent(target, state.Walkers, () => state.Proposal.Sampling(target.Space.Box), trace, steps);
        }

        if (state.IsWarmUp)
        {
            Stepper.Independent(target, state.Scouts, () => state.Proposal.Scouting(target.Space.Box, state.TypicalRatio), state.ScoutTrace, steps);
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
        if (Knob.Get("LOG", 0) > 0) Console.Error.WriteLine($"  round {state.Stage} steps {state.Trace.Steps} K {state.Proposal.Mixture.Count} acc {state.Trace.Acceptances.Average():F3} {Latest} chi2 {state.Trace.Chi2().Average():F1} ev {state.Evaluations}");
        NextStage(warmUp: state.Stage + 1 < FewestRounds || Latest.Value.EssBulk < MixedEss * state.Walkers.Length, []);
    }

    private void ReviewChains()
    {
        Convergence worst = state.Trace.Estimate(EnsembleSize, target.Workers);
        Latest = worst;
        if (Knob.Get("LOG", 0) > 1) Console.Error.WriteLine($"  kept {state.Trace.Steps} K {state.Proposal.Mixture.Count} acc {state.Trace.Acceptances.Average():F3} {Latest} ev {state.Evaluations}");
        Verdict? verdict = worst.Meets(0.8 * settings.Ess) ? Judge() : null;
        CrossCheck? check = verdict?.CrossCheck;
        if (Knob.Get("LOG", 0) > 0 && check is not null) Console.Error.WriteLine($"  check at {state.Trace.Steps} draws {check.Draws} ess {check.Ess:F0} dev {check.WorstDeviation:F1} excess {check.Excess:F2} lnZ {check.LogZ:F2} {check.LogZError:F3}");
        bool mayLearn = settings.WarmUpSteps is null;
        if (verdict is { Converged: true })
        {
            Verdict = verdict;
        }
        else if (check is not null && mayLearn)
        {
            NextStage(warmUp: true, [.. check.Resample(Proposal.MostNewDraws / 4, target.Random(Purpose.CrossCheck, state.Steps, -1))]);
        }
        else if (mayLearn && EnsembleSize == 1 && worst.Ess < 50 * settings.Walkers
            && (double)state.Trace.Steps * settings.Walkers > Patience * state.RoundSteps * state.Walkers.Length)
        {
            NextStage(warmUp: true, []);
        }
        else
        {
            state.NextReview = (int)(state.Trace.Steps * ReviewGrowth);
        }
    }

    /// <summary>Learns from this stage, from part of what was known before, and from the draws that a failed check brought.</summary>
    private void NextStage(bool warmUp, (double[] Position, Score Score)[] found)
    {
        static IEnumerable<double[]> Draws(Trace trace, int most) => trace.Spaced(most).Select(draw => trace.Position(draw).ToArray());
        double[][] fresh = [.. Draws(state.Trace, Proposal.MostNewDraws / 2), .. Draws(state.ScoutTrace, Proposal.MostNewDraws / 2)];
        double[][] known = state.Proposal.Archive;
        int remembered = Math.Min(known.Length, (int)(fresh.Length * Knob.Get("MEMORY", 0.6)));
        state.Proposal = Proposal.Learn(
            [.. fresh, .. Enumerable.Range(0, remembered).Select(i => known[(long)i * known.Length / remembered]), .. found.Select(draw => draw.Position)],
            state.Proposal,
            Math.Max(3, state.FirstMixture.Count),
            target.Space.Box,
            target.Random(Purpose.Mixture, state.Stage),
            target.Workers);

        double[] densities = state.Trace.LogDensities();
        state.TypicalRatio = Convergence.Quantile([.. state.Trace.Spaced(500).Select(n => densities[n] - state.Proposal.Mixture.LogDensity(state.Trace.Position(n))).Order()], 0.5);

        // Every other walker restarts where importance sampling found the posterior.
        for (int i = 1; i < state.Walkers.Length && found.Length > 0; i += 2)
        {
            (double[] position, Score score) = found[i * found.Length / state.Walkers.Length];
            state.Walkers[i] = new Walker(position, score, state.Walkers[i].Random);
        }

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
