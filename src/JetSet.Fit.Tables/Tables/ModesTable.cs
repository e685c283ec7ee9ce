using JetSet.Fit.Objective;

namespace JetSet.Fit.Reports;

/// <summary>The table of a fit's modes: what each is, its weight, and how well its best fit does.</summary>
internal static class ModesTable
{
    public static ResultTable Of(NamedRun run)
    {
        if (run.Result.Modes.Count == 0)
        {
            throw run.NoModes();
        }

        return new ResultTable(Numbers(run), [ForReaders(run)]);
    }

    private static ColumnTable Numbers(NamedRun run)
    {
        IReadOnlyList<PosteriorMode> modes = run.Result.Modes;
        return new ColumnTable(
            modes.Column("run", _ => run.Name),
            Enumerable.Range(1, modes.Count).Column("mode", number => number),
            modes.Column("definition", mode => mode.Definition),
            modes.Column("weight", mode => mode.Weight),
            modes.Column("weight_mcse", mode => mode.WeightError),
            modes.Column("chi2", mode => mode.Statistics.Chi2),
            modes.Column("dof", mode => mode.Statistics.Dof),
            modes.Column("best_fit_on_edge", ModeText.IsBestFitOnEdge),
            modes.Column("failed_checks", mode => CheckText.Failures(mode.Checks)),
            modes.Column("converged", _ => run.Result.Converged))
        {
            Metadata = ResultTable.VersionMetadata(),
        };
    }

    private static PaperTable ForReaders(NamedRun run)
    {
        var footnotes = new Footnotes();
        RichText[] header = ["Mode", "Definition", "Weight (%)", Symbols.ChiSquared + "/dof"];
        RichText[][] rows = [.. run.Result.Modes.Select((mode, index) => Row(mode, index + 1, footnotes))];
        RichText[] notes =
        [
            .. run.Result.Converged ? [] : new RichText[] { PosteriorNotes.NotConverged },
            "A weight is the mode's share of the posterior, with its Monte Carlo standard error. "
                + "It depends on the priors' ranges as well as on the best fit.",
            .. footnotes.All,
        ];
        return new PaperTable(run.Caption("Modes of the posterior"), [header], [new("", rows)], notes)
        {
            WordColumns = 2,
            Label = $"tab:{run.Key}-modes",
        };
    }

    private static RichText[] Row(PosteriorMode mode, int number, Footnotes footnotes)
    {
        RichText name = $"{number}";
        string failures = CheckText.Failures(mode.Checks);
        if (failures.Length > 0)
        {
            name += footnotes.Mark(CheckText.Note(failures));
        }

        RichText chi2 = Rounding.ChiSquared(mode.Statistics.Chi2, mode.Statistics.Dof);
        if (ModeText.IsBestFitOnEdge(mode))
        {
            chi2 += footnotes.Mark("The best fit lies on the edge of the mode.");
        }

        return [name, ModeText.Definition(mode), ModeText.Percent(mode), chi2];
    }
}
