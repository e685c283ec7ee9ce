using OxyPlot;
using SkiaSharp;

namespace JetSet.Fit.Reports;

/// <summary>Lets OxyPlot draw on a Skia canvas, in points. OxyPlot's own exporters garble Greek letters or need a system font.</summary>
internal sealed class SkiaRenderContext(SKCanvas canvas) : RenderContextBase
{
    // OxyPlot takes labels as strings, and reads ^{ and _{ in them. So it is handed a label's number, and never its text.
    private readonly List<RichText> _labels = [];

    public override int ClipCount => canvas.SaveCount - 1;

    /// <summary>The string to give OxyPlot for this text.</summary>
    public string Label(RichText text)
    {
        _labels.Add(text);
        return $"{_labels.Count - 1}";
    }

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
        Find(text) is { IsEmpty: false } label
            ? new(Typesetter.Width(label, fontSize), (Typesetter.Ascent + Typesetter.Descent) * fontSize)
            : default;

    public override void DrawText(
        ScreenPoint p, string text, OxyColor fill, string fontFamily, double fontSize, double fontWeight, double rotation,
        HorizontalAlignment horizontalAlignment, VerticalAlignment verticalAlignment, OxySize? maxSize) =>
        Write(Find(text), p, fontSize, horizontalAlignment, verticalAlignment, rotation);

    /// <summary>Writes a line of text, smaller than <paramref name="size"/> if it would be wider than <paramref name="room"/>.</summary>
    public void Write(
        RichText text, ScreenPoint at, double size, HorizontalAlignment horizontal = HorizontalAlignment.Center,
        VerticalAlignment vertical = VerticalAlignment.Middle, double rotation = 0, double room = double.PositiveInfinity)
    {
        if (text.IsEmpty)
        {
            return;
        }

        size *= Math.Min(1, room / Typesetter.Width(text, size));
        double x = -Typesetter.Width(text, size) * ((int)horizontal + 1) / 2;
        double y = size * (Typesetter.Ascent - ((Typesetter.Ascent + Typesetter.Descent) * ((int)vertical + 1) / 2));
        using SKPath outline = Typesetter.Outline(text, size);
        outline.Transform(SKMatrix.CreateTranslation((float)at.X, (float)at.Y)
            .PreConcat(SKMatrix.CreateRotationDegrees((float)rotation))
            .PreConcat(SKMatrix.CreateTranslation((float)x, (float)y)));
        Fill(outline, OxyColors.Black);
    }

    public override void DrawLine(
        IList<ScreenPoint> points, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode, double[]? dashArray,
        LineJoin lineJoin)
    {
        using SKPath path = PathOf([points], closed: false);
        Stroke(path, stroke, thickness, dashArray);
    }

    public override void DrawLineSegments(
        IList<ScreenPoint> points, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode, double[]? dashArray,
        LineJoin lineJoin)
    {
        using SKPath path = PathOf(points.Chunk(2), closed: false);
        Stroke(path, stroke, thickness, dashArray);
    }

    public override void DrawPolygon(
        IList<ScreenPoint> points, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode,
        double[]? dashArray,
        LineJoin lineJoin) =>
        DrawRegion([points], fill, stroke, thickness);

    /// <summary>Draws closed outlines as one shape, in which an outline inside another is a hole.</summary>
    public void DrawRegion(IEnumerable<IList<ScreenPoint>> outlines, OxyColor fill, OxyColor stroke, double thickness)
    {
        using SKPath path = PathOf(outlines, closed: true);
        Fill(path, fill);
        Stroke(path, stroke, thickness, dashes: null);
    }

    public override void DrawEllipse(OxyRect rect, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode)
    {
        using SKPaint paint = PaintOf(fill);
        canvas.DrawOval(RectOf(rect), paint);
        if (thickness > 0)
        {
            using SKPaint edge = PaintOf(stroke);
            (edge.IsStroke, edge.StrokeWidth) = (true, (float)thickness);
            canvas.DrawOval(RectOf(rect), edge);
        }
    }

    public override void PushClip(OxyRect clippingRectangle)
    {
        canvas.Save();
        canvas.ClipRect(RectOf(clippingRectangle), antialias: true);
    }

    public override void PopClip() => canvas.Restore();

    private static SKRect RectOf(OxyRect rect) => new((float)rect.Left, (float)rect.Top, (float)rect.Right, (float)rect.Bottom);

    private static SKPaint PaintOf(OxyColor colour) =>
        new() { Color = new SKColor(colour.R, colour.G, colour.B, colour.A), IsAntialias = true };

    private static SKPath PathOf(IEnumerable<IList<ScreenPoint>> lines, bool closed)
    {
        using var path = new SKPathBuilder { FillType = SKPathFillType.EvenOdd };
        foreach (IList<ScreenPoint> line in lines)
        {
            path.AddPoly([.. line.Select(p => new SKPoint((float)p.X, (float)p.Y))], closed);
        }

        return path.Detach();
    }

    /// <summary>The dashes as short lines. Left to itself, Skia writes the outline of each into an SVG, at ten times the size.</summary>
    private static SKPath Dash(SKPath path, float[] pattern)
    {
        using var effect = SKPathEffect.CreateDash(pattern, 0);
        using var hairline = new SKPaint { IsStroke = true, PathEffect = effect };
        using var dashes = new SKPathBuilder();
        hairline.GetFillPath(path, dashes);
        return dashes.Detach();
    }

    private RichText Find(string label) => int.TryParse(label, out int index) ? _labels[index] : RichText.Empty;

    private void Fill(SKPath path, OxyColor colour)
    {
        if (colour.IsVisible())
        {
            using SKPaint paint = PaintOf(colour);
            canvas.DrawPath(path, paint);
        }
    }

    private void Stroke(SKPath path, OxyColor colour, double thickness, double[]? dashes)
    {
        if (colour.IsVisible() && thickness > 0 && !path.IsEmpty)
        {
            using SKPaint paint = PaintOf(colour);
            using SKPath? dashed = dashes is null ? null : Dash(path, [.. dashes.Select(length => (float)(length * thickness))]);
            (paint.IsStroke, paint.StrokeWidth, paint.StrokeJoin) = (true, (float)thickness, SKStrokeJoin.Round);
            canvas.DrawPath(dashed ?? path, paint);
        }
    }
}
