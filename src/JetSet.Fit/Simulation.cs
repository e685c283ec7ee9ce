using JetSet.Fit.Inference;
using JetSet.Fit.Objective;
using JetSet.Fit.Physics;
using Serilog;

namespace JetSet.Fit;

/// <summary>Draws noisy SEDs from a model.</summary>
public static class Simulation
{
    private const double DefaultError = 0.1;

    /// <summary>The one-sided 95% point of the normal distribution.</summary>
    private const double LimitSigmas = 1.6449;

    /// <summary>Draws a point at each frequency where the model has any flux.</summary>
    /// <param name="jet">The true model.</param>
    /// <param name="frequencies">Observed frequencies (Hz).</param>
    /// <param name="relativeError">σ as a fraction of the model's flux.</param>
    /// <param name="seed">Fixes the noise.</param>
    public static ObservedSed Draw(Jet jet, IEnumerable<double> frequencies, double relativeError = DefaultError, long seed = 1) =>
        Draw(jet, new ObservedSed(frequencies.Select(nu => new SedPoint(nu, 1, relativeError, relativeError))), seed);

    /// <summary>
    /// Draws an SED like an observed one: each point keeps its frequency, data set, time and fractional error. The noise is Gaussian,
    /// and is drawn again where it would make a flux negative. A limit is the 95% limit of its drawn flux.
    /// </summary>
    /// <param name="jet">The true model.</param>
    /// <param name="pattern">The observations to imitate.</param>
    /// <param name="seed">Fixes the noise.</param>
    public static ObservedSed Draw(Jet jet, ObservedSed pattern, long seed = 1)
    {
        ArgumentNullException.ThrowIfNull(jet);
        ArgumentNullException.ThrowIfNull(pattern);
        ModelSed truth = jet.Evaluate([.. pattern.Points.Select(point => point.Nu)]);
        var random = new RandomStream(seed, Purpose.Prediction, index: -1);
        var points = new List<SedPoint>();
        foreach ((int index, SedPoint point) in pattern.Points.Index())
        {
            double flux = (point.EblCorrected ? truth.Intrinsic ?? truth.Total : truth.Total)[index];
            double sigma = flux * point.Error / point.NuFnu;
            double shift = point.Kind switch
            {
                PointKind.UpperLimit => LimitSigmas,
                PointKind.LowerLimit => -Math.Min(LimitSigmas, flux / sigma),
                _ => 0,
            };
            if (double.IsNormal(sigma))
            {
                double drawn = 0;
                while (drawn <= 0)
                {
                    drawn = flux + (shift + random.Normal()) * sigma;
                }

                points.Add(point with { NuFnu = drawn, ErrLo = sigma, ErrHi = sigma });
            }
        }

        return points.Count > 0
            ? new(points, $"{pattern.Name} (simulated)".TrimStart(), jet["z_cosm"].Value)
            : throw new InputException(
                "The model has no flux at any of the frequencies to simulate. Choose frequencies at which it shines.");
    }

    /// <summary>At <c>simulate.nu</c>, or else at the fitted points of the config's data.</summary>
    internal static ObservedSed Draw(FitConfig config, ILogger log)
    {
        SimulateSpec spec = config.Settings.Simulate ?? new();
        if (spec.Nu is null && config.Settings.DataByEpoch.Count != 1)
        {
            throw config.Root.Descend("simulate", "nu")
                .Fault("is missing. List the frequencies there, or name one SED to imitate under data.file.");
        }

        var preparation = new Preparation(config, log);
        ObservedSed? data = spec.Nu is null ? preparation.Readings.Values.Single().Sed : null;
        IEnumerable<SedPoint> places = data is not null ? data.Points.Where(point => point.Fitted) :
            from set in spec.Nu!
            from nu in set.Value
            select new SedPoint(nu, 1, DefaultError, DefaultError) { DataSet = set.Key == Collections.OtherSets ? "simulated" : set.Key };
        SedPoint[] pattern =
            [.. places.Select(point => spec.Errors is { } error ? point with { NuFnu = 1, ErrLo = error, ErrHi = error } : point)];
        ObservedSed sed =
            Draw(preparation.Model(), new ObservedSed(pattern, config.Settings.Name ?? data?.Name ?? config.Name), config.Options.Seed);
        if (sed.Points.Count < pattern.Length)
        {
            log.Warning("The model has no flux at {Count} of the frequencies, so they are left out.", pattern.Length - sed.Points.Count);
        }

        return sed;
    }
}
