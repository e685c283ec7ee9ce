using MathNet.Numerics.Statistics;

namespace JetSet.Fit.Inference;

/// <summary>
/// The evidence from draws of a proposal and of the posterior together (Meng and Wong 1996). Unlike the mean importance weight, its
/// terms are bounded, so its error can be trusted.
/// </summary>
internal static class BridgeSampling
{
    /// <summary>ln Z and its standard error (Frühwirth-Schnatter 2004).</summary>
    /// <param name="ofProposal">ln(posterior / proposal) at those draws of the proposal where it is finite.</param>
    /// <param name="proposalDraws">All draws of the proposal.</param>
    /// <param name="ofChain">The same ratio at draws of the posterior.</param>
    /// <param name="chainEss">Their effective number.</param>
    public static (double LogZ, double Error) Estimate(double[] ofProposal, int proposalDraws, double[] ofChain, double chainEss)
    {
        double chainShare = chainEss / (chainEss + proposalDraws), proposalShare = 1 - chainShare;
        double logZ = ofChain.Median(), error = 0, change = 1;
        for (int iteration = 0; iteration < 200 && Math.Abs(change) > 1e-6; iteration++)
        {
            double[] above = Array.ConvertAll(ofProposal, ratio => 1 / (chainShare + proposalShare * Math.Exp(logZ - ratio)));
            double[] below = Array.ConvertAll(ofChain, ratio => 1 / (chainShare * Math.Exp(ratio - logZ) + proposalShare));
            double meanAbove = above.Sum() / proposalDraws, squareAbove = above.Sum(term => term * term) / proposalDraws;
            (double meanBelow, double varianceBelow) = ArrayStatistics.MeanVariance(below);
            if (!(squareAbove > 0))
            {
                // The two sets of draws do not overlap, so all that is known is the spread of the chain's ratios.
                return (logZ, 1 + ArrayStatistics.StandardDeviation(ofChain));
            }

            change = Math.Log(meanAbove / meanBelow);
            logZ += change;
            error =
                Math.Sqrt((squareAbove / (meanAbove * meanAbove) - 1) / proposalDraws + varianceBelow / (meanBelow * meanBelow) / chainEss);
        }

        return (logZ, error);
    }
}
