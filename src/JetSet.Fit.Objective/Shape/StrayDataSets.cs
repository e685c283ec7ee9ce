namespace JetSet.Fit.Objective;

/// <summary>
/// Finds the data sets that other instruments contradict at the same frequencies. They have a wrong unit or
/// calibration, or are of another state of the source. No model passes through both, and binning would blur the band.
/// </summary>
internal static class StrayDataSets
{
    /// <summary>
    /// Points are compared with those of their own bin, of this width in dex, and of the next on each side.
    /// </summary>
    private const double BinDex = 0.1;

    /// <summary>A stray set is off by more than this factor, and by more than the next in errors.</summary>
    private const double LeastFactor = 5;
    private const double LeastSigmas = 3;

    /// <summary>One set against one other leaves open which is wrong.</summary>
    private const int FewestWitnesses = 2;

    /// <summary>
    /// The names of the sets whose detections are all far above, or all far below, every other nearby.
    /// </summary>
    /// <param name="sed">The points, not binned.</param>
    public static IEnumerable<string> Of(ObservedSed sed)
    {
        FluxRange[] ranges =
        [
            .. sed.FittedDetections
                .GroupBy(point => (point.DataSet, Bin: SedBinning.Index(point.Nu, BinDex)))
                .Select(bin => new FluxRange(bin.Key.DataSet, bin.Key.Bin, bin.Min(Lowest), bin.Max(Highest))),
        ];
        ILookup<long, FluxRange> byBin = ranges.ToLookup(range => range.Bin);
        return ranges.GroupBy(range => range.DataSet)
            .Where(set => CanBeSelected(set.Key) && IsStray([.. set], byBin))
            .Select(set => set.Key);
    }

    /// <summary>A config would read some names as a pattern, a range or all points.</summary>
    private static bool CanBeSelected(string name) =>
        name.Length > 0 && name.IndexOfAny(['*', '?', '\\']) < 0 && DataSelector.Parse(name).DataSet == name;

    private static bool IsStray(FluxRange[] set, ILookup<long, FluxRange> byBin)
    {
        FluxRange[] Neighbours(FluxRange own) =>
        [
            .. byBin[own.Bin - 1].Concat(byBin[own.Bin]).Concat(byBin[own.Bin + 1])
                .Where(other => other.DataSet != own.DataSet),
        ];

        bool IsAll(Func<FluxRange, FluxRange, bool> holds) =>
            set.All(own => Neighbours(own).Length > 0 && Neighbours(own).All(other => holds(own, other)));

        bool isApart = IsAll((own, other) => own.Highest < other.Lowest)
            || IsAll((own, other) => own.Lowest > other.Highest);
        return isApart && set.SelectMany(Neighbours).DistinctBy(other => other.DataSet).Count() >= FewestWitnesses;
    }

    // Each of two points reaches half of the way, in the logarithm, across the factor that may lie between them.
    private static double Lowest(SedPoint point) =>
        Math.Min(point.NuFnu / Math.Sqrt(LeastFactor), point.NuFnu - LeastSigmas * point.ErrLo);

    private static double Highest(SedPoint point) =>
        Math.Max(point.NuFnu * Math.Sqrt(LeastFactor), point.NuFnu + LeastSigmas * point.ErrHi);

    /// <summary>The fluxes, in erg cm⁻² s⁻¹, that one data set's points in one bin could agree with.</summary>
    private readonly record struct FluxRange(string DataSet, long Bin, double Lowest, double Highest);
}
