namespace JetSet.Fit.Inference.Tests;

internal sealed class SamplerTests
{
    private static readonly SamplerSettings[] Kinds = [new(), new() { Chains = 4, EnsembleSize = 12, Ess = 300 }];

    [Test]
    public void The_thread_count_changes_nothing([ValueSource(nameof(Kinds))] SamplerSettings settings)
    {
        bool anneal = settings.EnsembleSize > 1;
        byte[] Run(int threads) => KnownTarget.Cut.Begin(settings, threads: threads, anneal: anneal).Finished().Saved();
        Assert.That(Run(3).SequenceEqual(Run(1)));
    }

    [Test]
    public void Another_seed_gives_another_chain() =>
        Assert.That(
            KnownTarget.Cut.Begin(new(), seed: 2).Finished().Saved().SequenceEqual(KnownTarget.Cut.Begin(new()).Finished().Saved()),
            Is.False);

    [Test]
    public void A_run_restored_after_every_block_equals_an_unbroken_one([ValueSource(nameof(Kinds))] SamplerSettings settings)
    {
        Sampler broken = KnownTarget.Cut.Begin(settings);
        while (broken.Verdict is null)
        {
            broken = Restored(broken, KnownTarget.Cut, settings);
            broken.Advance();
        }

        Assert.That(broken.Saved().SequenceEqual(KnownTarget.Cut.Begin(settings).Finished().Saved()));
    }

    [Test]
    public void A_finished_run_extends_to_the_run_that_asked_for_more_at_once()
    {
        SamplerSettings more = new() { Ess = 5000 };
        Sampler first = KnownTarget.Cut.Begin(new()).Finished(), extended = Restored(first, KnownTarget.Cut, more).Finished();
        Assert.That(extended.State.Steps, Is.GreaterThan(first.State.Steps));
        Assert.That(extended.Saved().SequenceEqual(KnownTarget.Cut.Begin(more).Finished().Saved()));
    }

    [Test]
    public void A_run_cut_short_by_its_limit_is_unconverged_and_can_go_on([Values(4, 31, 400)] int limit)
    {
        Sampler cut = KnownTarget.Cut.Begin(new() { MaxSteps = limit }).Finished();
        Assert.That(cut.Verdict!.Converged, Is.False);
        Assert.That(cut.State.Steps, Is.InRange(limit - 3, limit));
        Assert.That(cut.Verdict.Diagnostics.All(each => double.IsFinite(each.RHat) && double.IsFinite(each.Ess)));
        Assert.That(
            Restored(cut, KnownTarget.Cut, new()).Finished().Saved().SequenceEqual(KnownTarget.Cut.Begin(new()).Finished().Saved()));
    }

    [Test]
    public void A_fixed_length_is_kept_exactly([Values(0, 1, 32, 100)] int warmUp)
    {
        SamplerState state = KnownTarget.Cut.Begin(new() { Chains = 6, WarmUpSteps = warmUp, KeptSteps = 55 }).Finished().State;
        Assert.That((state.DiscardedSteps, state.Trace.Steps, state.Trace.Count), Is.EqualTo((warmUp, 55, 6 * 55)));
    }

    [Test]
    public void Thinning_keeps_evenly_spaced_steps_within_the_capacity()
    {
        var trace = new Trace(1, 1);
        for (int step = 0; step < 1000; step++)
        {
            trace.Record(0, step, new Walker([step], default, new RandomStream(1, Purpose.Walker)), moved: true);
            trace.Advance(1, capacity: 100);
        }

        Assert.That(trace.Column(0), Is.EqualTo(Enumerable.Range(0, 63).Select(i => 16.0 * i)));
    }

    [Test]
    public void Points_that_cannot_be_computed_are_rejected_and_counted()
    {
        var ordered = KnownTarget.Of([Prior.Uniform(-5, 5), Prior.Uniform(-5, 5)], 2, x => x[0] < x[1] ? x : null);
        SamplerState state = ordered.Begin(new()).Finished().State;
        Assert.That(state.InvalidPoints, Is.Positive);
        Assert.That(state.Trace.Column(0).Zip(state.Trace.Column(1)).All(x => x.First < x.Second));

        // The larger of two standard normals has mean 1/√π.
        Assert.That(state.Trace.Column(1).Average(), Is.EqualTo(1 / Math.Sqrt(Math.PI)).Within(0.1));
    }

    [Test]
    public void A_flat_prior_stays_flat_when_walkers_move_in_its_logarithm()
    {
        var nothing = KnownTarget.Of([Prior.Uniform(1, 101, movesInLog: true)], 1, _ => [0]);
        Sampler run = nothing.Begin(new() { Ess = 4000 }).Finished();
        Assert.That(run.State.Trace.Column(0).Average(Math.Exp), Is.EqualTo(51).Within(4 * 100 / Math.Sqrt(12 * 4000)));
        Assert.That(run.Verdict!.CrossCheck!.LogZ, Is.Zero.Within(0.05));
    }

    [Test]
    public void Chains_that_all_miss_a_mode_are_caught_by_the_cross_check_and_go_on()
    {
        // The walkers and their proposal know one mode only, as if they had all left the other during the warm-up.
        Target target = KnownTarget.TwoModes.Target();
        Minimum[] minima = MultiStart.Search(target, KnownTarget.TwoModes.Centre, 32);
        Population narrow = Population.AroundMinima(target, minima[..1], 32), whole = Population.AroundMinima(target, minima, 32);
        Sampler Start(SamplerSettings settings) =>
            new(target, settings, Sampler.Begin(narrow, settings) with { FirstMixture = whole.Proposal.Mixture });

        Verdict blind = Start(new() { WarmUpSteps = 100, KeptSteps = 2000 }).Finished().Verdict!;
        Assert.That(Convergence.Worst(blind.Diagnostics).Meets(1000));
        Assert.That(blind.Converged, Is.False);

        Sampler run = Start(new()).Finished();
        Assert.That(run.Verdict!.Converged);
        Assert.That(run.State.Trace.Column(0).Average(x => x < 0 ? 1.0 : 0), Is.EqualTo(0.7).Within(0.05));
    }

    [Test]
    public void A_step_allocates_nothing()
    {
        KnownTarget target = KnownTarget.Correlated;
        Sampler run = target.Begin(new() { WarmUpSteps = 100, KeptSteps = 10 }).Finished();
        (Kernel kernel, Posterior posterior) = (run.State.Proposal.Sampling(target.Space.Box), target.Target()[0]);
        long before = GC.GetAllocatedBytesForCurrentThread();
        for (int step = 0; step < 1000; step++)
        {
            run.State.Walkers[0].Step(kernel, posterior);
        }

        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.Zero);
    }

    private static Sampler Restored(Sampler from, KnownTarget target, SamplerSettings settings) =>
        new(target.Target(), settings, SamplerState.Read(new BinaryReader(new MemoryStream(from.Saved()))));
}
