using JetSet.Fit.Objective;
using JetSet.Fit.Physics;
using static JetSet.Fit.Scalars;

namespace JetSet.Fit;

/// <summary>The keys of <c>data.counts</c>.</summary>
internal static class CountsKeys
{
    private const string FileGroups = "file";
    private const int MostInBin = 1_000_000_000;

    /// <summary>An energy is written with so many digits that it reads back as it was typed.</summary>
    private const int EnergyDigits = 12;

    private static readonly Codec<string> FileOrNone =
        Word(CountsOptions.NoFile).Or(InputPath, path => path != CountsOptions.NoFile);

    private static readonly Codec<FrequencyRange> Range = FrequencyPair("[0.3 keV, 10 keV]", InKeV);

    private static readonly Codec<CountGrouping> GroupsByNumber = new Section<CountGrouping>(CountGrouping.None)
        .Optional("counts", Integer(0, MostInBin),
            group => group.Counts > 0 ? group.Counts : null, (group, value) => group with { Counts = value },
            "The fewest counts from the source's region in a bin.")
        .Optional("background", Integer(0, MostInBin),
            group => group.Background > 0 ? group.Background : null,
            (group, value) => group with { Background = value },
            "The fewest counts from the background's region. 5 cures the bias of W.")
        .Optional("channels", Integer(1, MostInBin),
            group => group.Channels > 1 ? group.Channels : null, (group, value) => group with { Channels = value },
            "The fewest channels.")
        .Build(shorthand: "counts");

    private static readonly Codec<CountGrouping> GroupsByWord = Word(CountsOptions.NoFile, FileGroups).As(
        word => word == FileGroups ? CountGrouping.OfFile : CountGrouping.None,
        group => group.FollowsFile ? FileGroups : CountsOptions.NoFile);

    private static readonly Codec<CountGrouping> Groups =
        GroupsByWord.Or(GroupsByNumber, group => !group.FollowsFile && group != CountGrouping.None);

    private static readonly Codec<CountsOptions> Spectrum = new Section<CountsOptions>(new(""))
        .Key("file", InputPath,
            counts => counts.File.Length > 0 ? counts.File : null, (counts, value) => counts with { File = value },
            "An OGIP spectrum (PHA), gzipped or not, relative to this config.")
        .Key("name", ReadingKeys.DataSetName,
            counts => counts.Name, (counts, value) => counts with { Name = value },
            "Its name as a data set, in tables and in nuisance.calibration; by default the file's.")
        .Optional("row", Integer(1, OgipFile.MaxRows),
            counts => counts.Row, (counts, value) => counts with { Row = value },
            "Which spectrum, from 1, of a file that has one in each row (PHA type II).")
        .Optional("range", Range,
            counts => counts.Range, (counts, value) => counts with { Range = value },
            "Only the channels that lie wholly inside it are fitted.")
        .Key("background", FileOrNone,
            counts => counts.Background, (counts, value) => counts with { Background = value },
            "The spectrum of the background, or none; by default the header's BACKFILE.")
        .Key("arf", FileOrNone,
            counts => counts.Arf, (counts, value) => counts with { Arf = value },
            "The effective area, or none; by default the header's ANCRFILE.")
        .Key("rmf", InputPath,
            counts => counts.Rmf, (counts, value) => counts with { Rmf = value },
            "The RMF or RSP; by default the header's RESPFILE.")
        .Key("group", Groups,
            counts => counts.Group, (counts, value) => counts with { Group = value },
            "How channels are joined: none, file, or the fewest counts in a bin; by default as the header says.")
        .Optional("time", TimeKeys.Window,
            counts => counts.Time, (counts, value) => counts with { Time = value },
            "When it was observed; by default as the file says.")
        .Build(shorthand: "file");

    public static Codec<IReadOnlyList<CountsOptions>> Spectra { get; } = Spectrum.OneOrMore();

    private static string InKeV(double hz) =>
        double.IsFinite(hz) ? $"{NumberText.Rounded(hz / Constants.HzPerKeV, EnergyDigits)} keV" : "inf";

    /// <summary>One of some words, and no other text. <c>false</c> is the first of them.</summary>
    private static Codec<string> Word(params string[] words) => Choice(words) with
    {
        Accepts = node => node is ScalarNode scalar && (scalar.AsBoolean == false || words.Contains(scalar.Text)),
        Parse = cursor => cursor.Node is ScalarNode { AsBoolean: null } scalar ? scalar.Text : words[0],
    };
}
