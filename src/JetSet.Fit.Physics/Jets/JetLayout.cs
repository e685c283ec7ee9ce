namespace JetSet.Fit.Physics;

/// <summary>What a jet is made of, which decides the parameters that it has.</summary>
internal sealed record JetLayout(IReadOnlyList<Zone> Zones)
{
    public JetOptions Options { get; init; } = new();

    public IReadOnlyList<string> SourceComponents { get; init; } = [];

    /// <summary>Parameters of the zones that are one for all, and so not qualified.</summary>
    public IReadOnlyList<string> Shared { get; init; } = [];

    public IReadOnlyList<Parameter> UserParameters { get; init; } = [];

    /// <summary>
    /// The parameters that this layout needs: each the first of its name in <paramref name="kept"/>, or else the default.
    /// </summary>
    public IEnumerable<Parameter> Parameters(IEnumerable<Parameter> kept)
    {
        var known = kept.DistinctBy(p => p.Name).ToDictionary(p => p.Name);
        var ofZones = Zones.SelectMany(
            zone => zone.DefaultParameters().Select(p => Shared.Contains(p.Name) ? p : p with { Name = Names.Qualify(zone.Name, p.Name) }))
            .ToLookup(p => Shared.Contains(p.Name));
        var components = Components.Checked(Zones.SelectMany(zone => zone.Components).Concat(SourceComponents));
        return ofZones[false].Concat(ofZones[true].DistinctBy(p => p.Name))
            .Concat(Components.SourceParameters(components, Options))
            .Concat(UserParameters)
            .Select(p => known.GetValueOrDefault(p.Name, p));
    }
}
