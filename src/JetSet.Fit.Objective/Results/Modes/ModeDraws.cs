using JetSet.Fit.Inference;

namespace JetSet.Fit.Objective;

/// <summary>Picks the draws of one mode out of a chain.</summary>
internal static class ModeDraws
{
    /// <summary>A mode's draws are laid out as so many chains, the fewest that R̂ is advised for.</summary>
    private const int Chains = 4;

    /// <summary>1 for each row of the chain that lies in the ranges, and 0 for the others.</summary>
    public static double[] Indicator(Chain chain, IReadOnlyList<ModeRange> ranges)
    {
        double[] indicator = new double[chain.Count];
        Array.Fill(indicator, 1);
        foreach (ModeRange range in ranges)
        {
            IReadOnlyList<double> values = chain[range.Name];
            for (int row = 0; row < indicator.Length; row++)
            {
                indicator[row] = range.Contains(values[row]) ? indicator[row] : 0;
            }
        }

        return indicator;
    }

    /// <summary>
    /// The draws in the ranges, as chains of their own. Walkers spend unequal times in a mode, so their visits are
    /// joined end to end and cut into equal lengths, and the few draws left over are dropped. The order in time is
    /// kept, so effective sizes and Monte Carlo errors still count the correlation.
    /// </summary>
    public static Chain ChainOf(Chain chain, IReadOnlyList<ModeRange> ranges)
    {
        double[] indicator = Indicator(chain, ranges);
        IEnumerable<int> inside = Enumerable.Range(0, chain.Count).Where(row => indicator[row] > 0);
        int[] inTime = chain.InTimeOrder(inside);

        // The walkers of an ensemble that are in the mode at one step are correlated, so they stay side by side.
        int mostWalkers = Math.Max(inTime.Length / Convergence.FewestDraws, 1);
        int chains = Math.Min(Chains, mostWalkers);
        int usuallyInside = (int)Math.Ceiling(chain.EnsembleSize * indicator.Average());
        int ensembleSize = Math.Clamp(usuallyInside, 1, mostWalkers / chains);
        int length = inTime.Length / (chains * ensembleSize);

        int[] Each(Func<int, int> value) => [.. Enumerable.Range(0, chains * ensembleSize * length).Select(value)];
        int[] walkers = Each(row => row / length);
        int[] steps = Each(row => row % length);
        int[] ensembles = Each(row => walkers[row] / ensembleSize);
        int[] sources =
            Each(row => inTime[(ensembles[row] * length + steps[row]) * ensembleSize + walkers[row] % ensembleSize]);
        return chain.Taking(sources) with { Ensemble = ensembles, Walker = walkers, Step = steps };
    }
}
