using JetSet.Fit.Objective;
using Serilog;

namespace JetSet.Fit;

/// <summary>
/// Reads light curves from every format that <see cref="SedFile"/> reads: those of VTSCat, Gammapy and Fermi's light
/// curve repository, and plain tables.
/// </summary>
public static class LightCurveFile
{
    /// <summary>One curve for each band of a file, from the lowest up, with its points in the order of time.</summary>
    /// <param name="options">The file, and how to read it.</param>
    /// <param name="log">It is given the account of the reading, and the warnings.</param>
    public static IReadOnlyList<LightCurve> Read(LightCurveOptions options, ILogger? log = null)
    {
        ArgumentNullException.ThrowIfNull(options);
        LightCurveReading reading = LightCurveList.Read([options], dust: null, takenNames: [])[0];
        log?.WriteAccount(reading.Describe(SedFile.MostLogged), reading.Warnings);
        return reading.Curves;
    }

    /// <summary>Writes ECSV that reads back as the same curve, with no options.</summary>
    /// <param name="path">The file.</param>
    /// <param name="curve">The curve.</param>
    /// <param name="comment">Where it comes from. The header keeps it as <c>origin</c>.</param>
    internal static void Write(string path, LightCurve curve, string comment) =>
        AtomicFile.WriteText(path, LightCurveTable.Of(curve, comment).WriteEcsv);
}
