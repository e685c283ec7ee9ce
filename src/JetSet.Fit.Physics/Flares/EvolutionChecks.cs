namespace JetSet.Fit.Physics;

/// <summary>What must hold of a jet's evolving zones, whatever the values of its parameters.</summary>
internal static class EvolutionChecks
{
    private static readonly string[] TimeScales =
    [
        CooledElectrons.EscapeName, CooledElectrons.AdiabaticName, EvolutionParameters.Acceleration,
        EvolutionParameters.Diffusion,
    ];

    /// <summary>A key of a zone's <c>evolution</c>.</summary>
    public static Subject SubjectOf(Zone zone, params string[] keys) =>
        Subject.KeyOfZone(zone.Name, ["evolution", .. keys]);

    /// <summary>It is bad input unless each zone's choices make sense.</summary>
    public static void Check(Jet jet)
    {
        foreach (Zone zone in jet.Zones.Where(zone => zone.Evolution is not null))
        {
            Check(jet, zone);
        }
    }

    /// <summary>The places of the zones that evolve, each after the one that feeds it.</summary>
    /// <exception cref="InputException">They feed each other.</exception>
    public static List<int> InOrderOfFeeding(Jet jet)
    {
        List<int> waiting = [.. Enumerable.Range(0, jet.Zones.Count).Where(i => jet.Zones[i].Evolution is not null)];
        List<int> ordered = [];
        while (waiting.Count > 0)
        {
            bool IsReady(int index) => jet.Zones[index].Evolution!.FedBy is not { } feeder
                || ordered.Exists(placed => jet.Zones[placed].Name == feeder);

            int next = waiting.FindIndex(IsReady);
            if (next < 0)
            {
                throw Fault(jet.Zones[waiting[0]], "The zones feed each other in a ring. Remove one fed_by.", "fed_by");
            }

            ordered.Add(waiting[next]);
            waiting.RemoveAt(next);
        }

        return ordered;
    }

    private static void Check(Jet jet, Zone zone)
    {
        Evolution evolution = zone.Evolution!;
        if (jet.Options.Polarisation)
        {
            throw Fault(zone, "The polarisation of an evolving zone is not computed. Remove one of the two.");
        }

        if (jet.Find(TimeFormula.TimeName, zone.Name) is not null)
        {
            throw Fault(zone, "In a model that evolves, t is the time. Give your parameter t another name.");
        }

        if (evolution.TZero is { } zero && (!double.IsFinite(zero) || jet.TimeZero != zero))
        {
            throw Fault(zone, "A model has one t_zero, which is a finite MJD. Give it once.", "t_zero");
        }

        foreach (string name in evolution.Vary.Keys)
        {
            CheckVaried(zone, name);
        }

        if (evolution.FedBy is { } feeder)
        {
            CheckFeeder(jet, zone, feeder);
        }
    }

    private static void CheckVaried(Zone zone, string name)
    {
        string[] allowed =
        [
            Zone.FieldName, CooledElectrons.LuminosityName, .. zone.DistributionParameters().Select(each => each.Name),
            .. TimeScales,
        ];
        if (!allowed.Contains(name))
        {
            throw Fault(zone, $"{name} cannot vary in time. Choose among {string.Join(", ", allowed)}.", "vary", name);
        }

        if (zone.DefaultParameters().All(parameter => parameter.Name != name))
        {
            throw Fault(zone, $"{name} varies, but the zone does not have it. Give it a value too.", "vary", name);
        }
    }

    private static void CheckFeeder(Jet jet, Zone zone, string feeder)
    {
        string[] others =
            [.. jet.Zones.Where(each => each.Evolution is not null && each != zone).Select(each => each.Name)];
        if (!others.Contains(feeder))
        {
            string cure = others.Length > 0 ? $"Name {string.Join(" or ", others)}." : "Add one under zones.";
            throw Fault(zone, $"{feeder} is no other zone that evolves, so it cannot feed this one. {cure}", "fed_by");
        }

        if (jet.Zones.Count(each => each.Evolution?.FedBy == feeder) > 1)
        {
            throw Fault(zone, $"{feeder} feeds two zones, so its electrons would count twice. Keep one.", "fed_by");
        }
    }

    private static InputException Fault(Zone zone, string message, params string[] keys) =>
        new(message) { Subject = SubjectOf(zone, keys) };
}
