using System.Numerics.Tensors;

namespace JetSet.Fit.Physics;

/// <summary>
/// Every component of a jet as it leaves the source, at sorted frequencies. Fits, figures and derived quantities all
/// come through here. It owns buffers, and so serves one thread.
/// </summary>
internal sealed class SourceEvaluator
{
    public static readonly ModelFault NotFinite = new(() => new InputException(
        "These parameters give a flux that is not finite. Check them for a value that is 0, or far too large.")
    {
        Subject = Subject.Key("model", "parameters"),
    });

    private readonly Emission[] _sourceEmissions;
    private readonly double[][] _sourceFluxes;

    /// <param name="jet">The model.</param>
    /// <param name="frequencies">Where it is evaluated.</param>
    /// <param name="mayInterpolate">Whether, at many frequencies, the zones' components may come from a grid.</param>
    /// <param name="lender">An evaluator of the same zones, whose electrons this one uses and never updates.</param>
    /// <param name="varying">For each of the jet's parameters, whether it can change. Null stands for all.</param>
    public SourceEvaluator(
        Jet jet, Frequencies frequencies, bool mayInterpolate, SourceEvaluator? lender = null, bool[]? varying = null)
    {
        Source = new SourceInputs(jet, frequencies, mayInterpolate, varying);
        Zones = [.. jet.Zones.Select((_, index) => new ZonePipeline(Source, index, lender?.Zones[index].Population))];
        _sourceEmissions = [.. jet.SourceComponents.Select(component => component.CreateEmission(Source))];
        _sourceFluxes = [.. _sourceEmissions.Select(_ => new double[frequencies.Count])];
        Fluxes = [.. Zones.SelectMany(zone => zone.Fluxes), .. _sourceFluxes];
        Total = new double[frequencies.Count];
    }

    public SourceInputs Source { get; }

    public ZonePipeline[] Zones { get; }

    /// <summary>Each component's νFν, in erg cm⁻² s⁻¹, in the order of <see cref="Jet.ComponentNames"/>.</summary>
    public double[][] Fluxes { get; }

    /// <summary>Their sum.</summary>
    public double[] Total { get; }

    /// <summary>A jet's fields and populations at its present values. It is bad input if those make no model.</summary>
    public static SourceEvaluator Populated(Jet jet)
    {
        var source = new SourceEvaluator(jet, new Frequencies([Jet.ProbeFrequency]), mayInterpolate: false);
        source.Populate(jet.ParameterSet.Values())?.Throw();
        return source;
    }

    /// <summary>Brings the fields and the populations up to date with the values of all the jet's parameters.</summary>
    /// <returns>Why the values make no model, or null if they make one.</returns>
    public ModelFault? Populate(ReadOnlySpan<double> values) => Source.Update(values) ?? PopulateZones(values);

    /// <summary>Does the same, and then computes the fluxes.</summary>
    public ModelFault? Evaluate(ReadOnlySpan<double> values) => Populate(values) ?? Radiate(values);

    /// <summary>The same for an evaluator with a lender, which has brought the populations up to date.</summary>
    public ModelFault? EvaluateBorrowed(ReadOnlySpan<double> values) => Source.Update(values) ?? Radiate(values);

    /// <summary>Brings the populations up to date. <see cref="Source"/> already is.</summary>
    public ModelFault? PopulateZones(ReadOnlySpan<double> values)
    {
        ModelFault? fault = null;
        for (int i = 0; i < Zones.Length && fault is null; i++)
        {
            fault = Zones[i].Populate(values);
        }

        return fault ?? Source.Flare?.FindStart();
    }

    /// <summary>Computes the fluxes of the present populations.</summary>
    public ModelFault? Radiate(ReadOnlySpan<double> values)
    {
        foreach (ZonePipeline zone in Zones)
        {
            zone.Radiate(values);
        }

        for (int i = 0; i < _sourceEmissions.Length; i++)
        {
            _sourceEmissions[i].Compute(values, _sourceFluxes[i]);
        }

        Array.Clear(Total);
        foreach (double[] flux in Fluxes)
        {
            TensorPrimitives.Add<double>(Total, flux, Total);
        }

        return double.IsFinite(TensorPrimitives.Sum<double>(Total)) ? null : NotFinite;
    }
}
