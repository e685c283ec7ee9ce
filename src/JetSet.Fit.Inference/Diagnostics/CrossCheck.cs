namespace JetSet.Fit.Inference;

/// <summary>
/// A second route to the posterior that uses no chain: importance sampling from a proposal wider than the chains'. Chains that share
/// a proposal can all miss one tail and still agree with each other.
/// </summary>
internal sealed class CrossCheck
{
    private const int Chunk = 256, ChunksPerBatch = 16, MostDraws = 300_000;
    private const double EnoughEss = 1000;

    // A hundred comparisons pass four standard errors by chance less than once in a hundred runs.
    private const double MostDeviation = 4;

    // The share of the posterior that may lie where the chains have not been, as far as a few heavy draws can tell.
    private const double MostExcess = 0.25;

    private static readonly double[] Levels = [0.025, 0.16, 0.5, 0.84, 0.975];

    private readonly List<(double[] Position, Score Score, double LogWeight)> inside = [];
    private readonly LogWeights weights;

    /// <param name="target">The posterior.</param>
    /// <param name="wide">The proposal.</param>
    /// <param name="trace">The chains.</param>
    /// <param name="chainEss">Their effective sizes, by coordinate.</param>
    /// <param name="budget">The draws stop here if they have not become effective enough before.</param>
    /// <param name="key">Sets this check's random streams apart from those of earlier checks.</param>
    public CrossCheck(Target target, Mixture wide, Trace trace, IReadOnlyList<double> chainEss, long budget, long key)
    {
        do
        {
            int first = Draws / Chunk;
            inside.AddRange(target.Workers
                .Map(ChunksPerBatch, (thread, i) => Draw(target[thread], wide, target.Random(Purpose.CrossCheck, key, first + i)))
                .SelectMany(chunk => chunk));
            Draws += Chunk * ChunksPerBatch;
            weights = new LogWeights(inside.Count == 0 ? [double.NegativeInfinity] : [.. inside.Select(draw => draw.LogWeight)]);
        }
        while (weights.Ess < EnoughEss && inside.Count < budget && Draws < MostDraws);

        double[] ofChain = trace.LogRatios(trace.Spaced(8000), wide);
        (LogZ, LogZError) = BridgeSampling.Estimate([.. inside.Select(draw => draw.LogWeight)], Draws, ofChain, chainEss.Min());
        Excess = Math.Exp(weights.LogMean + Math.Log((double)inside.Count / Draws) - LogZ) - 1;
        WorstDeviation = inside.Count == 0
            ? 0
            : target.Workers.Map(trace.Dimension, (_, i) => Deviation(trace.Column(i), i, chainEss[i])).Max();
    }

    public int Draws { get; }

    public double Ess => weights.Ess;

    /// <summary>The largest difference from the chains at any quantile of any coordinate, in standard errors.</summary>
    public double WorstDeviation { get; }

    /// <summary>The posterior mass that the draws found beyond that which the chains have explored, as a share of the latter.</summary>
    public double Excess { get; }

    public double LogZ { get; }

    public double LogZError { get; }

    public bool Agrees => WorstDeviation < MostDeviation && !(Excess > MostExcess);

    /// <summary>Draws of the posterior as this route sees it.</summary>
    public IEnumerable<(double[] Position, Score Score)> Resample(int count, RandomStream random) =>
        weights.Resample(count, random).Select(i => (inside[i].Position, inside[i].Score));

    private static List<(double[], Score, double)> Draw(Posterior posterior, Mixture wide, RandomStream random)
    {
        List<(double[], Score, double)> allowed = [];
        Span<double> x = stackalloc double[wide.Dimension];
        for (int n = 0; n < Chunk; n++)
        {
            wide.Draw(x, random);
            if (posterior.Evaluate(x) is { IsAllowed: true } score)
            {
                allowed.Add((x.ToArray(), score, score.LogDensity - wide.LogDensity(x)));
            }
        }

        return allowed;
    }

    private double Deviation(double[] chain, int coordinate, double ess)
    {
        Array.Sort(chain);
        return Levels.Max(level =>
        {
            double quantile = Convergence.Quantile(chain, level), difference = 0, variance = 0;
            for (int n = 0; n < inside.Count; n++)
            {
                double term = weights.Shares[n] * ((inside[n].Position[coordinate] <= quantile ? 1 : 0) - level);
                difference += term;
                variance += term * term;
            }

            // Draws that missed a tail also miss its variance, hence the floor.
            double binomial = level * (1 - level);
            return Math.Abs(difference) / Math.Sqrt(Math.Max(variance, binomial / weights.Ess) + binomial / ess);
        });
    }
}
