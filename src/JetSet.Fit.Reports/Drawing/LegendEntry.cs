using JetSet.Fit.Objective;
using OxyPlot;

namespace JetSet.Fit.Reports;

/// <summary>A label, and the sample of what it names: a line, a fill, a marker, several at once, or none.</summary>
internal sealed record LegendEntry(RichText Label, Pen? Pen = null, OxyColor? Fill = null, Marker? Marker = null)
{
    // These lengths are in ems.
    private const double LineSampleWidth = 2.1;
    private const double MarkerSampleWidth = 0.8;
    private const double FillHeight = 0.76;
    private const double MarkerRadius = 0.27;
    private const double LabelGap = 0.45;

    /// <summary>The middle of lower-case letters lies this far below that of their line.</summary>
    private const double LabelRise = 0.05;

    /// <summary>The marker is drawn as an arrow if this is a limit.</summary>
    public PointKind Kind { get; init; }

    /// <summary>What follows the label, and is kept even where a long label is cut short.</summary>
    public RichText Ending { get; init; } = RichText.Empty;

    /// <summary>The entries of a lone model's two bands.</summary>
    public static LegendEntry[] Bands { get; } =
        [new("68%", Fill: Palette.InnerBand), new("95%", Fill: Palette.OuterBand)];

    /// <summary>The entry of one of several overlaid models.</summary>
    public static LegendEntry OfModel(RichText label, int index, bool hasBand)
    {
        OxyColor? fill = hasBand ? Palette.OverlayBandInKey(index) : null;
        return new LegendEntry(label, Palette.Model(index), fill);
    }

    /// <summary>A sentence of ours, with no sample. It is never cut short.</summary>
    public static LegendEntry Note(RichText text) => new(RichText.Empty) { Ending = text };

    public double Width(double em) => SampleWidth(em) + LabelGap * em + TypesetLine.WidthOf(Label + Ending, em);

    /// <summary>Draws the entry from its left end, about the height <paramref name="middle"/>.</summary>
    public void Draw(SkiaRenderContext context, double left, double middle, double em, double lineWeight)
    {
        double width = SampleWidth(em);
        if (Fill is { } fill)
        {
            var box = new OxyRect(left, middle - FillHeight / 2 * em, width, FillHeight * em);
            context.DrawRectangle(box, fill, OxyColors.Transparent, thickness: 0, EdgeRenderingMode.Automatic);
        }

        if (Pen is not null)
        {
            ScreenPoint[] ends = [new(left, middle), new(left + width, middle)];
            context.DrawSegments(ends, Pen.Colour, Pen.Width * lineWeight, Pen.Dashes);
        }

        DrawMarker(context, new ScreenPoint(left + width / 2, middle), MarkerRadius * em);
        var labelStart = new ScreenPoint(left + width + LabelGap * em, middle - LabelRise * em);
        context.Write(Label + Ending, labelStart, em, HorizontalAlignment.Left);
    }

    private double SampleWidth(double em) => (Pen is null && Fill is null ? MarkerSampleWidth : LineSampleWidth) * em;

    private void DrawMarker(SkiaRenderContext context, ScreenPoint centre, double radius)
    {
        if (Kind == PointKind.Detection)
        {
            Marker?.Draw(context, centre, radius, Kind);
            return;
        }

        // An arrow is taller than a marker. It is drawn smaller, and moved back by half its length.
        const double ArrowScale = 0.85;
        const double HalfArrow = 1.7;
        var start = new ScreenPoint(centre.X, centre.Y - Marker.ArrowDirection(Kind) * HalfArrow * radius);
        Marker?.Draw(context, start, ArrowScale * radius, Kind);
    }
}
