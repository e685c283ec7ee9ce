using JetSet.Fit.Objective;

namespace JetSet.Fit.Reports;

/// <summary>The figures and tables of the data other than flux points, as each term describes them.</summary>
internal sealed class DataTermsPart(FitResult result, ReportOptions options) : ReportPart(result, options)
{
    /// <summary>The page lists this many rows of a term. The run folder has them all.</summary>
    private const int MostRows = 300;

    private IEnumerable<(EpochFit Epoch, TermFit Fit)> Fits =>
        Result.Epochs.SelectMany(epoch => epoch.Terms.Select(fit => (epoch, fit)));

    public override IEnumerable<ReportFigure> Figures()
    {
        // The number keeps the files of two terms apart, whatever their names.
        foreach ((int index, (EpochFit epoch, TermFit fit)) in Fits.Index())
        {
            foreach (SeriesPlot plot in fit.Term.Figures(fit.Table))
            {
                yield return ReportFigure.Of(plot with { Name = $"{plot.Name}_{index + 1}_{NameOf(epoch, fit)}" });
            }
        }
    }

    public override IEnumerable<ReportSection> Sections()
    {
        foreach ((EpochFit epoch, TermFit fit) in Fits)
        {
            string name = NameOf(epoch, fit);
            string table = HtmlTable.Of(TableOf(name, fit.Table));
            yield return new ReportSection("Data", Html.Folded(name, table));
        }
    }

    private static string NameOf(EpochFit epoch, TermFit fit) =>
        epoch.Name.Length > 0 ? $"{epoch.Name}.{fit.Term.Name}" : fit.Term.Name;

    private static PaperTable TableOf(string name, ColumnTable table)
    {
        RichText[] RowAt(int row) => [.. table.Columns.Select(column => Cell(column.Values.GetValue(row)))];

        RichText[] header = [.. table.Columns.Select(Heading)];
        var body = new TableSection("", [.. Enumerable.Range(0, Math.Min(table.Rows, MostRows)).Select(RowAt)]);
        RichText[] notes = table.Rows > MostRows ? [$"Only the first {MostRows} rows are listed."] : [];
        return new PaperTable($"{name}, beside the best fit.", [header], [body], notes) { WordColumns = 0 };
    }

    private static RichText Heading(Column column) =>
        column.Unit.Length > 0 ? $"{column.Name} ({column.Unit})" : column.Name;

    private static RichText Cell(object? value) => value switch
    {
        double number when double.IsFinite(number) => Rounding.Exact(number, digits: 6),
        double or null => PaperTable.Absent,
        bool flag => flag ? "yes" : "no",
        _ => $"{value}",
    };
}
