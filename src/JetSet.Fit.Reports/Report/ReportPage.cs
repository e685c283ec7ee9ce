using System.Text;
using JetSet.Fit.Objective;

namespace JetSet.Fit.Reports;

/// <summary>report.html: one page with no script, which asks the network for nothing.</summary>
internal static class ReportPage
{
    /// <summary>A figure with more bytes of SVG than this is embedded as PNG, if that is smaller.</summary>
    private const int LargestSvg = 400_000;

    /// <summary>The bytes of all embedded figures. In base 64, and with the tables, they keep the page under 5 MB.</summary>
    private const int AllFigures = 3_200_000;

    public static string Of(
        FitResult result, PosteriorTable table, IReadOnlyList<ReportFigure> figures, Func<ReportFigure, FigureFormat, byte[]> files,
        Methods methods, string config)
    {
        string name = Html.Escape(NamedRun.Of(result).Name is { Length: > 0 } source ? source : "Jet model fit");
        (string Title, string Body)[] sections = [.. new (string Title, string Body)[]
        {
            ("Figures", Figures(figures, files)),
            ("Parameters", table.Content.Parts[0].ToHtml()),
            ("Diagnostics", string.Concat(ReportTables.Diagnostics(result).Select(diagnostics => diagnostics.ToHtml()))),
            ("Data", ReportTables.DataSets(result).ToHtml()
                + $"<details><summary>The points</summary>\n{ReportTables.Points(result).ToHtml()}</details>\n"),
            ("Config", config.Length > 0 ? Code(config) : ""),
            ("Methods", $"<p>{Html.Of(methods.Paragraph)}</p>\n<h3>BibTeX</h3>\n{Code(methods.BibTex)}"),
        }.Where(section => section.Body.Length > 0)];
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
            <link rel="icon" href="data:,">
            <title>{name} | JetSet.Fit</title>
            <style>
            {Resource.Text("report.css")}</style>
            </head>
            <body>
            <header><p class="product">JetSet.Fit report</p><h1>{name}</h1></header>
            {Verdict(result)}
            <nav>{string.Concat(sections.Select(section => $"<a href=\"#{section.Title}\">{section.Title}</a>"))}</nav>
            {string.Concat(sections.Select(section => Section(section.Title, section.Body)))}</body>
            </html>

            """;
    }

    private static string Section(string title, string body) => $"<section id=\"{title}\">\n<h2>{title}</h2>\n{body}</section>\n";

    private static string Code(string text) => $"<pre>{Html.Escape(text)}</pre>\n";

    private static string Verdict(FitResult result)
    {
        bool Has(params WarningKind[] kinds) => result.Warnings.Any(warning => kinds.Contains(warning.Kind));
        (string grade, string verdict) = !result.Converged ? ("bad", "The fit has not converged. Do not quote its numbers.")
            : Has(WarningKind.TooFewPoints) ? ("bad", "The fit converged, but there are too few points to test the model.")
            : Has(WarningKind.PoorFit, WarningKind.ViolatedLimit) ? ("bad", "The fit converged, but the model does not meet all the data.")
            : result.Warnings.Count > 0 ? ("care", "The fit converged. Read the warnings before you quote it.")
            : ("good", "The fit converged, and the model describes the data.");
        FitStatistics fit = result.Statistics;
        (RichText Name, RichText? Value)[] facts =
        [
            (Symbols.ChiSquared + "/dof", Rounding.ChiSquared(fit.Chi2, fit.Dof)),
            (RichText.Markup("$p$-value"), fit.PValue is { } p ? p < 1e-3 ? "< 0.001" : Rounding.Number(p, 2) : null),
            ("Free parameters", Rounding.Fixed(fit.FreeParameters, 0)),
            ("Highest R-hat", result.Sampling is { } a ? Rounding.Fixed(a.MaxRHat, 3) : null),
            ("Lowest ESS", result.Sampling is { } b ? Rounding.Fixed(b.MinEss, 0) : null),
            (RichText.Markup("ln $Z$"), result.Evidence is { } z ? Rounding.Measurement(z.LogZ, z.Error, z.Error) : null),
        ];
        IEnumerable<string> warnings =
            result.Warnings.Select(w => $"<li>{Html.Escape(w.Message)} <span class=\"cure\">{Html.Escape(w.Cure)}</span></li>\n");
        return $"<section class=\"verdict {grade}\">\n<p>{verdict}</p>\n<dl>"
            + string.Concat(facts.Where(fact => fact.Value is not null)
                .Select(fact => $"<div><dt>{Html.Of(fact.Name)}</dt><dd>{Html.Of(fact.Value!)}</dd></div>"))
            + $"</dl>\n{(result.Warnings.Count > 0 ? $"<ul>\n{string.Concat(warnings)}</ul>\n" : "")}</section>";
    }

    private static string Figures(IReadOnlyList<ReportFigure> figures, Func<ReportFigure, FigureFormat, byte[]> files)
    {
        var html = new StringBuilder();
        int room = AllFigures;

        // Dozens of epochs would not fit, so their own figures are the ones left to their files.
        Dictionary<ReportFigure, string> images = [];
        foreach (ReportFigure figure in figures.OrderBy(figure => figure.Name.Contains('_')))
        {
            (byte[] svg, byte[] png) = (files(figure, FigureFormat.Svg), files(figure, FigureFormat.Png));
            (string type, byte[] bytes) = svg.Length <= Math.Max(LargestSvg, png.Length) ? ("svg+xml", svg) : ("png", png);
            images[figure] = (room -= bytes.Length) < 0 ? ""
                : $"<img class=\"{(figure.Figure.Value.Width < Sheet.PageWidth ? "column" : "page")}\" alt=\"{Html.Escape(figure.Name)}\" "
                    + $"src=\"data:image/{type};base64,{Convert.ToBase64String(bytes)}\">";
        }

        foreach (ReportFigure figure in figures)
        {
            html.Append("<figure>").Append(images[figure]).Append("<figcaption>").Append(Html.Of(figure.Caption))
                .Append(" <code>figures/").Append(Html.Escape(figure.Name)).Append(".pdf</code></figcaption></figure>\n");
        }

        return html.ToString();
    }
}
