using JetSet.Fit.Inference;
using JetSet.Fit.Objective;
using JetSet.Fit.Reports;
using Serilog;
using static JetSet.Fit.NumberText;

namespace JetSet.Fit;

/// <summary>An observation that is planned.</summary>
/// <param name="Rmf">The file of the redistribution, or an RSP.</param>
/// <param name="Arf">That of the effective area, or null if the first holds it.</param>
/// <param name="Exposure">The live time, in s or with its unit.</param>
/// <param name="Range">The energies of the channels that count, such as <c>0.3 keV..10 keV</c>. Null takes all.</param>
internal sealed record PlannedObservation(string Rmf, string? Arf, string Exposure, string? Range);

/// <summary>What the rows of a table of expected counts are.</summary>
internal enum CountsRows
{
    /// <summary>One for each channel.</summary>
    Channels,

    /// <summary>The sum over the channels, without Poisson noise and with it.</summary>
    Sums,
}

/// <summary>The counts that <c>jetfit predict</c> expects of an observation, as text and as a table.</summary>
internal sealed class CountsForecast
{
    /// <summary>This is 30 years, in s.</summary>
    private const double LongestExposure = 1e9;

    private const int Digits = 4;

    private readonly double _exposure;
    private readonly InstrumentResponse _response;
    private readonly int[] _channels;

    /// <summary>Reads the response, and refuses an observation that makes no sense.</summary>
    public CountsForecast(PlannedObservation planned, ILogger log)
    {
        _exposure = Quantity.In(planned.Exposure, "s");
        if (_exposure is not (> 0 and <= LongestExposure))
        {
            throw new InputException($"--exposure is {planned.Exposure}. Give a time up to 1e9 s, such as '20 ks'.");
        }

        List<string> warnings = [];
        OgipResponse file = OgipResponse.Read(planned.Rmf, planned.Arf, warnings);
        log.WarnOfEach(warnings);
        int[] chosen = ChannelsIn(planned, file.Response.Channels);
        _response = file.Response.Grouped(Array.ConvertAll(chosen, channel => new[] { channel }));
        _channels = Array.ConvertAll(chosen, channel => (int)file.ChannelNumbers[channel]);
    }

    public ExpectedCounts[] Of(FitResult result, int? threads, CancellationToken cancellation) => ExpectedCounts.Of(
        result, _response, _exposure, new Workers(threads ?? Environment.ProcessorCount, cancellation));

    /// <summary>The sums over the channels, in words.</summary>
    public IEnumerable<string> Describe(ExpectedCounts[] epochs)
    {
        var span = EnergyBin.Around(_response.Channels);
        yield return $"Source counts in {Rounded(_exposure, Digits)} s, in {Plural.Of(_channels.Length, "channel")} "
            + $"from {Rounded(span.Low)} to {Rounded(span.High)} keV, with no background:";
        foreach (ExpectedCounts counts in epochs)
        {
            string indent = counts.Epoch.Length > 0 ? $"  {counts.Epoch}, " : "  ";
            double best = counts.BestFit.Sum();
            yield return $"{indent}best fit: {Rounded(best, Digits)}, or {Rounded(best / _exposure, Digits)} per s";
            if (counts is { Total: { } total, Seen: { } seen })
            {
                yield return $"{indent}expected: {Intervals(total)}";
                yield return $"{indent}with Poisson noise: {Intervals(seen)}";
            }
        }
    }

    /// <summary>The epochs stand one below the other. With no chain, the quantiles are NaN.</summary>
    public ColumnTable Table(ExpectedCounts[] epochs, CountsRows rows)
    {
        IEnumerable<ColumnTable> TablesOf(ExpectedCounts counts) => rows == CountsRows.Channels
            ? [ChannelTable(counts)]
            : [SumTable(counts, withNoise: false), SumTable(counts, withNoise: true)];

        return TableRows.Stack([.. epochs.SelectMany(TablesOf)]);
    }

    private static string Intervals(SedBand sum)
    {
        static string Text(IReadOnlyList<double> quantile) => Rounded(quantile[0], Digits);

        return $"median {Text(sum.Median)}, 68% from {Text(sum.Q16)} to {Text(sum.Q84)}, "
            + $"95% from {Text(sum.Q025)} to {Text(sum.Q975)}";
    }

    /// <summary>Those that lie wholly inside the range, as in a fit.</summary>
    private static int[] ChannelsIn(PlannedObservation planned, EnergyBin[] channels)
    {
        if (planned.Range is null)
        {
            return [.. Enumerable.Range(0, channels.Length)];
        }

        const string Example = "such as '0.3 keV..10 keV'";
        FrequencyRange range = planned.Range.Split("..", StringSplitOptions.TrimEntries) is [string from, string to]
            ? FrequencyRange.Parse(from, to)
            : throw new InputException($"--range is {planned.Range}. Give two energies, {Example}.");
        int[] inside = [.. Enumerable.Range(0, channels.Length).Where(channel => channels[channel].IsInside(range))];
        if (inside.Length == 0)
        {
            var span = EnergyBin.Around(channels);
            throw new InputException(
                $"No channel of {planned.Rmf} lies inside --range. They run from {Rounded(span.Low)} to "
                + $"{Rounded(span.High)} keV. A range needs its units, {Example}.");
        }

        return inside;
    }

    private static ColumnTable TableOf(
        ExpectedCounts counts, Column first, EnergyBin[] bins, double[] bestFit, SedBand? band)
    {
        List<Column> columns =
        [
            first,
            bins.Column("e_min", bin => bin.Low, "keV"),
            bins.Column("e_max", bin => bin.High, "keV"),
            new("best_fit", bestFit),
            .. BandColumns.Of(band, bins.Length, prefix: "", unit: ""),
        ];
        if (counts.Epoch.Length > 0)
        {
            columns.Add(bins.Column("epoch", _ => counts.Epoch));
        }

        return new ColumnTable(columns);
    }

    private ColumnTable ChannelTable(ExpectedCounts counts) =>
        TableOf(counts, new Column("channel", _channels), _response.Channels, counts.BestFit, counts.Channels);

    private ColumnTable SumTable(ExpectedCounts counts, bool withNoise) => TableOf(
        counts,
        new Column("poisson_noise", new[] { withNoise }),
        [EnergyBin.Around(_response.Channels)],
        [counts.BestFit.Sum()],
        withNoise ? counts.Seen : counts.Total);
}
