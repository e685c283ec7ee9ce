using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace JetSet.Fit.Reports;

/// <summary>A point with its error bar. A limit has the direction of its arrow: 1 down, -1 up.</summary>
internal readonly record struct BarPoint(double X, double Y, double Low, double High, int Limit = 0);

/// <summary>A framed pair of axes at a fixed place on a figure. What is added later is drawn on top.</summary>
internal sealed class Panel(OxyRect frame, Scale x, Scale y, Sheet sheet)
{
    /// <summary>The further room that slanted labels take under a panel, in ems.</summary>
    public const double SlantRoom = 1.1;

    private readonly PlotModel _model =
        new() { Padding = default, TitlePadding = 0, PlotAreaBorderThickness = new OxyThickness(0.06 * sheet.FontSize) };

    /// <summary>The ends of a line or a band that crosses the whole panel.</summary>
    public static IReadOnlyList<double> Everywhere { get; } = [-1e300, 1e300];

    public bool LabelsX { get; init; } = true;

    public bool LabelsY { get; init; } = true;

    public bool TicksY { get; init; } = true;

    /// <summary>In a grid of small panels: labels stand closer, and keep clear of the panel's ends, where a neighbour's are.</summary>
    public bool IsInGrid { get; init; }

    /// <summary>Whether the lower labels slant, so that a narrow panel holds several.</summary>
    public bool SlantsX { get; init; }

    /// <summary>A second scale for the upper edge.</summary>
    public Scale? Top { get; init; }

    /// <summary>A line of text inside the upper left corner.</summary>
    public RichText Caption { get; init; } = RichText.Empty;

    public void Line(IReadOnlyList<double> xs, IReadOnlyList<double> ys, Pen pen)
    {
        var line = new LineSeries
        {
            Color = pen.Colour,
            StrokeThickness = pen.Width * sheet.Weight,
            Dashes = pen.Dashes,
            MinimumSegmentLength = 0.3,
        };
        line.Points.AddRange(Trim(xs.Zip(ys, (a, b) => new DataPoint(a, b))).Select(p => new DataPoint(x.Position(p.X), y.Position(p.Y))));
        _model.Series.Add(line);
    }

    public void Horizontal(double value, Pen pen) => Line(Everywhere, [value, value], pen);

    public void Vertical(double value, Pen pen) => Line([value, value], Everywhere, pen);

    public void Band(IReadOnlyList<double> xs, IReadOnlyList<double> low, IReadOnlyList<double> high, OxyColor fill) =>
        Region([[.. xs.Zip(low, (a, b) => new DataPoint(a, b)), .. xs.Zip(high, (a, b) => new DataPoint(a, b)).Reverse()]], fill);

    public void Region(IReadOnlyList<DataPoint[]> outlines, OxyColor fill, Pen? edge = null) =>
        Add(context => context.DrawRegion(
            outlines.Select(outline => Trim(outline.Where(p => p.IsDefined())).Select(p => Place(p.X, p.Y)).ToArray()),
            fill, edge?.Colour ?? OxyColors.Transparent, (edge?.Width ?? 0) * sheet.Weight));

    public void Points(IEnumerable<BarPoint> points, Marker marker, double radius) =>
        Add(context =>
        {
            // Points that fall on one spot are drawn once, which bounds the file's size however many there are.
            BarPoint[] shown =
                [.. points.Where(p => x.Shows(p.X)).DistinctBy(p => (Spot(Place(p.X, p.Y)), Spot(Place(p.X, p.High)), p.Limit))];
            double size = radius * sheet.Weight;
            ScreenPoint[] bars =
                [.. shown.Where(p => p.Limit == 0 && p.High > p.Low).SelectMany(p => new[] { Place(p.X, p.Low), Place(p.X, p.High) })];
            context.DrawLineSegments(bars, marker.IsOpen ? marker.Colour.Tint(0.55) : marker.Colour, 0.3 * size, default, null, default);
            foreach (BarPoint point in shown.Where(p => y.Shows(p.Y)))
            {
                if (point.Limit == 0)
                {
                    marker.Draw(context, Place(point.X, point.Y), size);
                }
                else
                {
                    marker.DrawLimit(context, Place(point.X, point.Y), size, point.Limit);
                }
            }
        });

    public void Draw(SkiaRenderContext context)
    {
        double font = sheet.FontSize;
        Ticks across = TicksOf(x, frame.Width, isAcross: true);
        Ticks up = TicksY ? TicksOf(y, frame.Height, isAcross: false) : new([], []);
        AddAxis(context, AxisPosition.Bottom, x, across, LabelsX);
        AddAxis(context, AxisPosition.Left, y, up, LabelsY);
        AddAxis(context, AxisPosition.Top, Top ?? x, Top is null ? across : TicksOf(Top, frame.Width, isAcross: true), Top is not null);
        AddAxis(context, AxisPosition.Right, y, up, labelled: false);
        double margin = sheet.LeftMargin;
        _model.PlotMargins = new OxyThickness(margin);
        ((IPlotModel)_model).Update(true);
        ((IPlotModel)_model).Render(context, frame.Inflate(margin, margin));
        if (_model.GetLastPlotException() is { } fault)
        {
            throw new InvalidOperationException("A panel could not be drawn.", fault);
        }

        void Title(RichText text, double atX, double atY, double room, double rotation = 0) =>
            context.Write(text, new(atX, atY), font, rotation: rotation, room: room);
        Title(LabelsX ? x.Title : "", frame.Center.X, frame.Bottom + ((2.35 + (SlantsX ? SlantRoom : 0)) * font), 0.92 * frame.Width);
        Title(LabelsY ? y.Title : "", frame.Left - margin + (0.85 * font), frame.Center.Y, 0.92 * frame.Height, rotation: -90);
        Title(Top?.Title ?? "", frame.Center.X, frame.Top - (2.15 * font), frame.Width);
        RichText caption = Typesetter.Shorten(Caption, font, frame.Width - (2 * font));
        context.Write(caption, new(frame.Left + font, frame.Top + (1.4 * font)), font, HorizontalAlignment.Left);
    }

    private static (int, int) Spot(ScreenPoint point) => ((int)(2 * point.X), (int)(2 * point.Y));

    private Ticks TicksOf(Scale scale, double length, bool isAcross)
    {
        double font = sheet.FontSize;
        Ticks ticks = scale.ChooseTicks(
            length, label =>
                isAcross && !SlantsX ? Typesetter.Width(label, font) + ((IsInGrid ? 0.9 : 1.6) * font) : (IsInGrid ? 1.45 : 1.6) * font);
        return IsInGrid ? ticks with { Minor = [] } : ticks;
    }

    private void AddAxis(SkiaRenderContext context, AxisPosition side, Scale scale, Ticks ticks, bool labelled)
    {
        bool isAcross = side is AxisPosition.Bottom or AxisPosition.Top;
        double font = sheet.FontSize, pointsPerUnit = (isAcross ? frame.Width : frame.Height) / scale.Span;
        bool StaysInside((double Position, RichText Label) tick)
        {
            double half = isAcross && !SlantsX ? Typesetter.Width(tick.Label, font) / 2 : 0.5 * font;
            double below = (tick.Position - scale.Start) * pointsPerUnit, above = (scale.End - tick.Position) * pointsPerUnit;
            return IsInGrid ? Math.Min(below, above) >= half - 1 : isAcross
                ? above + sheet.RightMargin >= half
                : Math.Min(below, above) >= half;
        }

        Dictionary<double, string> labels =
            ticks.Major.Where(tick => labelled && StaysInside(tick)).ToDictionary(tick => tick.Position, tick => context.Label(tick.Label));
        _model.Axes.Add(new TickedAxis(side, scale, ticks, labels, font) { Angle = SlantsX && isAcross ? -45 : 0 });
    }

    /// <summary>A line without the vertices that lie, with both their neighbours, beyond one side of the frame.</summary>
    private DataPoint[] Trim(IEnumerable<DataPoint> line)
    {
        DataPoint[] points = [.. line];
        int[] sides = [.. points.Select(p => x.Side(p.X) | (y.Side(p.Y) << 2))];
        List<int> kept = [];
        for (int i = 0; i < points.Length; i++)
        {
            if (i == 0 || i == points.Length - 1 || (sides[kept[^1]] & sides[i] & sides[i + 1]) == 0)
            {
                kept.Add(i);
            }
        }

        return [.. kept.Select(i => points[i])];
    }

    private ScreenPoint Place(double valueX, double valueY) =>
        new(frame.Left + (frame.Width * (x.Position(valueX) - x.Start) / x.Span),
            frame.Bottom - (frame.Height * (y.Position(valueY) - y.Start) / y.Span));

    private void Add(Action<SkiaRenderContext> draw) => _model.Series.Add(new DrawnSeries(draw));

    /// <summary>Marks that OxyPlot has no series for, drawn in their turn and clipped to the frame.</summary>
    private sealed class DrawnSeries(Action<SkiaRenderContext> draw) : XYAxisSeries
    {
        public override void Render(IRenderContext rc) => draw((SkiaRenderContext)rc);
    }
}
