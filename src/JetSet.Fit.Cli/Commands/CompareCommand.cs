using System.CommandLine;
using JetSet.Fit.Objective;
using JetSet.Fit.Reports;

namespace JetSet.Fit.Cli;

/// <summary><c>jetfit compare</c>.</summary>
internal static class CompareCommand
{
    public static Command Create(Terminal terminal)
    {
        var runs = new Argument<string[]>("RUN")
        {
            Description = "Two or more run folders that fit the same data.",
            Arity = ArgumentArity.OneOrMore,
        };
        Option<string?> output = SharedOptions.Out("Also writes the table to a .csv, .ecsv or .parquet file.");
        var command = new Command("compare", "Says which model the data prefer, by the evidence, AIC and BIC.") { runs, output };
        command.SetAction(parse =>
        {
            ModelComparison comparison = ModelComparison.Of([.. parse.GetRequiredValue(runs).Select(run => (run, RunFolder.Load(run)))]);
            var rows = comparison.Rows;
            if (parse.GetValue(output) is { } path)
            {
                terminal.WriteTable(
                    new ColumnTable(
                        rows.Column("run", row => row.Name),
                        rows.Column("free_parameters", row => row.FreeParameters),
                        rows.Column("chi2", row => row.Chi2),
                        rows.Column("dof", row => row.Dof),
                        rows.Column("aic", row => row.Aic),
                        rows.Column("bic", row => row.Bic),
                        rows.Column("delta_aic", row => row.DeltaAic),
                        rows.Column("delta_bic", row => row.DeltaBic),
                        rows.Column("ln_z", row => row.LogZ ?? double.NaN),
                        rows.Column("delta_ln_z", row => row.DeltaLogZ ?? double.NaN),
                        rows.Column("delta_ln_z_error", row => row.DeltaLogZError ?? double.NaN)),
                    path);
            }

            terminal.Out.Write(TextTable.Format(
                ["run", "free", "chi2", "dof", "AIC", "BIC", "delta AIC", "delta BIC", "ln Z", "delta ln Z"],
                rows.Select(row => (string[])
                [
                    row.Name, $"{row.FreeParameters}", $"{row.Chi2:F2}", $"{row.Dof}", $"{row.Aic:F2}", $"{row.Bic:F2}",
                    $"{row.DeltaAic:F2}", $"{row.DeltaBic:F2}",
                    row.LogZ is null ? "-" : $"{row.LogZ:F2}",
                    row.DeltaLogZ is null ? "-" : $"{row.DeltaLogZ:F2} +/- {row.DeltaLogZError:F2}",
                ])));
            terminal.Out.WriteLine($"\n{comparison.Verdict}");
            foreach (string warning in comparison.Warnings)
            {
                terminal.Log.Warning("{Warning}", warning);
            }

            return ExitCode.Done;
        });
        return command.WithExamples("jetfit compare runs/lppl runs/bkn");
    }
}
