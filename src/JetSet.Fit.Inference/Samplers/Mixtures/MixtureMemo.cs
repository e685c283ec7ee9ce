namespace JetSet.Fit.Inference;

/// <summary>
/// A mixture's density for one thread, remembered at the last two points. Those are where a walker is and where it may go, so a step
/// that asks about them in that order computes the density once.
/// </summary>
internal sealed class MixtureMemo(Mixture mixture)
{
    private Entry newer = new(mixture), older = new(mixture);

    public Mixture Mixture => mixture;

    public double LogDensity(ReadOnlySpan<double> x) => At(x).LogDensity;

    /// <summary>Each component's share of the density.</summary>
    public ReadOnlySpan<double> Shares(ReadOnlySpan<double> x) => At(x).Shares.AsSpan(0, mixture.Count);

    private Entry At(ReadOnlySpan<double> x)
    {
        if (!x.SequenceEqual(newer.Position))
        {
            (newer, older) = (older, newer);
            if (!x.SequenceEqual(newer.Position))
            {
                x.CopyTo(newer.Position);
                newer.LogDensity = mixture.LogDensity(x, newer.Shares);
            }
        }

        return newer;
    }

    private sealed class Entry(Mixture mixture)
    {
        public double[] Position { get; } = [.. Enumerable.Repeat(double.NaN, mixture.Dimension)];

        public double[] Shares { get; } = new double[mixture.PaddedCount];

        public double LogDensity { get; set; }
    }
}
