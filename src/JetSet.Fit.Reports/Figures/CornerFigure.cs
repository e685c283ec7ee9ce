using OxyPlot;

namespace JetSet.Fit.Reports;

/// <summary>The posterior of each parameter on the diagonal, and under it the 68% and 95% regions of each pair.</summary>
internal sealed class CornerFigure
{
    private const double Gap = 2.5;
    private static readonly Pen BestFitPen = new(Palette.Colour(1), 0.9);
    private static readonly Marker BestFitMarker = new(4, Palette.Colour(1));
    private readonly IReadOnlyList<NamedRun> _runs;
    private readonly Axis[] _axes;
    private readonly Sheet _sheet;
    private readonly double _side;

    private CornerFigure(IReadOnlyList<NamedRun> runs, PlotOptions options)
    {
        _runs = runs;
        _axes = [.. Coordinate.Choose(runs.Select(run => run.Result), options).Select(AxisOf)];
        Sheet sheet = options.SheetOr(_axes.Length <= 3 ? FigureSize.Column : FigureSize.Page) with { FontSize = 8 };

        // Panels narrower than this hold no two labels, so the sheet grows instead, and is shrunk as a whole.
        _side = Math.Max(50, ((sheet.Width - sheet.LeftMargin - sheet.RightMargin + Gap) / _axes.Length) - Gap);
        _sheet = sheet with { Width = sheet.LeftMargin + (_axes.Length * (_side + Gap)) - Gap + sheet.RightMargin };
    }

    private bool IsOverlay => _runs.Count > 1;

    private bool IsNarrow => _side < 80;

    private double Top => (IsOverlay ? 0.6 : 3.3) * _sheet.FontSize;

    public static Figure Of(IReadOnlyList<NamedRun> runs, PlotOptions options)
    {
        var corner = new CornerFigure(runs, options);
        int last = corner._axes.Length - 1;
        double margin = corner._sheet.BottomMargin + (corner.IsNarrow ? Panel.SlantRoom * corner._sheet.FontSize : 0);
        return new Figure(corner._sheet.Width, corner.Frame(last, last).Bottom + margin, context =>
        {
            for (int row = 0; row <= last; row++)
            {
                corner.DrawMarginal(context, row);
                for (int column = 0; column < row; column++)
                {
                    corner.DrawPair(context, row, column);
                }
            }

            corner.DrawKey(context, options.Title ?? (corner.IsOverlay ? "" : runs[0].Name));
        });
    }

    private Axis AxisOf(string name)
    {
        Quantiles[] quantiles = [.. _runs.Select(run => new Quantiles(run.Result.Chain![name]))];
        var coordinate =
            new Coordinate(name, [.. _runs.Select(run => run.Result)], quantiles.Min(q => q[0.001]), quantiles.Max(q => q[0.999]));

        // Each run is binned over its own range, so that a narrow posterior is resolved beside a wide one.
        return new Axis(name, coordinate, quantiles[0], [.. _runs.Zip(quantiles, (run, quantile) =>
        {
            Scale own = coordinate.Around(quantile[0.001], quantile[0.999], run.Result);
            return (own, run.Result.Chain![name].Select(value => PairDensity.Bin(coordinate.Of(value), own)).ToArray());
        })]);
    }

    private OxyRect Frame(int row, int column) =>
        new(_sheet.LeftMargin + (column * (_side + Gap)), Top + (row * (_side + Gap)), _side, _side);

    private void DrawMarginal(SkiaRenderContext context, int index)
    {
        const int Bars = PairDensity.Bins / 2;
        (Axis axis, OxyRect frame) = (_axes[index], Frame(index, index));
        var panel = new Panel(frame, axis.Coordinate.Scale, new Scale(0, 1.12), _sheet)
        {
            IsInGrid = true,
            SlantsX = IsNarrow,
            LabelsX = index == _axes.Length - 1,
            LabelsY = false,
            TicksY = false,
        };
        Estimate estimate = Estimate.Of(_runs[0].Result.Summary(axis.Name).Shape, axis.Quantiles, axis.Coordinate.Of);
        foreach ((int run, (Scale x, int[] bins)) in axis.Binned.Index())
        {
            double[] edges = [.. Enumerable.Range(0, 2 * Bars).Select(k => x.Start + (x.Span * ((k + 1) / 2) / Bars))];
            double[] counts = new double[Bars];
            foreach (int bin in bins.Where(bin => bin is >= 0 and < PairDensity.Bins))
            {
                counts[bin / 2]++;
            }

            double tallest = counts.Max();
            double[] heights = [.. edges.Select((_, k) => counts[k / 2] / tallest)], floor = new double[edges.Length];
            if (!IsOverlay)
            {
                (double low, double high) = estimate.Kind switch
                {
                    EstimateKind.UpperLimit => (x.Start, estimate.Limit),
                    EstimateKind.LowerLimit => (estimate.Limit, x.End),
                    _ => (estimate.Lower, estimate.Upper),
                };
                panel.Band(edges, floor, heights, Palette.Colour(0).Tint(0.12));
                panel.Band([.. edges.Select(edge => Math.Clamp(edge, low, high))], floor, heights, Palette.Colour(0).Tint(0.5));
                panel.Vertical(axis.Coordinate.BestFit, BestFitPen);
            }

            panel.Line([x.Start, .. edges, x.End], [0, .. heights, 0], Palette.Model(run) with { Width = 1 });
        }

        panel.Draw(context);
        if (!IsOverlay)
        {
            context.Write(axis.Coordinate.Symbol, new(frame.Center.X, frame.Top - (2.55 * _sheet.FontSize)), _sheet.FontSize,
                room: 0.94 * _side);
            context.Write(estimate.Quote(), new(frame.Center.X, frame.Top - (0.95 * _sheet.FontSize)), _sheet.FontSize, room: 0.94 * _side);
        }
    }

    private void DrawPair(SkiaRenderContext context, int row, int column)
    {
        (Axis across, Axis up) = (_axes[column], _axes[row]);
        var panel = new Panel(Frame(row, column), across.Coordinate.Scale, up.Coordinate.Scale, _sheet)
        {
            IsInGrid = true,
            SlantsX = IsNarrow,
            LabelsX = row == _axes.Length - 1,
            LabelsY = column == 0,
        };
        foreach ((int run, NamedRun named) in _runs.Index())
        {
            double ess = named.Result.Summary(across.Name).EssBulk;
            ((Scale x, int[] first), (Scale y, int[] second)) = (across.Binned[run], up.Binned[run]);
            var density = new PairDensity(first, second, double.IsFinite(ess) ? ess : 0);
            OxyColor colour = Palette.Colour(run);
            panel.Region(density.Region(0.95, x, y), IsOverlay ? colour.Translucent(0.18) : colour.Tint(0.22), new Pen(colour, 0.5));
            panel.Region(density.Region(0.68, x, y), IsOverlay ? colour.Translucent(0.35) : colour.Tint(0.62), new Pen(colour, 0.8));
        }

        panel.Points(IsOverlay ? [] : [new(across.Coordinate.BestFit, up.Coordinate.BestFit, 0, 0)], BestFitMarker, 2.3);
        panel.Draw(context);
    }

    /// <summary>The key stands in the empty upper right, and keeps its printed size when the sheet shrinks.</summary>
    private void DrawKey(SkiaRenderContext context, string title)
    {
        if (_axes.Length == 1)
        {
            return;
        }

        double font = _axes.Length <= 3 ? 8 : 10 * Math.Max(1, _sheet.Width / Sheet.PageWidth);
        double left = Frame(0, _axes.Length <= 3 ? 1 : (3 * _axes.Length) / 5).Left + 6, width = _sheet.Width - left - 2;
        LegendEntry[] entries = IsOverlay
            ? [.. _runs.Select((run, index) => new LegendEntry(run.Name, Palette.Model(index), Palette.Colour(index).Tint(0.4)))]
            : [new("68%", Fill: Palette.Colour(0).Tint(0.62)), new("95%", Fill: Palette.Colour(0).Tint(0.22)),
                new("Best fit", BestFitPen, Marker: BestFitMarker)];
        context.Write(Typesetter.Shorten(title, font, width), new(left, 1.5 * font), font, HorizontalAlignment.Left);
        Legend.Column(_sheet with { FontSize = 1.1 * font }, width, entries).Draw(context, left, (title.Length > 0 ? 2.3 : 0.5) * font);
    }

    /// <summary>One parameter, with the first run's quantiles and each run's binned draws.</summary>
    private sealed record Axis(string Name, Coordinate Coordinate, Quantiles Quantiles, (Scale Scale, int[] Bins)[] Binned);
}
