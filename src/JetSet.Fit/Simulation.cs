using JetSet.Fit.Inference;
using JetSet.Fit.Objective;
using JetSet.Fit.Physics;
using Serilog;

namespace JetSet.Fit;

/// <summary>Draws noisy SEDs from a model.</summary>
public static partial class Simulation
{
    private const double DefaultError = 0.1;

    /// <summary>A ceiling or a lower limit is drawn this many σ from the model, so that 95% of them hold.</summary>
    private const double BoundOffset = 1.6449;

    /// <summary>Draws a point at each frequency where the model has any flux.</summary>
    /// <param name="jet">The true model.</param>
    /// <param name="frequencies">Observed frequencies (Hz).</param>
    /// <param name="relativeError">σ as a fraction of the model's flux.</param>
    /// <param name="seed">Fixes the noise.</param>
    public static ObservedSed Draw(
        Jet jet, IEnumerable<double> frequencies, double relativeError = DefaultError, long seed = 1)
    {
        var pattern = new ObservedSed(frequencies.Select(nu => new SedPoint(nu, 1, relativeError, relativeError)));
        return Draw(jet, pattern, seed);
    }

    /// <summary>
    /// Draws an SED like an observed one: each point keeps its frequency, data set, time and fractional error.
    /// The noise is Gaussian, and is drawn again where it would make a flux negative. A confidence limit is that of a
    /// drawn measurement, at its own confidence. A ceiling or a lower limit is the 95% limit of its drawn flux.
    /// </summary>
    /// <param name="jet">The true model.</param>
    /// <param name="pattern">The observations to imitate.</param>
    /// <param name="seed">Fixes the noise.</param>
    public static ObservedSed Draw(Jet jet, ObservedSed pattern, long seed = 1) =>
        DrawWith(new LikelihoodOptions(), jet, pattern, seed);

    /// <summary>The same, with the detections' noise drawn as a likelihood takes it to be.</summary>
    /// <param name="likelihood">The distribution of the noise.</param>
    /// <param name="jet">The true model.</param>
    /// <param name="pattern">The observations to imitate.</param>
    /// <param name="seed">Fixes the noise.</param>
    public static ObservedSed DrawWith(LikelihoodOptions likelihood, Jet jet, ObservedSed pattern, long seed = 1)
    {
        ArgumentNullException.ThrowIfNull(jet);
        ArgumentNullException.ThrowIfNull(pattern);
        ArgumentNullException.ThrowIfNull(likelihood);
        likelihood.Validate();
        double[] truth = TrueFluxes(
            jet.StartingWith(pattern.Points.Select(each => each.Dates).OfType<TimeWindow>()), pattern.Points);
        RandomStream random = NoiseStreams.OfSimulatedSed(seed);
        var noise = new FluxNoise(likelihood, random);
        List<SedPoint> points = [];
        foreach ((SedPoint point, double flux) in pattern.Points.Select(each => each with { Scan = null }).Zip(truth))
        {
            double sigma = flux * point.Error / point.NuFnu;
            if (double.IsNormal(sigma))
            {
                points.Add(DrawPoint(point, flux, sigma, noise, random));
            }
        }

        if (points.Count == 0)
        {
            throw new InputException(
                "The model has no flux at any of the frequencies to simulate. Choose frequencies at which it shines.");
        }

        return new ObservedSed(points, $"{pattern.Name} (simulated)".TrimStart(), jet[Jet.RedshiftName].Value);
    }

    /// <summary>
    /// Draws the counts of an observation like a given one. The background is drawn from that one's, smoothed.
    /// </summary>
    /// <param name="jet">The true model.</param>
    /// <param name="pattern">The observation to imitate: its bins, exposure, response and background.</param>
    /// <param name="seed">Fixes the noise.</param>
    /// <param name="index">Gives each of several spectra that share a seed its own noise.</param>
    public static CountSpectrum DrawCounts(Jet jet, CountSpectrum pattern, long seed = 1, int index = 0)
    {
        ArgumentNullException.ThrowIfNull(jet);
        ArgumentNullException.ThrowIfNull(pattern);
        RandomStream random = NoiseStreams.OfSimulatedCounts(seed, index);
        BinCounts[] drawn = new CountNoise(pattern).Draw(pattern.ExpectedCounts(jet), random);
        return new CountSpectrum($"{pattern.Name} (simulated)", pattern.Exposure, drawn, pattern.Response)
        {
            Time = pattern.Time,
        };
    }

    /// <summary>Draws at the fitted points of some data, or with none at <c>simulate.nu</c>.</summary>
    internal static ObservedSed Draw(FitConfig config, Jet truth, ObservedSed? data, ILogger log)
    {
        SimulateSpec spec = config.Settings.Simulate ?? new();
        IEnumerable<SedPoint> places =
            data?.Points.Where(point => point.Fitted) ?? ListedPoints(spec, truth.TimeZero ?? 0);
        if (spec.Errors is { } error)
        {
            places = places.Select(point => point with { NuFnu = 1, ErrLo = error, ErrHi = error });
        }

        var pattern = new ObservedSed(places, config.Settings.Name ?? data?.Name ?? config.Name);
        ObservedSed sed = DrawWith(config.Settings.Likelihood, truth, pattern, config.Options.Seed);
        int dark = pattern.Points.Count - sed.Points.Count;
        if (dark > 0)
        {
            log.Warning("The model has no flux at {Count} of the frequencies, so they are left out.", dark);
        }

        return sed;
    }

    /// <summary>The νFν that a fit would compare each point with.</summary>
    private static double[] TrueFluxes(Jet jet, IReadOnlyList<SedPoint> points)
    {
        var sampling = new PointSampling(points, PhotoelectricAbsorber.EdgesHz(jet));
        TimeBin[] bins = sampling.TimeBins(jet.BinOf);
        TimeBin[] distinct = [.. bins.Distinct()];
        var seds = distinct.Zip(jet.Evaluate(sampling.Hz, distinct)).ToDictionary();

        // ModelSed.BehindGas will not do, since it has the EBL's absorption too, of which a point may be free.
        ReadOnlySpan<double> throughGas = jet.Options.Photoelectric is null
            ? []
            : new PhotoelectricAbsorber(jet, sampling.Hz).Transmission(jet.ParameterSet.Values());
        double[] atHz = new double[sampling.Hz.Length];
        for (int i = 0; i < atHz.Length; i++)
        {
            ModelSed sed = seds[bins[i]];
            double[] curve = sampling.EblCorrected[i] ? sed.Intrinsic ?? sed.Total : sed.Total;
            bool isBehindGas = sampling.GasAbsorbed[i] && !throughGas.IsEmpty;
            atHz[i] = isBehindGas ? curve[i] * throughGas[i] : curve[i];
        }

        double[] fluxes = new double[points.Count];
        sampling.Fold(atHz, fluxes);
        return fluxes;
    }

    private static IEnumerable<SedPoint> ListedPoints(SimulateSpec spec, double zero)
    {
        double? start = zero + spec.Times?.Start / Constants.Day;
        double? stop = zero + spec.Times?.Stop / Constants.Day;
        foreach ((string key, IReadOnlyList<double> frequencies) in spec.Nu!)
        {
            string dataSet = key == Collections.OtherSets ? "simulated" : key;
            foreach (double nu in frequencies)
            {
                var point = new SedPoint(nu, 1, DefaultError, DefaultError) { DataSet = dataSet };
                yield return point with { TStart = start, TStop = stop };
            }
        }
    }

    /// <summary>With no <paramref name="noise"/> a detection's error is Gaussian, and it may be negative.</summary>
    private static SedPoint DrawPoint(
        SedPoint pattern, double flux, double sigma, FluxNoise? noise, RandomStream random)
    {
        if (pattern.IsDetection)
        {
            return noise?.Draw(pattern, flux)
                ?? pattern with { NuFnu = flux + sigma * random.Normal(), ErrLo = sigma, ErrHi = sigma };
        }

        return pattern.IsConfidenceLimit
            ? DrawConfidenceLimit(pattern, flux, sigma, random)
            : DrawBound(pattern, flux, sigma, random);
    }

    private static SedPoint DrawBound(SedPoint pattern, double flux, double sigma, RandomStream random)
    {
        double offset = pattern.Kind == PointKind.UpperLimit ? BoundOffset : -Math.Min(BoundOffset, flux / sigma);
        double drawn = 0;
        while (drawn <= 0)
        {
            drawn = flux + (offset + random.Normal()) * sigma;
        }

        return pattern with { NuFnu = drawn, ErrLo = sigma, ErrHi = sigma };
    }

    /// <summary>The limit is where χ² is n² above its least value at a flux that is not negative.</summary>
    private static SedPoint DrawConfidenceLimit(SedPoint pattern, double flux, double sigma, RandomStream random)
    {
        ConfidenceLimit confidence = pattern.Confidence!;
        double measured = flux + sigma * random.Normal();
        double best = Math.Max(measured, 0);
        double limit = measured + double.Hypot(best - measured, confidence.Sigmas * sigma);
        return (pattern with { NuFnu = limit }).WithConfidence(confidence with { Measured = best });
    }
}
