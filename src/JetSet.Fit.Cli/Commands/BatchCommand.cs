using System.CommandLine;
using JetSet.Fit.Reports;
using static JetSet.Fit.Cli.SharedOptions;

namespace JetSet.Fit.Cli;

/// <summary><c>jetfit batch</c>.</summary>
internal sealed class BatchCommand(Terminal terminal)
{
    private readonly Argument<string> _catalog = new("CATALOG")
    {
        Description = "A table with the columns name, file and any config keys, or a folder of SED files.",
    };

    private readonly Option<string?> _config = Valued<string?>(
        "--config",
        "TEMPLATE",
        "The config that all sources share. If it names no model, each gets the one that init would choose.");

    private readonly Option<string?> _shard =
        Valued<string?>("--shard", "I/N", "Fits only part I of N, from 1, and writes no catalog tables.");

    private readonly Option<string?> _out =
        Out("The folder for the runs and the catalog tables; runs/<catalog name> by default.");

    private readonly Option<string[]> _set = Set();
    private readonly Option<int?> _threads = Threads();
    private readonly Option<bool> _figures = Flag("--figures", "Also draws each source's figures and report.");
    private readonly Option<bool> _force = Flag("--force", "Replaces the runs whose config or data have changed.");

    private readonly Option<bool> _injection =
        Flag("--injection", "Gives each source the model that init --injection would choose, whose electrons cool.");

    private readonly Option<bool> _merge =
        Flag("--merge", "Only writes the catalog tables, from the runs that are there.");

    private readonly Option<bool> _status =
        Flag("--status", "Only shows where the sources and their Slurm jobs stand.");

    private readonly SlurmArguments _slurm = new();

    public static Command Create(Terminal terminal) => new BatchCommand(terminal).Declare();

    private Command Declare()
    {
        var command = new Command(
            "batch", "Fits every source of a catalog, here or on Slurm. Run again, it does only what is missing.")
        {
            _catalog, _config, _out, _set, _injection, _threads, _figures, _force, _shard, _merge, _status,
        };
        _slurm.AddTo(command);
        command.SetAction(Run);
        return command.WithExamples(
            "jetfit batch catalog.csv --config template.yaml --out runs/sample",
            "jetfit batch catalog.csv --config template.yaml --out runs/sample --slurm --time 30 --throttle 50",
            "jetfit batch catalog.csv --out runs/sample --status");
    }

    private int Run(ParseResult parse)
    {
        CheckOptions(parse);
        Shard? shard = parse.GetValue(_shard) is { } part ? Shard.Parse(part) : null;
        var batch = new BatchRun(parse.GetRequiredValue(_catalog), OptionsOf(parse));
        if (parse.GetValue(_status))
        {
            terminal.WriteLines(BatchSummary.Lines(batch.Status()));
            terminal.WriteLines(new SlurmBatch(batch).Queue().Select(line => $"Slurm: {line}"));
            return ExitCode.Done;
        }

        if (shard is not null)
        {
            return Summarise(batch.ExecuteShard(shard.Index, shard.Count, terminal.Cancellation));
        }

        if (parse.GetValue(_slurm.Switch) && _slurm.HandOver(batch, parse, terminal))
        {
            return ExitCode.Done;
        }

        CancellationToken cancellation = terminal.Cancellation;
        int exitCode = Summarise(parse.GetValue(_merge) ? batch.Merge(cancellation) : batch.Execute(cancellation));
        string results = Path.Combine(batch.Folder, BatchFolder.CatalogFile);
        terminal.Out.WriteLine($"The results are in {results}, and as CSV beside it.");
        return exitCode;
    }

    private void CheckOptions(ParseResult parse)
    {
        Option[] modes = [_slurm.Switch, _shard, _merge];
        Option[] given = [.. modes.Where(parse.Has)];
        if (given.Length > 1 && !parse.GetValue(_status))
        {
            throw new InputException($"{given[0].Name} and {given[1].Name} cannot be used together. Give one of them.");
        }

        _slurm.Check(parse);
    }

    private BatchOptions OptionsOf(ParseResult parse) => new()
    {
        Template = parse.GetValue(_config),
        Overrides = parse.All(_set),
        Injection = parse.GetValue(_injection),
        Folder = parse.GetValue(_out),
        Figures = parse.GetValue(_figures),
        Force = parse.GetValue(_force),
        Threads = parse.GetValue(_threads),
        Logger = terminal.Log,
        Progress = new ProgressListener<BatchProgress>(ShowProgress),
    };

    private void ShowProgress(BatchProgress progress)
    {
        var stage = Stage.Of(progress);
        terminal.Progress.Report(stage.Name, stage.Fraction, stage.Detail);
    }

    private int Summarise(IReadOnlyList<BatchSource> sources)
    {
        terminal.Progress.Clear();
        terminal.WriteLines(BatchSummary.Lines(sources));
        return sources.All(source => source.Status == SourceStatus.Converged) ? ExitCode.Done : ExitCode.NotConverged;
    }
}
