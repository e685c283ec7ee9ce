using System.Numerics;
using System.Numerics.Tensors;
using MathNet.Numerics.IntegralTransforms;
using MathNet.Numerics.Statistics;

namespace JetSet.Fit.Inference;

/// <summary>
/// The effective sample size of a mean over several chains (Geyer 1992; Vehtari et al. 2021, eqs. 10 to 13).
/// </summary>
internal static class EffectiveSize
{
    // Chains that mix need few lags, and sums are then far cheaper than a Fourier transform.
    private const int DirectLags = 2048;

    /// <param name="values">Chain after chain; within one, an ensemble's walkers side by side at each step.</param>
    /// <param name="chains">The number of chains.</param>
    /// <param name="ensembleSize">
    /// The walkers of one chain. They are correlated, so the series is their mean (Goodman and Weare 2010).
    /// </param>
    public static double Of(double[] values, int chains, int ensembleSize)
    {
        if (ensembleSize == 1)
        {
            return Of(values, chains);
        }

        double[] means = [.. values.Chunk(ensembleSize).Select(ArrayStatistics.Mean)];
        double gain = ArrayStatistics.PopulationVariance(values) / ArrayStatistics.PopulationVariance(means);
        return Of(means, chains) * (double.IsFinite(gain) ? Math.Min(gain, 2 * ensembleSize) : 1);
    }

    /// <summary>Whether a series never changes. It then has no variance to divide by.</summary>
    public static bool IsConstant(ReadOnlySpan<double> values) =>
        TensorPrimitives.Min(values) == TensorPrimitives.Max(values);

    private static double Of(double[] values, int chains)
    {
        if (IsConstant(values))
        {
            return values.Length;
        }

        int length = values.Length / chains;
        double[][] centred = [.. values.Chunk(length)];
        double[] means = [.. centred.Select(chain => TensorPrimitives.Average<double>(chain))];
        foreach ((double[] chain, double mean) in centred.Zip(means))
        {
            TensorPrimitives.Subtract(chain, mean, chain);
        }

        double[]? allLags = null;
        double LagSum(int lag) => lag < DirectLags
            ? centred.Sum(chain => TensorPrimitives.Dot<double>(chain.AsSpan(lag), chain.AsSpan(0, length - lag)))
            : (allLags ??= LagSums(centred))[lag];
        double Autocovariance(int lag) => LagSum(lag) / values.Length;

        double variance = Autocovariance(0);
        double within = variance * length / (length - 1);
        double pooled = variance + ArrayStatistics.Variance(means);
        double Correlation(int lag) => lag == 0 ? 1 : 1 - (within - Autocovariance(lag)) / pooled;

        // Sums of neighbouring lags are positive and falling in theory, so the sum is cut where noise says otherwise.
        double time = -1;
        double ceiling = double.PositiveInfinity;
        for (int lag = 0; ; lag += 2)
        {
            double even = Correlation(lag);
            double pair = even + Correlation(lag + 1);
            if (pair <= 0 || lag + 4 >= length)
            {
                time += Math.Max(even, 0);
                return values.Length / Math.Max(time, 1 / Math.Log10(values.Length));
            }

            ceiling = Math.Min(ceiling, pair);
            time += 2 * ceiling;
        }
    }

    /// <summary>Σ x[t] x[t + lag] over all chains, for every lag.</summary>
    private static double[] LagSums(double[][] chains)
    {
        int size = (int)BitOperations.RoundUpToPowerOf2((uint)(2 * chains[0].Length));
        var power = new Complex[size];
        var spectrum = new Complex[size];
        foreach (double[] chain in chains)
        {
            for (int i = 0; i < size; i++)
            {
                spectrum[i] = i < chain.Length ? chain[i] : 0;
            }

            Fourier.Forward(spectrum, FourierOptions.Matlab);
            for (int i = 0; i < size; i++)
            {
                power[i] += spectrum[i] * Complex.Conjugate(spectrum[i]);
            }
        }

        Fourier.Inverse(power, FourierOptions.Matlab);
        return Array.ConvertAll(power, sum => sum.Real);
    }
}
