namespace JetSet.Fit.Physics;

/// <summary>Pairs of a frequency and a time bin, gathered by their bins.</summary>
internal sealed class TimedSamples
{
    /// <summary>More pairs than this would take gigabytes.</summary>
    public const int MostPairs = 5_000_000;

    /// <param name="sorted">The evaluator's frequencies.</param>
    /// <param name="hz">The frequency of each pair, which is among those.</param>
    /// <param name="bins">The bin of each.</param>
    public TimedSamples(Frequencies sorted, IReadOnlyList<double> hz, IReadOnlyList<TimeBin> bins)
    {
        Places = sorted.PlacesOf(hz);
        Groups =
        [
            .. Enumerable.Range(0, Places.Length).GroupBy(pair => bins[pair]).OrderBy(pairs => pairs.Key.Start)
                .Select(
                    pairs => new BinGroup(pairs.Key, [.. pairs], [.. pairs.Select(pair => Places[pair]).Distinct()])),
        ];
        foreach (BinGroup group in Groups)
        {
            group.Bin.Check();
            Earliest = Math.Min(Earliest, group.Bin.Start);
            Latest = Math.Max(Latest, group.Bin.Stop);
        }
    }

    public int Count => Places.Length;

    /// <summary>For each pair, the place of its frequency among the sorted.</summary>
    public int[] Places { get; }

    /// <summary>Each bin once, in the order of their starts.</summary>
    public BinGroup[] Groups { get; }

    /// <summary>The earliest time of any bin, or 0 if that is earlier.</summary>
    public double Earliest { get; }

    /// <summary>The latest, or 0 if that is later.</summary>
    public double Latest { get; }

    /// <summary>It is bad input to ask for so many fluxes at once.</summary>
    public static void CheckSize(int frequencies, int times)
    {
        if ((long)frequencies * times > MostPairs)
        {
            throw new InputException(
                $"{frequencies} frequencies at {times} times are over {MostPairs} values. Ask for fewer of either.");
        }
    }
}

/// <summary>The pairs that share a time bin.</summary>
/// <param name="Bin">The bin.</param>
/// <param name="Pairs">Their indices.</param>
/// <param name="Frequencies">The places of their frequencies, each once.</param>
internal readonly record struct BinGroup(TimeBin Bin, int[] Pairs, int[] Frequencies);
