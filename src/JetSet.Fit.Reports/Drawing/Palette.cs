using OxyPlot;

namespace JetSet.Fit.Reports;

/// <summary>How a curve is drawn. The width is in points on a full page, and the dashes are in line widths.</summary>
internal sealed record Pen(OxyColor Colour, double Width = 1, double[]? Dashes = null);

/// <summary>
/// Colours that colour-blind readers can tell apart: those of Okabe and Ito (2008), with Paul Tol's indigo in place of
/// their yellow, which is faint on white. A dash or a marker changes with the colour, so a figure also reads in grey.
/// </summary>
internal static class Palette
{
    /// <summary>The strength of a model's colour in its band, where the bands of several models overlap.</summary>
    public const double OverlayBandStrength = 0.22;

    /// <summary>The strength of the colour in a 68% region of two parameters.</summary>
    public const double InnerRegionStrength = 0.62;

    /// <summary>The same in a 95% region.</summary>
    public const double OuterRegionStrength = 0.22;

    private const double ModelWidth = 1.2;
    private const double ComponentWidth = 0.9;

    private static readonly OxyColor[] Colours = Array.ConvertAll(
        ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#332288", "#56B4E9"],
        OxyColor.Parse);

    private static readonly double[][] DashPatterns =
        [[5, 2.2], [7, 2, 1.3, 2], [2.6, 1.6], [7, 2, 1.3, 2, 1.3, 2], [10, 2.5]];

    public static OxyColor Ink { get; } = OxyColor.Parse("#111111");

    public static OxyColor Grey { get; } = OxyColor.Parse("#8A8A8A");

    /// <summary>The 68% band of a lone model.</summary>
    public static OxyColor InnerBand { get; } = OxyColor.Parse("#A9B4C2");

    /// <summary>Its 95% band.</summary>
    public static OxyColor OuterBand { get; } = OxyColor.Parse("#DCE1E8");

    public static double[] Dots { get; } = [1.3, 1.7];

    /// <summary>The pen of a lone model.</summary>
    public static Pen Total { get; } = new(Ink, ModelWidth);

    /// <summary>The pen of a variant of that model, such as its spectrum before absorption.</summary>
    public static Pen Dotted { get; } = new(Ink, ComponentWidth, Dots);

    /// <summary>The total after photoelectric absorption.</summary>
    public static Pen BehindGas { get; } = new(Grey, ComponentWidth);

    /// <summary>The marker of points that belong to no one data set or model.</summary>
    public static Marker PlainMarker { get; } = new(MarkerShape.Circle, Ink);

    /// <summary>The marker of the best fit among the regions of two parameters.</summary>
    public static Marker BestFitMarker { get; } = new(MarkerShape.Star, Colour(1));

    /// <summary>
    /// How many data sets can each have a marker of their own: 7 colours and 8 shapes cycle together.
    /// </summary>
    public static int MarkerCount => Colours.Length * Marker.ShapeCount;

    public static OxyColor Colour(int index) => Colours[index % Colours.Length];

    /// <summary>The pen of one of a model's components.</summary>
    public static Pen Dashed(int index) => new(Colour(index), ComponentWidth, Dashes(index));

    /// <summary>The pen of one of several models: solid for the first, then dashed.</summary>
    public static Pen Model(int index) => new(Colour(index), ModelWidth, index == 0 ? null : Dashes(index - 1));

    /// <summary>The fill of the band of one of several models.</summary>
    public static OxyColor OverlayBand(int index) => Colour(index).Translucent(OverlayBandStrength);

    /// <summary>That fill as a key shows it, with nothing behind it.</summary>
    public static OxyColor OverlayBandInKey(int index) => Colour(index).Tint(OverlayBandStrength);

    public static Marker MarkerOf(int index) => new((MarkerShape)(index % Marker.ShapeCount), Colour(index));

    /// <summary>The colour thinned with white. Unlike a translucent one, it survives a journal's EPS.</summary>
    public static OxyColor Tint(this OxyColor colour, double strength) =>
        OxyColor.Interpolate(OxyColors.White, colour, strength);

    public static OxyColor Translucent(this OxyColor colour, double opacity) =>
        OxyColor.FromAColor((byte)(byte.MaxValue * opacity), colour);

    private static double[] Dashes(int index) => DashPatterns[index % DashPatterns.Length];
}
