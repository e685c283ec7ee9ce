using System.Numerics.Tensors;
using JetSet.Fit.Physics;

namespace JetSet.Fit.Objective;

/// <summary>
/// Flux points from counts: a model's flux, times the counts that were seen over those that it predicts. They depend on
/// that model. They are free of its gas, and keep the EBL's absorption.
/// </summary>
internal static class Unfolding
{
    /// <summary>The slopes of νFν that are tried: photon indices from 0 to 6, in steps of 0.1.</summary>
    private static readonly double[] Slopes = MathNet.Numerics.Generate.LinearSpaced(61, -4, 2);

    /// <summary>The data set of a spectrum's points. It says that they are no measured fluxes.</summary>
    public static string LabelOf(CountSpectrum spectrum) => $"{spectrum.Name}, unfolded";

    /// <summary>Each band with its point. One where the model has no flux is left out.</summary>
    /// <param name="spectrum">The counts.</param>
    /// <param name="jet">The model.</param>
    /// <param name="expected">Its counts in each bin.</param>
    public static (CountBand Band, SedPoint Point)[] Of(CountSpectrum spectrum, Jet jet, double[] expected)
    {
        CountBand[] bands = CountBand.ForPoints(spectrum);
        bands = Array.FindAll(bands, band => band.Energy.CentreHz >= Frequencies.Lowest);
        double[] hz = Array.ConvertAll(bands, band => band.Energy.CentreHz);
        double[] fluxes = jet.Evaluate(hz, [jet.BinOf(spectrum.Time?.Start, spectrum.Time?.Stop)])[0].Total;
        List<(CountBand Band, SedPoint Point)> points = [];
        foreach ((CountBand band, double flux) in bands.Zip(fluxes))
        {
            SedPoint point = band.ToPoint(flux / band.SumOf(expected));
            if (double.IsNormal(point.NuFnu) && double.IsNormal(point.Error))
            {
                SedPoint dated = point with { TStart = spectrum.Time?.Start, TStop = spectrum.Time?.Stop };
                points.Add((band, dated with { DataSet = LabelOf(spectrum) }));
            }
        }

        return [.. points];
    }

    /// <summary>The points for the power law that fits best, behind the gas of a jet if one is given.</summary>
    public static SedPoint[] WithPowerLaw(CountSpectrum spectrum, Jet? jet)
    {
        const string Slope = "slope_pl";
        double pivot = EnergyBin.Around(spectrum.Response.Energies).CentreHz;
        Jet powerLaw = BehindGasOf(jet).With("nu_pl", pivot);
        var evaluator = new CountsEvaluator(powerLaw, [Slope], spectrum.Response, spectrum.Exposure);
        var statistic = new WStatistic(spectrum.Bins);
        double excess = Math.Max(BinCounts.Sum(spectrum.Bins).Excess, 1);

        double MisfitAt(double slope)
        {
            Span<double> model = statistic.Model;
            evaluator.Evaluate([slope], model);
            TensorPrimitives.Multiply(model, excess / TensorPrimitives.Sum<double>(model), model);
            return statistic.Compute();
        }

        Jet best = powerLaw.With(Slope, Slopes.MinBy(MisfitAt));
        return [.. Of(spectrum, best, spectrum.ExpectedCounts(best)).Select(each => each.Point)];
    }

    private static Jet BehindGasOf(Jet? jet)
    {
        Jet powerLaw = Jet.WithoutElectrons(Components.PowerLaw.Name);
        if (jet?.Options.Photoelectric is not { } gas)
        {
            return powerLaw;
        }

        // A fit moves a start that is outside its range to the nearest end.
        double StartOf(string name) =>
            jet[name] is { IsFree: true, FitRange: { } range } free
                ? Math.Clamp(free.Value, range.Min, range.Max)
                : jet[name].Value;

        return powerLaw.WithOptions(new JetOptions { Photoelectric = gas })
            .With(PhotoelectricAbsorber.Inputs(jet).ToDictionary(name => name, StartOf));
    }
}
