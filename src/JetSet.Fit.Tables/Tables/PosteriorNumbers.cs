namespace JetSet.Fit.Reports;

/// <summary>A posterior table for programs: one row for each quantity of each run, unrounded.</summary>
internal static class PosteriorNumbers
{
    public static ColumnTable Of(IReadOnlyList<NamedRun> runs, PosteriorColumn[] columns, string[] names, double level)
    {
        List<(NamedRun Run, QuotedQuantity Quantity)> rows = [];
        foreach (NamedRun run in runs)
        {
            PosteriorColumn[] epochs = [.. columns.Where(column => ReferenceEquals(column.Result, run.Result))];
            rows.AddRange(Quantities(epochs, names).Select(quantity => (run, quantity)));
        }

        Column OfQuantity<T>(string name, Func<QuotedQuantity, T> value) =>
            rows.Column(name, row => value(row.Quantity));
        Column OfRun<T>(string name, Func<NamedRun, T> value) => rows.Column(name, row => value(row.Run));

        return new ColumnTable(
            OfRun("run", run => run.Name),
            OfQuantity("name", quantity => quantity.Name),
            OfQuantity("unit", quantity => quantity.Unit),
            OfQuantity("role", quantity => EnumText.Of(quantity.Role)),
            OfQuantity("kind", quantity => EnumText.Of(quantity.Kind)),
            OfQuantity("median", quantity => quantity.Value),
            OfQuantity("lower", quantity => quantity.Lower),
            OfQuantity("upper", quantity => quantity.Upper),
            OfQuantity("limit", quantity => quantity.Limit),
            OfQuantity("best_fit", quantity => quantity.BestFit),
            OfQuantity("prior", Prior),
            OfRun("level", run => run.Result.Chain is null ? double.NaN : level),
            OfRun("chi2", run => run.Result.Statistics.Chi2),
            OfRun("dof", run => run.Result.Statistics.Dof),
            OfRun("converged", run => run.Result.Converged),
            OfQuantity("prior_driven", quantity => quantity.IsPriorDriven),
            OfQuantity("prior_sensitivity", quantity => quantity.PriorSensitivity),
            OfRun("scatter", run => run.Result.Scatter ?? double.NaN),
            OfRun("failed_checks", run => CheckText.Failures(run.Result.Checks)),
            OfQuantity("median_mcse", quantity => quantity.Noise.Value),
            OfQuantity("lower_mcse", quantity => quantity.Noise.Lower),
            OfQuantity("upper_mcse", quantity => quantity.Noise.Upper),
            OfQuantity("limit_mcse", quantity => quantity.Noise.Limit),
            OfRun("reweighted", run => run.Result.Reweighting is not null),
            OfRun("several_modes", run => run.Result.Modes.Count > 0),
            OfRun("mode", run => run.Mode?.Number ?? 0))
        {
            Metadata = ResultTable.VersionMetadata(),
        };
    }

    /// <summary>
    /// One run's quantities in the table's order: once if the epochs share it, or else once for each.
    /// </summary>
    private static IEnumerable<QuotedQuantity> Quantities(PosteriorColumn[] epochs, string[] names)
    {
        IEnumerable<QuotedQuantity?> InEachEpoch(string name) =>
            epochs.Select(epoch => epoch.Quantities.GetValueOrDefault(name));

        return names.SelectMany(InEachEpoch).OfType<QuotedQuantity>().DistinctBy(quantity => quantity.Name);
    }

    private static string Prior(QuotedQuantity quantity) =>
        quantity.Parameter is null ? "" : PriorText.Of(quantity.Parameter, value => NumberText.Exact(value)).ToString();
}
