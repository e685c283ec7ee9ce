namespace JetSet.Fit.Physics;

/// <summary>The fields that a jet's components call for, each made once.</summary>
internal sealed class PhotonFields<TLanes>
    where TLanes : struct, ILanes<TLanes>
{
    private readonly Dictionary<string, PhotonField> _byComponent = [];

    public PhotonFields(Jet jet)
    {
        var present = jet.Zones.SelectMany(zone => zone.Components).Concat(jet.SourceComponents).ToHashSet();
        int fineness = jet.Options.Accuracy == Accuracy.High ? 2 : 1;
        Func<string, int> slotOf = name => jet.ParameterSet.SlotOf(name);

        Add(() => new AccretionDisk<TLanes>(slotOf, jet.Options.DiskType, fineness), Components.EcDisk, Components.Disk);
        Add(() => new BroadLineRegion<TLanes>(slotOf, fineness), Components.EcBlr);
        Add(() => new DustyTorus<TLanes>(slotOf, fineness), Components.EcTorus, Components.Torus);
        Add(() => new MicrowaveBackground<TLanes>(slotOf, fineness), Components.EcCmb);
        All = [.. _byComponent.Values.Distinct()];

        void Add(Func<PhotonField> create, params string[] components)
        {
            PhotonField? field = null;
            foreach (string component in components.Where(present.Contains))
            {
                _byComponent[component] = field ??= create();
            }
        }
    }

    public PhotonField[] All { get; }

    /// <summary>The field that a component shows or scatters; null if it has none.</summary>
    public PhotonField? Of(string component) => _byComponent.GetValueOrDefault(component);
}
