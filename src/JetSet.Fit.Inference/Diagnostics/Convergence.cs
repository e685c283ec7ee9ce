using System.Numerics.Tensors;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace JetSet.Fit.Inference;

/// <summary>
/// Rank-normalised split R̂, and the bulk and tail effective sample sizes, of one quantity (Vehtari et al. 2021).
/// </summary>
internal readonly record struct Convergence(double RHat, double EssBulk, double EssTail)
{
    /// <summary>The fewest draws of each walker from which they can be computed.</summary>
    public const int FewestDraws = 4;

    /// <summary>Chains have mixed when R̂ is below this.</summary>
    public const double RHatGoal = 1.01;

    // Stands for the infinite R̂ of chains that never moved.
    private const double RHatCeiling = 99;

    /// <summary>The tail effective size is that of the quantiles at this level and at one less it.</summary>
    private const double TailLevel = 0.05;

    /// <summary>Rough quantiles need no more draws than this, and sorting them all is slow.</summary>
    private const int DrawsForRoughQuantiles = 2000;

    public double Ess => Math.Min(EssBulk, EssTail);

    /// <param name="draws">The draws, walker after walker, equally many of each.</param>
    /// <param name="walkers">The number of walkers.</param>
    /// <param name="ensembleSize">How many neighbouring walkers see each other, and so make one chain.</param>
    public static Convergence Of(double[] draws, int walkers, int ensembleSize = 1)
    {
        double[] split = Split(draws, walkers, ensembleSize);
        double[] sorted = [.. draws];
        Array.Sort(sorted);
        int chains = 2 * walkers / ensembleSize;
        double median = Quantile(sorted, 0.5);
        Convergence bulk = Measure(NormalScores(split), split, sorted, chains, ensembleSize);
        double folded = ScaleReduction(NormalScores(Array.ConvertAll(split, x => Math.Abs(x - median))), chains);
        return bulk with { RHat = Math.Max(bulk.RHat, folded) };
    }

    /// <summary>
    /// Nearly the same with no ranks, whose sorting is most of the cost. It steers a run, and never ends one.
    /// </summary>
    public static Convergence Approximate(double[] draws, int walkers, int ensembleSize = 1)
    {
        double[] split = Split(draws, walkers, ensembleSize);
        return Measure(split, split, SortedSample(draws), 2 * walkers / ensembleSize, ensembleSize);
    }

    /// <summary>Evenly spaced draws in ascending order, which are enough for rough quantiles.</summary>
    public static double[] SortedSample(double[] draws)
    {
        int stride = 1 + draws.Length / DrawsForRoughQuantiles;
        double[] sample = [.. Enumerable.Range(0, draws.Length / stride).Select(i => draws[i * stride])];
        Array.Sort(sample);
        return sample;
    }

    /// <summary>The highest R̂ and the lowest sizes of several quantities.</summary>
    public static Convergence Worst(IReadOnlyList<Convergence> all) =>
        new(all.Max(each => each.RHat), all.Min(each => each.EssBulk), all.Min(each => each.EssTail));

    /// <summary>A quantile by linear interpolation, as NumPy's default.</summary>
    public static double Quantile(double[] sorted, double level) =>
        SortedArrayStatistics.QuantileCustom(sorted, level, QuantileDefinition.R7);

    public bool Meets(double ess) => RHat < RHatGoal && Ess >= ess;

    /// <summary>
    /// About how much of the length that meets a goal the chains have. R̂ − 1 falls as one over the length.
    /// </summary>
    public double ShareOfGoal(double ess) => Math.Min(Ess / ess, (RHatGoal - 1) / Math.Max(RHat - 1, RHatGoal - 1));

    private static Convergence Measure(double[] scores, double[] split, double[] sorted, int chains, int ensembleSize)
    {
        double EssBelow(double limit) =>
            EffectiveSize.Of(Array.ConvertAll(split, x => x <= limit ? 1.0 : 0), chains, ensembleSize);
        return new Convergence(
            ScaleReduction(scores, chains),
            EffectiveSize.Of(scores, chains, ensembleSize),
            Math.Min(EssBelow(Quantile(sorted, TailLevel)), EssBelow(Quantile(sorted, 1 - TailLevel))));
    }

    /// <summary>
    /// Each chain's first and last half as chains of their own, an ensemble's walkers side by side at each step.
    /// </summary>
    private static double[] Split(double[] draws, int walkers, int ensembleSize)
    {
        int length = draws.Length / walkers;
        int half = length / 2;
        int next = 0;
        double[] split = new double[2 * half * walkers];
        for (int first = 0; first < walkers; first += ensembleSize)
        {
            for (int step = 0; step < 2 * half; step++)
            {
                for (int walker = first; walker < first + ensembleSize; walker++)
                {
                    split[next++] = draws[walker * length + (step < half ? step : step + length % 2)];
                }
            }
        }

        return split;
    }

    /// <summary>The normal quantile of each rank, ties sharing their mean rank (Vehtari et al. 2021, eq. 14).</summary>
    private static double[] NormalScores(double[] values)
    {
        double[] sorted = [.. values];
        double[] scores = new double[values.Length];
        int[] order = [.. Enumerable.Range(0, values.Length)];
        Array.Sort(sorted, order);
        int first = 0;
        while (first < sorted.Length)
        {
            int end = first + 1;
            while (end < sorted.Length && sorted[end] == sorted[first])
            {
                end++;
            }

            double meanRank = (first + end + 1) / 2.0;
            double score = Normal.InvCDF(0, 1, (meanRank - 0.375) / (sorted.Length + 0.25));
            for (int i = first; i < end; i++)
            {
                scores[order[i]] = score;
            }

            first = end;
        }

        return scores;
    }

    private static (double Mean, double Variance) Moments(ReadOnlySpan<double> chain)
    {
        double variance = Math.Pow(TensorPrimitives.StdDev(chain), 2) * chain.Length / (chain.Length - 1);
        return (TensorPrimitives.Average(chain), variance);
    }

    /// <summary>Vehtari et al. 2021, eqs. 1 to 4.</summary>
    private static double ScaleReduction(double[] values, int chains)
    {
        if (EffectiveSize.IsConstant(values))
        {
            return 1;
        }

        int length = values.Length / chains;
        (double Mean, double Variance)[] moments =
            [.. Enumerable.Range(0, chains).Select(chain => Moments(values.AsSpan(chain * length, length)))];
        double within = moments.Average(chain => chain.Variance);
        double between = moments.Select(chain => chain.Mean).Variance();
        return Math.Min(Math.Sqrt((length - 1.0) / length + between / within), RHatCeiling);
    }
}
