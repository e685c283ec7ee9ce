using JetSet.Fit.Objective;
using JetSet.Fit.Physics;
using MathNet.Numerics;

namespace JetSet.Fit.Reports;

/// <summary>Draws a model, an SED or a fit in one call: <c>jet.Plot().Save("sed.pdf")</c>.</summary>
public static class Plots
{
    internal const string NoLightCurves = "The fit has no light curves. Give data.light_curves.";

    private const string NoElectrons = "The model has no electrons to draw. Give model.electrons.";

    /// <summary>A jet's SED with its components.</summary>
    /// <param name="jet">The jet.</param>
    /// <param name="options">The limits and the size.</param>
    public static Figure Plot(this Jet jet, PlotOptions? options = null)
    {
        options ??= new PlotOptions();
        ModelSed sed = jet.Evaluate();
        if (options.XMin is not null || options.XMax is not null)
        {
            sed = jet.Evaluate(WithFrequenciesInView(sed.Nu, options));
        }

        return SedFigure.Of([new SedLayer("", [], sed)], "", options);
    }

    /// <summary>The electrons of each zone of a jet.</summary>
    /// <param name="jet">The jet.</param>
    /// <param name="options">The axes and the size.</param>
    public static Figure PlotElectrons(this Jet jet, PlotOptions? options = null)
    {
        if (jet.Zones.Count == 0)
        {
            throw new InputException(NoElectrons);
        }

        return ElectronFigure.Of(ElectronLayer.Of(jet), "", options ?? new PlotOptions());
    }

    /// <summary>An electron distribution.</summary>
    /// <param name="electrons">The distribution.</param>
    /// <param name="options">The axes and the size.</param>
    public static Figure Plot(this EmittersDistribution electrons, PlotOptions? options = null) =>
        ElectronFigure.Of([new ElectronLayer("", ElectronSpectrum.Of(electrons), [])], "", options ?? new());

    /// <summary>An observed SED, by data set.</summary>
    /// <param name="sed">The SED.</param>
    /// <param name="options">The limits and the size.</param>
    public static Figure Plot(this ObservedSed sed, PlotOptions? options = null) =>
        SedFigure.Of([SedLayer.Of(sed)], sed.Name, options ?? new PlotOptions());

    /// <summary>One figure of a fit.</summary>
    /// <param name="result">The fit.</param>
    /// <param name="kind">Which figure.</param>
    /// <param name="options">The limits and the size.</param>
    public static Figure Plot(this FitResult result, FigureKind kind = FigureKind.Sed, PlotOptions? options = null) =>
        Plot([NamedRun.Of(result)], kind, options);

    /// <summary>Several fits overlaid: their SEDs, their electrons or their corner plots.</summary>
    /// <param name="runs">The fits, with their labels.</param>
    /// <param name="kind">Which figure.</param>
    /// <param name="options">The limits and the size.</param>
    public static Figure Plot(
        IReadOnlyList<NamedRun> runs, FigureKind kind = FigureKind.Sed, PlotOptions? options = null)
    {
        options ??= new PlotOptions();
        RunEpoch[] epochs = NamedRun.Epochs(runs);
        CheckDrawable(kind, runs);
        bool showsMoments = (kind is FigureKind.Sed or FigureKind.Electrons) && runs.Any(Evolves);
        if (kind is FigureKind.LightCurves or FigureKind.Hardness || showsMoments)
        {
            IEnumerable<SeriesPlot> plots = epochs.SelectMany(epoch => OverTime(epoch, kind, options));
            return new Figure([.. plots.SelectMany(plot => SeriesFigure.Of(plot, options).Pages)]);
        }

        return kind switch
        {
            FigureKind.Sed => SedFigure.Of([.. epochs.Select(SedLayer.Of)], Title(runs), options),
            FigureKind.Electrons => ElectronFigure.Of(ElectronLayer.Of(epochs), Title(runs), options),
            FigureKind.Corner => CornerFigure.Of(runs, options),
            FigureKind.Traces => TraceFigure.Of(runs[0].Result, options),
            FigureKind.Profiles => ProfileFigure.Curves(runs[0].Result, options),
            FigureKind.Polarisation => PolarisationFigure.Of(runs[0].Result, options),
            _ => ProfileFigure.Contours(runs[0].Result, options),
        };
    }

    /// <summary>Why a fit has no such figure, or null if it has.</summary>
    internal static string? WhyNot(FigureKind kind, FitResult result) => kind switch
    {
        FigureKind.Electrons when result.BestFit.Zones.Count == 0 => NoElectrons,
        FigureKind.Corner or FigureKind.Traces when result.Chain is not { Count: > 1 } =>
            "The fit has no chain to draw. Run it with mcmc.",
        FigureKind.Profiles when result.LeastSquares is not { Profiles.Count: > 0 } =>
            "The fit has no profiles. Run it with least_squares.profiles: true.",
        FigureKind.Contours when result.LeastSquares is not { Contours.Count: > 0 } =>
            "The fit has no contours. Name pairs in least_squares.contours.",
        FigureKind.Polarisation when !result.BestFit.Options.Polarisation =>
            "The fit has no polarisation. Run it with model.polarisation: true.",
        FigureKind.LightCurves when result.Epochs.All(epoch => epoch.LightCurves.Count == 0) => NoLightCurves,
        FigureKind.Hardness when !result.BestFit.Evolves || result.Epochs.All(epoch => epoch.LightCurves.Count < 2) =>
            "A hardness needs two light curves, and a model that evolves.",
        _ => null,
    };

    private static bool Evolves(NamedRun run) => run.Result.BestFit.Evolves;

    /// <summary>One epoch's figure that has a time in it, or none. Each epoch and run gets its own pages.</summary>
    private static SeriesPlot[] OverTime(RunEpoch epoch, FigureKind kind, PlotOptions options)
    {
        int curves = epoch.Fit.LightCurves.Count;
        return kind switch
        {
            FigureKind.Sed => [new MomentFigures(epoch, epoch.Label, options).Seds()],
            FigureKind.Electrons => [new MomentFigures(epoch, epoch.Label, options).Electrons()],
            FigureKind.LightCurves when curves > 0 => [LightCurveFigure.Of(epoch.Result, epoch.Index)],
            FigureKind.Hardness when curves > 1 => [HardnessFigure.Of(epoch.Result, epoch.Index)],
            _ => [],
        };
    }

    private static void CheckDrawable(FigureKind kind, IReadOnlyList<NamedRun> runs)
    {
        foreach (NamedRun run in runs)
        {
            string? reason = WhyNot(kind, run.Result);
            if (reason is not null)
            {
                throw new InputException(reason);
            }
        }

        if (runs.Count > 1 && kind is not (FigureKind.Sed or FigureKind.Electrons or FigureKind.Corner))
        {
            throw new InputException(
                "Only the figures sed, electrons and corner can overlay several runs. Give one run.");
        }
    }

    /// <summary>The name of a lone run, or that of the source which several runs share.</summary>
    private static string Title(IReadOnlyList<NamedRun> runs)
    {
        if (runs.Count == 1)
        {
            return runs[0].Name;
        }

        string[] sources = [.. runs.Select(run => NamedRun.Of(run.Result).Name).Distinct()];
        return sources.Length == 1 ? sources[0] : "";
    }

    /// <summary>
    /// The limits of a figure may be narrower than a few steps of the model's grid, or lie beyond it.
    /// </summary>
    private static double[] WithFrequenciesInView(double[] grid, PlotOptions options)
    {
        const int SmoothCurve = 300;
        const double LowestHz = 1;
        const double HighestHz = 1e35;
        AxisScale view = options.XScale(grid[0], grid[^1]);
        double[] inView = Generate.LogSpaced(SmoothCurve, view.Start, view.End);
        IEnumerable<double> computable = inView.Where(nu => nu is > LowestHz and < HighestHz);
        return [.. grid.Concat(computable).Order()];
    }
}
