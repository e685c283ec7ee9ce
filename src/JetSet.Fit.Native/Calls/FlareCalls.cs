using System.Text.Json.Nodes;
using JetSet.Fit.Objective;
using JetSet.Fit.Physics;
using JetSet.Fit.Reports;
using static JetSet.Fit.Native.Replies;

namespace JetSet.Fit.Native;

/// <summary>Calls about a jet over time. Each takes its bins as <c>starts</c> and <c>stops</c>, in s.</summary>
internal static class FlareCalls
{
    public static JsonNode Spectra(Call call)
    {
        Jet jet = call.Held<Jet>("jet");
        return Table(TimesOf(call).Spectra(jet, call["nu"] is null ? jet.Options.Grid() : JetCalls.Frequencies(call)));
    }

    public static JsonNode LightCurve(Call call)
    {
        FluxKind kind = call.Flag("photons") ? FluxKind.PhotonFlux : FluxKind.EnergyFlux;
        FluxBand band = call.Numbers("band") switch
        {
            [double hz] when kind == FluxKind.EnergyFlux => FluxBand.At(hz),
            [double one, double other] => new FluxBand(kind, Math.Min(one, other), Math.Max(one, other)),
            _ => throw new InputException("A band is its two ends. One frequency gives nuFnu, and so no photons."),
        };
        return Table(TimesOf(call).LightCurves(call.Held<Jet>("jet"), [band]));
    }

    public static JsonNode Electrons(Call call)
    {
        double[][] rows = call.Held<Jet>("jet")
            .ElectronsOverTime(call.Numbers("starts"), JetCalls.LorentzFactors(call), call.Get<string>("zone"));
        return Numbers([.. rows.SelectMany(row => row)]);
    }

    /// <summary>The best fit and the posterior of each light curve of a run's epoch, between the data.</summary>
    public static JsonNode ModelCurves(Call call)
    {
        FitResult result = RunFolder.Load(call.Get<string>("folder"));
        int epoch = result.Epochs.Select(each => each.Name).ToList().IndexOf(call.Get<string>("epoch"));
        if (epoch < 0 || result.Epochs[epoch].LightCurves is not { Count: > 0 } curves)
        {
            throw new InputException(Plots.NoLightCurves);
        }

        var model = new ModelCurves(result, epoch);
        JsonNode? TableOf(LightCurve curve, int index)
        {
            Column Flux(string name, IReadOnlyList<double> values) => new(name, values.ToArray(), curve.Band.Unit);
            Column[] Quantiles(SedBand band) =>
            [
                Flux("q025", band.Q025), Flux("q16", band.Q16), Flux("median", band.Median),
                Flux("q84", band.Q84), Flux("q975", band.Q975),
            ];

            Column[] bestFit = [new Column("mjd", model.Dates, "d"), Flux("model", model.BestFit[index])];
            Column[] posterior = model.Bands.Length > 0 ? Quantiles(model.Bands[index]) : [];
            return Table(new ColumnTable([.. bestFit, .. posterior]));
        }

        return Map(curves.Select((fitted, index) => (fitted.Curve.Name, TableOf(fitted.Curve, index))));
    }

    public static TimeBin[] Bins(Call call)
    {
        TimeBin[] bins =
            [.. call.Numbers("starts").Zip(call.Numbers("stops"), (start, stop) => new TimeBin(start, stop))];
        return bins.Length > 0 ? bins : throw new InputException("There are no times. Give at least one, in s.");
    }

    private static OutputTimes TimesOf(Call call) => new(Bins(call));
}
