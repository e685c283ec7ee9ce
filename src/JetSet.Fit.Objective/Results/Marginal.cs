using JetSet.Fit.Inference;

namespace JetSet.Fit.Objective;

/// <summary>Reads the form of one parameter's posterior from its draws, which are given as coordinates.</summary>
internal static class Marginal
{
    /// <summary>A posterior is against an end when its density there is this share of its peak: a Gaussian cut at 1.5σ.</summary>
    private const double EdgeShare = 1.0 / 3;

    public static PosteriorShape Shape(double[] draws, Prior prior, bool hasRange)
    {
        // On the scale of the prior's cumulative share, a posterior that has learnt nothing is flat.
        double[] shares = Array.ConvertAll(draws, prior.Cumulative);
        Array.Sort(shares);
        if (shares.Select((share, i) => Math.Abs(share - (i + 0.5) / shares.Length)).Max() < 0.08)
        {
            return PosteriorShape.Unconstrained;
        }

        if (!hasRange)
        {
            return PosteriorShape.Measured;
        }

        (double[] sorted, double lower, double upper) = prior.IsFlat ? (shares, 0, 1) : (draws.Order().ToArray(), prior.Lower, prior.Upper);
        double Quantile(double level) => Convergence.Quantile(sorted, level);

        // Density is a share of the draws over the length that they take.
        const double edge = 0.04, window = 0.16;
        double peak = window / Enumerable.Range(0, 43).Min(i => Quantile(0.02 * i + window) - Quantile(0.02 * i));
        bool atLower = edge / (Quantile(edge) - lower) > EdgeShare * peak, atUpper = edge / (upper - Quantile(1 - edge)) > EdgeShare * peak;
        return (atLower, atUpper) switch
        {
            (true, true) => PosteriorShape.Unconstrained,
            (true, false) => PosteriorShape.UpperLimit,
            (false, true) => PosteriorShape.LowerLimit,
            _ => PosteriorShape.Measured,
        };
    }

    /// <summary>
    /// The deepest gap between two peaks that each hold 3% of the draws, or null if none falls to a third of the lower peak.
    /// </summary>
    /// <returns>Where it is, the share of the draws below it, and its density over that of the lower peak.</returns>
    public static (double At, double ShareBelow, double Depth)? Valley(double[] draws)
    {
        const int bins = 40;
        double[] sorted = [.. draws.Order()];
        double low = Convergence.Quantile(sorted, 0.002), width = (Convergence.Quantile(sorted, 0.998) - low) / bins;
        if (!(width > 0))
        {
            return null;
        }

        double[] shares = new double[bins];
        foreach (double draw in sorted)
        {
            shares[Math.Clamp((int)((draw - low) / width), 0, bins - 1)] += 1.0 / sorted.Length;
        }

        double[] smooth = [.. Enumerable.Range(0, bins - 2).Select(i => shares[i] + shares[i + 1] + shares[i + 2])];
        var valleys = Enumerable.Range(1, bins - 4)
            .Select(i => (
                At: low + (i + 1.5) * width,
                ShareBelow: shares[..(i + 2)].Sum(),
                Depth: smooth[i] / Math.Min(smooth[..i].Max(), smooth[(i + 1)..].Max())))
            .Where(valley => valley is { ShareBelow: > 0.03 and < 0.97, Depth: < 1.0 / 3 })
            .ToArray();
        return valleys.Length == 0 ? null : valleys.MinBy(valley => valley.Depth);
    }
}
