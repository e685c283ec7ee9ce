using System.CommandLine;

namespace JetSet.Fit.Cli;

/// <summary><c>jetfit data</c>.</summary>
internal static class DataCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command(
            "data", "Shows how an SED is read: its layout, columns and units, and every row that is dropped.");
        var source = new SedArguments(command, takesConfig: true);
        Option<string?> output =
            SharedOptions.Out("Writes the points that would be fitted to a .csv, .ecsv or .parquet file.");
        command.Add(output);
        Option<bool> lightCurves = SharedOptions.Flag(
            "--light-curves", "Reads the files as light curves. --set data.light_curves.KEY=VALUE says how.");
        command.Add(lightCurves);
        command.SetAction(parse =>
        {
            IReadOnlyDictionary<string, SedReading> readings = source.Load(parse, parse.GetValue(lightCurves));
            Report(terminal, readings, reading => reading.Describe());
            if (parse.GetValue(output) is { } path)
            {
                terminal.WriteTable(PointTables.Fitted([.. readings.Values]), path);
            }
        });
        return command.WithExamples(
            "jetfit data my_sed.txt",
            "jetfit data my_sed.csv --set data.units.x=eV --out points.ecsv",
            "jetfit data fit.yaml");
    }

    /// <summary>Prints something of each epoch's SED, and logs the warnings of its reading.</summary>
    public static void Report(
        Terminal terminal,
        IReadOnlyDictionary<string, SedReading> readings,
        Func<SedReading, IEnumerable<string>> describe)
    {
        foreach ((string epoch, SedReading reading) in readings)
        {
            IEnumerable<string> lines = describe(reading);
            terminal.WriteLines(epoch.Length == 0 ? lines : [$"epoch {epoch}", .. lines, ""]);
            terminal.Warn(reading.Warnings);
        }
    }
}
