using System.CommandLine;
using JetSet.Fit.Physics;
using JetSet.Fit.Reports;

namespace JetSet.Fit.Cli;

/// <summary><c>jetfit show</c>.</summary>
internal static class ShowCommand
{
    public static Command Create(Terminal terminal)
    {
        Argument<string> model = SharedOptions.Model();
        Option<string?> output = SharedOptions.Out("Saves the model to this .json file.");
        Option<string[]> set = SharedOptions.Set();
        Option<string?> epoch = SharedOptions.Epoch();
        var command = new Command("show", "Prints a model's parameters, grids, components and electron density.")
        {
            model, output, set, epoch,
        };
        command.SetAction(parse =>
        {
            Jet jet = ModelSource.Load(parse.GetRequiredValue(model), parse.GetValue(set), terminal.Log, parse.GetValue(epoch));
            string description = jet.Describe();
            if (parse.GetValue(output) is { } path)
            {
                SavedModel.Save(jet, path);
                terminal.Log.Information("Saved the model to {Path}", path);
            }

            terminal.Out.Write(description);
            return ExitCode.Done;
        });
        return command.WithExamples("jetfit show fit.yaml", "jetfit show runs/fit --out best.json");
    }
}
