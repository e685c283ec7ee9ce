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
        new(Typesetter.Width(Find(text), fontSize), (Typesetter.Ascent + Typesetter.Descent) * fontSize);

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
        IList<ScreenPoint> points, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode, double[]? dashArray, LineJoin lineJoin)
    {
        using SKPath path = PathOf([points], closed: false);
        Stroke(path, stroke, thickness, dashArray);
    }

    public override void DrawLineSegments(
        IList<ScreenPoint> points, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode, double[]? dashArray, LineJoin lineJoin)
    {
        using SKPath path = PathOf(points.Chunk(2), closed: false);
        Stroke(path, stroke, thickness, dashArray);
    }

    public override void DrawPolygon(
        IList<ScreenPoint> points, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode, double[]? dashArray,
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
        using var builder = new SKPathBuilder();
        builder.AddOval(RectOf(rect));
        using SKPath path = builder.Detach();
        Fill(path, fill);
        Stroke(path, stroke, thickness, dashes: null);
    }

    public override void PushClip(OxyRect clippingRectangle)
    {
        canvas.Save();
        canvas.ClipRect(RectOf(clippingRectangle), antialias: true);
    }

    public override void PopClip() => canvas.Restore();

    private static SKRect RectOf(OxyRect rect) => new((float)rect.Left, (float)rect.Top, (float)rect.Right, (float)rect.Bottom);

    private static SKPaint PaintOf(OxyColor colour) => new() { Color = new SKColor(colour.R, colour.G, colour.B, colour.A), IsAntialias = true };

    private static SKPath PathOf(IEnumerable<IList<ScreenPoint>> lines, bool closed)
    {
        using var path = new SKPathBuilder { FillType = SKPathFillType.EvenOdd };
        foreach (IList<ScreenPoint> line in lines)
        {
            // A hundredth of a point is finer than any printer, and halves the size of an SVG.
            path.AddPoly([.. line.Select(p => new SKPoint((float)Math.Round(p.X, 2), (float)Math.Round(p.Y, 2)))], closed);
        }

        return path.Detach();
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
            using SKPathEffect? effect = dashes is null ? null : SKPathEffect.CreateDash([.. dashes.Select(d => (float)(d * thickness))], 0);
            (paint.IsStroke, paint.StrokeWidth, paint.StrokeJoin, paint.PathEffect) = (true, (float)thickness, SKStrokeJoin.Round, effect);
            canvas.DrawPath(path, paint);
        }
    }
}
