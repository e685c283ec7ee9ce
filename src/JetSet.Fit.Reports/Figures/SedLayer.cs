using JetSet.Fit.Objective;
using JetSet.Fit.Physics;

namespace JetSet.Fit.Reports;

/// <summary>Points, a model, or a fit of one to the other.</summary>
internal sealed record SedLayer(string Label, IReadOnlyList<FittedPoint> Points, ModelSed? Model = null, SedBand? Band = null)
{
    public bool IsFit => Model is not null && Points.Count > 0;

    public static SedLayer Of(RunEpoch epoch) => new(epoch.Label, epoch.Fit.Points, epoch.Fit.Sed, epoch.Fit.Band);

    /// <summary>Limits that hold every fitted point and the model's humps, with room above for the source's name.</summary>
    public static (Scale X, Scale Y) Frame(IReadOnlyList<SedLayer> layers, PlotOptions options)
    {
        SedPoint[] points = [.. layers.SelectMany(layer => layer.Points).Select(point => point.Point)];
        (double Nu, double Flux)[] curve = [.. layers.Select(layer => layer.Model).OfType<ModelSed>()
            .SelectMany(model => model.Nu.Zip(model.Intrinsic ?? model.Total))
            .Where(point => point.Second > 1e-290 && double.IsFinite(point.Second))];
        if (points.Length + curve.Length == 0)
        {
            throw new InputException("There is nothing to draw: no point, and no flux on the model's frequency grid.");
        }

        double peak = curve.Select(point => point.Flux).DefaultIfEmpty(0).Max();
        double[] frequencies =
        [
            .. points.Select(p => p.Nu), .. curve.Where(p => p.Flux >= peak * (points.Length > 0 ? 0.1 : 1e-5)).Select(p => p.Nu),
        ];
        Scale x = options.XScale(frequencies.Min() / 6, frequencies.Max() * 12);

        points = [.. points.Where(point => x.Shows(point.Nu))];
        peak = curve.Where(point => x.Shows(point.Nu)).Select(point => point.Flux).DefaultIfEmpty(peak).Max();
        double top = peak > 0 ? peak : 1e-10, bottom = top * 2e-5;
        if (points.Length > 0)
        {
            double brightest = points.Max(point => point.NuFnu);
            top = Math.Clamp(peak, brightest, 30 * brightest);

            // One stray archival point must not squeeze the fit into a strip.
            bottom = points.Where(point => point.Fitted || point.NuFnu > 1e-7 * brightest).Min(point => point.NuFnu) / 4;
            bottom = Math.Min(bottom, top / 200);
        }

        return (x, options.YScale(bottom, top * Math.Pow(top / bottom, 0.16)));
    }
}
