using JetSet.Fit.Objective;

namespace JetSet.Fit;

/// <summary>Finds the background and the responses that go with a spectrum.</summary>
internal static class OgipCompanions
{
    /// <summary>The options with every file named: the header's where they name none, or else no file.</summary>
    public static CountsOptions Resolve(CountsOptions options) => Resolve(options, SpectrumOf(options, []));

    /// <summary>The spectrum of the source's region.</summary>
    public static OgipSpectrum SpectrumOf(CountsOptions options, ICollection<string> warnings) =>
        options.File.Length > 0
            ? OgipSpectrum.OfSource(options.File, options.Row, warnings)
            : throw new InputException("An entry of data.counts has no file. Name its spectrum.");

    /// <summary>The same, for a spectrum that has been read.</summary>
    public static CountsOptions Resolve(CountsOptions options, OgipSpectrum spectrum) => options with
    {
        Background = options.Background ?? FindBackground(spectrum),
        Rmf = options.Rmf ?? Find(spectrum, "RESPFILE", "rmf"),
        Arf = options.Arf ?? Find(spectrum, "ANCRFILE", "arf"),
    };

    private static string FindBackground(OgipSpectrum spectrum) =>
        spectrum.FileNamedBy("BACKFILE") is null && spectrum.HasOwnBackground
            ? spectrum.Path
            : Find(spectrum, "BACKFILE", "background");

    /// <summary>
    /// A header's path is often that of another machine, and its files may have been packed or unpacked since. So the
    /// bare name is tried beside the spectrum too.
    /// </summary>
    private static string Find(OgipSpectrum spectrum, string keyword, string key)
    {
        if (spectrum.FileNamedBy(keyword) is not { } name)
        {
            return CountsOptions.NoFile;
        }

        static string[] Spellings(string path)
        {
            string unpacked = InputFile.WithoutGzip(path);
            return [path, unpacked == path ? path + InputFile.GzipExtension : unpacked];
        }

        string folder = Path.GetDirectoryName(spectrum.Path) ?? "";
        string[] places = [Path.Combine(folder, name), Path.Combine(folder, Path.GetFileName(name))];
        return places.SelectMany(Spellings).FirstOrDefault(File.Exists)
            ?? throw new InputException(
                $"{spectrum.Path} names {Cells.Excerpt(Path.GetFileName(name))} as its {keyword}, and there is no such "
                + $"file. Put it beside the spectrum, or name it with {key} under data.counts.");
    }
}
