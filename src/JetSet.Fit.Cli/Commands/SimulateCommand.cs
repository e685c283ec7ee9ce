using System.CommandLine;
using static JetSet.Fit.Cli.SharedOptions;

namespace JetSet.Fit.Cli;

/// <summary><c>jetfit simulate</c>.</summary>
internal static class SimulateCommand
{
    public static Command Create(Terminal terminal)
    {
        Argument<string> path = Config();
        Option<string?> output = TableOut();
        Option<string[]> set = Set();
        Option<long?> seed = Seed();
        var command = new Command("simulate", "Draws a noisy SED from a model, at simulate.nu or at the data's points.")
        {
            path, output, set, seed,
        };
        command.SetAction(parse =>
        {
            FitConfig config = ModelSource.ConfigOf(parse.GetRequiredValue(path), parse.All(set));
            var job = new SimulateJob(config.WithSeed(parse.GetValue(seed)), terminal.Log);
            string? target = parse.GetValue(output);
            job.Write(target, points => terminal.WriteTable(points, target));
        });
        return command.WithExamples(
            "jetfit simulate data/example.yaml --seed 7 --out mock.ecsv",
            "jetfit simulate runs/fit --set data.file=my_sed.ecsv");
    }
}
