using JetSet.Fit.Inference;
using JetSet.Fit.Objective;
using JetSet.Fit.Physics;

namespace JetSet.Fit.Reports;

/// <summary>The figure of the degree of polarisation against frequency, with a panel for each epoch.</summary>
internal sealed class PolarisationFigure(FitResult result)
{
    public const string Caption = "The degree of linear polarisation. Only the synchrotron light is polarised, "
        + "and all else dilutes it. Any bands hold 68% and 95% of the posterior.";

    private const string Model = "Best fit";

    private const int CurvePoints = 200;

    /// <summary>The figure spans at least the radio to hard X-rays, in Hz.</summary>
    private const double LowestHz = 1e9;
    private const double HighestHz = 1e19;

    /// <summary>It reaches this factor beyond any point.</summary>
    private const double Room = 3;

    private const double Percent = 100;

    public static Figure Of(FitResult result, PlotOptions options) =>
        SeriesFigure.Of(new PolarisationFigure(result).Plot(), options);

    private static IEnumerable<(PolarisationPoint Point, double Residual)> Measured(EpochFit epoch) =>
        epoch.Terms.SelectMany(fit =>
            fit.Term is PolarisationTerm term ? term.Measurements.Zip(fit.Table.Get<double>("residual")) : []);

    private static SeriesPoint Marked(PolarisationPoint point, double residual)
    {
        double error = point.IsLimit ? 0 : Percent * point.Error;
        return new SeriesPoint(point.Nu, Percent * point.Degree, error, error)
        {
            Kind = point.IsLimit ? PointKind.UpperLimit : PointKind.Detection,
            Residual = point.IsLimit ? null : residual,
        };
    }

    private static double[] Curve(Jet jet, double[] nu) =>
        Array.ConvertAll(jet.Evaluate(nu).Polarisation!, degree => Percent * degree);

    private SeriesPlot Plot()
    {
        double[] measuredHz = [.. result.Epochs.SelectMany(Measured).Select(each => each.Point.Nu)];
        double lowest = measuredHz.Select(nu => nu / Room).Append(LowestHz).Min();
        double highest = measuredHz.Select(nu => nu * Room).Append(HighestHz).Max();
        double[] grid = MathNet.Numerics.Generate.LogSpaced(CurvePoints, Math.Log10(lowest), Math.Log10(highest));
        var x = new SeriesAxis(AxisTitles.Frequency, IsLog: true) { Min = lowest, Max = highest };
        return new SeriesPlot(
            PolarisationTerm.OwnKind, Caption, x, [.. result.Epochs.Select((_, epoch) => Panel(epoch, grid))]);
    }

    private SeriesPanel Panel(int index, double[] nu)
    {
        EpochFit epoch = result.Epochs[index];
        IEnumerable<PointSeries> sets = Measured(epoch).GroupBy(
            each => each.Point.DataSet.Length > 0 ? each.Point.DataSet : "Data",
            each => Marked(each.Point, each.Residual),
            (name, points) => new PointSeries(name, [.. points]));
        return new SeriesPanel(new SeriesAxis("Polarisation (%)") { Min = 0 })
        {
            Title = epoch.Name,
            Points = [.. sets],
            Curves = [new CurveSeries(Model, nu, Curve(epoch.Jet, nu))],
            Bands = Bands(index, nu),
        };
    }

    private BandSeries[] Bands(int epoch, double[] nu)
    {
        if (result.Chain is not { } chain)
        {
            return [];
        }

        int[] rows = Spacing.AlongChains(chain.Walkers, chain.Count / chain.Walkers, PosteriorBands.DrawsOfFigure);
        double[][] curves = Array.ConvertAll(rows, row => Curve(result.JetAt(row, epoch), nu));
        return BandDrawing.AsSeries(Model, nu, PosteriorBands.Of(curves, nu.Length));
    }
}
