using JetSet.Fit.Inference;
using MathNet.Numerics;

namespace JetSet.Fit.Objective;

/// <summary>
/// The posterior predictive p-value (Gelman, Meng and Stern 1996) of a fit with data whose statistic has no χ²
/// distribution. Those data are drawn again from the model. The rest keep the tail of χ², which is exact.
/// </summary>
internal sealed class PredictiveCheck
{
    /// <summary>The data are drawn this many times, so no p-value is below the inverse of one more.</summary>
    private const int Replicates = 999;

    private readonly EpochLikelihood[] _epochs;
    private readonly (DataTerm Term, TermLikelihood Likelihood)[] _terms;

    /// <summary>How often each term's drawn data fitted worse than its own.</summary>
    private readonly int[] _worse;

    private readonly RandomStream _random;
    private double _sumOfChances;
    private int _done;

    /// <param name="free">The free parameters.</param>
    /// <param name="best">Their values at the best fit, which stand in where there is no chain.</param>
    /// <param name="chain">The draws.</param>
    /// <param name="seed">Fixes the drawn data.</param>
    public PredictiveCheck(FreeParameters free, double[] best, Chain? chain, long seed)
    {
        DataTerm[][] terms = [.. free.Epochs.Select(epoch => epoch.Epoch.FittedTerms())];
        _epochs = [.. free.Epochs.Zip(terms, (epoch, own) => new EpochLikelihood(free, epoch, own))];
        _terms = [.. terms.SelectMany(own => own).Zip(_epochs.SelectMany(epoch => epoch.Terms))];
        _worse = new int[_terms.Length];
        _random = NoiseStreams.OfPredictiveCheck(seed);

        // At a best fit each free parameter has taken about 1 from χ², which data that are not fitted again keep.
        double fittedAway = chain is null ? best.Length : 0;
        for (int replicate = 0; replicate < Replicates; replicate++)
        {
            double[] values = chain?.Row(chain.SpacedDraw(replicate, Replicates)) ?? best;
            bool isCurrent = chain is null && replicate > 0;
            if (isCurrent || Array.TrueForAll(_epochs, epoch => epoch.Compute(values)))
            {
                Replicate(values, fittedAway);
            }
        }
    }

    /// <summary>The chance that all the data together fit worse.</summary>
    public double PValue => (_sumOfChances + 1) / (_done + 1);

    /// <summary>The chance of a higher χ² at so many degrees of freedom.</summary>
    public static double Tail(double chi2, int freedom)
    {
        if (chi2 <= 0)
        {
            return 1;
        }

        return freedom == 0 ? 0 : SpecialFunctions.GammaUpperRegularized(freedom / 2.0, chi2 / 2);
    }

    /// <summary>The chance that one term's data fit worse. Null for a term that is not drawn.</summary>
    /// <param name="term">Its place among the terms of all epochs.</param>
    public double? PValueOf(int term) => _terms[term].Term.FollowsChi2 ? null : (_worse[term] + 1.0) / (_done + 1);

    private void Replicate(double[] values, double fittedAway)
    {
        int points = _terms.Sum(each => each.Term.Points);

        // The terms that follow χ² must exceed this for all the data together to fit worse.
        double excess = fittedAway;
        int freedom = 0;
        foreach ((int index, (DataTerm term, TermLikelihood likelihood)) in _terms.Index())
        {
            double chi2 = likelihood.Score(values).Chi2;
            if (term.FollowsChi2)
            {
                excess += chi2;
                freedom += term.Points - term.Limits;
                continue;
            }

            double drawn = likelihood.ReplicatedChi2(_random);
            excess += chi2 - drawn;
            _worse[index] += drawn >= chi2 + fittedAway * term.Points / points ? 1 : 0;
        }

        _sumOfChances += Tail(excess, freedom);
        _done++;
    }
}
