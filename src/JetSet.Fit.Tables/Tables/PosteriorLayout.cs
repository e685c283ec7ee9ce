using JetSet.Fit.Objective;

namespace JetSet.Fit.Reports;

/// <summary>Lays out a posterior table for readers: its caption, headings and rows.</summary>
internal sealed class PosteriorLayout
{
    /// <summary>The ends of a range are round numbers, or were set from the data and need no more.</summary>
    private const int PriorDigits = 3;

    private readonly IReadOnlyList<NamedRun> _runs;
    private readonly PosteriorColumn[] _columns;
    private readonly string[] _names;
    private readonly double _level;
    private readonly bool _showsBestFit;
    private readonly bool _showsPriors;
    private readonly Footnotes _footnotes = new();

    /// <param name="runs">The fits.</param>
    /// <param name="columns">Their epochs.</param>
    /// <param name="names">The quantities, one for each row.</param>
    /// <param name="level">The share of the posterior in an interval.</param>
    public PosteriorLayout(IReadOnlyList<NamedRun> runs, PosteriorColumn[] columns, string[] names, double level)
    {
        _runs = runs;
        _columns = columns;
        _names = names;
        _level = level;
        _showsBestFit = columns.Length == 1 && columns[0].Result.Chain is not null;

        // Runs with other priors would need a column each, and their own tables have those.
        _showsPriors = names.All(name => PriorsOf(name).Length <= 1);
    }

    public PaperTable Build()
    {
        RichText[] header = Row("Parameter", "Unit", _columns.Select(Heading), "Best fit", "Prior", "MC error");
        List<TableSection> sections = [];
        foreach (IGrouping<QuantityRole, string> names in _names.GroupBy(SectionOf))
        {
            RichText[][] rows = [.. names.Select(name => QuantityRow(name, names.Key))];
            sections.Add(new TableSection($"{names.Key}", rows));
        }

        sections.Add(new TableSection("", [.. FitRows()]));
        IEnumerable<RichText> shownPriors = _showsPriors ? _names.SelectMany(PriorsOf) : [];
        RichText[] notes =
        [
            .. PosteriorNotes.Of(_runs, _level, shownPriors),
            .. PosteriorNotes.OfPredictions(_runs, _names),
            .. NoiseNote(),
            .. _footnotes.All,
        ];
        return new PaperTable(Caption(), [header], sections, notes) { WordColumns = 2, Label = Label() };
    }

    private RichText[] Row(
        RichText name, RichText unit, IEnumerable<RichText> values, RichText bestFit, RichText prior, RichText noise)
    {
        List<RichText> cells = [name, unit, .. values];
        if (_showsBestFit)
        {
            cells.Add(bestFit);
        }

        if (_showsPriors)
        {
            cells.Add(prior);
        }

        return _showsBestFit ? [.. cells, noise] : [.. cells];
    }

    /// <summary>Several columns leave no room for the Monte Carlo errors, so a note gives the worst of them.</summary>
    private RichText[] NoiseNote()
    {
        if (_showsBestFit)
        {
            return ["MC error is the largest Monte Carlo standard error in a row, and sets its last digit."];
        }

        static double ShareOfWidth(QuotedQuantity each) => each.LargestNoise / (each.Upper - each.Lower);

        double[] shares = [.. _names.SelectMany(InEachColumn).Select(ShareOfWidth).Where(double.IsFinite)];
        if (shares.Length == 0)
        {
            return [];
        }

        string percent = Rounding.Percent(Math.Ceiling(100 * shares.Max()) / 100);
        return [$"Monte Carlo standard errors are at most {percent} of an interval's width, and set the last digits."];
    }

    private RichText Heading(PosteriorColumn column)
    {
        if (_columns.Length > 1)
        {
            return column.Epoch.Label;
        }

        return _showsBestFit ? "Posterior" : "Best fit";
    }

    /// <summary>A parameter that is free in one run and fixed in another stands among the free ones.</summary>
    private QuantityRole SectionOf(string name) => InEachColumn(name).Min(quantity => quantity.Role);

    private RichText[] QuantityRow(string name, QuantityRole section)
    {
        RichText symbol = Symbols.Of(name);
        if (_columns.Any(column => IsSharedByEpochs(column, name)))
        {
            symbol += _footnotes.Mark("Shared by the epochs.");
        }

        QuotedQuantity first = InEachColumn(name).First();
        bool isFixed = section == QuantityRole.Fixed;
        RichText bestFit = isFixed ? "" : first.QuoteBestFit();
        RichText withNoPrior = isFixed ? "fixed" : "";
        RichText prior = PriorsOf(name).FirstOrDefault(withNoPrior);
        RichText noise = first.LargestNoise > 0 ? Rounding.Number(first.LargestNoise, digits: 1) : "";
        IEnumerable<RichText> values = _columns.Select(column => Cell(column, name, section));
        return Row(symbol, Symbols.Unit(first.Unit), values, bestFit, prior, noise);
    }

    private static bool IsSharedByEpochs(PosteriorColumn column, string name)
    {
        // An epoch's own parameter has the epoch in its full name.
        QuotedQuantity? quantity = column.Quantities.GetValueOrDefault(name);
        return column.Result.Epochs.Count > 1 && quantity?.Role == QuantityRole.Free && quantity.Name == name;
    }

    private RichText Cell(PosteriorColumn column, string name, QuantityRole section)
    {
        if (!column.Quantities.TryGetValue(name, out QuotedQuantity? quantity))
        {
            return PaperTable.Absent;
        }

        // Among the fixed parameters, a fixed value needs no note.
        if (section == QuantityRole.Fixed && quantity.Role == QuantityRole.Fixed)
        {
            return quantity.Quote();
        }

        return _footnotes.Quote(quantity, column.Result.Chain is null ? null : _level);
    }

    private IEnumerable<QuotedQuantity> InEachColumn(string name) =>
        _columns.Select(column => column.Quantities.GetValueOrDefault(name)).OfType<QuotedQuantity>();

    /// <summary>The different priors that a parameter has in the columns where it is free.</summary>
    private RichText[] PriorsOf(string name)
    {
        IEnumerable<RichText> priors = InEachColumn(name)
            .Where(quantity => quantity.Parameter is not null)
            .Select(quantity => PriorText.Of(quantity.Parameter!, value => Rounding.Exact(value, PriorDigits)));
        return [.. priors.DistinctBy(prior => prior.ToString())];
    }

    /// <summary>The rows that speak of a fit as a whole.</summary>
    private IEnumerable<RichText[]> FitRows()
    {
        RichText[] FitRow(RichText name, Func<FitResult, RichText> value) =>
            Row(name, "", _columns.Select(column => value(column.Result)), "", "", "");

        yield return FitRow(Symbols.ChiSquared + "/dof", ChiSquared);
        if (_runs.Any(run => run.Result.Evidence is not null))
        {
            yield return FitRow(Symbols.LogEvidence, result => LogEvidence(result.Evidence));
        }

        if (_runs.Any(run => !run.Result.Converged))
        {
            yield return FitRow("Converged", result => result.Converged ? "yes" : "no");
        }
    }

    private RichText ChiSquared(FitResult result)
    {
        RichText value = Rounding.ChiSquared(result.Statistics.Chi2, result.Statistics.Dof);
        if (result.Scatter is double scatter)
        {
            value += _footnotes.Mark($"With a fitted scatter of {CheckText.Scatter(scatter)} in the errors.");
        }

        return result.Epochs.Count > 1 ? value + _footnotes.Mark("Of all epochs together.") : value;
    }

    private static RichText LogEvidence(Evidence? evidence) =>
        evidence is null ? PaperTable.Absent : Rounding.Measurement(evidence.LogZ, evidence.Error, evidence.Error);

    private RichText Caption()
    {
        const string Subject = "Parameters of the jet model";
        return _runs.Count > 1 ? $"{Subject}." : _runs[0].Caption(Subject);
    }

    private string Label() => $"tab:{string.Join('-', _runs.Select(run => run.Key))}";
}
