using System.Diagnostics;
using JetSet.Fit.Inference;
using Serilog;
using Trace = JetSet.Fit.Inference.Trace;

namespace JetSet.Fit.Objective;

/// <summary>A finished sampling.</summary>
/// <param name="Trace">The kept draws.</param>
/// <param name="Verdict">Their diagnostics.</param>
/// <param name="Report">What was done.</param>
/// <param name="Evaluations">The likelihood's calls, those before a resume included.</param>
internal sealed record Sampled(Trace Trace, Verdict Verdict, SamplingReport Report, long Evaluations)
{
    public int EnsembleSize => Report.Walkers / Report.Chains;
}

/// <summary>Drives the sampler against the clock: checkpoints, the time limit, progress and the log.</summary>
internal sealed class SamplingRun
{
    private readonly Target target;
    private readonly FitOptions options;
    private readonly McmcOptions mcmc;
    private readonly SamplerSettings settings;
    private readonly ICheckpointStore? store;
    private readonly SamplerState? resumed;
    private readonly string identity;

    /// <summary>Loads and checks the checkpoint, if there is one.</summary>
    public SamplingRun(Target target, FreeParameters free, FitOptions options, McmcOptions mcmc, ICheckpointStore? store)
    {
        (this.target, this.options, this.mcmc, this.store) = (target, options, mcmc, store);
        bool stretch = mcmc.Sampler == SamplerKind.Stretch;
        settings = new SamplerSettings
        {
            Chains = stretch ? 4 : mcmc.Walkers ?? 8,
            EnsembleSize = stretch ? mcmc.Walkers ?? Math.Max(4 * free.Items.Count, 8) : 1,
            Ess = mcmc.Ess,
            WarmUpSteps = mcmc.BurnIn,
            KeptSteps = mcmc.Steps - (mcmc.BurnIn ?? 0),
            MaxSteps = mcmc.MaxSteps,
        };
        identity = $"seed {options.Seed}, {settings.Chains} chains of {settings.EnsembleSize}, "
            + $"burn_in {mcmc.BurnIn?.ToString(null, null) ?? "automatic"}, free {string.Join(' ', free.Names)}";
        resumed = store?.Load() is { } bytes ? Checked(Checkpoint.Decode(bytes)) : null;
    }

    /// <param name="minima">From least squares. With none, the walkers are annealed from the prior.</param>
    /// <param name="start">The coordinates of the user's start.</param>
    /// <param name="log">Told of each stage.</param>
    /// <param name="meter">Told of each block.</param>
    public Sampled Run(Minimum[]? minima, double[] start, ILogger log, ProgressMeter meter)
    {
        var clock = Stopwatch.StartNew();
        SamplerState state = resumed ?? Begin(minima, start, meter);
        if (resumed is not null)
        {
            log.Information("Resuming at step {Step}", state.Steps);
        }

        var sampler = new Sampler(target, settings, state) { Checking = () => meter.Report(FitStage.CrossCheck, 0) };
        long before = target.Evaluations, counted = state.Evaluations;
        bool timedOut = false;
        try
        {
            for (TimeSpan saved = TimeSpan.Zero, longest = TimeSpan.Zero; sampler.Verdict is null;)
            {
                timedOut = clock.Elapsed > mcmc.MaxTime && state.Trace.Length >= Convergence.FewestDraws;
                TimeSpan began = clock.Elapsed;
                Advance(sampler, timedOut, log);
                longest = TimeSpan.FromTicks(Math.Max(longest.Ticks, (clock.Elapsed - began).Ticks));

                // A block cannot be saved halfway, and reviews grow longer, so save before the next one could overrun the interval.
                if (sampler.Verdict is null && clock.Elapsed - saved + 2 * longest >= mcmc.CheckpointInterval)
                {
                    Save(state);
                    saved = clock.Elapsed;
                }

                meter.Report(
                    state.IsWarmUp ? FitStage.WarmUp : FitStage.Sampling, sampler.Fraction, state.IsWarmUp ? null : sampler.Latest?.Ess);
            }
        }
        catch (OperationCanceledException)
        {
            Save(state);
            throw;
        }

        Save(state);
        Verdict verdict = sampler.Verdict;
        if (options.Evidence && verdict.CrossCheck is null)
        {
            verdict = verdict with { CrossCheck = sampler.Check(verdict.Diagnostics) };
        }

        return new Sampled(state.Trace, verdict, Report(sampler, verdict, timedOut), counted + target.Evaluations - before);
    }

    private static void Advance(Sampler sampler, bool stop, ILogger log)
    {
        SamplerState state = sampler.State;
        bool wasWarmUp = state.IsWarmUp;
        if (stop)
        {
            sampler.Stop();
            return;
        }

        sampler.Advance();
        if (wasWarmUp && !state.IsWarmUp)
        {
            log.Information(
                "Warm-up ended after {Steps} steps, with a mixture of {Components} components", state.Steps, state.Proposal.Mixture.Count);
        }
        else if (!wasWarmUp && state.IsWarmUp)
        {
            log.Information("At step {Steps} the chains had not covered the posterior, so the warm-up goes on", state.Steps);
        }
    }

    private SamplerState Begin(Minimum[]? minima, double[] start, ProgressMeter meter)
    {
        long before = target.Evaluations;
        Population population = minima is null
            ? Annealing.FromPrior(target, start, settings.WarmUpWalkers, () => meter.Report(FitStage.WarmUp, 0))
            : Population.AroundMinima(target, minima, settings.WarmUpWalkers);
        return Sampler.Begin(population, settings) with { Evaluations = target.Evaluations - before };
    }

    private void Save(SamplerState state) => store?.Save(new Checkpoint(identity, state).Encode());

    /// <summary>
    /// The walkers' scores stand for the data, the priors and the fixed parameters. The tolerance allows for another CPU.
    /// </summary>
    private SamplerState Checked(Checkpoint checkpoint)
    {
        if (checkpoint.Identity != identity)
        {
            throw Checkpoint.Mismatch($"it has {checkpoint.Identity}, and this one has {identity}");
        }

        return checkpoint.State.Walkers.All(walker =>
            Math.Abs(target[0].Evaluate(walker.Position).LogDensity - walker.Score.LogDensity) < 0.02 + 1e-4 * walker.Score.Chi2)
            ? checkpoint.State
            : throw Checkpoint.Mismatch("the data, the model or a prior differs");
    }

    private SamplingReport Report(Sampler sampler, Verdict verdict, bool timedOut)
    {
        SamplerState state = sampler.State;
        Convergence worst = Convergence.Worst(verdict.Diagnostics);
        return new SamplingReport
        {
            Sampler = mcmc.Sampler,
            Stop = mcmc.Steps is not null && !timedOut && !state.IsWarmUp ? StopReason.FixedLength
                : verdict.Converged ? StopReason.Converged
                : timedOut ? StopReason.MaxTime
                : StopReason.MaxSteps,
            Chains = state.Trace.Walkers / sampler.EnsembleSize,
            Walkers = state.Trace.Walkers,
            WarmUpSteps = state.DiscardedSteps,
            Steps = state.Trace.Steps,
            Thin = state.Trace.Thin,
            Acceptance = state.Trace.Acceptances.Average(),
            Components = state.Proposal.Mixture.Count,
            MaxRHat = worst.RHat,
            MinEss = worst.Ess,
            InvalidPoints = state.InvalidPoints,
            CrossCheck = verdict.CrossCheck is { } check ? new(check.Draws, check.Ess, check.WorstDeviation, check.Agrees) : null,
        };
    }
}
