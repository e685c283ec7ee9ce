using JetSet.Fit.Physics;
using MathNet.Numerics;
using OxyPlot;

namespace JetSet.Fit.Reports;

/// <summary>A distribution, and others drawn from its posterior.</summary>
internal sealed record ElectronLayer(string Label, EmittersDistribution Best, IReadOnlyList<EmittersDistribution> Draws)
{
    /// <summary>Ten of these lie beyond each edge of the 95% band.</summary>
    private const int BandDraws = 400;

    /// <summary>One layer for each zone.</summary>
    public static IEnumerable<ElectronLayer> Of(RunEpoch epoch, bool labelled)
    {
        int rows = epoch.Result.Chain?.Count ?? 0, count = Math.Min(rows, BandDraws);
        Jet[] draws = [.. Enumerable.Range(0, count).Select(k => epoch.Result.JetAt((int)((k + 0.5) * rows / count), epoch.Index))];
        return epoch.Fit.Jet.Zones.Select((zone, index) => new ElectronLayer(
            string.Join(", ", new[] { labelled ? epoch.Label : "", zone.Name }.Where(part => part.Length > 0)),
            zone.Electrons,
            [.. draws.Select(jet => jet.Zones[index].Electrons)]));
    }
}

/// <summary>The electron distribution in the blob's frame.</summary>
internal static class ElectronFigure
{
    private const double RestEnergyEv = Physics.Constants.ElectronRestEnergy / Physics.Constants.ElectronVolt;

    public static Figure Of(IReadOnlyList<ElectronLayer> layers, string title, PlotOptions options)
    {
        int power = options.GammaPower is >= 0 and <= 3
            ? options.GammaPower
            : throw new InputException($"The power of gamma that multiplies n is {options.GammaPower}. It must be 0, 1, 2 or 3.");
        double unit = options.EnergyInEv ? RestEnergyEv : 1;
        double[] Weighted(EmittersDistribution electrons, double[] gammas) =>
            [.. gammas.Zip(electrons.Evaluate(gammas), (g, n) => Math.Pow(g, power) * n)];

        (double Gamma, double Value)[] shown = [.. layers.SelectMany(layer =>
        {
            double[] gammas = Generate.LogSpaced(400, Math.Log10(Edges(layer.Best)[0]) + 1e-9, Math.Log10(Edges(layer.Best)[1]) - 1e-9);
            double[] values = Weighted(layer.Best, gammas);
            double floor = values.Max() * (power < 2 ? 1e-12 : 1e-5);
            return gammas.Zip(values).Where(point => point.Second > floor);
        })];
        if (shown.Length == 0)
        {
            throw new InputException("There is nothing to draw: the electron distribution is zero everywhere.");
        }

        double top = shown.Max(point => point.Value), bottom = Math.Min(shown.Min(point => point.Value) / 2, top / 100);
        Scale x = options.XScale(unit * shown.Min(point => point.Gamma) / 5, unit * shown.Max(point => point.Gamma) * 4) with
        {
            Title = RichText.Markup(options.EnergyInEv ? "Electron energy $γm_{e}c^{2}$ (eV)" : "Electron Lorentz factor $γ$"),
        };
        Scale y = options.YScale(bottom, top * 3 * Math.Pow(top / bottom, 0.15)) with
        {
            Title = RichText.Markup($"${power switch { 0 => "", 1 => "γ", _ => $"γ^{{{power}}}" }}n(γ)$ (cm$^{{−3}}$)"),
        };

        Sheet sheet = options.SheetOr(FigureSize.Column);
        double width = sheet.Width - sheet.LeftMargin - sheet.RightMargin;
        var frame = new OxyRect(sheet.LeftMargin, 0.6 * sheet.FontSize, width, width * (sheet == Sheet.Page ? 0.55 : 0.72));
        var panel = new Panel(frame, x, y, sheet) { Caption = options.Title ?? title };
        double[] grid = [.. Generate.LogSpaced(250, x.Start, x.End).Select(value => value / unit)
            .Concat(layers.SelectMany(layer => Edges(layer.Best)).SelectMany(edge => new[] { edge * (1 - 1e-9), edge * (1 + 1e-9) }))
            .Order()];
        double[] xs = [.. grid.Select(gamma => gamma * unit)];
        List<LegendEntry> key = [];
        foreach ((int index, ElectronLayer layer) in layers.Index().Where(entry => entry.Item.Draws.Count > 0))
        {
            double[][] draws = [.. layer.Draws.Select(draw => Weighted(draw, grid))];
            Quantiles[] spread = [.. grid.Select((_, i) => new Quantiles(draws.Select(draw => draw[i])))];
            void Band(double tail, OxyColor fill) =>
                panel.Band(xs, [.. spread.Select(q => q[tail])], [.. spread.Select(q => q[1 - tail])], fill);
            Band(0.025, layers.Count == 1 ? Palette.OuterBand : OxyColors.Transparent);
            Band(0.16, layers.Count == 1 ? Palette.InnerBand : Palette.Colour(index).Translucent(0.22));
        }

        foreach ((int index, ElectronLayer layer) in layers.Index())
        {
            Pen pen = layers.Count == 1 ? new Pen(Palette.Ink, 1.2) : Palette.Model(index);
            panel.Line(xs, Weighted(layer.Best, grid), pen);
            key.AddRange(
                layers.Count > 1 ? [new(layer.Label, pen, layer.Draws.Count > 0 ? pen.Colour.Tint(0.22) : null)]
                : layer.Draws.Count > 0 ? [new("Best fit", pen), new("68%", Fill: Palette.InnerBand), new("95%", Fill: Palette.OuterBand)]
                : []);
        }

        return Legend.Under(frame, sheet, [panel], key);
    }

    private static double[] Edges(EmittersDistribution electrons) => [electrons["gmin"].Value, electrons["gmax"].Value];
}
