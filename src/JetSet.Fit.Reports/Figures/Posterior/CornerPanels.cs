using JetSet.Fit.Objective;
using OxyPlot;

namespace JetSet.Fit.Reports;

/// <summary>
/// What fills the panels of a corner plot. A lone run has its interval and its best fit marked. Several are overlaid,
/// with a colour each.
/// </summary>
internal static class CornerPanels
{
    private const double BestFitRadius = 2.3;

    // The strength of the colour: under a whole histogram, under its quoted part, and in an overlay's key.
    private const double HistogramStrength = 0.12;
    private const double QuotedStrength = 0.5;
    private const double KeyStrength = 0.4;

    private static readonly Pen BestFitPen = new(Palette.BestFitMarker.Colour, Width: 0.9);
    private static readonly OxyColor Colour = Palette.Colour(0);

    /// <summary>The regions of a pair, the outer first.</summary>
    private static readonly RegionStyle[] Regions =
    [
        new(Share: 0.95, Palette.OuterRegionStrength, OverlayOpacity: 0.18, EdgeWidth: 0.5),
        new(Share: 0.68, Palette.InnerRegionStrength, OverlayOpacity: 0.35, EdgeWidth: 0.8),
    ];

    /// <summary>The vertical axis of a histogram, with some room above its tallest bar.</summary>
    public static AxisScale HistogramHeight { get; } = new(0, 1.12);

    public static LegendEntry[] Key(IReadOnlyList<NamedRun> runs)
    {
        static LegendEntry OfRun(NamedRun run, int index) =>
            new(run.Name, Palette.Model(index), Palette.Colour(index).Tint(KeyStrength));

        if (runs.Count > 1)
        {
            return [.. runs.Select(OfRun)];
        }

        return
        [
            new("68%", Fill: Colour.Tint(Palette.InnerRegionStrength)),
            new("95%", Fill: Colour.Tint(Palette.OuterRegionStrength)),
            new("Best fit", BestFitPen, Marker: Palette.BestFitMarker),
        ];
    }

    /// <summary>The posterior of one parameter.</summary>
    public static void AddHistograms(PlotPanel panel, CornerParameter parameter)
    {
        foreach ((int run, BinnedDraws draws) in parameter.ByRun.Index())
        {
            (double[] edges, double[] heights) = draws.Histogram();
            if (parameter.ByRun.Count == 1)
            {
                (double low, double high) = QuotedRange(parameter.Quoted, draws.Range);
                double[] edgesInRange = [.. edges.Select(edge => Math.Clamp(edge, low, high))];
                double[] floor = new double[edges.Length];
                panel.Band(edges, floor, heights, Colour.Tint(HistogramStrength));
                panel.Band(edgesInRange, floor, heights, Colour.Tint(QuotedStrength));
                panel.Vertical(parameter.Axis.BestFit, BestFitPen);
            }

            Pen pen = Palette.Model(run) with { Width = 1 };
            panel.Line([draws.Range.Start, .. edges, draws.Range.End], [0, .. heights, 0], pen);
        }
    }

    /// <summary>The regions that hold 68% and 95% of the draws of two parameters.</summary>
    public static void AddRegions(PlotPanel panel, CornerParameter across, CornerParameter up)
    {
        bool isOverlay = across.ByRun.Count > 1;
        for (int run = 0; run < across.ByRun.Count; run++)
        {
            BinnedDraws x = across.ByRun[run];
            BinnedDraws y = up.ByRun[run];
            var density = new PairDensity(x.Bins, y.Bins, x.Ess);
            OxyColor colour = Palette.Colour(run);
            foreach (RegionStyle style in Regions)
            {
                OxyColor fill = isOverlay ? colour.Translucent(style.OverlayOpacity) : colour.Tint(style.Strength);
                panel.Region(density.Region(style.Share, x.Range, y.Range), fill, new Pen(colour, style.EdgeWidth));
            }
        }

        if (!isOverlay)
        {
            panel.Points([new SeriesPoint(across.Axis.BestFit, up.Axis.BestFit)], Palette.BestFitMarker, BestFitRadius);
        }
    }

    /// <summary>The values that an interval or a limit allows.</summary>
    private static (double Low, double High) QuotedRange(QuotedQuantity quoted, AxisScale all) => quoted.Kind switch
    {
        QuoteKind.UpperLimit => (all.Start, quoted.Limit),
        QuoteKind.LowerLimit => (quoted.Limit, all.End),
        _ => (quoted.Lower, quoted.Upper),
    };

    private sealed record RegionStyle(double Share, double Strength, double OverlayOpacity, double EdgeWidth);
}
