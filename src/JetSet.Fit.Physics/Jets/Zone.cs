namespace JetSet.Fit.Physics;

/// <summary>One emitting blob of a jet: a homogeneous sphere of electrons in a tangled field.</summary>
public sealed record Zone
{
    internal Zone(EmittersDistribution electrons) => Electrons = electrons;

    /// <summary>Empty for the lone zone of a jet.</summary>
    public string Name { get; internal init; } = "";

    /// <summary>Its electrons, with the jet's present values.</summary>
    public EmittersDistribution Electrons { get; internal init; }

    /// <summary>What it radiates: synchrotron, ssc and the external Compton components.</summary>
    public IReadOnlyList<string> Components { get; internal init; } = Physics.Components.Default;

    /// <summary>Whether theta and BulkFactor replace beam_obj.</summary>
    internal bool UsesViewingAngle { get; init; }

    /// <summary>Its parameters with their defaults, not qualified.</summary>
    internal IEnumerable<Parameter> DefaultParameters() =>
    [
        new("R", ParType.RegionSize, 5e15) { Min = 1e3, Max = 1e30, Unit = "cm" },
        new("R_H", ParType.RegionPosition, 1e17) { Min = 0, Unit = "cm" },
        new("B", ParType.MagneticField, 0.1) { Min = 0, Unit = "gauss" },
        new("NH_cold_to_rel_e", ParType.ColdProtonRatio, 1) { Min = 0 },
        .. UsesViewingAngle
            ? (Parameter[])
            [
                new("theta", ParType.ViewingAngle, 3) { Min = 0, Max = 90, Unit = "deg" },
                new("BulkFactor", ParType.BulkFactor, 10) { Min = 1, Max = 1e5 },
            ]
            : [new("beam_obj", ParType.Beaming, 10) { Min = 1e-4 }],
        .. Electrons.Parameters,
    ];
}
