using JetSet.Fit.Objective;

namespace JetSet.Fit.Reports;

/// <summary>The page's tables of the flux points: how well each data set is met, and each point.</summary>
internal sealed class FluxPointsPart(FitResult result, ReportOptions options) : ReportPart(result, options)
{
    /// <summary>A longer table would make the page slow, and nobody reads it there.</summary>
    private const int MostRows = 1000;

    public override IEnumerable<ReportSection> Sections()
    {
        string foldedPoints = Html.Folded("The points", HtmlTable.Of(Points()));
        bool hasPoints = Result.Epochs.Any(epoch => epoch.Points.Count > 0);
        return [new ReportSection("Data", HtmlTable.Of(DataSets()) + (hasPoints ? foldedPoints : ""))];
    }

    private static RichText[] DataSetRow(DataSetFit set) =>
    [
        set.Name.Length > 0 ? set.Name : "Unnamed",
        Rounding.Fixed(set.Points, decimals: 0),
        Rounding.Fixed(set.Chi2, decimals: 1),
        Rounding.Fixed(set.Chi2 / set.Points, decimals: 2),
    ];

    private static RichText NoteOnCounts(DataSetFit set) =>
        $"{set.Name} has a Poisson statistic. Counts that are drawn from the model fit worse with a chance of "
        + $"{NumberText.Rounded(set.PValue!.Value, 2)}.";

    private static RichText[] PointRow(FittedPoint fitted)
    {
        SedPoint point = fitted.Point;
        RichText flux = point.Kind switch
        {
            PointKind.UpperLimit => "< " + Rounding.Number(point.NuFnu),
            PointKind.LowerLimit => "> " + Rounding.Number(point.NuFnu),
            _ => Rounding.Measurement(point.NuFnu, point.ErrLo, point.ErrHi),
        };
        RichText residual = point.Fitted ? Rounding.Fixed(fitted.Residual, decimals: 1) : "not fitted";
        return [point.DataSet, Rounding.Number(point.Nu), flux, Rounding.Number(fitted.Model), residual];
    }

    private PaperTable DataSets()
    {
        RichText[] header = ["Data set", "Fitted points", Symbols.ChiSquared, Symbols.ChiSquared + " per point"];
        var body = new TableSection("", [.. Result.Statistics.DataSets.Take(MostRows).Select(DataSetRow)]);
        RichText[] notes =
        [
            .. Result.Statistics.DataSets.Take(MostRows).Where(set => set.PValue is not null).Select(NoteOnCounts),
        ];
        return new PaperTable("How well each data set is met, the worst first.", [header], [body], notes);
    }

    private PaperTable Points()
    {
        int perEpoch = Math.Max(MostRows / Result.Epochs.Count, 1);
        TableSection Section(EpochFit epoch) => new(epoch.Name, [.. epoch.Points.Take(perEpoch).Select(PointRow)]);

        RichText caption = RichText.Markup(
            "The points as they were fitted, binned and with systematic errors. "
            + "Fluxes are $νF_{ν}$ in erg cm$^{−2}$ s$^{−1}$.");
        RichText[] header =
            ["Data set", RichText.Markup("$ν$ (Hz)"), "Flux", "Model", RichText.Markup("Residual ($σ$)")];
        List<RichText> notes = [];
        if (Result.Epochs.Any(epoch => epoch.Points.Count > perEpoch))
        {
            notes.Add($"Only the first {perEpoch} points are listed. data.parquet has them all.");
        }

        return new PaperTable(caption, [header], [.. Result.Epochs.Select(Section)], notes);
    }
}
