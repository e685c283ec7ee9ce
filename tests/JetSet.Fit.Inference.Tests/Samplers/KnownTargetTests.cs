namespace JetSet.Fit.Inference.Tests;

/// <summary>Moments and weights within four Monte Carlo errors, and ln Z within 0.2, by each way of starting and moving.</summary>
[TestFixture(false, 1)]
[TestFixture(true, 1, Category = "Slow")]
[TestFixture(false, 40, Category = "Slow")]
internal sealed class KnownTargetTests(bool anneal, int ensembleSize)
{
    private static readonly double LogRootTwoPi = Math.Log(2 * Math.PI) / 2;

    [Test]
    public void A_correlated_Gaussian_in_ten_dimensions_is_recovered()
    {
        const double rho = KnownTarget.Correlation;
        Sampler run = Run(
            KnownTarget.Correlated,
            10 * LogRootTwoPi + 4.5 * Math.Log(1 - rho * rho) + Enumerable.Range(0, 10).Sum(i => Math.Log(KnownTarget.Sd(i))));
        for (int i = 0; i < 10; i++)
        {
            AssertMean(run, x => x[i] / KnownTarget.Sd(i), 0);
            AssertMean(run, x => Math.Pow(x[i] / KnownTarget.Sd(i), 2), 1);
            AssertMean(run, x => x[0] * x[i] / KnownTarget.Sd(0) / KnownTarget.Sd(i), Math.Pow(rho, i));
        }
    }

    [Test]
    public void A_banana_is_recovered_to_its_tips()
    {
        Sampler run = Run(KnownTarget.Banana, 2 * LogRootTwoPi + Math.Log(0.1));
        AssertMean(run, x => x[0], 0);
        AssertMean(run, x => x[1], 1);
        AssertMean(run, x => Math.Abs(x[0]) > 1.959964 ? 1 : 0, 0.05);
    }

    [Test]
    public void A_Gaussian_cut_by_a_bound_is_a_half_normal()
    {
        Sampler run = Run(KnownTarget.Cut, 3 * LogRootTwoPi - Math.Log(2));
        AssertMean(run, x => x[0], Math.Sqrt(2 / Math.PI));
        AssertMean(run, x => x[0] * x[0], 1);
        AssertMean(run, x => x[1], 0);
    }

    [Test]
    public void Two_separated_modes_are_weighted_70_to_30()
    {
        if (ensembleSize > 1)
        {
            // Stretching walkers never change mode. What matters is that the run says so.
            Assert.That(KnownTarget.TwoModes.Begin(Settings with { MaxSteps = 1500 }).Finished().Verdict!.Converged, Is.False);
            return;
        }

        Sampler run = Run(KnownTarget.TwoModes, 4 * LogRootTwoPi - Math.Log(0.3 * 16));
        AssertMean(run, x => x[0] < 0 ? 1 : 0, 0.7);
        AssertMean(run, x => x[1], 0.7 * -8 + 0.3 * 8);
    }

    private SamplerSettings Settings => ensembleSize == 1 ? new() { Ess = 2000 } : new() { Chains = 4, EnsembleSize = ensembleSize };

    private Sampler Run(KnownTarget target, double logIntegral)
    {
        Sampler run = target.Begin(Settings, anneal: anneal).Finished();
        CrossCheck check = run.Verdict!.CrossCheck!;
        double truth = logIntegral - target.LogPriorVolume;
        TestContext.Out.WriteLine($"evaluations {run.State.Evaluations}, ln Z off by {check.LogZ - truth:F3} ± {check.LogZError:F3}");
        Assert.That(run.Verdict.Converged);
        Assert.That(check.LogZ, Is.EqualTo(truth).Within(Math.Min(0.2, 4 * check.LogZError)));
        return run;
    }

    private void AssertMean(Sampler run, Func<double[], double> function, double expected)
    {
        Trace trace = run.State.Trace;
        double[] values = [.. Enumerable.Range(0, trace.Count).Select(draw => function(trace.Position(draw).ToArray()))];
        double mean = values.Average(), variance = values.Average(value => (value - mean) * (value - mean));
        double ess = Convergence.Of(values, trace.Walkers, ensembleSize).EssBulk;
        Assert.That(mean, Is.EqualTo(expected).Within(4 * Math.Sqrt(variance / ess)));
    }
}
