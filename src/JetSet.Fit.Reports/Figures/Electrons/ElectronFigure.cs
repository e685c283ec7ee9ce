using JetSet.Fit.Objective;
using JetSet.Fit.Physics;
using MathNet.Numerics;
using OxyPlot;

namespace JetSet.Fit.Reports;

/// <summary>
/// The electron distribution in the blob's frame. A lone one is black; several have a colour each. Where electrons are
/// injected, it also shows the injection, and their time scales in a panel below.
/// </summary>
internal sealed class ElectronFigure
{
    /// <summary>The panel's height over its width.</summary>
    private const double PageAspect = 0.55;
    private const double ColumnAspect = 0.72;

    /// <summary>So many vertices make a smooth curve across a page.</summary>
    private const int CurvePoints = 250;

    /// <summary>The height of the time scales' panel, over that of the electrons'.</summary>
    private const double TimesHeight = 0.65;

    private readonly List<PlotPanel> _panels = [];
    private readonly TimeScalePanel? _times;
    private readonly ElectronAxes _axes;
    private readonly PlotPanel _panel;
    private readonly double[] _gammas;
    private readonly double[] _xs;

    private ElectronFigure(IReadOnlyList<ElectronLayer> layers, string title, PlotOptions options)
    {
        _axes = new ElectronAxes(layers, options);
        _times = layers.Any(layer => layer.Cooling is not null) ? new TimeScalePanel(layers) : null;
        AxisScale[] verticals = _times is null ? [_axes.Y] : [_axes.Y, _times.Y];
        Sheet sheet = Margins.Fit(options.SheetOr(FigureSize.Column), [_axes.X], verticals, PanelSize);
        var area = new OxyRect(new ScreenPoint(sheet.LeftMargin, sheet.TopMargin), PanelSize(sheet));
        var frame = new PanelFrame(area, _axes.X, _axes.Y, sheet) { Caption = options.Title ?? title };
        _panel = new PlotPanel(frame with { LabelsX = _times is null });
        _panels.Add(_panel);
        if (_times is not null)
        {
            var below = new OxyRect(area.Left, area.Bottom + sheet.TopMargin, area.Width, TimesHeight * area.Height);
            _panels.Add(_times.Draw(new PanelFrame(below, _axes.X, _times.Y, sheet), _axes.XPerGamma));
        }

        double[] evenlySpaced = Generate.LogSpaced(CurvePoints, _axes.X.Start, _axes.X.End);
        IEnumerable<double> gammas = evenlySpaced.Select(x => x / _axes.XPerGamma);
        _gammas = [.. gammas.Concat(layers.SelectMany(layer => layer.Curves).SelectMany(BesideEdges)).Order()];
        _xs = [.. _gammas.Select(gamma => gamma * _axes.XPerGamma)];
    }

    public static Figure Of(IReadOnlyList<ElectronLayer> layers, string title, PlotOptions options)
    {
        var figure = new ElectronFigure(layers, title, options);
        LegendEntry[] key = layers.Count == 1 ? figure.AddAlone(layers[0]) : figure.AddOverlay(layers);
        return new Figure(Legend.Under(figure._panels, [.. key, .. figure.AddInjections(layers)]));
    }

    private static OxySize PanelSize(Sheet sheet) =>
        new(sheet.InnerWidth, sheet.InnerWidth * (sheet.IsColumn ? ColumnAspect : PageAspect));

    /// <summary>A vertex on each side of gmin and gmax makes those edges upright.</summary>
    private static double[] BesideEdges(ElectronCurve curve)
    {
        const double Below = 1 - ElectronAxes.EdgeStep;
        const double Above = 1 + ElectronAxes.EdgeStep;
        (double lowest, double highest) = curve.Range;
        return [lowest * Below, lowest * Above, highest * Below, highest * Above];
    }

    /// <returns>The key, which a line with no bands does not need.</returns>
    private LegendEntry[] AddAlone(ElectronLayer layer)
    {
        bool hasBands = layer.Draws.Count > 0;
        if (hasBands)
        {
            BandDrawing.AddTo(_panel, _xs, BandOf(layer));
        }

        _panel.Line(_xs, _axes.Values(layer.Best, _gammas), Palette.Total);
        if (hasBands)
        {
            return [new LegendEntry("Best fit", Palette.Total), .. LegendEntry.Bands];
        }

        return layer.Cooling is null ? [] : [new LegendEntry("Steady state", Palette.Total)];
    }

    /// <returns>The key of the injections and of the time scales.</returns>
    private LegendEntry[] AddInjections(IReadOnlyList<ElectronLayer> layers)
    {
        foreach ((int index, ElectronLayer layer) in layers.Index())
        {
            if (layer.Cooling is not null)
            {
                Pen pen = layers.Count == 1 ? Palette.Dotted : Palette.Dotted with { Colour = Palette.Colour(index) };
                _panel.Line(_xs, _axes.Values(layer.Cooling.Uncooled, _gammas), pen);
            }
        }

        return _times is null ? [] : [new LegendEntry("Injected × escape time", Palette.Dotted), .. _times.Key];
    }

    /// <returns>The key.</returns>
    private LegendEntry[] AddOverlay(IReadOnlyList<ElectronLayer> layers)
    {
        // All the bands come first, so that none covers another layer's line.
        foreach ((int index, ElectronLayer layer) in layers.Index())
        {
            if (layer.Draws.Count > 0)
            {
                BandDrawing.AddOverlaid(_panel, _xs, BandOf(layer), index);
            }
        }

        List<LegendEntry> key = [];
        foreach ((int index, ElectronLayer layer) in layers.Index())
        {
            _panel.Line(_xs, _axes.Values(layer.Best, _gammas), Palette.Model(index));
            key.Add(LegendEntry.OfModel(layer.Label, index, hasBand: layer.Draws.Count > 0));
        }

        return [.. key];
    }

    /// <summary>The posterior of the curve at each γ.</summary>
    private SedBand BandOf(ElectronLayer layer)
    {
        // A user's formula may fail at a vertex where the fit never sampled it.
        IEnumerable<double[]> curves = layer.Draws.Select(draw => _axes.Values(draw, _gammas));
        return PosteriorBands.Of([.. curves.Where(curve => curve.All(double.IsFinite))], _gammas.Length);
    }
}
