namespace JetSet.Fit.Physics;

/// <summary>One emitting blob of a jet: a homogeneous sphere of electrons in a tangled field.</summary>
public sealed record Zone
{
    /// <summary>The parameter that places the blob on the jet's axis.</summary>
    internal const string HeightName = "R_H";

    internal const string FieldName = "B";

    internal Zone(EmittersDistribution electrons) => Electrons = electrons;

    /// <summary>Empty for the lone zone of a jet.</summary>
    public string Name { get; internal init; } = "";

    /// <summary>Its electrons with the jet's present values, or the shape of what is injected if they cool.</summary>
    public EmittersDistribution Electrons { get; internal init; }

    /// <summary>
    /// Whether <see cref="Electrons"/> is what is injected. <see cref="Jet.ElectronsAt"/> gives what results.
    /// </summary>
    public bool IsInjected => Population is CooledElectrons;

    /// <summary>How its electrons evolve in time. Null if they are steady.</summary>
    public Evolution? Evolution => (Population as CooledElectrons)?.Evolution;

    /// <summary>The shape of the protons that are injected, with the jet's present values. Null if none are.</summary>
    public EmittersDistribution? Protons => (Population as CooledElectrons)?.Protons;

    /// <summary>What it radiates: synchrotron, ssc, and the external Compton and hadronic components.</summary>
    public IReadOnlyList<string> Components => [.. Radiated.Select(component => component.Name)];

    /// <summary>What it radiates, in the order of its columns.</summary>
    internal IReadOnlyList<ZoneComponent> Radiated { get; init; } = Physics.Components.Default;

    /// <summary>The external fields that it scatters, from the innermost outward.</summary>
    internal IEnumerable<FieldKind> Fields => Radiated.Select(component => component.Field).OfType<FieldKind>();

    /// <summary>What makes its population from <see cref="Electrons"/>.</summary>
    internal PopulationModel Population { get; init; } = Populations.Prescribed;

    /// <summary>Whether theta and BulkFactor replace beam_obj.</summary>
    internal bool UsesViewingAngle { get; init; }

    /// <summary>The parameter that sets the viewing angle.</summary>
    internal string AngleParameter => UsesViewingAngle ? "theta" : "beam_obj";

    /// <summary>Its parameters with their defaults, not qualified.</summary>
    internal IEnumerable<Parameter> DefaultParameters() =>
    [
        .. BlobParameters(),
        .. DistributionParameters(),
        .. Population.Parameters,
        .. Population.OptionalParameters.Where(parameter => Population.Brings(parameter.Name)),
        .. Radiated.SelectMany(component => component.ZoneParameters),
    ];

    /// <summary>Those of them that belong to the distribution.</summary>
    internal IEnumerable<Parameter> DistributionParameters() =>
        Population.SetsNormalisation ? Electrons.ShapeParameters : Electrons.Parameters;

    /// <summary>Those of them that describe the blob itself.</summary>
    internal IEnumerable<Parameter> BlobParameters()
    {
        yield return new Parameter("R", ParType.RegionSize, 5e15) { Min = 1e3, Max = 1e30, Unit = "cm" };
        yield return Parameter.Positive(HeightName, ParType.RegionPosition, 1e17, "cm");
        yield return Parameter.Positive(FieldName, ParType.MagneticField, 0.1, "gauss");
        yield return Parameter.Positive("NH_cold_to_rel_e", ParType.ColdProtonRatio, 1);
        if (UsesViewingAngle)
        {
            yield return new Parameter("theta", ParType.ViewingAngle, 3) { Min = 0, Max = 90, Unit = "deg" };
            yield return new Parameter("BulkFactor", ParType.BulkFactor, 10) { Min = 1, Max = 1e5 };
        }
        else
        {
            yield return new Parameter("beam_obj", ParType.Beaming, 10) { Min = 1e-4 };
        }
    }
}
