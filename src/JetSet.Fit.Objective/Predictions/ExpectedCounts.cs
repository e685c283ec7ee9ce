using JetSet.Fit.Inference;

namespace JetSet.Fit.Objective;

/// <summary>The counts that one epoch of a fit is expected to give in an instrument, with no background.</summary>
internal sealed class ExpectedCounts
{
    /// <summary>The most counts that are held, whatever the number of channels.</summary>
    private const int MostValues = 10_000_000;

    private ExpectedCounts(string epoch, double[] bestFit, double[][] draws, RandomStream random, Workers workers)
    {
        Epoch = epoch;
        BestFit = bestFit;
        if (draws.Length == 0)
        {
            return;
        }

        double[] totals = Array.ConvertAll(draws, counts => counts.Sum());
        Channels = PosteriorBands.Quantiles(draws, offset: 0, bestFit.Length, workers);
        Total = PosteriorBands.Quantiles([.. totals.Select(total => new[] { total })], offset: 0, count: 1, workers);
        double[][] seen = Array.ConvertAll(totals, total => new[] { random.Poisson(total) });
        Seen = PosteriorBands.Quantiles(seen, offset: 0, count: 1, workers);
    }

    public string Epoch { get; }

    /// <summary>Each channel's counts at the best fit.</summary>
    public double[] BestFit { get; }

    /// <summary>The posterior of each channel's counts. It is null with no chain, as the next two are.</summary>
    public SedBand? Channels { get; }

    /// <summary>The posterior of their sum.</summary>
    public SedBand? Total { get; }

    /// <summary>That of the sum that one observation would see, with its Poisson noise.</summary>
    public SedBand? Seen { get; }

    /// <summary>The counts of each epoch.</summary>
    /// <param name="result">The fit.</param>
    /// <param name="response">The instrument.</param>
    /// <param name="exposure">The live time, in s.</param>
    /// <param name="workers">The threads. The counts do not depend on their number.</param>
    public static ExpectedCounts[] Of(FitResult result, InstrumentResponse response, double exposure, Workers workers)
    {
        var free = new FreeParameters(result.Problem);
        int most = Math.Min(PosteriorDraws.SubsetSize, MostValues / response.Channels.Length);
        double[][] subset = result.Chain is null ? [] : PosteriorDraws.SubsetOf(result.Chain, most);
        RandomStream random = NoiseStreams.OfExpectedCounts(result.Options.Seed);

        ExpectedCounts OfEpoch(EpochModel epoch, EpochFit fit)
        {
            var evaluators = new PerThread<CountsEvaluator>(
                workers.Threads, _ => new CountsEvaluator(fit.Jet, epoch.Names, response, exposure));
            double[]? CountsAt(int thread, int draw)
            {
                double[] counts = new double[response.Channels.Length];
                return evaluators[thread].Evaluate(epoch.Pick(subset[draw]), counts) ? counts : null;
            }

            double[] bestFit = CountsEvaluator.Of(fit.Jet, response, exposure);
            double[][] draws = [.. workers.Map(subset.Length, CountsAt).OfType<double[]>()];
            return new ExpectedCounts(fit.Name, bestFit, draws, random, workers);
        }

        return [.. free.Epochs.Zip(result.Epochs, OfEpoch)];
    }
}
