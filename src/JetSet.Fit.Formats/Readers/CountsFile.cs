using JetSet.Fit.Objective;
using Serilog;

namespace JetSet.Fit;

/// <summary>Reads OGIP spectra of counts, with their backgrounds and responses. Any file may be gzipped.</summary>
public static class CountsFile
{
    /// <summary>Reads a spectrum, and chooses and groups its channels.</summary>
    /// <param name="options">The files, and what to do with them.</param>
    /// <param name="log">It is given the account of the reading, and the warnings.</param>
    public static CountSpectrum Read(CountsOptions options, ILogger? log = null)
    {
        ArgumentNullException.ThrowIfNull(options);
        var reading = new CountsReading(options);
        log?.WriteAccount(reading.Describe(), reading.Warnings);
        return reading.Spectrum;
    }

    /// <summary>Whether a file is a spectrum of counts. A pipe is never one, since a look would empty it.</summary>
    internal static bool IsSpectrum(string path)
    {
        if (new FileInfo(path) is not { Exists: true, LinkTarget: null, Length: > 0 } && !IsLinkToFile(path))
        {
            return false;
        }

        byte[] bytes = InputFile.Read(path);
        return FitsFile.Recognises(bytes) && OgipSpectrum.Recognises(new FitsFile(path, bytes));
    }

    private static bool IsLinkToFile(string path) =>
        File.Exists(path)
        && File.ResolveLinkTarget(path, returnFinalTarget: true) is FileInfo { Exists: true, Length: > 0 };
}
