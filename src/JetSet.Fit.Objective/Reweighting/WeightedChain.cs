using JetSet.Fit.Inference;
using MathNet.Numerics.Statistics;

namespace JetSet.Fit.Objective;

/// <summary>A chain whose draws have importance weights.</summary>
internal sealed class WeightedChain
{
    private readonly Chain _chain;
    private readonly double[] _logWeights;

    /// <param name="chain">The draws.</param>
    /// <param name="logWeights">ln of the weight of each.</param>
    public WeightedChain(Chain chain, double[] logWeights)
    {
        _chain = chain;
        _logWeights = logWeights;
        Weights = new LogWeights(logWeights);
    }

    public LogWeights Weights { get; }

    /// <summary>The standard error of ln of the mean weight. It allows for the correlation of the draws.</summary>
    public double LogMeanError()
    {
        double[] shares = Weights.Shares;
        double ess = Convergence.Approximate(shares, _chain.Walkers, _chain.EnsembleSize).EssBulk;
        return shares.StandardDeviation() * shares.Length / Math.Sqrt(ess);
    }

    /// <summary>
    /// As many draws of equal weight, by systematic resampling. They keep their order, so a draw that is taken several
    /// times stands as a walker that stayed in place. The usual effective sizes and Monte Carlo errors then count both
    /// the correlation of the chain and the spread of the weights.
    /// </summary>
    /// <param name="random">Gives the one offset of the resampling.</param>
    /// <param name="logProbGain">What the log posterior of a draw gains beside ln of its weight.</param>
    public Chain Resampled(RandomStream random, Func<double[], double> logProbGain)
    {
        int[] inTime = _chain.InTimeOrder(Enumerable.Range(0, _chain.Count));
        int[] chosen = new LogWeights([.. inTime.Select(row => _logWeights[row])]).Resample(inTime.Length, random);
        int[] sources = new int[inTime.Length];
        for (int i = 0; i < sources.Length; i++)
        {
            sources[inTime[i]] = inTime[chosen[i]];
        }

        double LogProbAt(int row) => _chain.LogProb[row] + _logWeights[row] + logProbGain(_chain.Row(row));

        return _chain.Taking(sources) with { LogProb = Array.ConvertAll(sources, LogProbAt) };
    }
}
