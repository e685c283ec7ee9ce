namespace JetSet.Fit.Physics;

/// <summary>A zone's electrons at given times. No light travel smears them.</summary>
internal static class ElectronHistory
{
    /// <summary>n(γ) in cm⁻³, for each time and each Lorentz factor.</summary>
    public static double[][] Densities(Jet jet, int zone, IReadOnlyList<double> times, IReadOnlyList<double> gamma)
    {
        TimedSamples.CheckSize(gamma.Count, times.Count);
        if (jet.Zones[zone].Evolution is null)
        {
            double[] steady = ElectronSpectrum.Of(jet, zone).Evaluate(gamma);
            return [.. times.Select(_ => steady.ToArray())];
        }

        double[][] densities = Follow(jet, zone, times, snapshot => [.. gamma.Select(snapshot.DensityAt)]);
        return Array.ConvertAll(densities, row => Array.ConvertAll(row, density => Math.Max(density, 0)));
    }

    /// <summary>Any linear measure of an evolving zone, at each time.</summary>
    public static double[][] Follow(
        Jet jet, int zone, IReadOnlyList<double> times, Func<FlareSnapshot, double[]> measure)
    {
        var source = SourceEvaluator.Populated(jet);
        Flare flare = source.Source.Flare!;
        var evolving = (EvolvingZone)source.Zones[zone].Population;
        double[][] measured = new double[times.Count][];
        foreach (double time in times)
        {
            TimeBin.At(time).Check();
        }

        flare.Begin(times.Append(0).Max(), isUnsmeared: true)?.Throw();
        foreach (int i in Enumerable.Range(0, times.Count).OrderBy(i => times[i]))
        {
            while (flare.Time < times[i])
            {
                flare.Advance()?.Throw();
            }

            measured[i] = times[i] <= 0 ? measure(evolving.Start) : Interpolate(evolving.History, times[i], measure);
        }

        return measured;
    }

    private static double[] Interpolate(FlareHistory history, double time, Func<FlareSnapshot, double[]> measure)
    {
        double[] weights = [.. history.Within.At((time - history[1].Time) / history.Step)];
        double[][] rows = [.. weights.Select((_, age) => measure(history[age]))];
        return [.. rows[0].Select((_, i) => weights.Select((weight, age) => weight * rows[age][i]).Sum())];
    }
}
