using JetSet.Fit.Objective;

namespace JetSet.Fit.Reports;

/// <summary>The bands that hold 68% and 95% of the curves which a posterior gives.</summary>
internal static class PosteriorBands
{
    /// <summary>Ten of these lie beyond each edge of the 95% band.</summary>
    public const int Draws = 400;

    /// <summary>The quantiles of some curves at each vertex. A value that is not finite is left out.</summary>
    public static SedBand Of(double[][] curves, int vertices)
    {
        Quantiles AtVertex(int vertex) => new(curves.Select(curve => curve[vertex]));

        Quantiles[] spread = [.. Enumerable.Range(0, vertices).Select(AtVertex)];
        double[] At(double share) => Array.ConvertAll(spread, quantiles => quantiles[share]);
        return new SedBand(At(0.025), At(0.16), At(0.5), At(0.84), At(0.975));
    }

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
