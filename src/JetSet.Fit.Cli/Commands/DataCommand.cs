using System.CommandLine;
using JetSet.Fit.Objective;
using JetSet.Fit.Reports;

namespace JetSet.Fit.Cli;

/// <summary><c>jetfit data</c>.</summary>
internal static class DataCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("data", "Shows how an SED is read: its layout, columns and units, and every row that is dropped.");
        var source = new SedArguments(command, takesConfig: true);
        Option<string?> output = SharedOptions.Out("Writes the points that would be fitted to a .csv, .ecsv or .parquet file.");
        command.Add(output);
        command.SetAction(parse =>
        {
            var readings = source.Load(parse);
            Report(terminal, readings, reading => reading.Describe());
            if (parse.GetValue(output) is { } path)
            {
                var first = readings.Values.First().Sed;
                var fitted = new ObservedSed(readings.Values.SelectMany(reading => reading.Sed.Points).Where(point => point.Fitted),
                    first.Name, first.Redshift);
                terminal.WriteTable(new ColumnTable(SedTable.Of(fitted)) { Metadata = SedTable.Metadata(fitted) }, path);
            }

            return ExitCode.Done;
        });
        return command.WithExamples("jetfit data my_sed.txt", "jetfit data my_sed.csv --set data.units.x=eV --out points.ecsv",
            "jetfit data fit.yaml");
    }

    /// <summary>Prints something of each epoch's SED, and logs the warnings of its reading.</summary>
    public static void Report(Terminal terminal, IReadOnlyDictionary<string, SedReading> readings, Func<SedReading,
        IEnumerable<string>> describe)
    {
        foreach (var (epoch, reading) in readings)
        {
            foreach (string line in epoch == "" ? describe(reading) : [$"epoch {epoch}", .. describe(reading), ""])
            {
                terminal.Out.WriteLine(line);
            }

            foreach (string warning in reading.Warnings)
            {
                terminal.Log.Warning("{Warning}", warning);
            }
        }
    }
}
