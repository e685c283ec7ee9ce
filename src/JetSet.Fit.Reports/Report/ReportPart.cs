using JetSet.Fit.Objective;

namespace JetSet.Fit.Reports;

/// <summary>A file of a run's <c>tables/</c>.</summary>
/// <param name="Name">Its name, with the extension.</param>
/// <param name="Text">Its content.</param>
internal sealed record ReportTable(string Name, string Text)
{
    /// <summary>The files of a table, whose name has no extension.</summary>
    public static ReportTable[] InEachFormat(string name, ResultTable table) =>
    [
        new($"{name}.tex", table.Format(TableFormat.Latex)),
        new($"{name}_aastex.tex", table.Format(TableFormat.Aastex)),
        new($"{name}.md", table.Format(TableFormat.Markdown)),
        new($"{name}.csv", table.Format(TableFormat.Csv)),
        new($"{name}.ecsv", table.Format(TableFormat.Ecsv)),
    ];
}

/// <summary>A figure of a run's <c>figures/</c> and of its page.</summary>
/// <param name="Name">The name of its files, with no extension.</param>
/// <param name="Caption">What it shows.</param>
/// <param name="Draw">Draws it. That is left until it is written, so that figures are drawn side by side.</param>
internal sealed record ReportFigure(string Name, RichText Caption, Func<Figure> Draw)
{
    /// <summary>
    /// Whether it is one of many like it, and so the first to be left off a page that grows too large.
    /// </summary>
    public bool IsDetail { get; init; }

    /// <summary>
    /// The figure of a plain description, such as a data term gives of its counts or its light curves.
    /// </summary>
    public static ReportFigure Of(SeriesPlot plot) =>
        new(SafeName.Of(plot.Name), RichText.Markup(plot.Caption), () => SeriesFigure.Of(plot, new PlotOptions()));

    /// <summary>The SED of one of several epochs.</summary>
    /// <param name="stem">What the names of its files begin with.</param>
    /// <param name="epoch">The epoch.</param>
    /// <param name="caption">What it shows.</param>
    /// <param name="layers">Gives what it is made of, when it is drawn.</param>
    public static ReportFigure SedOfEpoch(string stem, RunEpoch epoch, string caption, Func<SedLayer[]> layers)
    {
        string name = $"{stem}_{epoch.Index + 1}_{SafeName.Of(epoch.Label)}";
        string source = NamedRun.Of(epoch.Result).Name;
        string title = source.Length > 0 ? $"{source}, {epoch.Label}" : epoch.Label;
        Figure Draw() => SedFigure.Of(layers(), title, new PlotOptions());
        return new ReportFigure(name, caption, Draw) { IsDetail = true };
    }
}

/// <summary>A section of a run's page.</summary>
/// <param name="Title">Its heading, in our own words. Sections of the same title are joined.</param>
/// <param name="Html">Its body, with all users' text escaped.</param>
internal sealed record ReportSection(string Title, string Html);

/// <summary>
/// One subject of a run's report, with whichever tables, figures and sections it has for that run. To add one, derive
/// from this and add a line to <see cref="All"/>.
/// </summary>
internal abstract class ReportPart(FitResult result, ReportOptions options)
{
    protected FitResult Result => result;

    protected ReportOptions Options => options;

    /// <summary>Every part. Figures and sections stand on the page in this order.</summary>
    public static ReportPart[] All(FitResult result, ReportOptions options) =>
    [
        new LightCurvesPart(result, options),
        new SedPart(result, options),
        new PolarisationPart(result, options),
        new ElectronsPart(result, options),
        new ParametersPart(result, options),
        new ModesPart(result, options),
        new ChecksPart(result, options),
        new ChainsPart(result, options),
        new ProfilesPart(result, options),
        new FluxPointsPart(result, options),
        new DataTermsPart(result, options),
        new ConfigPart(result, options),
        new MethodsPart(result, options),
    ];

    public virtual IEnumerable<ReportTable> Tables() => [];

    public virtual IEnumerable<ReportFigure> Figures() => [];

    public virtual IEnumerable<ReportSection> Sections() => [];

    /// <summary>The figure that <c>jetfit plot --figure</c> draws, or none if the fit has no such figure.</summary>
    /// <param name="kind">Which figure.</param>
    /// <param name="caption">What it shows, as markup.</param>
    protected ReportFigure[] FigureIfAny(FigureKind kind, string caption) =>
        Plots.WhyNot(kind, result) is null
            ? [new ReportFigure(EnumText.Of(kind), RichText.Markup(caption), () => result.Plot(kind))]
            : [];
}
