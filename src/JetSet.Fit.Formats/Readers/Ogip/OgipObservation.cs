using JetSet.Fit.Objective;

namespace JetSet.Fit;

/// <summary>
/// A spectrum with its background and its response, matched channel by channel, before any is chosen.
/// </summary>
internal sealed class OgipObservation
{
    /// <summary>What a header has where it names no telescope or instrument.</summary>
    private static readonly string[] Nameless = ["", "unknown", "dummy", "none"];

    private readonly List<string> _warnings = [];

    /// <param name="options">The files.</param>
    /// <param name="dust">The Galaxy's dust, which becomes a part of the response.</param>
    public OgipObservation(CountsOptions options, Extinction? dust)
    {
        Source = OgipCompanions.SpectrumOf(options, _warnings);
        Options = OgipCompanions.Resolve(options, Source);
        Background = FileOrNull(Options.Background) is { } background ? ReadBackground(background) : null;
        string rmf = FileOrNull(Options.Rmf) ?? throw new InputException(
            $"{Source.Path} has no response: its header's RESPFILE names none. "
            + "Name the RMF or RSP with rmf under data.counts, and any ARF with arf.");
        OgipResponse response = OgipResponse.Read(rmf, FileOrNull(Options.Arf), _warnings);
        WarnOfOtherInstrument(rmf, response.Header);

        int[] channels = [.. Enumerable.Range(0, Source.Counts.Length)];
        BinCounts[] counts = Array.ConvertAll(channels, CountsOf);
        IsGood = Array.ConvertAll(channels, HasGoodQuality);
        IsScaled = Array.ConvertAll(channels, HasScales);
        double[] areaScales = [.. Source.AreaScale.Select(scale => OgipSpectrum.IsScale(scale) ? scale : 0)];
        InstrumentResponse matched = Match(response, rmf).Scaled(areaScales);
        string name = options.Name ?? NameOf(options);
        InstrumentResponse dimmed =
            dust is null ? matched : matched.Behind(energy => PointSelection.DustTransmission(dust, energy, name));
        AllChannels = new CountSpectrum(name, Source.Exposure, counts, dimmed) { Time = options.Time ?? Source.Time };
    }

    /// <summary>The options, with every file named.</summary>
    public CountsOptions Options { get; }

    public OgipSpectrum Source { get; }

    public OgipSpectrum? Background { get; }

    /// <summary>Every channel as a bin, in the file's order.</summary>
    public CountSpectrum AllChannels { get; }

    /// <summary>Whether each channel's quality lets it be fitted.</summary>
    public bool[] IsGood { get; }

    /// <summary>Whether its BACKSCAL and AREASCAL are positive, where they are needed.</summary>
    public bool[] IsScaled { get; }

    public IReadOnlyList<string> Warnings => _warnings;

    private static string? FileOrNull(string? path) => path == CountsOptions.NoFile ? null : path;

    private static string NameOf(CountsOptions options)
    {
        string name = InputFile.BareName(options.File);
        return options.Row is int row ? $"{name}_{row}" : name;
    }

    private OgipSpectrum ReadBackground(string path)
    {
        OgipSpectrum background = Source.BackgroundIn(path, _warnings);
        if (!background.Channels.SequenceEqual(Source.Channels) || !HaveSameEnergies(background.Energies))
        {
            throw new InputException(
                $"{path} is not the background of {Source.Path}: their channels differ. The one has "
                + $"{Describe(background.Channels)}, and the other {Describe(Source.Channels)}. "
                + "Name the background that was extracted with it.");
        }

        return background;
    }

    private static string Describe(double[] channels) => $"{channels.Length} from {channels[0]} to {channels[^1]}";

    private bool HaveSameEnergies(EnergyBin[]? other) =>
        other is null || Source.Energies is not { } own || own.Zip(other, OgipResponse.AreSame).All(isSame => isSame);

    /// <summary>
    /// The response of the spectrum's channels. Whole lists are matched in their order, since some programs count a
    /// spectrum from 0 and its response from 1. A spectrum that lists only some channels is matched by their numbers.
    /// </summary>
    private InstrumentResponse Match(OgipResponse response, string rmf)
    {
        double[] numbers = response.ChannelNumbers;
        double[] own = Source.Channels;
        bool isPart = own.Length < numbers.Length && Source.Header.Number("DETCHANS") == numbers.Length;
        double origin = isPart ? numbers[0] : own[0];
        int[] places = Array.ConvertAll(own, channel => (int)(channel - origin));
        bool fits = (isPart || own.Length == numbers.Length)
            && own.All(double.IsInteger)
            && places.All(place => place >= 0 && place < numbers.Length)
            && places.Distinct().Count() == places.Length;
        if (!fits)
        {
            throw new InputException(
                $"{rmf} is not the response of {Source.Path}: their channels differ. The one has {Describe(numbers)}, "
                + $"and the other {Describe(own)}. Name the response that was made for this spectrum.");
        }

        if (origin != numbers[0])
        {
            _warnings.Add(
                $"{Source.Path} counts its channels from {origin}, and {rmf} from {numbers[0]}. "
                + "They are matched in their order.");
        }

        InstrumentResponse all = response.Response;
        EnergyBin[] energies = Array.ConvertAll(places, place => all.Channels[place]);
        if (!HaveSameEnergies(energies))
        {
            throw new InputException(
                $"{rmf} is not the response of {Source.Path}: the energies of their channels differ. "
                + "Name the response that was made for this spectrum.");
        }

        return all with { Channels = energies, Rows = Array.ConvertAll(places, place => all.Rows[place]) };
    }

    /// <summary>It is only a warning, because a mission's files do not always spell its name alike.</summary>
    private void WarnOfOtherInstrument(string rmf, FitsHeader header)
    {
        foreach (string keyword in (string[])["TELESCOP", "INSTRUME"])
        {
            string own = Cells.Key(Source.Header.Text(keyword));
            string other = Cells.Key(header.Text(keyword));
            bool agree = own.StartsWith(other, StringComparison.Ordinal)
                || other.StartsWith(own, StringComparison.Ordinal);
            if (!agree && !Nameless.Contains(own) && !Nameless.Contains(other))
            {
                _warnings.Add(
                    $"The {keyword} of {Source.Path} is {Cells.Excerpt(Source.Header.Text(keyword))}, and that of "
                    + $"{rmf} is {Cells.Excerpt(header.Text(keyword))}. Check that it is the right response.");
                return;
            }
        }
    }

    /// <summary>
    /// A background's dubious channels are only those that its own grouping left over, so they count.
    /// </summary>
    private bool HasGoodQuality(int channel) =>
        Source.Quality[channel] == 0 && Background?.Quality[channel] is not (1 or 5);

    private bool HasScales(int channel)
    {
        bool IsComplete(OgipSpectrum spectrum) =>
            OgipSpectrum.IsScale(spectrum.AreaScale[channel]) && OgipSpectrum.IsScale(spectrum.BackScale[channel]);

        return Background is null
            ? OgipSpectrum.IsScale(Source.AreaScale[channel])
            : IsComplete(Source) && IsComplete(Background) && OgipSpectrum.IsScale(Alpha(channel, Background));
    }

    /// <summary>OGIP memo 92-007, section 2.</summary>
    private double Alpha(int channel, OgipSpectrum background)
    {
        double Reach(OgipSpectrum spectrum) =>
            spectrum.Exposure * spectrum.BackScale[channel] * spectrum.AreaScale[channel];

        return Reach(Source) / Reach(background);
    }

    private BinCounts CountsOf(int channel) =>
        Background is not null && HasScales(channel)
            ? new BinCounts(Source.Counts[channel], Background.Counts[channel], Alpha(channel, Background))
            : new BinCounts(Source.Counts[channel], Off: 0, Alpha: 0);
}
