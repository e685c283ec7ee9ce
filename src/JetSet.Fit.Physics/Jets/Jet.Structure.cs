namespace JetSet.Fit.Physics;

// The changes that alter which parameters a jet has. Those that remain keep their values.
public sealed partial class Jet
{
    /// <summary>The most zones of one jet.</summary>
    internal const int MaxZones = 16;

    /// <summary>
    /// A jet of several zones, each given as a jet of its own. What belongs to the source as a whole (the options,
    /// z_cosm, the disk) is taken from the first that has it.
    /// </summary>
    public static Jet FromZones(params (string Name, Jet Jet)[] zones)
    {
        bool areLoneZones = zones.All(zone => zone.Jet.Zones is [{ Name: "" }]);
        bool haveOwnNames = zones.DistinctBy(zone => zone.Name).Count() == zones.Length;
        if (zones.Length is 0 or > MaxZones || !areLoneZones || !haveOwnNames)
        {
            throw new InputException(
                $"A jet has 1 to {MaxZones} zones, each with a name of its own, and none made of zones.")
            {
                Subject = Subject.Key("model", "zones"),
            };
        }

        Zone[] named = [.. zones.Select(zone => zone.Jet.Zones[0] with { Name = Names.Checked(zone.Name, "zone") })];
        var layout = new JetLayout(named)
        {
            Options = zones[0].Jet.Options,
            SourceComponents = Components.InOrder<SourceComponent>(zones.SelectMany(zone => zone.Jet.SourceComponents)),
            UserParameters = [.. zones.SelectMany(zone => zone.Jet.UserParameters).DistinctBy(each => each.Name)],
        };

        // Each parameter is offered both qualified and not, and the layout takes the one that it needs.
        IEnumerable<Parameter> qualified =
            from zone in zones
            from parameter in zone.Jet.Parameters
            select parameter with { Name = Names.Qualify(zone.Name, parameter.Name) };
        return new Jet(layout, qualified.Concat(zones.SelectMany(zone => zone.Jet.Parameters)));
    }

    /// <summary>A model with no zone, made only of components that need no electrons.</summary>
    /// <param name="components">
    /// Any of power_law, log_parabola, blackbody, extended_jet, host, corona, torus and disk, which is seen face on.
    /// </param>
    public static Jet WithoutElectrons(params IEnumerable<string> components) =>
        new Jet(new JetLayout([]), []).WithComponents(components);

    /// <summary>
    /// This jet with one parameter, such as beam_obj, for all the zones. It takes the first one's value.
    /// </summary>
    public Jet Share(string name)
    {
        if (Find(name) is not null)
        {
            return this;
        }

        Parameter first = Parameters.FirstOrDefault(parameter => parameter.LocalName == name) ?? this[name];
        return new Jet(
            _layout with { Shared = [.. _layout.Shared, name] }, Parameters.Append(first with { Name = name }));
    }

    /// <summary>This jet with other components. Each zone radiates those that electrons make.</summary>
    /// <param name="components">
    /// Any of synchrotron, ssc, ec_corona, ec_disk, ec_blr, ec_torus, ec_cmb, disk, torus, corona, host, extended_jet,
    /// blackbody, power_law and log_parabola. Zones with protons may have proton_synchrotron, photopion, bethe_heitler,
    /// pp and cascade too.
    /// </param>
    public Jet WithComponents(params IEnumerable<string> components)
    {
        Component[] named = [.. components.Select(Components.Named)];
        ZoneComponent[] radiated = Components.InOrder<ZoneComponent>(named);
        if (Zones.Count == 0 && radiated.Length > 0)
        {
            throw new InputException(
                $"{radiated[0].Name} needs electrons, and this model has none. Add them, or remove it.")
            {
                Subject = Subject.Key("model", "components"),
            };
        }

        // Where only some zones have protons, the hadronic components are meant for those.
        ZoneComponent[] leptonic = HasProtons ? [.. radiated.Where(each => each is not HadronicComponent)] : radiated;
        return Rebuilt(_layout with
        {
            Zones = [.. Zones.Select(zone => zone with { Radiated = zone.Protons is null ? leptonic : radiated })],
            SourceComponents = Components.InOrder<SourceComponent>(named),
        });
    }

    /// <summary>
    /// This jet with other components in one zone. Those of the source, such as disk, are added to it.
    /// </summary>
    public Jet WithZoneComponents(string zone, params IEnumerable<string> components)
    {
        Component[] named = [.. components.Select(Components.Named)];
        JetLayout layout = Changed(zone, old => old with { Radiated = Components.InOrder<ZoneComponent>(named) });
        return Rebuilt(
            layout with { SourceComponents = Components.InOrder<SourceComponent>([.. SourceComponents, .. named]) });
    }

    /// <summary>
    /// This jet with other prescribed electrons, which bring their own values. Its other parameters stay.
    /// </summary>
    /// <param name="electrons">The new distribution.</param>
    /// <param name="zone">Which zone's, if there are several.</param>
    public Jet WithElectrons(EmittersDistribution electrons, string zone = "") =>
        WithDistribution(electrons, Populations.Prescribed, zone);

    /// <summary>This jet with its electrons normalised, or not.</summary>
    /// <param name="normalize">Whether N is the density.</param>
    /// <param name="zone">Which zone's, if there are several.</param>
    public Jet WithNormalization(bool normalize, string zone = "") =>
        Rebuilt(Changed(zone, old => old with { Electrons = old.Electrons.WithNormalization(normalize) }));

    /// <summary>This jet with the parameters theta and BulkFactor in place of beam_obj.</summary>
    /// <param name="theta">The viewing angle, in degrees.</param>
    /// <param name="bulkFactor">The Lorentz factor Γ.</param>
    /// <param name="zone">Which zone's, if there are several.</param>
    public Jet WithViewingAngle(double theta, double bulkFactor, string zone = "")
    {
        Jet jet = WithBeaming(usesViewingAngle: true, zone);
        string zoneName = Zones[ZoneIndex(zone)].Name;
        string Qualified(string parameter) => jet.Find(parameter, zoneName)!.Name;
        return jet.With(Qualified("theta"), theta).With(Qualified("BulkFactor"), bulkFactor);
    }

    /// <summary>
    /// This jet with other options, as in <c>jet.WithOptions(jet.Options with { SelfAbsorption = false })</c>.
    /// </summary>
    public Jet WithOptions(JetOptions options) => Rebuilt(_layout with { Options = options.Validated() });

    /// <summary>This jet with theta and BulkFactor, or with beam_obj. Any that is new has its default.</summary>
    internal Jet WithBeaming(bool usesViewingAngle, string zone = "") =>
        Rebuilt(Changed(zone, old => old with { UsesViewingAngle = usesViewingAngle }));

    /// <summary>This jet with a zone's electrons made in another way.</summary>
    internal Jet WithPopulation(PopulationModel population, string zone = "") =>
        Rebuilt(Changed(zone, old => old with { Population = population }));

    /// <summary>This jet with every zone radiating one more component.</summary>
    internal Jet WithEveryZone(ZoneComponent component)
    {
        Zone Adding(Zone zone) =>
            zone with { Radiated = Components.InOrder<ZoneComponent>([.. zone.Radiated, component]) };
        return Rebuilt(_layout with { Zones = [.. Zones.Select(Adding)] });
    }

    private Jet WithDistribution(EmittersDistribution distribution, PopulationModel population, string zone)
    {
        Zone old = Zones[ZoneIndex(zone)];
        JetLayout layout = Changed(zone, _ => old with { Electrons = distribution, Population = population });
        return new Jet(layout, ParametersWithout(old, old.Electrons.Parameters));
    }

    /// <summary>This jet's parameters without some of one zone's, which are given unqualified.</summary>
    private IEnumerable<Parameter> ParametersWithout(Zone zone, IEnumerable<Parameter> dropped)
    {
        HashSet<string> names = [.. dropped.Select(parameter => Names.Qualify(zone.Name, parameter.Name))];
        return Parameters.Where(parameter => !names.Contains(parameter.Name));
    }

    private Jet Rebuilt(JetLayout layout) => new(layout, Parameters);

    private JetLayout Changed(string zone, Func<Zone, Zone> change)
    {
        int changed = ZoneIndex(zone);
        return _layout with { Zones = [.. Zones.Select((each, index) => index == changed ? change(each) : each)] };
    }

    private int ZoneIndex(string name)
    {
        string[] names = [.. Zones.Select(zone => zone.Name)];
        if (name.Length > 0)
        {
            return Spelling.IndexOf(name, names, "a zone of this jet");
        }

        return names.Length switch
        {
            0 => throw new InputException("This model has no electrons: it is made of plain components alone."),
            1 => 0,
            _ => throw new InputException($"This jet has several zones. Say which: {string.Join(" or ", names)}."),
        };
    }
}
