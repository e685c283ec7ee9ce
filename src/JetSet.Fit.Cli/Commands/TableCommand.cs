using System.CommandLine;
using JetSet.Fit.Reports;

namespace JetSet.Fit.Cli;

/// <summary><c>jetfit table</c>.</summary>
internal static class TableCommand
{
    public static Command Create(Terminal terminal)
    {
        var runs = new Argument<string[]>("RUN")
        {
            Description = "Run folders, or the folder of one batch.",
            Arity = ArgumentArity.OneOrMore,
        };
        Option<string?> output = SharedOptions.Out("A .tex, .md, .csv, .ecsv, .parquet or .txt file; standard output by default.");
        Option<string?> format = Choices.Of<TableFormat>("--format", "The format, where the extension of --out does not settle it.");
        var level = new Option<double?>("--level")
        {
            Description = "The credible level of the intervals; 0.68 by default.",
            HelpName = "SHARE",
        };
        var only = new Option<string?>("--parameters")
        {
            Description = "Only these parameters and derived quantities, such as B,R,L_jet.",
            HelpName = "NAMES",
        };
        var noFixed = new Option<bool>("--no-fixed") { Description = "Leaves out the fixed parameters." };
        var noDerived = new Option<bool>("--no-derived") { Description = "Leaves out the derived quantities." };
        Option<string[]> labels = RunNames.Option();
        var command = new Command("table", "Makes a paper's table of runs, one column for each, or the long table of a batch.")
        {
            runs, output, format, level, only, noFixed, noDerived, labels,
        };
        command.SetAction(parse =>
        {
            var options = new TableOptions
            {
                Quantities = parse.Names(only),
                Fixed = !parse.GetValue(noFixed),
                Derived = !parse.GetValue(noDerived),
            };
            options = options with { Level = parse.GetValue(level) is { } share ? share > 1 ? share / 100 : share : options.Level };
            (string? path, string[] folders) = (parse.GetValue(output), parse.GetRequiredValue(runs));
            TableFormat? chosen = parse.Read<TableFormat>(format) ?? FormatOf(path);
            ResultTable table = folders is [var batch] && BatchFolder.FindCatalog(batch) is { } file
                ? BatchFolder.ReadCatalog(file, catalog => CatalogTable.Of(catalog, options))
                : new PosteriorTable(RunNames.Load(folders, parse.GetValue(labels)), options).Content;
            if (chosen is not { } known)
            {
                terminal.WriteTable(table.Numbers, path);
            }
            else if (path is null)
            {
                terminal.Out.Write(table.Format(known));
            }
            else
            {
                AtomicFile.WriteText(path, table.Format(known));
                terminal.Log.Information("Wrote {Path}", path);
            }

            return ExitCode.Done;
        });
        return command.WithExamples(
            "jetfit table runs/fit",
            "jetfit table runs/low runs/flare --format aastex --level 0.95 --out states.tex",
            "jetfit table runs/sample --parameters B,R,L_jet --out sample.tex");
    }

    /// <summary>Null for a table of numbers, whose writer knows its own extensions.</summary>
    private static TableFormat? FormatOf(string? path) => Path.GetExtension(path)?.ToLowerInvariant() switch
    {
        null or ".txt" => TableFormat.Text,
        ".tex" => TableFormat.Latex,
        ".md" => TableFormat.Markdown,
        ".csv" or ".ecsv" or ".parquet" => null,
        _ => throw new InputException(
            $"{path}: the extension picks the format of a table. Use .tex, .md, .csv, .ecsv, .parquet or .txt, or give --format."),
    };
}
