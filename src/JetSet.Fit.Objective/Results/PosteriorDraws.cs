using JetSet.Fit.Inference;
using JetSet.Fit.Physics;
using MathNet.Numerics.Statistics;

namespace JetSet.Fit.Objective;

/// <summary>What is made from the kept draws: the chain in physical units, its summaries, derived quantities and bands.</summary>
internal sealed class PosteriorDraws(FitContext fit, Sampled sampled)
{
    private const int DerivedDraws = 2000;

    // The most fluxes that are held for a band, whatever the output grid.
    private const int BandValues = 5_000_000;

    private readonly Trace trace = sampled.Trace;
    private readonly ParameterSpace space = fit.Free.Space;

    /// <summary>Evenly spaced draws in physical units, equally many of each walker.</summary>
    public double[][] Subset { get; } =
        [.. sampled.Trace.Spaced(DerivedDraws).Select(draw => fit.Free.Space.ToValues(sampled.Trace.Position(draw).ToArray()))];

    /// <summary>The log posterior of each draw, with each prior's density on the scale that it is stated on.</summary>
    public static double[] LogProb(Trace trace, ParameterSpace space)
    {
        double[] logProb = trace.LogDensities();
        for (int draw = 0; draw < logProb.Length; draw++)
        {
            ReadOnlySpan<double> x = trace.Position(draw);
            for (int i = 0; i < x.Length; i++)
            {
                logProb[draw] -= space[i].LogJacobian(x[i]);
            }
        }

        return logProb;
    }

    public Chain Chain()
    {
        int[] Column(Func<int, int> ofDraw) => [.. Enumerable.Range(0, trace.Count).Select(ofDraw)];
        return new Chain
        {
            Ensemble = Column(draw => draw / trace.Length / sampled.EnsembleSize),
            Walker = Column(draw => draw / trace.Length),
            Step = Column(draw => draw % trace.Length * trace.Thin),
            LogProb = LogProb(trace, space),
            Chi2 = trace.Chi2(),
            Names = [.. fit.Free.Names],
            Values = fit.Target.Workers.Map(space.Dimension, (_, i) => Array.ConvertAll(trace.Column(i), space[i].ToValue)),
        };
    }

    public PosteriorSummary[] Summaries(Chain chain, IReadOnlyList<DerivedDraws> derived) =>
    [
        .. fit.Target.Workers.Map(space.Dimension, (_, i) =>
            Summary(chain.Names[i], fit.Free.Items[i].Parameter.Unit, chain.Values[i], sampled.Verdict.Diagnostics[i])
            with { Shape = Marginal.Shape(trace.Column(i), space[i], fit.Free.Items[i].Parameter.FitRange is not null) }),
        .. derived.Select(quantity =>
            Summary(quantity.Name, quantity.Unit, quantity.Draws, Convergence.Of([.. quantity.Draws], trace.Walkers, sampled.EnsembleSize))
            with { IsDerived = true }),
    ];

    public SedBand Band(EpochModel epoch, double[] nu)
    {
        Workers workers = fit.Target.Workers;
        var evaluators = new PerThread<JetEvaluator>(workers.Threads, _ => epoch.Jet.Prepare(nu, epoch.Names));
        int count = Math.Min(Subset.Length, BandValues / nu.Length);
        double[][] curves = [.. workers.Map(count, (thread, n) =>
        {
            double[] own = new double[epoch.Names.Length], curve = new double[nu.Length];
            epoch.Pick(Subset[n * Subset.Length / count], own);
            return evaluators[thread].Evaluate(own, curve) ? curve : null;
        }).OfType<double[]>()];
        double[][] sorted = workers.Map(nu.Length, (_, i) => Sorted(curves.Select(curve => curve[i]).DefaultIfEmpty()));
        double[] At(double level) => Array.ConvertAll(sorted, fluxes => Convergence.Quantile(fluxes, level));
        return new SedBand(At(0.025), At(0.16), At(0.5), At(0.84), At(0.975));
    }

    private static double[] Sorted(IEnumerable<double> values)
    {
        double[] sorted = [.. values];
        Array.Sort(sorted);
        return sorted;
    }

    private static PosteriorSummary Summary(string name, string unit, IReadOnlyList<double> draws, Convergence convergence)
    {
        double[] sorted = Sorted(draws);
        (double mean, double sd) = ArrayStatistics.MeanStandardDeviation(sorted);
        return new PosteriorSummary(name, unit)
        {
            Median = Convergence.Quantile(sorted, 0.5),
            Q16 = Convergence.Quantile(sorted, 0.16),
            Q84 = Convergence.Quantile(sorted, 0.84),
            Q025 = Convergence.Quantile(sorted, 0.025),
            Q975 = Convergence.Quantile(sorted, 0.975),
            Mean = mean,
            Sd = sd,
            RHat = convergence.RHat,
            EssBulk = convergence.EssBulk,
            EssTail = convergence.EssTail,
        };
    }
}
