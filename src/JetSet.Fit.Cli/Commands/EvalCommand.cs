using System.CommandLine;
using JetSet.Fit.Physics;

namespace JetSet.Fit.Cli;

/// <summary><c>jetfit eval</c>.</summary>
internal static class EvalCommand
{
    public static Command Create(Terminal terminal)
    {
        Argument<string> model = SharedOptions.Model();
        var nu = new Option<string?>("--nu")
        {
            Description = "Observed frequencies, split by commas, in Hz or with units.",
            HelpName = "LIST",
        };
        var nuMin = new Option<string?>("--nu-min")
        {
            Description = "The lowest frequency of a logarithmic grid; the model's own by default.",
            HelpName = "NU",
        };
        var nuMax = new Option<string?>("--nu-max") { Description = "The highest.", HelpName = "NU" };
        var points = new Option<int?>("--points") { Description = "The number of points in the grid.", HelpName = "N" };
        var electrons = new Option<bool>("--electrons") { Description = "Gives n(gamma) in place of the SED." };
        Option<string?> output = SharedOptions.Out("A .csv, .ecsv or .parquet file; CSV on standard output by default.");
        Option<string[]> set = SharedOptions.Set();
        Option<string?> epoch = SharedOptions.Epoch();
        var command = new Command("eval", "Computes a model's SED and its components, or its electrons.")
        {
            model, nu, nuMin, nuMax, points, electrons, output, set, epoch,
        };
        command.SetAction(parse =>
        {
            var grid = new OutputGrid(parse.GetValue(nu), parse.GetValue(nuMin), parse.GetValue(nuMax), parse.GetValue(points));
            Jet jet = ModelSource.Load(parse.GetRequiredValue(model), parse.GetValue(set), terminal.Log, parse.GetValue(epoch));
            terminal.WriteTable(parse.GetValue(electrons) ? grid.Electrons(jet) : grid.Sed(jet), parse.GetValue(output));
            return ExitCode.Done;
        });
        return command.WithExamples(
            "jetfit eval fit.yaml --nu 1e9,1e17,1TeV",
            "jetfit eval runs/fit --nu-min 1e9 --nu-max 1e28 --points 200 --out sed.ecsv",
            "jetfit eval runs/fit --electrons");
    }
}
