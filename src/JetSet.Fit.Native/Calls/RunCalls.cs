using System.Text.Json.Nodes;
using JetSet.Fit.Cli;
using JetSet.Fit.Objective;
using JetSet.Fit.Reports;
using static JetSet.Fit.Native.Replies;

namespace JetSet.Fit.Native;

/// <summary>Calls that make run folders, or read them.</summary>
internal static class RunCalls
{
    public static JsonNode? Fit(Call call)
    {
        FitConfig config = Configs.Of(call);
        bool skipsFigures = call.Flag("is_temporary") && !config.Writes("figures");
        config = config
            .WithSeed(call.Optional<long>("seed"))
            .WithSettings(settings => settings with { Figures = settings.Figures && !skipsFigures });
        var options = new RunOptions
        {
            Folder = call.Get<string>("out"),
            Force = call.Flag("force"),
            Resume = call.Flag("resume"),
            Threads = Threads(call),
            Logger = call.Log,
            Progress = new ProgressListener<FitProgress>(progress => call.Stage = Stage.Of(progress)),
        };
        FitRun.Execute(config, options, call.Cancellation);
        return null;
    }

    /// <summary>A finished run: its record, its tables and its best fits.</summary>
    public static JsonNode Open(Call call)
    {
        string folder = call.Get<string>("folder");
        FitResult result = RunFolder.Load(folder);
        IEnumerable<string> tables =
            FilesIn(folder).Where(name => RunFiles.IsOfResult(name) && Path.GetExtension(name) == ".parquet");
        ResultTable posterior = new PosteriorTable(result, new TableOptions { Derived = false, Fixed = false }).Content;
        return new JsonObject
        {
            ["record"] = File.ReadAllText(RunFiles.Locate(folder, RunFiles.Run)),
            ["tables"] = Map(tables.Select(name => (name, (JsonNode?)TableIn(RunFiles.Locate(folder, name))))),
            ["text"] = ClosingSummary.Of(result),
            ["html"] = string.Concat(posterior.Parts.Select(HtmlTable.Of)),
            ["jets"] = Map(result.Epochs.Select(epoch => (epoch.Name, (JsonNode?)Jet(epoch.Jet)))),
        };
    }

    /// <summary>The path of each of a run's own files, by its name in the run.</summary>
    public static JsonNode Files(Call call)
    {
        string folder = call.Get<string>("folder");
        return Map(FilesIn(folder).Select(name => (name, (JsonNode?)RunFiles.Locate(folder, name))));
    }

    public static JsonNode Compare(Call call)
    {
        ModelComparison comparison = ComparisonTable.Compare(call.Texts("folders"));
        call.Log.WarnOfEach(comparison.Warnings);
        return Table(ComparisonTable.Numbers(comparison));
    }

    /// <summary>Fits a catalog, and gives its folder and the path of its table.</summary>
    public static JsonNode Batch(Call call)
    {
        var options = new BatchOptions
        {
            Template = call.Text("template"),
            Overrides = call.Texts("overrides"),
            Injection = call.Flag("injection"),
            Folder = call.Text("out"),
            Figures = call.Flag("figures"),
            Force = call.Flag("force"),
            Threads = Threads(call),
            Logger = call.Log,
            Progress = new ProgressListener<BatchProgress>(progress => call.Stage = Stage.Of(progress)),
        };
        var batch = new BatchRun(call.Get<string>("catalog"), options);
        IReadOnlyList<BatchSource> sources = batch.Execute(call.Cancellation);
        return new JsonObject
        {
            ["folder"] = batch.Folder,
            ["text"] = string.Join('\n', BatchSummary.Lines(sources)),
            ["table"] = TableIn(Path.Combine(batch.Folder, BatchFolder.CatalogFile)),
            ["sources"] = List(sources.Select(Source)),
        };
    }

    private static IEnumerable<string> FilesIn(string folder) =>
        OwnFiles.In(folder).Append(RunFiles.Manifest).Distinct().Where(name => RunFiles.Has(folder, name));

    private static JsonObject TableIn(string path) => Table(ParquetFile.Read(path));

    private static int? Threads(Call call)
    {
        int? threads = call.Optional<int>("threads");
        if (SharedOptions.ComplaintAboutThreads("threads", threads) is { } complaint)
        {
            throw new InputException(complaint);
        }

        return threads;
    }

    private static JsonObject Source(BatchSource source) => new()
    {
        ["name"] = source.Name,
        ["folder"] = source.Folder,
        ["status"] = EnumText.Of(source.Status),
        ["message"] = source.Message,
        ["failed_checks"] = Texts(source.FailedChecks),
    };
}
