using JetSet.Fit.Inference;
using MathNet.Numerics.Statistics;

namespace JetSet.Fit.Objective;

/// <summary>
/// W fits one background rate for each bin, and is biased where most of those rest on 0 or 1 count. Counts that are
/// drawn from the best fit show by how much: without bias, they would pull its flux up as often as down.
/// </summary>
internal static class BackgroundBiasCheck
{
    /// <summary>So many draws measure the bias to 0.05σ.</summary>
    private const int Draws = 400;

    /// <summary>A bias of this many σ makes a 68% interval miss 38% of the time.</summary>
    private const double NotableBias = 0.5;

    /// <summary>With this many background counts in each bin, the bias is gone.</summary>
    private const int EnoughBackground = 5;

    public static IEnumerable<FitWarning> Of(FitResult result)
    {
        foreach (FittedCounts counts in result.Epochs.SelectMany(epoch => epoch.Counts))
        {
            CountSpectrum spectrum = counts.Spectrum;
            bool isSparse = spectrum.HasBackground && spectrum.Bins.Any(bin => bin.Off < EnoughBackground);
            double bias = isSparse ? BiasInSigmas(spectrum, [.. counts.Model], result.Options.Seed) : 0;
            if (Math.Abs(bias) > NotableBias)
            {
                yield return new FitWarning(
                    WarningKind.SparseBackground,
                    $"The W statistic makes the flux of {spectrum.Name} about {Math.Abs(bias):F1} sigma too "
                    + $"{(bias > 0 ? "high" : "low")}: {spectrum.Bins.Count(bin => bin.Off == 0)} of its "
                    + $"{spectrum.Bins.Length} bins have no background counts.",
                    $"Give it group: {{background: {EnoughBackground}}} under data.counts.");
            }
        }
    }

    /// <summary>The mean of the likelihood's slope in ln flux, over its scatter.</summary>
    internal static double BiasInSigmas(CountSpectrum spectrum, double[] model, long seed)
    {
        var noise = new CountNoise(spectrum);
        RandomStream random = NoiseStreams.OfBackgroundBias(seed);
        double[] slopes = new double[Draws];
        for (int draw = 0; draw < Draws; draw++)
        {
            var statistic = WStatistic.Of(noise.Draw(model, random), model, out _);
            slopes[draw] = -Enumerable.Range(0, model.Length).Sum(statistic.Slope);
        }

        (double mean, double sd) = ArrayStatistics.MeanStandardDeviation(slopes);
        return sd > 0 ? mean / sd : 0;
    }
}
