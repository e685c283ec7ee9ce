using JetSet.Fit.Objective;
using JetSet.Fit.Physics;

namespace JetSet.Fit.Reports;

/// <summary>The figure of an epoch's light curves, with a panel and its residuals for each.</summary>
internal static class LightCurveFigure
{
    public const string Caption = "The light curves and the best fit. Any bands hold 68% and 95% of the posterior. "
        + "Each residual compares a point with the model's mean over its time bin.";

    private const string Model = "Best fit";

    public static SeriesPlot Of(FitResult result, int epoch)
    {
        EpochFit fit = result.Epochs[epoch];
        var model = new ModelCurves(result, epoch);
        double seconds = (model.Dates[^1] - model.Dates[0]) * Constants.Day;
        var labels = TimeLabels.For(fit.Jet.TimeZero ?? model.Dates[0], seconds);
        double[] times = Array.ConvertAll(model.Dates, labels.OfDate);

        SeriesPanel Panel(FittedLightCurve fitted, int index)
        {
            LightCurve curve = fitted.Curve;
            SeriesPoint[] points =
                [.. curve.Points.Zip(fitted.Residuals, (point, residual) => Marked(point, residual, labels))];
            SedBand? band = model.Bands.ElementAtOrDefault(index);
            return new SeriesPanel(new SeriesAxis(BandLabels.Flux(curve.Band.Kind)))
            {
                Title = BandLabels.Title(curve),
                Points = [new PointSeries("", points)],
                Curves = [new CurveSeries(Model, times, model.BestFit[index])],
                Bands = band is null ? [] : BandDrawing.AsSeries(Model, times, band),
            };
        }

        return new SeriesPlot(
            EnumText.Of(FigureKind.LightCurves), Caption, labels.Axis, [.. fit.LightCurves.Select(Panel)]);
    }

    private static SeriesPoint Marked(LightCurvePoint point, double residual, TimeLabels labels)
    {
        bool isDetection = point.Kind == PointKind.Detection;
        double start = labels.OfDate(point.TStart);
        double stop = labels.OfDate(point.TStop);

        // The strip marks a limit only where the model breaks it.
        bool isMet = point.Confidence is { } limit && residual > -limit.Sigmas;
        return new SeriesPoint(
            (start + stop) / 2, point.Flux, isDetection ? point.ErrLo : 0, isDetection ? point.ErrHi : 0)
        {
            Kind = point.Kind,
            Bin = stop > start ? (start, stop) : null,
            Residual = isMet ? null : residual,
        };
    }
}
