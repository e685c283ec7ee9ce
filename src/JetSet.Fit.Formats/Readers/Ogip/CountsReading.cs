using JetSet.Fit.Objective;
using static JetSet.Fit.NumberText;

namespace JetSet.Fit;

/// <summary>
/// The channels of an observation that are fitted, in their bins, and the account of how they were chosen.
/// </summary>
internal sealed class CountsReading
{
    private const int ContinuesBin = -1;

    private readonly List<string> _warnings;
    private readonly List<string> _leftOut = [];
    private readonly int _channels;

    public CountsReading(CountsOptions options, Extinction? dust = null)
    {
        Observation = new OgipObservation(options, dust);
        _warnings = [.. Observation.Warnings];
        Grouping = ChooseGrouping();
        List<int[]> bins = Bins();
        _channels = bins.Sum(bin => bin.Length);
        Spectrum = All.Grouped(bins);
        if (Spectrum.Response.Rows.All(row => row.IsEmpty))
        {
            throw new InputException($"The response of {Path} is 0 in every channel that is fitted. Check its range.");
        }

        if (options.Range is null && _channels > 1 && Observation.IsGood.All(isGood => isGood))
        {
            Warn($"all its channels are fitted, {Span(All)}. Give it the range in which the instrument is calibrated.");
        }

        if (dust is null && Spectrum.Response.Channels[^1].High < EnergyBin.SoftestXRays)
        {
            Warn("the Galaxy's dust dims these counts, and is not allowed for. Set data.extinction.");
        }
    }

    public OgipObservation Observation { get; }

    public CountSpectrum Spectrum { get; }

    /// <summary>How its channels were joined.</summary>
    public CountGrouping Grouping { get; }

    public IReadOnlyList<string> Warnings => _warnings;

    private CountSpectrum All => Observation.AllChannels;

    private CountsOptions Options => Observation.Options;

    private string Path => Options.File;

    public IEnumerable<string> Describe()
    {
        BinCounts total = BinCounts.Sum(Spectrum.Bins);
        string background = Spectrum.HasBackground
            ? $"{total.Off} in the background, alpha {Rounded(total.Alpha)}; W statistic"
            : "no background; Cash statistic";
        return
        [
            $"{Path}: OGIP spectrum {Cells.Excerpt(Spectrum.Name)}, {Rounded(Spectrum.Exposure, 5)} s",
            .. Spectrum.Time is { } time ? [$"  time: {HeaderDates.Describe(time)}"] : Array.Empty<string>(),
            $"  background: {Options.Background}",
            $"  rmf: {Options.Rmf}",
            $"  arf: {Options.Arf}",
            $"  channels: {_channels} of {All.Bins.Length} fitted in {Spectrum.Bins.Length} bins, {Span(Spectrum)}",
            .. _leftOut.Select(reason => $"  left out: {reason}"),
            $"  counts: {total.On} on the source, {background}",
        ];
    }

    private static string Span(CountSpectrum spectrum)
    {
        var span = EnergyBin.Around(spectrum.Response.Channels);
        return $"from {Rounded(span.Low)} to {Rounded(span.High)} keV";
    }

    /// <summary>The channels of each bin, from the lowest energy up.</summary>
    private List<int[]> Bins()
    {
        EnergyBin[] energies = All.Response.Channels;
        int[] channels = [.. Enumerable.Range(0, energies.Length).OrderBy(channel => energies[channel].Low)];
        channels = Keep(channels, channel => Observation.IsGood[channel], "flagged by QUALITY");
        channels = Keep(channels, IsInRange, "outside the range");
        channels = KeepAndWarn(channels, channel => energies[channel] is { Low: >= 0, Width: > 0 }, "with no energies");
        channels = KeepAndWarn(channels, channel => Observation.IsScaled[channel], "with no BACKSCAL or AREASCAL");
        if (Observation.Background is null)
        {
            // With no background either, nothing could explain a count there.
            channels = KeepAndWarn(channels, channel => !All.Response.Rows[channel].IsEmpty, "with no response");
        }

        return Grouping.FollowsFile ? BinsOfFile(channels) : Grouping.BinsOf(All, channels);
    }

    private bool IsInRange(int channel) =>
        Options.Range is not { } range || All.Response.Channels[channel].IsInside(range);

    /// <summary>The channels that pass a test. The account counts the others, under the words given.</summary>
    private int[] Keep(int[] channels, Predicate<int> isKept, string others)
    {
        int[] kept = Array.FindAll(channels, isKept);
        if (kept.Length == channels.Length)
        {
            return kept;
        }

        _leftOut.Add($"{channels.Length - kept.Length} {others}");
        if (kept.Length == 0)
        {
            throw new InputException(
                $"No channel of {Path} is left to fit: {string.Join(", ", _leftOut)}. Its channels run {Span(All)}. "
                + "A range needs its units, as in [0.3 keV, 10 keV].");
        }

        return kept;
    }

    /// <summary>The same, for a test that only a faulty file fails.</summary>
    private int[] KeepAndWarn(int[] channels, Predicate<int> isKept, string others)
    {
        int[] kept = Keep(channels, isKept, others);
        if (kept.Length < channels.Length)
        {
            Warn($"{_leftOut[^1]} among its good channels are left out.");
        }

        return kept;
    }

    private CountGrouping ChooseGrouping()
    {
        bool isGrouped = Observation.Source.Grouping?.Any(flag => flag == ContinuesBin) == true;
        if (Options.Group is not { } wanted)
        {
            bool headerDenies = isGrouped && Observation.Source.Header.Number("GROUPING") == 0;
            if (headerDenies)
            {
                Warn(
                    "its header says that it is not grouped, and it is fitted so, but it has a column GROUPING. "
                    + "Choose with group: file, or group: none.");
            }

            return isGrouped && !headerDenies ? CountGrouping.OfFile : CountGrouping.None;
        }

        if (wanted.FollowsFile && Observation.Source.Grouping is null)
        {
            throw new InputException($"{Path} has no column GROUPING for group: file. Group by counts instead.");
        }

        if (wanted.Background > 0 && Observation.Background is null)
        {
            throw new InputException($"{Path} has no background to group by. Name one, or group by counts.");
        }

        return wanted;
    }

    /// <summary>
    /// The file's own bins, without their bad channels. One that an end of the range cuts is left out.
    /// </summary>
    private List<int[]> BinsOfFile(int[] channels)
    {
        double[] flags = Observation.Source.Grouping!;
        int[] binOf = new int[flags.Length];
        for (int channel = 1; channel < flags.Length; channel++)
        {
            binOf[channel] = binOf[channel - 1] + (flags[channel] == ContinuesBin ? 0 : 1);
        }

        IEnumerable<int> outside =
            Enumerable.Range(0, flags.Length).Where(channel => Observation.IsGood[channel] && !IsInRange(channel));
        HashSet<int> cut = [.. outside.Select(channel => binOf[channel])];
        channels = Keep(channels, channel => !cut.Contains(binOf[channel]), "in bins that the range cuts");
        return [.. channels.GroupBy(channel => binOf[channel]).Select(bin => bin.ToArray())];
    }

    private void Warn(string text) => _warnings.Add($"{Path}: {text}");
}
