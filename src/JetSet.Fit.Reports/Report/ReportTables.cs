using JetSet.Fit.Objective;

namespace JetSet.Fit.Reports;

/// <summary>The tables that only the report has: the diagnostics and the data.</summary>
internal static class ReportTables
{
    private const int MostRows = 1000;

    public static IEnumerable<PaperTable> Diagnostics(FitResult result)
    {
        RichText[][] rows = [.. result.Summaries.Where(summary => !summary.IsDerived).Select(summary => new[]
        {
            Symbols.Of(summary.Name), summary.Name, Rounding.Fixed(summary.RHat, 3), Rounding.Fixed(summary.EssBulk, 0),
            Rounding.Fixed(summary.EssTail, 0),
        })];
        if (result.Sampling is { } sampling)
        {
            yield return new(
                "The chains have converged when every R-hat is below 1.01 and every effective sample size (ESS) has reached its target.",
                [["Parameter", "Name", "R-hat", "Bulk ESS", "Tail ESS"]],
                [new("", rows)],
                [$"{result.Evaluations:N0} model evaluations; {sampling.Acceptance * 100:F0}% accepted after the warm-up."])
            { WordColumns = 2 };
        }
    }

    public static PaperTable DataSets(FitResult result) => new(
        "How well each data set is met, the worst first.",
        [["Data set", "Fitted points", Symbols.ChiSquared, Symbols.ChiSquared + " per point"]],
        [new("", [.. result.Statistics.DataSets.Take(MostRows).Select(set => new[]
        {
            set.Name.Length > 0 ? set.Name : "Unnamed", Rounding.Fixed(set.Points, 0), Rounding.Fixed(set.Chi2, 1),
            Rounding.Fixed(set.Chi2 / set.Points, 2),
        })])],
        []);

    public static PaperTable Points(FitResult result)
    {
        int share = Math.Max(MostRows / result.Epochs.Count, 1);
        return new(
            RichText.Markup(
                "The points as they were fitted, binned and with systematic errors. Fluxes are $νF_{ν}$ in erg cm$^{−2}$ s$^{−1}$."),
            [["Data set", RichText.Markup("$ν$ (Hz)"), "Flux", "Model", RichText.Markup("Residual ($σ$)")]],
            [.. result.Epochs.Select(epoch => new TableSection(epoch.Name, [.. epoch.Points.Take(share).Select(Row)]))],
            result.Epochs.Any(epoch => epoch.Points.Count > share)
                ? [$"Only the first {share} points are listed. data.parquet has them all."]
                : []);
    }

    private static RichText[] Row(FittedPoint fitted)
    {
        SedPoint point = fitted.Point;
        RichText flux = point.IsDetection
            ? Rounding.Measurement(point.NuFnu, point.ErrLo, point.ErrHi)
            : (point.Kind == PointKind.UpperLimit ? "< " : "> ") + Rounding.Number(point.NuFnu);
        return
        [
            point.DataSet, Rounding.Number(point.Nu), flux, Rounding.Number(fitted.Model),
            point.Fitted ? Rounding.Fixed(fitted.Residual, 1) : "not fitted",
        ];
    }
}
