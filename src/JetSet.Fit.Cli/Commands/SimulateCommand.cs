using System.CommandLine;
using JetSet.Fit.Objective;
using JetSet.Fit.Reports;

namespace JetSet.Fit.Cli;

/// <summary><c>jetfit simulate</c>.</summary>
internal static class SimulateCommand
{
    public static Command Create(Terminal terminal)
    {
        Argument<string> path = SharedOptions.Config();
        Option<string?> output = SharedOptions.Out("A .csv, .ecsv or .parquet file; CSV on standard output by default.");
        Option<string[]> set = SharedOptions.Set();
        Option<long?> seed = SharedOptions.Seed();
        var command = new Command("simulate", "Draws a noisy SED from a model, at simulate.nu or at the data's points.")
        {
            path, output, set, seed,
        };
        command.SetAction(parse =>
        {
            FitConfig config = ModelSource.ConfigOf(parse.GetRequiredValue(path), SharedOptions.Overrides(parse, set, seed));
            ObservedSed sed = Simulation.Draw(config, terminal.Log);
            var metadata = new Dictionary<string, string>(SedTable.Metadata(sed))
            {
                ["origin"] = $"simulated by jetfit simulate, with seed {config.Options.Seed}",
            };
            terminal.WriteTable(new ColumnTable(SedTable.Of(sed)) { Metadata = metadata }, parse.GetValue(output));
            return ExitCode.Done;
        });
        return command.WithExamples(
            "jetfit simulate data/example.yaml --seed 7 --out mock.ecsv", "jetfit simulate runs/fit --set data.file=my_sed.ecsv");
    }
}
