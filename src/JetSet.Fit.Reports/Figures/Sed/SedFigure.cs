using JetSet.Fit.Objective;
using JetSet.Fit.Physics;
using OxyPlot;

namespace JetSet.Fit.Reports;

/// <summary>
/// The νFν figure. One layer is drawn in full, with a colour for each data set and component. Several are overlaid,
/// with a colour each.
/// </summary>
internal sealed class SedFigure
{
    /// <summary>
    /// The panel's height over its width. A column is taller for its width, to keep the decades apart.
    /// </summary>
    private const double PageAspect = 0.52;
    private const double ColumnAspect = 0.7;

    /// <summary>The room above the panel for the axis of energy, in ems.</summary>
    private const double EnergyAxisRoom = 3;

    private readonly PlotPanel _panel;
    private readonly double _markerRadius;

    // The groups of the key, in their order.
    private readonly List<LegendEntry> _totalsKey = [];
    private readonly List<LegendEntry> _componentsKey = [];
    private readonly List<LegendEntry> _pointsKey = [];

    private SedFigure(IReadOnlyList<SedLayer> layers, string title, PlotOptions options)
    {
        (AxisScale x, AxisScale y) = SedRange.Of(layers, options);
        AxisScale frequency = x with { Title = RichText.Markup(AxisTitles.Frequency) };
        AxisScale flux = y with { Title = RichText.Markup(AxisTitles.NuFnu) };
        double toEv = Math.Log10(Constants.HzPerEv);
        var energy = new AxisScale(x.Start - toEv, x.End - toEv, IsLog: true) { Title = "Energy (eV)" };

        Sheet sheet = Margins.Fit(options.SheetOr(FigureSize.Page), [frequency], [flux], PanelSize);
        var area = new OxyRect(new ScreenPoint(sheet.LeftMargin, EnergyAxisRoom * sheet.FontSize), PanelSize(sheet));
        _panel = new PlotPanel(new PanelFrame(area, frequency, flux, sheet)
        {
            LabelsX = !layers.Any(layer => layer.IsFit),
            Caption = options.Title ?? title,
            Top = energy,
        });
        _markerRadius = MarkedPoints.Radius(layers.Sum(layer => layer.Marks.Count));
    }

    public static Figure Of(IReadOnlyList<SedLayer> layers, string title, PlotOptions options)
    {
        var figure = new SedFigure(layers, title, options);
        MarkedPoints[] sets = layers.Count == 1 ? figure.AddInFull(layers[0]) : figure.AddOverlay(layers);
        figure._pointsKey.AddRange(MarkedPoints.Explanations([.. layers.SelectMany(layer => layer.Points)]));

        List<PlotPanel> panels = [figure._panel];
        if (layers.Any(layer => layer.IsFit))
        {
            panels.Add(ResidualStrip.Under(figure._panel.Frame, sets, figure._markerRadius, labelsX: true));
        }

        IReadOnlyList<LegendEntry>[] key =
            [figure._totalsKey, figure._componentsKey, figure._pointsKey, .. NuisanceNotes.Of(layers)];
        return new Figure(Legend.Under(panels, key));
    }

    private static OxySize PanelSize(Sheet sheet) =>
        new(sheet.InnerWidth, sheet.InnerWidth * (sheet.IsColumn ? ColumnAspect : PageAspect));

    /// <returns>The points with their markers, for the residuals.</returns>
    private MarkedPoints[] AddInFull(SedLayer layer)
    {
        if (layer.Model is not null)
        {
            _totalsKey.Add(new LegendEntry(layer.IsFit ? "Best fit" : "Total", Palette.Total));
            AddBands(layer.Model, layer.Band);
            AddComponents(layer.Model, layer.ComponentBands);
            if (layer.Model.BehindGas is { } absorbed && (layer.ShowsGas || !layer.IsFit))
            {
                _panel.Line(layer.Model.Nu, absorbed, Palette.BehindGas);
                _componentsKey.Add(new LegendEntry("Behind the gas", Palette.BehindGas));
            }

            _panel.Line(layer.Model.Nu, layer.Model.Total, Palette.Total);
        }

        List<SedDataSet> dataSets = SedDataSet.AllOf(layer);
        MarkedPoints[] sets = [.. dataSets.Select(set => set.Points)];
        MarkedPoints.AddTo(_panel, sets, _markerRadius);
        _pointsKey.AddRange(dataSets.Select(set => set.Entry));
        return sets;
    }

    private void AddBands(ModelSed model, SedBand? band)
    {
        if (band is not null)
        {
            BandDrawing.AddTo(_panel, model.Nu, band);
            _totalsKey.AddRange(LegendEntry.Bands);
        }
    }

    private void AddComponents(ModelSed model, IReadOnlyDictionary<string, SedBand> bands)
    {
        void AddCurve(RichText label, double[] flux, Pen pen, OxyColor? fill = null)
        {
            _panel.Line(model.Nu, flux, pen);
            _componentsKey.Add(new LegendEntry(label, pen, fill));
        }

        PanelFrame frame = _panel.Frame;
        bool IsInView(IReadOnlyList<double> flux) =>
            PlotPanel.Vertices(model.Nu, flux).Any(at => frame.X.Shows(at.X) && frame.Y.Shows(at.Y));

        OrderedDictionary<string, double[]> curves = new(model.Components);
        if (model.Neutrinos is not null)
        {
            curves[NeutrinoFlux.Name] = model.Neutrinos;
        }

        foreach ((int index, (string name, double[] flux)) in curves.Index())
        {
            // A lone component is the total. One that is out of view keeps its colour, but needs no entry.
            SedBand? band = bands.GetValueOrDefault(name);
            if (curves.Count == 1 || !(IsInView(flux) || (band is not null && IsInView(band.Q84))))
            {
                continue;
            }

            OxyColor? fill = null;
            if (band is not null)
            {
                BandDrawing.AddOverlaid(_panel, model.Nu, band, index);
                fill = Palette.OverlayBandInKey(index);
            }

            bool isLight = name != NeutrinoFlux.Name;
            RichText label = isLight ? Symbols.OfComponent(name) : "Neutrinos, all flavours";
            AddCurve(label, flux, isLight ? Palette.Dashed(index) : Palette.Model(index), fill);
        }

        if (model.Intrinsic is not null)
        {
            AddCurve("Before the EBL", model.Intrinsic, Palette.Dotted);
        }
    }

    /// <returns>The points with their markers, for the residuals.</returns>
    private MarkedPoints[] AddOverlay(IReadOnlyList<SedLayer> layers)
    {
        // All the bands come first, so that none covers another model's line.
        foreach ((int index, SedLayer layer) in layers.Index())
        {
            if (layer.Band is not null)
            {
                BandDrawing.AddOverlaid(_panel, layer.Model!.Nu, layer.Band, index);
            }
        }

        foreach ((int index, SedLayer layer) in layers.Index())
        {
            _panel.Line(layer.Model!.Nu, layer.Model.Total, Palette.Model(index));
            LegendEntry entry = LegendEntry.OfModel(layer.Label, index, hasBand: layer.Band is not null);
            _totalsKey.Add(entry with { Marker = Palette.MarkerOf(index) });
        }

        MarkedPoints[] sets =
            [.. layers.Select((layer, index) => new MarkedPoints(layer.Points, Palette.MarkerOf(index)))];
        if (layers.All(layer => Measurements(layer).SequenceEqual(Measurements(layers[0]))))
        {
            MarkedPoints.AddTo(_panel, [sets[0] with { Marker = Palette.PlainMarker }], _markerRadius);
            _totalsKey.Add(new LegendEntry("Data", Marker: Palette.PlainMarker));
        }
        else
        {
            MarkedPoints.AddTo(_panel, sets, _markerRadius);
        }

        return sets;
    }

    /// <summary>A layer's points without their residuals, which differ between fits of the same data.</summary>
    private static IEnumerable<SeriesPoint> Measurements(SedLayer layer) =>
        layer.Points.Select(point => point with { Residual = null });
}
