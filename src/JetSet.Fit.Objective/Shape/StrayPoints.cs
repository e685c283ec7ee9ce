namespace JetSet.Fit.Objective;

/// <summary>
/// Fluxes that no smooth spectrum can pass through: a neighbouring star, a line, a slip in an archive.
/// One that is far too low would rule a fit, since its error is as small as it is.
/// </summary>
internal static class StrayPoints
{
    /// <summary>In dex: the bins' width, how far a neighbour may be in frequency, and how far off a stray is in flux.</summary>
    private const double BinDex = 0.2, Reach = 1.5, Offset = 1;

    /// <summary>The narrow ranges whose detections are ten times above, or below, the nearest on both sides.</summary>
    public static IEnumerable<FrequencyRange> Of(ObservedSed sed)
    {
        LogPoint[] bins = [.. LogPoint.Binned(sed, BinDex).Select(LogPoint.Of)];
        for (int i = 1; i < bins.Length - 1; i++)
        {
            var (before, bin, after) = (bins[i - 1], bins[i], bins[i + 1]);
            double off = Math.Max(bin.Y - Math.Max(before.Y, after.Y), Math.Min(before.Y, after.Y) - bin.Y);

            // Across the gaps beside the X-rays a real spectrum has valleys that deep.
            if (bin.X - before.X < Reach && after.X - bin.X < Reach && off > Math.Max(Offset, 3 * bin.Sigma))
            {
                long index = SedBinning.Index(Math.Pow(10, bin.X), BinDex);
                yield return new FrequencyRange(Edge(index), Edge(index + 1));
            }
        }

        static double Edge(long index) =>
            double.Parse(NumberText.Rounded(Math.Pow(10, index * BinDex), 4), System.Globalization.CultureInfo.InvariantCulture);
    }
}
