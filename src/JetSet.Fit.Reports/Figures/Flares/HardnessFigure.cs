using JetSet.Fit.Objective;

namespace JetSet.Fit.Reports;

/// <summary>
/// The figure of hardness against flux. A panel compares two light curves that are neighbours in frequency, so a lag
/// between them draws a loop.
/// </summary>
internal static class HardnessFigure
{
    public const string Caption =
        "Hardness against flux. The hardness is the ratio of two curves, and the flux is that of "
        + "the softer, each over its own mean. The line is the best fit, and points are pairs of simultaneous data.";

    /// <summary>
    /// The free room at each end of the fluxes: a share of their range, and a little more in case they do not vary.
    /// </summary>
    private const double SpareShare = 0.05;
    private const double LeastSpare = 0.01;

    public static SeriesPlot Of(FitResult result, int epoch)
    {
        IReadOnlyList<FittedLightCurve> curves = result.Epochs[epoch].LightCurves;
        double[][] model = new ModelCurves(result, epoch, withBands: false).BestFit;
        IEnumerable<Track> tracks = curves.Zip(model, (fitted, bestFit) => new Track(fitted.Curve, bestFit));
        Track[] rising = [.. tracks.OrderBy(track => track.Curve.Band.MinHz)];
        SeriesPanel[] panels = [.. rising.Zip(rising[1..], Panel)];

        // The loop may reach beyond the points, or there may be none.
        double[] fluxes =
        [
            .. panels.SelectMany(panel => panel.Curves).SelectMany(curve => curve.X),
            .. panels.SelectMany(SeriesScales.PointsOf).Select(point => point.X),
        ];
        fluxes = [.. fluxes.Where(double.IsFinite).DefaultIfEmpty(1)];
        double spare = SpareShare * (fluxes.Max() - fluxes.Min()) + LeastSpare;
        var x = new SeriesAxis("Flux of the softer band, over its mean")
        {
            Min = fluxes.Min() - spare,
            Max = fluxes.Max() + spare,
        };
        return new SeriesPlot(EnumText.Of(FigureKind.Hardness), Caption, x, panels);
    }

    private static SeriesPanel Panel(Track soft, Track hard)
    {
        // Where a flux has all but vanished, the ratio means nothing.
        const double Faintest = 1e-3;
        double[] flux = Array.ConvertAll(soft.Model, value => value / soft.Mean);
        double[] hardness = [.. flux.Zip(hard.Model, (x, value) => x > Faintest ? value / hard.Mean / x : double.NaN)];
        int top = Array.IndexOf(flux, flux.Max());
        return new SeriesPanel(new SeriesAxis("Hardness"))
        {
            Title = $"{hard.Curve.Name} over {soft.Curve.Name}",
            Points = [new PointSeries("", [.. Pairs(soft, hard)])],
            Curves =
            [
                new CurveSeries("Before the peak", flux[..(top + 1)], hardness[..(top + 1)]),
                new CurveSeries("After the peak", flux[top..], hardness[top..]),
            ],
        };
    }

    /// <summary>Two points are simultaneous if they share at least half of the longer one's bin.</summary>
    private static IEnumerable<SeriesPoint> Pairs(Track soft, Track hard)
    {
        static bool AreSimultaneous(LightCurvePoint a, LightCurvePoint b) =>
            Math.Min(a.TStop, b.TStop) - Math.Max(a.TStart, b.TStart)
                >= Math.Max(a.TStop - a.TStart, b.TStop - b.TStart) / 2;
        static double Share(LightCurvePoint point) => (point.ErrLo + point.ErrHi) / (2 * point.Flux);

        return
            from low in soft.Clear
            from high in hard.Clear.Where(each => AreSimultaneous(each, low)).Take(1)
            let flux = low.Flux / soft.Mean
            let hardness = high.Flux / hard.Mean / flux
            let error = hardness * double.Hypot(Share(low), Share(high))
            select new SeriesPoint(flux, hardness, error, error);
    }

    /// <summary>A light curve, and its best fit at many instants.</summary>
    private sealed record Track(LightCurve Curve, double[] Model)
    {
        public double Mean { get; } = Model.Average();

        /// <summary>The detections of over 2σ. The ratio of fainter ones has no useful error.</summary>
        public LightCurvePoint[] Clear { get; } =
            [.. Curve.Points.Where(point => point.Kind == PointKind.Detection && point.Flux > 2 * point.ErrLo)];
    }
}
