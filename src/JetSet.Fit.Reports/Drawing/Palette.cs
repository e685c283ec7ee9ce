using OxyPlot;

namespace JetSet.Fit.Reports;

/// <summary>How a curve is drawn. The dashes are in line widths.</summary>
internal sealed record Pen(OxyColor Colour, double Width = 1, double[]? Dashes = null);

/// <summary>
/// Colours that colour-blind readers can tell apart (Okabe and Ito 2008, with Paul Tol's indigo in place of their yellow, which is
/// faint on white). A dash or a marker always changes with the colour, so a figure also reads in grey.
/// </summary>
internal static class Palette
{
    private static readonly OxyColor[] Colours =
        [.. new[] { "#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#332288", "#56B4E9" }.Select(OxyColor.Parse)];

    private static readonly double[][] Dashes = [[5, 2.2], [7, 2, 1.3, 2], [2.6, 1.6], [7, 2, 1.3, 2, 1.3, 2], [10, 2.5]];

    public static OxyColor Ink { get; } = OxyColor.Parse("#111111");

    public static OxyColor Grey { get; } = OxyColor.Parse("#8A8A8A");

    public static OxyColor InnerBand { get; } = OxyColor.Parse("#A9B4C2");

    public static OxyColor OuterBand { get; } = OxyColor.Parse("#DCE1E8");

    public static double[] Dots { get; } = [1.3, 1.7];

    /// <summary>How many data sets can each have a marker of their own.</summary>
    public static int MarkerCount => Colours.Length * Marker.ShapeCount;

    public static OxyColor Colour(int index) => Colours[index % Colours.Length];

    public static Pen Dashed(int index) => new(Colour(index), 0.9, Dashes[index % Dashes.Length]);

    /// <summary>The pen of one of several models: solid for the first, then dashed.</summary>
    public static Pen Model(int index) => new(Colour(index), 1.2, index == 0 ? null : Dashes[(index - 1) % Dashes.Length]);

    public static Marker MarkerOf(int index) => new(index % Marker.ShapeCount, Colour(index));

    /// <summary>The colour thinned with white. Unlike a transparent one, it survives a journal's conversion to EPS.</summary>
    public static OxyColor Tint(this OxyColor colour, double strength) => OxyColor.Interpolate(OxyColors.White, colour, strength);

    public static OxyColor Translucent(this OxyColor colour, double opacity) => OxyColor.FromAColor((byte)(255 * opacity), colour);
}
