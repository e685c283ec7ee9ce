using JetSet.Fit.Objective;
using JetSet.Fit.Physics;

namespace JetSet.Fit.Reports;

/// <summary>Draws a model, an SED or a fit in one call: <c>jet.Plot().Save("sed.pdf")</c>.</summary>
public static class Plots
{
    /// <summary>A jet's SED with its components.</summary>
    /// <param name="jet">The jet.</param>
    /// <param name="options">The limits and the size.</param>
    public static Figure Plot(this Jet jet, PlotOptions? options = null)
    {
        options ??= new();
        ModelSed sed = jet.Evaluate();
        if (options.XMin is not null || options.XMax is not null)
        {
            Scale x = options.XScale(sed.Nu[0], sed.Nu[^1]);
            sed = jet.Evaluate(
                [.. sed.Nu.Concat(MathNet.Numerics.Generate.LogSpaced(300, x.Start, x.End).Where(nu => nu is > 1 and < 1e35)).Order()]);
        }

        return SedFigure.Of([new SedLayer("", [], sed)], "", options);
    }

    /// <summary>The electrons of each zone of a jet.</summary>
    /// <param name="jet">The jet.</param>
    /// <param name="options">The axes and the size.</param>
    public static Figure PlotElectrons(this Jet jet, PlotOptions? options = null) =>
        ElectronFigure.Of([.. jet.Zones.Select(zone => new ElectronLayer(zone.Name, zone.Electrons, []))], "", options ?? new());

    /// <summary>An electron distribution.</summary>
    /// <param name="electrons">The distribution.</param>
    /// <param name="options">The axes and the size.</param>
    public static Figure Plot(this EmittersDistribution electrons, PlotOptions? options = null) =>
        ElectronFigure.Of([new ElectronLayer("", electrons, [])], "", options ?? new());

    /// <summary>An observed SED, by data set.</summary>
    /// <param name="sed">The SED.</param>
    /// <param name="options">The limits and the size.</param>
    public static Figure Plot(this ObservedSed sed, PlotOptions? options = null) =>
        SedFigure.Of([new SedLayer("", [.. sed.Points.Select(point => new FittedPoint(point, double.NaN, double.NaN))])], sed.Name,
            options ?? new());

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
    public static Figure Plot(IReadOnlyList<NamedRun> runs, FigureKind kind = FigureKind.Sed, PlotOptions? options = null)
    {
        options ??= new();
        RunEpoch[] epochs = NamedRun.Epochs(runs);
        string[] sources = [.. runs.Select(run => NamedRun.Of(run.Result).Name).Distinct()];
        string title = runs.Count == 1 ? runs[0].Name : sources.Length == 1 ? sources[0] : "";
        if (runs.Select(run => WhyNot(kind, run.Result)).FirstOrDefault(reason => reason is not null) is { } reason)
        {
            throw new InputException(reason);
        }

        return kind switch
        {
            FigureKind.Sed => SedFigure.Of([.. epochs.Select(SedLayer.Of)], title, options),
            FigureKind.Electrons =>
                ElectronFigure.Of([.. epochs.SelectMany(epoch => ElectronLayer.Of(epoch, epochs.Length > 1))], title, options),
            FigureKind.Corner => CornerFigure.Of(runs, options),
            _ when runs.Count > 1 =>
                throw new InputException("Only the figures sed, electrons and corner can overlay several runs. Give one run."),
            FigureKind.Traces => TraceFigure.Of(runs[0].Result, options),
            FigureKind.Profiles => ProfileFigure.Curves(runs[0].Result, options),
            _ => ProfileFigure.Contours(runs[0].Result, options),
        };
    }

    /// <summary>Why a fit has no such figure, or null if it has.</summary>
    internal static string? WhyNot(FigureKind kind, FitResult result) => kind switch
    {
        FigureKind.Corner or FigureKind.Traces when result.Chain is not { Count: > 1 } => "The fit has no chain to draw. Run it with mcmc.",
        FigureKind.Profiles when result.LeastSquares is not { Profiles.Count: > 0 } =>
            "The fit has no profiles. Run it with least_squares.profiles: true.",
        FigureKind.Contours when result.LeastSquares is not { Contours.Count: > 0 } =>
            "The fit has no contours. Name pairs in least_squares.contours.",
        _ => null,
    };
}
