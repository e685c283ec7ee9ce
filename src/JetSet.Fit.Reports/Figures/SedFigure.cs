using JetSet.Fit.Objective;
using JetSet.Fit.Physics;
using OxyPlot;

namespace JetSet.Fit.Reports;

/// <summary>
/// The νFν figure. One layer is drawn in full, with a colour for each data set and component. Several are overlaid, with a colour each.
/// </summary>
internal sealed class SedFigure
{
    private const double HertzPerEv = Constants.ElectronVolt / Constants.Planck;

    /// <summary>The ends that the residuals' scale may have, in σ. Each leaves room for a label on either side of 0.</summary>
    private static readonly double[] ResidualReaches = [3.5, 5, 7, 9, 13];

    private readonly List<LegendEntry> _totals = [], _components = [], _sets = [];
    private readonly Panel _sed;
    private readonly Panel? _residuals;
    private readonly Scale _x, _y, _sigmas;
    private readonly OxyRect _frames;
    private readonly double _radius;

    private SedFigure(IReadOnlyList<SedLayer> layers, string title, Sheet sheet, PlotOptions options)
    {
        (_x, _y) = SedLayer.Frame(layers, options);
        _x = _x with { Title = RichText.Markup("Observed frequency $ν$ (Hz)") };
        _y = _y with { Title = RichText.Markup("$νF_{ν}$ (erg cm$^{−2}$ s$^{−1}$)") };
        double worst = layers.SelectMany(layer => layer.Points).Where(p => p.Point is { Fitted: true, IsDetection: true })
            .Select(p => Math.Abs(p.Residual)).Where(double.IsFinite).DefaultIfEmpty(0).Max();
        double reach = ResidualReaches.FirstOrDefault(end => worst < 0.95 * end, ResidualReaches[^1]);
        _sigmas = new Scale(-reach, reach) { Title = RichText.Markup("Resid. ($σ$)") };
        _radius = layers.Sum(layer => layer.Points.Count) switch { < 60 => 2.3, < 200 => 2, < 1000 => 1.8, _ => 1.5 };

        bool isFit = layers.Any(layer => layer.IsFit);
        double width = sheet.Width - sheet.LeftMargin - sheet.RightMargin;
        var frame = new OxyRect(sheet.LeftMargin, 3 * sheet.FontSize, width, width * (sheet == Sheet.Page ? 0.52 : 0.7));
        var below = new OxyRect(frame.Left, frame.Bottom, width, isFit ? 6.2 * sheet.FontSize : 0);
        double toEv = Math.Log10(HertzPerEv);
        _frames = new OxyRect(frame.TopLeft, below.BottomRight);
        _sed = new Panel(frame, _x, _y, sheet)
        {
            LabelsX = !isFit,
            Caption = title,
            Top = new Scale(_x.Start - toEv, _x.End - toEv, IsLog: true) { Title = "Energy (eV)" },
        };
        _residuals = isFit ? new Panel(below, _x, _sigmas, sheet) : null;
        _residuals?.Band(Panel.Everywhere, [-1, -1], [1, 1], Palette.Ink.Tint(0.08));
        _residuals?.Horizontal(0, new Pen(Palette.Ink, 0.6));
    }

    public static Figure Of(IReadOnlyList<SedLayer> layers, string title, PlotOptions options)
    {
        Sheet sheet = options.SheetOr(FigureSize.Page);
        var figure = new SedFigure(layers, options.Title ?? title, sheet, options);
        if (layers is [var layer])
        {
            figure.AddModel(layer);
            figure.AddDataSets(layer.Points);
        }
        else
        {
            figure.AddOverlay(layers);
        }

        figure.ExplainMarkers([.. layers.SelectMany(l => l.Points).Select(point => point.Point)]);
        return Legend.Under(figure._frames, sheet, [figure._sed, .. figure._residuals is { } lower ? [lower] : Array.Empty<Panel>()],
            figure._totals, figure._components, figure._sets);
    }

    private static int Direction(SedPoint point) => point.Kind switch { PointKind.UpperLimit => 1, PointKind.LowerLimit => -1, _ => 0 };

    private void AddModel(SedLayer layer)
    {
        if (layer.Model is not { } model)
        {
            return;
        }

        var total = new Pen(Palette.Ink, 1.2);
        _totals.Add(new(layer.IsFit ? "Best fit" : "Total", total));
        if (layer.Band is { } band)
        {
            _sed.Band(model.Nu, band.Q025, band.Q975, Palette.OuterBand);
            _sed.Band(model.Nu, band.Q16, band.Q84, Palette.InnerBand);
            _totals.AddRange(new("68%", Fill: Palette.InnerBand), new("95%", Fill: Palette.OuterBand));
        }

        foreach ((int index, (string name, double[] flux)) in model.Components.Index())
        {
            if (model.Components.Count > 1 && model.Nu.Zip(flux).Any(point => _x.Shows(point.First) && _y.Shows(point.Second)))
            {
                AddCurve(Symbols.Component(name), model.Nu, flux, Palette.Dashed(index));
            }
        }

        if (model.Intrinsic is { } intrinsic)
        {
            AddCurve("Before the EBL", model.Nu, intrinsic, new Pen(Palette.Ink, 0.9, Palette.Dots));
        }

        _sed.Line(model.Nu, model.Total, total);
    }

    private void AddCurve(RichText label, IReadOnlyList<double> nu, IReadOnlyList<double> flux, Pen pen)
    {
        _sed.Line(nu, flux, pen);
        _components.Add(new(label, pen));
    }

    private void AddDataSets(IReadOnlyList<FittedPoint> points)
    {
        // The smallest sets share one grey marker where there are more sets than markers.
        HashSet<string> named =
            [.. points.CountBy(p => p.Point.DataSet).OrderByDescending(set => set.Value).Take(Palette.MarkerCount).Select(set => set.Key)];
        (string? Name, FittedPoint[] Points, Marker Marker)[] sets = [.. points
            .GroupBy(point => named.Contains(point.Point.DataSet) ? point.Point.DataSet : null)
            .OrderBy(set => set.Key is null)
            .Select((set, index) => (set.Key, set.ToArray(), set.Key is null ? new Marker(0, Palette.Grey) : Palette.MarkerOf(index)))];
        AddPoints([.. sets.Select(set => (set.Points, set.Marker))]);
        foreach ((string? name, FittedPoint[] members, Marker marker) in sets)
        {
            AddResiduals(members, marker);
            _sets.Add(new(
                name switch
                {
                    null => "Other sets",
                    _ when name.Any(char.IsLetter) => name,
                    _ => sets.Length == 1 ? "Data" : name.Length == 0 ? "Unnamed" : $"Set {name}",
                },
                Marker: marker with { IsOpen = members.All(point => !point.Point.Fitted) },
                Limit: members.Any(point => point.Point.IsDetection) ? 0 : Direction(members[0].Point)));
        }
    }

    private void AddOverlay(IReadOnlyList<SedLayer> layers)
    {
        bool sameData = layers.All(layer => layer.Points.Select(p => p.Point).SequenceEqual(layers[0].Points.Select(p => p.Point)));
        foreach ((int index, SedLayer layer) in layers.Index().Where(entry => entry.Item.Band is not null))
        {
            _sed.Band(layer.Model!.Nu, layer.Band!.Q16, layer.Band.Q84, Palette.Colour(index).Translucent(0.22));
        }

        foreach ((int index, SedLayer layer) in layers.Index())
        {
            _sed.Line(layer.Model!.Nu, layer.Model.Total, Palette.Model(index));
            _totals.Add(new(layer.Label, Palette.Model(index), layer.Band is null ? null : Palette.Colour(index).Tint(0.22),
                Palette.MarkerOf(index)));
            AddResiduals(layer.Points, Palette.MarkerOf(index));
        }

        var plain = new Marker(0, Palette.Ink);
        AddPoints(sameData ? [(layers[0].Points, plain)] : [.. layers.Select((layer, index) => (layer.Points, Palette.MarkerOf(index)))]);
        _totals.AddRange(sameData ? [new("Data", Marker: plain)] : []);
    }

    /// <summary>The points that were not fitted lie under the others.</summary>
    private void AddPoints((IReadOnlyList<FittedPoint> Points, Marker Marker)[] groups)
    {
        foreach (bool fitted in (bool[])[false, true])
        {
            foreach ((IReadOnlyList<FittedPoint> points, Marker marker) in groups)
            {
                _sed.Points(
                    points.Select(point => point.Point).Where(p => p.Fitted == fitted)
                        .Select(p => new BarPoint(p.Nu, p.NuFnu, p.NuFnu - p.ErrLo, p.NuFnu + p.ErrHi, Direction(p))),
                    marker with { IsOpen = !fitted },
                    _radius);
            }
        }
    }

    /// <summary>A residual off the scale is an arrow at its edge. A limit appears only if the model breaks it.</summary>
    private void AddResiduals(IEnumerable<FittedPoint> points, Marker marker) =>
        _residuals?.Points(
            points.Where(p => p.Point.Fitted && (p.Point.IsDetection || Direction(p.Point) * p.Residual < 0)).Select(p =>
                Math.Abs(p.Residual) > 0.95 * _sigmas.End
                    ? new BarPoint(p.Point.Nu, 0.65 * _sigmas.End * Math.Sign(p.Residual), 0, 0, p.Residual > 0 ? -1 : 1)
                    : new BarPoint(p.Point.Nu, p.Residual, 0, 0, Direction(p.Point))),
            marker,
            0.85 * _radius);

    private void ExplainMarkers(SedPoint[] points)
    {
        var plain = new Marker(0, Palette.Ink);
        _sets.AddRange(points.Any(point => !point.Fitted) ? [new("Not fitted", Marker: plain with { IsOpen = true })] : []);
        _sets.AddRange(points.Select(Direction).Distinct().Where(direction => direction != 0).OrderDescending()
            .Select(direction => new LegendEntry(direction > 0 ? "Upper limit" : "Lower limit", Marker: plain, Limit: direction)));
    }
}
