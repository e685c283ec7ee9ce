namespace JetSet.Fit.Inference;

/// <summary>A gap between two peaks of a marginal. It and the peaks are seen through windows of one width.</summary>
/// <param name="At">The coordinate of its middle.</param>
/// <param name="PeakBelow">The middle of the fullest window below it.</param>
/// <param name="PeakAbove">The middle of the fullest window above it.</param>
/// <param name="Width">The width of a window.</param>
/// <param name="Depth">Its density over that of the lower peak.</param>
internal sealed record Valley(double At, double PeakBelow, double PeakAbove, double Width, double Depth)
{
    private const int Bins = 40;

    /// <summary>A valley falls below this share of the lower peak's density.</summary>
    private const double Shallowest = 1.0 / 3;

    /// <summary>
    /// The bins leave out such a share of the draws at each end. The first keeps a stray draw from widening them, and
    /// the second a long tail.
    /// </summary>
    private static readonly double[] StrayShares = [0.002, 0.025];

    /// <summary>The bins in a window. A narrow one resolves sharp peaks, and a wide one has less noise.</summary>
    private static readonly int[] WindowBins = [3, 6];

    /// <summary>The deepest valley at each of a few resolutions. Any of them may be noise.</summary>
    /// <param name="draws">One coordinate of the draws.</param>
    /// <param name="fewest">The fewest draws that each side must hold.</param>
    public static IEnumerable<Valley> Candidates(double[] draws, double fewest)
    {
        double[] sorted = Convergence.SortedSample(draws);
        foreach (double stray in StrayShares)
        {
            double low = Convergence.Quantile(sorted, stray);
            double binWidth = (Convergence.Quantile(sorted, 1 - stray) - low) / Bins;
            if (!(binWidth > 0))
            {
                continue;
            }

            int[] below = CountsBelowEdges(draws, low, binWidth);
            foreach (int window in WindowBins)
            {
                Valley? valley = Deepest(below, window, fewest, draws.Length - fewest);
                if (valley is not null)
                {
                    yield return valley.Scaled(low, binWidth);
                }
            }
        }
    }

    /// <summary>1 in the peak's window and −1 in the valley's, so that its mean is the peak's excess.</summary>
    public double Contrast(double x, double peak) =>
        (Math.Abs(x - peak) <= Width / 2 ? 1 : 0) - (Math.Abs(x - At) <= Width / 2 ? 1 : 0);

    private static int[] CountsBelowEdges(double[] draws, double low, double binWidth)
    {
        int[] counts = new int[Bins + 2];
        foreach (double draw in draws)
        {
            counts[(int)Math.Clamp((draw - low) / binWidth + 1, 0, Bins + 1)]++;
        }

        for (int edge = 1; edge <= Bins; edge++)
        {
            counts[edge] += counts[edge - 1];
        }

        return counts;
    }

    /// <summary>The deepest valley that has between the given numbers of draws below it, in units of bins.</summary>
    private static Valley? Deepest(int[] below, int window, double fewestBelow, double mostBelow)
    {
        int[] counts = [.. Enumerable.Range(0, Bins - window + 1).Select(i => below[i + window] - below[i])];
        Valley? deepest = null;
        for (int first = 1; first < counts.Length - 1; first++)
        {
            // An empty gap is cut in its middle.
            int last = first;
            while (last + 2 < counts.Length && counts[last + 1] == counts[first])
            {
                last++;
            }

            int middle = (first + last) / 2;
            int peakBelow = Enumerable.Range(0, first).MaxBy(i => counts[i]);
            int peakAbove = Enumerable.Range(last + 1, counts.Length - last - 1).MaxBy(i => counts[i]);
            double depth = (double)counts[middle] / Math.Min(counts[peakBelow], counts[peakAbove]);
            int drawsBelow = below[middle + window / 2];
            if (drawsBelow >= fewestBelow && drawsBelow <= mostBelow && depth < (deepest?.Depth ?? Shallowest))
            {
                double half = window / 2.0;
                deepest = new Valley(middle + half, peakBelow + half, peakAbove + half, window, depth);
            }
        }

        return deepest;
    }

    private Valley Scaled(double low, double binWidth) =>
        new(low + At * binWidth, low + PeakBelow * binWidth, low + PeakAbove * binWidth, Width * binWidth, Depth);
}
