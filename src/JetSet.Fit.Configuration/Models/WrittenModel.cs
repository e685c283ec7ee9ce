using JetSet.Fit.Physics;

namespace JetSet.Fit;

/// <summary>A model's keys beside the saved model that they start from. It answers what each zone is made of.</summary>
internal sealed class WrittenModel
{
    /// <param name="spec">The model's keys.</param>
    /// <param name="cursor">Where they were written.</param>
    /// <param name="start">The saved model that they override, if any.</param>
    /// <param name="epochs">The names that may qualify a parameter.</param>
    public WrittenModel(ModelSpec spec, Cursor cursor, Jet? start, IReadOnlyList<string> epochs)
    {
        Spec = spec;
        Cursor = cursor;
        Start = start;
        Epochs = epochs;

        IEnumerable<string> savedZones = start?.Zones.Select(zone => zone.Name).Where(name => name.Length > 0) ?? [];
        ZoneNames = NeedsNoZone(spec, start) ? [] : [.. savedZones.Union(spec.Zones?.Keys ?? []).DefaultIfEmpty("")];
        Entries = [.. ReadEntries().Select(entry => entry.AmongEpochs(epochs))];
    }

    public ModelSpec Spec { get; }

    public Cursor Cursor { get; }

    public Jet? Start { get; }

    public IReadOnlyList<string> Epochs { get; }

    /// <summary>
    /// The zones of the saved model, and then those that the keys add. A lone zone has an empty name, and a model of
    /// plain components alone has none.
    /// </summary>
    public IReadOnlyList<string> ZoneNames { get; }

    /// <summary>The entries under the model's <c>parameters</c> and under its zones'.</summary>
    public IReadOnlyList<ParameterEntry> Entries { get; }

    /// <summary>The entries under <c>user_parameters</c>.</summary>
    public IEnumerable<ParameterEntry> UserEntries =>
        ParameterEntry.Of(Spec.UserParameters, "", Cursor.Descend("user_parameters"));

    /// <summary>Whether some zone has injected electrons. A common key that needs them is then for those.</summary>
    public bool HasAnyInjection => ZoneNames.Any(zone => PopulationOf(zone) is CooledElectrons);

    /// <summary>
    /// The saved zone that a zone starts from. A saved lone zone is the start of the first that is named.
    /// </summary>
    public Zone? SavedZone(string name) =>
        Start?.Zones.FirstOrDefault(zone => zone.Name == name || (zone.Name.Length == 0 && name == ZoneNames[0]));

    /// <summary>A zone's own distribution, or else the common one. If neither is written, the zone is blamed.</summary>
    public (ElectronsSpec? Spec, Cursor Cursor) ElectronsOf(string zone)
    {
        (ZoneSpec keys, Cursor cursor) = OwnerOfDistribution(zone);
        return (keys.Electrons, cursor.Descend(PopulationOf(zone).Key));
    }

    /// <summary>
    /// A zone's own protons, or else the common ones, which are meant for the zones with an injection.
    /// </summary>
    public (ElectronsSpec? Spec, Cursor Cursor) ProtonsOf(string zone)
    {
        if (Spec.Zones?.GetValueOrDefault(zone)?.Protons is { } own)
        {
            return (own, Cursor.Descend("zones", zone, "protons"));
        }

        bool isForOthers = PopulationOf(zone) is not CooledElectrons && HasAnyInjection;
        return (isForOthers ? null : Spec.Common.Protons, Cursor.Descend("protons"));
    }

    /// <summary>Whether a zone has protons, of its keys or of the saved model.</summary>
    public bool HasProtons(string zone) =>
        ProtonsOf(zone).Spec is not null || PopulationOf(zone) is CooledElectrons { Protons: not null };

    /// <summary>The population whose key holds a zone's distribution, or else that of the saved zone.</summary>
    public PopulationModel PopulationOf(string zone)
    {
        (ZoneSpec keys, Cursor cursor) = OwnerOfDistribution(zone);
        string[] written = [.. keys.Distributions.Keys];
        if (written.Length > 1)
        {
            throw cursor.Descend(written[1]).Fault($"replaces {written[0]}. Give one of them.");
        }

        PopulationModel inherited = SavedZone(zone)?.Population ?? Populations.Prescribed;
        return written.Length == 0 || written[0] == inherited.Key ? inherited : Populations.OfKey(written[0]);
    }

    /// <summary>The first entry for any of these parameters of a zone, wherever it was written.</summary>
    public ParameterEntry? FindEntry(string zone, params string[] names)
    {
        bool IsFor(ParameterEntry entry, string name)
        {
            bool appliesToZone = entry.Zone.Length == 0 || entry.Zone == zone;
            return (appliesToZone && entry.Name == name) || entry.Name == $"{zone}.{name}";
        }

        return Entries.FirstOrDefault(entry => names.Any(name => IsFor(entry, name)));
    }

    /// <summary>Whether the model names no electrons, and only components that shine without any.</summary>
    private static bool NeedsNoZone(ModelSpec spec, Jet? start)
    {
        if (spec.Zones is not null || spec.Common.Electrons is not null || start?.Zones.Count > 0)
        {
            return false;
        }

        return spec.Common.Components is null ? start is not null : !spec.Common.Components.Any(Components.IsOfZone);
    }

    private (ZoneSpec Keys, Cursor Cursor) OwnerOfDistribution(string zone)
    {
        ZoneSpec? own = Spec.Zones?.GetValueOrDefault(zone);
        if (own is not null && (own.Electrons is not null || Spec.Common.Electrons is null))
        {
            return (own, Cursor.Descend("zones", zone));
        }

        return (Spec.Common, Cursor);
    }

    private List<ParameterEntry> ReadEntries()
    {
        List<ParameterEntry> entries = [.. ParameterEntry.Of(Spec.Common.Parameters, "", Cursor.Descend("parameters"))];
        foreach (string zone in Spec.Zones?.Keys ?? [])
        {
            Cursor map = Cursor.Descend("zones", zone, "parameters");
            entries.AddRange(ParameterEntry.Of(Spec.Zones![zone].Parameters, zone, map));
        }

        return entries;
    }
}
