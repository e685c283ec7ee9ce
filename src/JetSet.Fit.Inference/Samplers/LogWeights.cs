using System.Numerics.Tensors;

namespace JetSet.Fit.Inference;

/// <summary>Importance weights, given by their logarithms.</summary>
internal sealed class LogWeights
{
    public LogWeights(double[] logs)
    {
        double top = TensorPrimitives.Max<double>(logs);
        Shares = double.IsFinite(top) ? Array.ConvertAll(logs, log => Math.Exp(log - top)) : [.. logs.Select(_ => 1.0)];
        double total = TensorPrimitives.Sum<double>(Shares);
        TensorPrimitives.Divide(Shares, total, Shares);
        LogMean = top + Math.Log(total / logs.Length);
        Ess = double.IsFinite(top) ? 1 / TensorPrimitives.SumOfSquares<double>(Shares) : 0;
    }

    /// <summary>The weights, scaled to add up to 1.</summary>
    public double[] Shares { get; }

    public double LogMean { get; }

    /// <summary>Kish's (1965) effective number of draws.</summary>
    public double Ess { get; }

    /// <summary>Indices in proportion to their weights, by systematic resampling (Kitagawa 1996).</summary>
    public int[] Resample(int count, RandomStream random)
    {
        int[] chosen = new int[count];
        double offset = random.Uniform(), reached = Shares[0];
        int last = Array.FindLastIndex(Shares, share => share > 0);
        for (int i = 0, index = 0; i < count; i++)
        {
            while (index < last && reached < (i + offset) / count)
            {
                reached += Shares[++index];
            }

            chosen[i] = index;
        }

        return chosen;
    }
}
