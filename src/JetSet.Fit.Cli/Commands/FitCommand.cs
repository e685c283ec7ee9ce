using System.CommandLine;
using JetSet.Fit.Objective;
using static JetSet.Fit.Cli.SharedOptions;

namespace JetSet.Fit.Cli;

/// <summary><c>jetfit fit</c>.</summary>
internal static class FitCommand
{
    public static Command Create(Terminal terminal)
    {
        Argument<string> path = Config();
        Option<string?> output = Out("The run folder; runs/<config name> by default.");
        Option<string[]> set = Set();
        Option<long?> seed = Seed();
        Option<int?> threads = Threads();
        Option<bool> resume = Flag("--resume", "Goes on from the folder's checkpoint, or extends its finished run.");
        Option<bool> force = Flag("--force", "Replaces the run that is in the folder. Other files there are kept.");
        var command = new Command(
            "fit", "Fits a model to an SED, and writes the posterior, tables, figures and a report.")
        {
            path, output, set, seed, threads, resume, force,
        };
        command.SetAction(parse =>
        {
            FitConfig config =
                FitConfig.Load(parse.GetRequiredValue(path), parse.All(set)).WithSeed(parse.GetValue(seed));
            var options = new RunOptions
            {
                Folder = parse.GetValue(output),
                Force = parse.GetValue(force),
                Resume = parse.GetValue(resume),
                Threads = parse.GetValue(threads),
                Logger = terminal.Log,
                Progress = new ProgressListener<FitProgress>(progress => Show(progress, terminal.Progress)),
            };
            FitResult result = FitRun.Execute(config, options, terminal.Cancellation);
            terminal.Progress.Clear();
            terminal.Out.Write(ClosingSummary.Of(result, options.FolderFor(config)));
            return result.Converged ? ExitCode.Done : ExitCode.NotConverged;
        });
        return command.WithExamples(
            "jetfit fit fit.yaml",
            "jetfit fit fit.yaml --set model.parameters.B.val=0.1 --seed 2 --out runs/second",
            "jetfit fit fit.yaml --set mcmc.ess=5000 --resume");
    }

    private static void Show(FitProgress progress, ProgressBar bar)
    {
        var stage = Stage.Of(progress);
        bar.Report(stage.Name, stage.Fraction, stage.Detail, progress.TimeLeft);
    }
}
