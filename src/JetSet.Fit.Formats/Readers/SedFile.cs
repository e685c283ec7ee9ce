using JetSet.Fit.Objective;
using JetSet.Fit.Physics;
using Serilog;
using static JetSet.Fit.NumberText;

namespace JetSet.Fit;

/// <summary>
/// Reads SEDs from text, ECSV, FITS, VOTable, Parquet and .xlsx files. The format and the layout are told from the
/// content.
/// </summary>
public static class SedFile
{
    /// <summary>Two redshifts that differ by less than this share are one, rounded differently.</summary>
    private const double RedshiftTolerance = 0.05;

    /// <summary>The log's account has this many items in each of its lists.</summary>
    internal const int MostLogged = 20;

    /// <summary>A refusal lists this many runs of lines for each reason.</summary>
    private const int RunsInRefusal = 3;

    /// <summary>Every point of a file, with the default options.</summary>
    /// <param name="path">The file.</param>
    /// <param name="redshift">The source's redshift. Null takes the file's.</param>
    public static ObservedSed Read(string path, double? redshift = null) =>
        Load(new DataOptions { Files = [path] }, redshift).Sed;

    /// <summary>Reads the files that the options name, and prepares their points for a fit.</summary>
    /// <param name="options">The files, and what to do with them.</param>
    /// <param name="redshift">The source's redshift. Null takes the files'.</param>
    /// <param name="cosmology">It turns luminosities into fluxes. Null is Planck 2013.</param>
    /// <param name="log">It is given the account of the reading, and the warnings.</param>
    public static SedReading Load(
        DataOptions options, double? redshift = null, Cosmology? cosmology = null, ILogger? log = null)
    {
        CheckOptions(options);
        var selected = new SelectedPoints(options.DropRepeats == true);
        cosmology ??= Cosmology.Planck13;
        FileReading[] files = [.. options.Files.Select(path => ReadOne(path, options, redshift, cosmology, selected))];
        CountsReading[] spectra = [.. options.Counts.Select(counts => ReadCounts(counts, options.Extinction))];
        string[] ofSpectra = [.. spectra.Select(reading => reading.Spectrum.Name)];
        LightCurveReading[] curves = LightCurveList.Read(options.LightCurves, options.Extinction, ofSpectra);
        DataChecks.CheckNames(
            options,
            files.SelectMany(file => file.DataSets).ToHashSet(),
            [.. ofSpectra, .. curves.SelectMany(reading => reading.Curves).Select(curve => curve.Name)]);
        if (spectra.Length == 0 && curves.Length == 0)
        {
            CheckSomeAreFitted(selected.Points, files, options);
        }

        double? z = redshift ?? files.Select(file => file.Redshift).FirstOrDefault(stated => stated is not null);
        string[] disagreements = Disagreements(files, z);
        if (redshift is null && disagreements.Length > 0)
        {
            throw new InputException(
                $"The files disagree on the redshift: {disagreements[0]} "
                + "Settle it with --z, or with model.parameters.z_cosm.");
        }

        string name = files.Select(file => file.Name).FirstOrDefault(stated => stated is not null) ?? "";
        ObservedSed sed = SedPreparation.FromSelected(selected.Points, options, name, z);
        var reading = new SedReading(sed, files, spectra, curves, options, disagreements);
        log?.WriteAccount(reading.Describe(MostLogged), reading.Warnings);
        return reading;
    }

    private static void CheckOptions(DataOptions options)
    {
        DataChecks.CheckValues(options);
        if (options.AllFiles.Count == 0)
        {
            throw new InputException("No SED file is named. Set data.file.") { Subject = Subject.Key("data", "file") };
        }

        PerFileOptions.Check(options);
    }

    private static FileReading ReadOne(
        string path, DataOptions options, double? redshift, Cosmology cosmology, SelectedPoints selected)
    {
        DataOptions own = PerFileOptions.For(path, options);
        DataChecks.CheckValues(own);
        try
        {
            return FileReading.Read(path, own, redshift, cosmology, selected);
        }
        catch (InputException fault) when (options.Files.Count > 1 && PerFileOptions.CouldCure(fault))
        {
            throw PerFileOptions.WithAdvice(fault, path);
        }
    }

    private static CountsReading ReadCounts(CountsOptions options, Extinction? dust)
    {
        try
        {
            return new CountsReading(options, dust);
        }
        catch (InputException fault)
        {
            throw new InputException(fault.Message, fault) { Subject = Subject.Key("data", "counts") };
        }
    }

    private static string[] Disagreements(FileReading[] files, double? used) =>
    [
        .. files.Where(file => Math.Abs((file.Redshift / used ?? 1) - 1) > RedshiftTolerance)
            .Select(file => $"{file.Path} states the redshift {file.Redshift}, but {used} is used."),
    ];

    private static void CheckSomeAreFitted(List<SedPoint> selected, FileReading[] files, DataOptions options)
    {
        if (selected.Exists(point => point.Fitted))
        {
            return;
        }

        string paths = string.Join(", ", options.Files);
        if (selected.Count > 0 && options.Range is { } range && !selected.Exists(point => range.Contains(point.Nu)))
        {
            throw new InputException(
                $"data.range, {Rounded(range.Min)} to {Rounded(range.Max)} Hz, leaves no points of {paths}, "
                + $"whose points run from {Rounded(selected.Min(point => point.Nu))} "
                + $"to {Rounded(selected.Max(point => point.Nu))} Hz. Widen it.")
            {
                Subject = Subject.Key("data", "range"),
            };
        }

        List<string> reasons = [.. files.SelectMany(file => file.Tally.DescribeDropped(RunsInRefusal))];
        if (selected.Count > 0)
        {
            reasons.Add($"{selected.Count} are only drawn, by data.range, data.show_only or data.undated");
        }

        throw RowTally.NothingLeft(paths, reasons);
    }
}
