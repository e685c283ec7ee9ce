using JetSet.Fit.Objective;
using JetSet.Fit.Physics;

namespace JetSet.Fit;

/// <summary>The tables of <c>eval --times</c>: spectra, electrons or light curves.</summary>
/// <param name="bins">The times. A table gives the middle of a bin as its time.</param>
internal sealed class OutputTimes(TimeBin[] bins)
{
    private const string Example = "Write seconds from t = 0, or add a unit: 0,3600,2h. For equal steps, 0:1d:25.";

    private readonly double[] _seconds = Array.ConvertAll(bins, bin => (bin.Start + bin.Stop) / 2);

    /// <summary>Reads instants that are split by commas. Each may be a range, <c>first:last:count</c>.</summary>
    public static OutputTimes Parse(string list) => new([.. list.Split(',').SelectMany(Expand).Select(TimeBin.At)]);

    /// <summary>A band as <c>--bands</c> gives it: two ends, one end and nothing, or one frequency.</summary>
    public static FluxBand Band(string text, bool countsPhotons)
    {
        string[] ends = text.Split(':', StringSplitOptions.TrimEntries);
        if (ends.Length > 2 || (ends.Length == 1 && countsPhotons))
        {
            throw new InputException(
                $"--bands {text} is no band. Write its two ends, as in 2keV:10keV, or 200GeV: for no upper end.");
        }

        double lowest = OutputGrid.Frequency("--bands", ends[0]);
        if (ends.Length == 1)
        {
            return FluxBand.At(lowest);
        }

        double highest = ends[1].Length == 0 ? double.PositiveInfinity : OutputGrid.Frequency("--bands", ends[1]);
        return new FluxBand(countsPhotons ? FluxKind.PhotonFlux : FluxKind.EnergyFlux, lowest, highest);
    }

    /// <summary>One row for each time and frequency.</summary>
    public ColumnTable Spectra(Jet jet, double[] nu) => Stacked([.. jet.Evaluate(nu, bins).Select(SedTables.Model)]);

    /// <summary>One row for each time and Lorentz factor.</summary>
    public ColumnTable Electrons(Jet jet, double[] gamma)
    {
        double[][][] byZone = [.. jet.Zones.Select(zone => jet.ElectronsOverTime(_seconds, gamma, zone.Name))];
        ColumnTable At(int time) => new(
            [new Column("gamma", gamma), .. jet.Zones.Select((zone, i) => OutputGrid.Density(zone, byZone[i][time]))]);

        return Stacked([.. _seconds.Select((_, time) => At(time))]);
    }

    /// <summary>One row for each time and band. The bands have one unit.</summary>
    public ColumnTable LightCurves(Jet jet, IReadOnlyList<FluxBand> bands)
    {
        BandIntegral[] integrals = [.. bands.Select(band => band.Integral(jet, BandRule.Fine, behindGas: true))];
        double[] OfBands(double[] nuFnu)
        {
            double[] fluxes = new double[integrals.Length];
            int firstNode = 0;
            for (int band = 0; band < fluxes.Length; band++)
            {
                fluxes[band] = integrals[band].Of(nuFnu.AsSpan(firstNode));
                firstNode += integrals[band].Hz.Length;
            }

            return fluxes;
        }

        ColumnTable Integrated(ModelSed sed) => new(
        [
            new Column("nu_min", bands.Select(band => band.MinHz).ToArray(), "Hz"),
            new Column("nu_max", bands.Select(band => band.MaxHz).ToArray(), "Hz"),
            .. SedTables.Model(sed).Columns.Where(column => column.Unit == FluxPointLikelihood.FluxUnit)
                .Select(column => new Column(column.Name, OfBands((double[])column.Values), bands[0].Unit)),
        ]);

        return Stacked([.. jet.Evaluate([.. integrals.SelectMany(each => each.Hz)], bins).Select(Integrated)]);
    }

    private static double[] Expand(string item)
    {
        string[] parts = item.Split(':');
        if (parts.Length == 1)
        {
            return [Seconds(item)];
        }

        if (parts.Length != 3 || !int.TryParse(parts[2], out int count) || count is < 2 or > GridSpec.MaxPoints)
        {
            throw new InputException($"--times: '{item}' is no range of 2 to {GridSpec.MaxPoints} times. {Example}");
        }

        return MathNet.Numerics.Generate.LinearSpaced(count, Seconds(parts[0]), Seconds(parts[1]));
    }

    private static double Seconds(string text)
    {
        try
        {
            double seconds = Quantity.In(text, "s");
            TimeBin.At(seconds).Check();
            return seconds;
        }
        catch (InputException)
        {
            throw new InputException($"--times: '{text}' is not a time. {Example}");
        }
    }

    /// <summary>The tables of all the times as one, with the time first.</summary>
    private ColumnTable Stacked(ColumnTable[] tables)
    {
        double[] times = [.. _seconds.SelectMany(time => Enumerable.Repeat(time, tables[0].Rows))];
        return new ColumnTable([new Column("time", times, "s"), .. TableRows.Stack(tables).Columns]);
    }
}
