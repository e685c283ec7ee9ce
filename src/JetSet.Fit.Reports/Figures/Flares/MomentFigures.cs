using JetSet.Fit.Objective;
using JetSet.Fit.Physics;
using Generate = MathNet.Numerics.Generate;

namespace JetSet.Fit.Reports;

/// <summary>The figures of an evolving model's SED and electrons, each at several moments.</summary>
internal sealed class MomentFigures
{
    public const string SedCaption = "The best fit's spectral energy distribution at several times from t = 0. "
        + "Points have the colour of the curve that is nearest in time, and undated ones that of the start. "
        + "Each residual compares a point with the model at its own time.";

    public const string ElectronsCaption =
        "The best fit's electrons at several times from t = 0, in the frame of the emitting region.";

    /// <summary>With the start, there is a colour for each.</summary>
    private const int Moments = 6;

    private const int CurvePoints = 240;

    /// <summary>The figures show this share of the peak, unless data lie lower.</summary>
    private const double FaintestSed = 1e-4;
    private const double FaintestElectrons = 1e-5;

    /// <summary>The free room under the faintest point, as a factor.</summary>
    private const double RoomUnderPoints = 3;

    private readonly EpochFit _fit;
    private readonly PlotOptions _options;
    private readonly SedLayer _layer;
    private readonly TimeBin[] _bins;
    private readonly TimeLabels _labels;
    private readonly string _title;

    public MomentFigures(RunEpoch epoch, string title, PlotOptions options)
    {
        _fit = epoch.Fit;
        _layer = SedLayer.Of(epoch);
        _options = options;
        _title = options.Title ?? title;
        double end = Math.Max(_fit.Jet.Spanning(epoch.Result.Problem.Epochs[epoch.Index].Dates).Stop, 0);
        _labels = TimeLabels.For(0, end);

        // The spectra that were observed come first, and equal steps fill the rest.
        TimeBin[] observed = [.. _layer.Marks.Select(BinOf).Where(bin => bin.Stop > 0).Distinct()];
        observed = observed.Length > Moments ? [] : observed;
        int spaced = end > 0 ? Moments - observed.Length : 0;
        IEnumerable<TimeBin> filling = Enumerable.Range(1, spaced).Select(i => TimeBin.At(end * i / spaced));
        _bins = [TimeBin.BeforeStart, .. observed.Union(filling).OrderBy(Middle)];
    }

    public SeriesPlot Seds()
    {
        double[] nu = Generate.LogSpaced(
            CurvePoints, Math.Log10(_options.XMin ?? _fit.Sed.Nu[0]), Math.Log10(_options.XMax ?? _fit.Sed.Nu[^1]));
        double[][] fluxes = [.. _fit.Jet.Evaluate(nu, _bins).Select(sed => sed.Total)];
        SeriesPoint[] points = _layer.Points;
        double peak = fluxes.Max(flux => flux.Max());
        double floor = points.Select(point => point.Y / RoomUnderPoints).Append(FaintestSed * peak).Min();
        var panel = new SeriesPanel(Vertical(AxisTitles.NuFnu, floor))
        {
            Title = _title,
            Points = [.. _layer.Marks.OrderBy(mark => Middle(Nearest(mark))).GroupBy(
                mark => Label(Nearest(mark)),
                mark => mark.Point,
                (label, marks) => new PointSeries(label, [.. marks]))],
            Curves = [.. _bins.Zip(fluxes, (bin, flux) => new CurveSeries(Label(bin), nu, flux))],
        };
        double[] shown = [.. Above(floor, nu, fluxes), .. points.Select(point => point.X)];
        SeriesAxis x = Horizontal(AxisTitles.Frequency, shown);
        return new SeriesPlot(EnumText.Of(FigureKind.Sed), SedCaption, x, [panel]);
    }

    public SeriesPlot Electrons()
    {
        double highest = _fit.Jet.Zones.Select((_, zone) => ElectronSpectrum.Of(_fit.Jet, zone).Range.To).Max();
        double[] gamma = Generate.LogSpaced(CurvePoints, 0, Math.Log10(highest));
        double xPerGamma = ElectronAxes.XPerGammaOf(_options);
        double[] x = Array.ConvertAll(gamma, each => each * xPerGamma);
        string power = _options.GammaPower switch
        {
            0 => "",
            1 => "γ ",
            _ => $"γ^{{{_options.GammaPower}}} ",
        };
        List<double> shown = [];
        SeriesPanel Panel(Zone zone)
        {
            double[][] densities = _fit.Jet.ElectronsOverTime([.. _bins.Select(Middle)], gamma, zone.Name);
            double[][] curves = [.. densities.Select(row =>
                row.Zip(gamma, (n, each) => n * Math.Pow(each, _options.GammaPower)).ToArray())];
            double floor = FaintestElectrons * curves.Max(curve => curve.Max());
            shown.AddRange(Above(floor, x, curves));
            return new SeriesPanel(Vertical($"${power}n(γ)$ (cm$^{{−3}}$)", floor))
            {
                Title = zone.Name.Length > 0 ? zone.Name : _title,
                Curves =
                    [.. _bins.Zip(curves, (bin, curve) => new CurveSeries(Label(TimeBin.At(Middle(bin))), x, curve))],
            };
        }

        SeriesPanel[] panels = [.. _fit.Jet.Zones.Select(Panel)];
        string title = _options.EnergyInEv ? "Energy (eV)" : "Lorentz factor $γ$";
        return new SeriesPlot(
            EnumText.Of(FigureKind.Electrons), ElectronsCaption, Horizontal(title, [.. shown]), panels);
    }

    private static double Middle(TimeBin bin) => (bin.Start + bin.Stop) / 2;

    private static IEnumerable<double> Above(double floor, double[] x, double[][] curves) =>
        x.Where((_, i) => curves.Any(curve => curve[i] > floor));

    private SeriesAxis Horizontal(string title, double[] shown)
    {
        const double Room = 2;
        shown = shown.Length > 0 ? shown : [1];
        AxisScale scale = _options.XScale(shown.Min() / Room, shown.Max() * Room);
        return new SeriesAxis(title, IsLog: true) { Min = Math.Pow(10, scale.Start), Max = Math.Pow(10, scale.End) };
    }

    private SeriesAxis Vertical(string title, double floor)
    {
        AxisScale scale = _options.YScale(floor > 0 ? floor : 1, double.MaxValue);
        return new SeriesAxis(title, IsLog: true) { Min = Math.Pow(10, scale.Start), Max = _options.YMax };
    }

    private TimeBin BinOf(SedMark mark) => _fit.Jet.BinOf(mark.Dates?.Start, mark.Dates?.Stop);

    private TimeBin Nearest(SedMark mark)
    {
        TimeBin own = BinOf(mark);
        return _bins.MinBy(
            bin => Math.Abs(bin.Start - Math.Max(own.Start, -1)) + Math.Abs(bin.Stop - Math.Max(own.Stop, -1)));
    }

    private string Label(TimeBin bin) => bin == TimeBin.BeforeStart ? "Start" : _labels.Describe(bin);
}
