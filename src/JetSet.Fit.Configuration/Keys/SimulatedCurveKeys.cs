using JetSet.Fit.Objective;
using JetSet.Fit.Physics;
using static JetSet.Fit.Scalars;

namespace JetSet.Fit;

/// <summary>A light curve that is to be simulated in equal time bins.</summary>
internal sealed record SimulatedCurveSpec
{
    /// <summary>The band's two ends, or one frequency, in Hz.</summary>
    public IReadOnlyList<double> Band { get; init; } = [];

    public bool Photons { get; init; }

    /// <summary>The first bin's start and the last one's end, in s from t = 0.</summary>
    public (double Start, double Stop)? Times { get; init; }

    public int Bins { get; init; } = 30;

    /// <summary>σ as a fraction of the model's flux.</summary>
    public double? Errors { get; init; }

    /// <param name="name">The curve's name.</param>
    /// <param name="zero">The MJD of t = 0.</param>
    /// <param name="usualError">The fractional error, unless it has its own.</param>
    public LightCurve ToPattern(string name, double zero, double usualError)
    {
        bool hasBand = Band.Count == 2 || (Band.Count == 1 && !Photons);
        if (Times is not (double start, double stop) || !(start < stop) || !hasBand)
        {
            throw new InputException(
                $"simulate.light_curves.{name} needs times, such as [0, 1 d], and a band, such as [2 keV, 10 keV]. "
                + "One frequency gives nuFnu, and so no photons.")
            {
                Subject = Subject.Key("simulate", "light_curves", name),
            };
        }

        FluxBand band = Band.Count == 1
            ? FluxBand.At(Band[0])
            : new(Photons ? FluxKind.PhotonFlux : FluxKind.EnergyFlux, Band[0], Band[1]);
        double Edge(int bin) => zero + double.Lerp(start, stop, (double)bin / Bins) / Constants.Day;
        double error = Errors ?? usualError;
        LightCurvePoint PointOf(int bin) => new(Edge(bin), Edge(bin + 1), 1, error, error);
        return new(name, band, [.. Enumerable.Range(0, Bins).Select(PointOf)]);
    }
}

/// <summary>The keys of an entry of <c>simulate.light_curves</c>.</summary>
internal static class SimulatedCurveKeys
{
    public static Codec<(double Start, double Stop)> Times { get; } = Amount.Pair("[start, stop], in s or with units")
        .As<(double Start, double Stop)>(
            ends => (Quantity.In(ends.First, "s"), Quantity.In(ends.Second, "s")),
            times => (NumberText.Exact(times.Start), NumberText.Exact(times.Stop)))
        .Where(
            times => double.IsFinite(times.Stop - times.Start) && times.Start <= times.Stop,
            "must be finite, the earlier first.");

    public static Codec<SimulatedCurveSpec> Curve { get; } = new Section<SimulatedCurveSpec>(new())
        .Key("band", Frequency.OneOrMore(),
            spec => spec.Band.Count > 0 ? spec.Band : null, (spec, value) => spec with { Band = value },
            "The two ends of the band, or one frequency for nuFnu.")
        .Key("photons", Flag,
            spec => spec.Photons, (spec, value) => spec with { Photons = value },
            "Whether the flux is of photons, and not of energy.")
        .Optional("times", Times,
            spec => spec.Times, (spec, value) => spec with { Times = value },
            "When the first bin begins and the last ends, from t = 0.")
        .Key("bins", Integer(1, GridSpec.MaxPoints),
            spec => spec.Bins, (spec, value) => spec with { Bins = value },
            "The number of equal time bins.")
        .Optional("errors", Between(ConfigKeys.SmallestSimulatedError, 1),
            spec => spec.Errors, (spec, value) => spec with { Errors = value },
            "Its errors, as a fraction of the flux; by default simulate.errors.")
        .Build();
}
