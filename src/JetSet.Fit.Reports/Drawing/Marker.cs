using OxyPlot;

namespace JetSet.Fit.Reports;

/// <summary>The symbol of a measured point. An open one was not fitted.</summary>
internal sealed record Marker(int Shape, OxyColor Colour, bool IsOpen = false)
{
    // After the circle. No triangle points down: it would read as an upper limit.
    private static readonly ScreenVector[][] Polygons =
    [
        Star(4, 1.25, turn: 45), Star(4, 1.3), Star(3, 1.4), Star(5, 1.55, inner: 0.7), Star(5, 1.15), Star(4, 1.55, turn: 45, inner: 0.65),
        Star(3, 1.4, turn: 90),
    ];

    public static int ShapeCount => Polygons.Length + 1;

    public void Draw(IRenderContext context, ScreenPoint at, double radius)
    {
        OxyColor fill = IsOpen ? OxyColors.White : Colour;
        double edge = IsOpen ? 0.28 * radius : 0;
        radius -= edge / 2;
        if (Shape == 0)
        {
            context.DrawEllipse(new OxyRect(at.X - radius, at.Y - radius, 2 * radius, 2 * radius), fill, Colour, edge, default);
        }
        else
        {
            context.DrawPolygon([.. Polygons[Shape - 1].Select(corner => at + (corner * radius))], fill, Colour, edge, default);
        }
    }

    /// <summary>A limit: a bar at its value, and an arrow towards the allowed side (1 is down the page).</summary>
    public void DrawLimit(IRenderContext context, ScreenPoint at, double radius, int direction)
    {
        OxyColor colour = IsOpen ? Colour.Tint(0.55) : Colour;
        ScreenPoint Offset(double x, double y) => at + new ScreenVector(x * radius, y * radius * direction);
        context.DrawLineSegments([Offset(-1.2, 0), Offset(1.2, 0), at, Offset(0, 2.6)], colour, 0.33 * radius, default);
        context.DrawPolygon([Offset(-0.9, 2.3), Offset(0.9, 2.3), Offset(0, 4.2)], colour, colour, 0, default);
    }

    private static ScreenVector[] Star(int points, double outer, double turn = 0, double? inner = null)
    {
        int corners = inner is null ? points : 2 * points;
        return [.. Enumerable.Range(0, corners).Select(k =>
        {
            (double sin, double cos) = double.SinCosPi((2.0 * k / corners) + (turn / 180));
            return new ScreenVector(sin, -cos) * (k % 2 == 1 ? inner ?? outer : outer);
        })];
    }
}
