using JetSet.Fit.Objective;
using JetSet.Fit.Reports;
using Serilog;

namespace JetSet.Fit;

/// <summary>The report of a run folder: its tables, its figures and its page.</summary>
internal static class RunReports
{
    /// <summary>What the report of a fit with these settings needs.</summary>
    public static ReportOptions OptionsOf(Settings settings) => new()
    {
        Config = DocumentWriter.Yaml(settings.ToDocument()),
        Data = settings.DataByEpoch.Values.FirstOrDefault(),
        DataOfLaterEpochs = [.. settings.DataByEpoch.Values.Skip(1)],
        Figures = settings.Figures,
    };

    /// <summary>What the report of a stored run needs. The page quotes config.yaml as it stands.</summary>
    public static ReportOptions OptionsOf(string folder)
    {
        string path = RunFiles.Locate(folder, RunFiles.Config);
        return OptionsOf(FitConfig.Load(path).Settings) with { Config = TextFile.Read(path), Figures = true };
    }

    /// <summary>Writes a report into a folder, and logs the warnings of its figures.</summary>
    public static void Write(FitResult result, string folder, ReportOptions options, ILogger log) =>
        log.WarnOfEach(RunReport.Make(result, options, RunReport.SaveIn(folder)));

    /// <summary>Makes a stored run's whole report again, in place of the one that it has.</summary>
    public static void Remake(string folder, ILogger log)
    {
        RunFiles.CheckFinished(folder);
        using var folderLock = new RunFolderLock(folder);
        StagedFiles.Recover(folder, log);
        FitResult result = RunFolder.Load(folder);
        ReportOptions options = OptionsOf(folder);

        // The format version stays as it is, since it tells which release's statistic the chain was drawn under.
        Manifest manifest = OwnFiles.ManifestOf(folder, despiteDamage: true)!;
        var outline = RunOutline.Of(result.Problem, result.Options, hasFigures: true);
        UsersFiles.CheckNoneIsInTheWay(folder, outline.ReportFiles(), manifest);

        using var staged = new StagedFiles(folder, log);
        Write(result, staged.Folder, options, log);
        bool IsKept(string name) => RunFiles.All.Contains(name) || RunFiles.IsOfResult(name);
        var kept = manifest.Files!.Where(file => IsKept(file.Key)).ToDictionary();
        staged.Commit(manifest with { Complete = true, Files = kept }, manifest.Files!.Except(kept));
    }
}
