using JetSet.Fit.Objective;

namespace JetSet.Fit.Reports;

/// <summary>Draws the bands that hold 68% and 95% of the curves which a posterior gives.</summary>
internal static class BandDrawing
{
    /// <summary>Adds the two bands of a lone model, which <see cref="LegendEntry.Bands"/> explains.</summary>
    public static void AddTo(PlotPanel panel, IReadOnlyList<double> xs, SedBand band)
    {
        panel.Band(xs, band.Q025, band.Q975, Palette.OuterBand);
        panel.Band(xs, band.Q16, band.Q84, Palette.InnerBand);
    }

    /// <summary>Adds the 68% band of one of several curves, in that curve's colour.</summary>
    public static void AddOverlaid(PlotPanel panel, IReadOnlyList<double> xs, SedBand band, int index) =>
        panel.Band(xs, band.Q16, band.Q84, Palette.OverlayBand(index));

    /// <summary>The two bands as series, the wider first.</summary>
    public static BandSeries[] AsSeries(string label, double[] xs, SedBand band) =>
        [new(label, xs, band.Q025, band.Q975), new(label, xs, band.Q16, band.Q84)];
}
