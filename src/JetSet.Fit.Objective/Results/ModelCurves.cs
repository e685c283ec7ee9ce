using JetSet.Fit.Physics;

namespace JetSet.Fit.Objective;

/// <summary>
/// A fit's light curves between its data: the best fit and the posterior at many instants, in the band of each curve
/// that was fitted. Each includes its calibration factor.
/// </summary>
internal sealed class ModelCurves
{
    private const int Instants = 300;

    /// <param name="result">The fit.</param>
    /// <param name="index">Its epoch.</param>
    /// <param name="withBands">Whether to compute the posterior too, if there is a chain.</param>
    public ModelCurves(FitResult result, int index, bool withBands = true)
    {
        var free = new FreeParameters(result.Problem);
        EpochModel epoch = free.Epochs[index];
        IReadOnlyList<LightCurve> curves = epoch.Epoch.LightCurves;
        double first = curves.Min(curve => curve.Points.Min(point => point.TStart));
        double last = curves.Max(curve => curve.Points.Max(point => point.TStop));
        Dates = MathNet.Numerics.Generate.LinearSpaced(Instants, first, last);
        var model = new CurveEvaluator(
            epoch.Jet,
            epoch.Names,
            [.. curves.Select(curve => curve.Watched)],
            [.. Dates.Select(date => epoch.Jet.BinOf(date, date))]);
        int?[] factors = [.. curves.Select(curve => free.NuisanceSlot(NuisanceTerms.CalibrationName(curve.Name)))];

        double[][]? CurvesAt(double[] values)
        {
            double[] Calibrated(int? slot, int curve) =>
                Array.ConvertAll(model[curve].ToArray(), flux => slot is int place ? flux * values[place] : flux);

            return model.Evaluate(epoch.Pick(values)) ? [.. factors.Select(Calibrated)] : null;
        }

        BestFit = CurvesAt(result.BestValues(free))!;
        if (withBands && result.Chain is { } chain)
        {
            double[][] subset = PosteriorDraws.SubsetOf(chain, PosteriorBands.DrawsOfFigure);
            double[][][] draws = [.. subset.Select(CurvesAt).OfType<double[][]>()];
            SedBand BandOf(int curve) => PosteriorBands.Of(Array.ConvertAll(draws, draw => draw[curve]), Instants);
            Bands = [.. Enumerable.Range(0, curves.Count).Select(BandOf)];
        }
    }

    /// <summary>The instants, as MJD.</summary>
    public double[] Dates { get; }

    /// <summary>For each curve, the flux at each instant.</summary>
    public double[][] BestFit { get; }

    /// <summary>For each curve, its quantiles. Empty with no chain.</summary>
    public SedBand[] Bands { get; } = [];
}
