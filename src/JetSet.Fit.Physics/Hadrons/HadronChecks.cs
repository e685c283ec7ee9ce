namespace JetSet.Fit.Physics;

/// <summary>What must hold of a jet's protons, whatever the values of its parameters.</summary>
internal static class HadronChecks
{
    public const string NeedsInjection =
        "Protons need injected electrons, since their pairs cool with those. Write injection in place of electrons.";

    /// <summary>A key of a zone.</summary>
    public static Subject SubjectOf(string zone, string key = "protons") => Subject.KeyOfZone(zone, key);

    /// <summary>It is bad input unless each zone's choices make sense.</summary>
    public static void Check(Jet jet)
    {
        foreach (Zone zone in jet.Zones)
        {
            if (FaultOf(zone, jet.Options) is (string key, string message))
            {
                throw new InputException(message) { Subject = SubjectOf(zone.Name, key) };
            }
        }
    }

    /// <summary>What is doubtful in a jet's choices.</summary>
    public static IEnumerable<string> Warnings(Jet jet)
    {
        foreach (Zone zone in jet.Zones.Where(zone => zone.Protons is not null))
        {
            string place = zone.Name.Length > 0 ? $" of {zone.Name}" : "";
            if (!zone.Radiated.Any(component => component is HadronicComponent && component != Components.Cascade))
            {
                yield return $"The protons{place} do nothing, since no component is theirs. "
                    + "Add proton_synchrotron, photopion, bethe_heitler or pp to components.";
            }

            if (!zone.Radiated.Contains(Components.Cascade))
            {
                yield return $"The components{place} lack cascade, so absorbed gamma rays make no pairs, and their "
                    + "energy is dropped. The X-rays then allow too many protons. Add cascade.";
            }
        }
    }

    private static (string Key, string Message)? FaultOf(Zone zone, JetOptions options) => zone switch
    {
        { Protons: null } => zone.Radiated.OfType<HadronicComponent>().FirstOrDefault() is { } lacking
            ? ("components", $"{lacking.Name} needs protons. Add protons: plc beside an injection, or remove it.")
            : null,
        { Evolution: not null } => ("protons", "A zone with protons cannot evolve. Remove protons or evolution."),
        { Population: CooledElectrons { Processes: not null } } =>
            ("cooling", "With protons, electrons and pairs cool on the field and on every photon. Remove cooling."),
        _ when options.Polarisation =>
            ("protons", "The polarisation of a zone with protons is not computed. Remove one of the two."),
        _ => null,
    };
}
