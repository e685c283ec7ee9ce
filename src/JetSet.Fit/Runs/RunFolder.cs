using JetSet.Fit.Objective;
using JetSet.Fit.Reports;

namespace JetSet.Fit;

/// <summary>
/// The folder that a fit leaves. It holds every input, so it loads on another machine with no other file.
/// </summary>
public static class RunFolder
{
    /// <summary>Reads a finished run.</summary>
    /// <param name="folder">The run folder.</param>
    /// <returns>The result, as the fit returned it.</returns>
    public static FitResult Load(string folder) => new RunReader(folder).Read();

    /// <summary>Writes the run folder of a fit that was set up in C#, with its tables, figures and report.</summary>
    /// <param name="result">The fit.</param>
    /// <param name="folder">Where to write it.</param>
    /// <param name="force">Whether to replace a run that is there. Only that run's own files are removed.</param>
    public static void Save(FitResult result, string folder, bool force = false)
    {
        ArgumentNullException.ThrowIfNull(result);
        Settings settings = Settings.OfMethods(result) with { Model = ModelSpecs.Of(result.Problem) };
        Request request = result.Reweighting is null
            ? new Request(settings.ToDocument(), new Dictionary<string, string>())
            : Request.OfReweighting;
        var outline = RunOutline.Of(result.Problem, result.Options, hasFigures: true);
        using var log = new RunLog(caller: null);
        using var writer = new RunWriter(folder, request, outline, log, new RunOptions { Force = force });
        Write(writer, result, RunRecord.Of(result), RunReports.OptionsOf(settings));
    }

    internal static bool IsRun(string path) =>
        RunFiles.Has(path, RunFiles.Run) || RunFiles.Has(path, RunFiles.Manifest);

    /// <summary>Whether a fit has written everything there, its figures included.</summary>
    internal static bool IsComplete(string folder) => Manifest.Read(folder) is { Complete: true };

    /// <summary>Refuses a run whose result is not as it was written.</summary>
    internal static void CheckIntact(string folder)
    {
        IReadOnlyDictionary<string, string?>? files = Manifest.Read(folder)?.Files;
        if (files?.GetValueOrDefault(RunFiles.Run) is null)
        {
            // Release 1.0.0 kept no hashes, so the best check of its runs is that they load.
            _ = Load(folder);
            return;
        }

        foreach (string name in files.Keys.Where(RunFiles.IsOfResult))
        {
            // No result is read from config.yaml, so the user may edit it.
            string path = RunFiles.Locate(folder, name);
            bool isIntact = File.Exists(path) && (name == RunFiles.Config || Sha256.OfFile(path) == files[name]);
            if (!isIntact)
            {
                throw StoredJson.Damaged(path, new InvalidDataException("it is not the file that the fit wrote"));
            }
        }
    }

    /// <summary>
    /// Lists a run's files as inputs of the job that reads it, and the files that it was fitted to too.
    /// </summary>
    internal static void NoteInputs(string folder)
    {
        foreach (string name in OwnFiles.In(folder))
        {
            InputLedger.NoteNamed(Path.Combine(folder, name));
        }

        foreach (string path in RunRecord.Read(folder).Inputs.Keys.Where(File.Exists))
        {
            InputLedger.NoteNamed(path);
        }
    }

    internal static void Write(RunWriter writer, FitResult result, RunRecord record, ReportOptions report) =>
        writer.Publish(
            writeResult: folder => WriteResult(folder, result, record, report.Config),
            writeReport: folder => RunReports.Write(result, folder, report, writer.Logger));

    /// <summary>Writes the summaries, the derived quantities and the bands, of the result and of its modes.</summary>
    internal static void WriteWhatIsDerived(string folder, FitResult result)
    {
        if (result.Chain is not null)
        {
            WriteTable(folder, RunFiles.Derived, PosteriorTables.Derived(result.Derived));
        }

        WriteTable(folder, RunFiles.ModelSed, SedTables.Models(result.Epochs));
        WriteTable(folder, RunFiles.Summary, PosteriorTables.Summaries(result.Summaries));
        foreach ((int index, PosteriorMode mode) in result.Modes.Index())
        {
            new ModeFiles(folder, index).WriteWhatIsDerived(mode);
        }
    }

    private static void WriteResult(string folder, FitResult result, RunRecord record, string config)
    {
        if (result.Chain is { } chain)
        {
            WriteTable(folder, RunFiles.Chain, PosteriorTables.Draws(chain, result.Parameters));
        }

        WriteTable(folder, RunFiles.BestFit, BestFitTable.Of(result));
        WriteTable(folder, RunFiles.Data, SedTables.Points(result.Epochs));
        WriteWhatIsDerived(folder, result);
        TermFiles.Write(result, folder);
        if (result.Epochs.Any(epoch => epoch.Counts.Count > 0))
        {
            WriteTable(folder, RunFiles.Unfolded, SedTables.Unfolded(result.Epochs));
        }

        for (int mode = 0; mode < result.Modes.Count; mode++)
        {
            new ModeFiles(folder, mode).Write(result);
        }

        SavedModel.Write(ModelWithEpochs.Of(result), Path.Combine(folder, RunFiles.Model));
        AtomicFile.WriteText(Path.Combine(folder, RunFiles.Config), config);
        record.Write(folder);
    }

    private static void WriteTable(string folder, string name, ColumnTable table) =>
        ParquetFile.Write(table, Path.Combine(folder, name));
}
