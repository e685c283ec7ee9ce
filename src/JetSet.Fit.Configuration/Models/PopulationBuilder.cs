using JetSet.Fit.Physics;

namespace JetSet.Fit;

/// <summary>Makes the population of one zone, with the choices that the model's keys make for it.</summary>
internal sealed class PopulationBuilder(WrittenModel model, string zone)
{
    public PopulationModel Build()
    {
        PopulationModel population = WithEvolution(model.PopulationOf(zone));
        (ElectronsSpec? spec, Cursor cursor) = model.ElectronsOf(zone);
        if (population.SetsNormalisation && spec?.Normalize is not null)
        {
            throw cursor.Descend("normalize").Fault("has no meaning here, since L_inj sets the scale. Remove it.");
        }

        foreach (Parameter optional in population.OptionalParameters)
        {
            if (model.FindEntry(zone, optional.Name) is not null)
            {
                population = population.Admitting(optional.Name);
            }
        }

        return WithProtons(WithCooling(population));
    }

    private PopulationModel WithProtons(PopulationModel population)
    {
        if (!model.HasProtons(zone))
        {
            return population;
        }

        (ElectronsSpec? spec, Cursor cursor) = model.ProtonsOf(zone);
        if (population is not CooledElectrons cooled)
        {
            throw cursor.Fault("needs injected electrons. Write injection in place of electrons.");
        }

        if (spec?.Normalize is not null)
        {
            throw cursor.Descend("normalize").Fault("has no meaning here, since L_inj_p sets the scale. Remove it.");
        }

        return cooled with { Protons = ElectronsBuilder.Build(spec, cursor, cooled.Protons) };
    }

    /// <summary>The zone's own keys lie over the common ones, and those over a saved model's.</summary>
    private PopulationModel WithEvolution(PopulationModel population)
    {
        EvolutionSpec? common = model.Spec.Common.Evolution;
        EvolutionSpec? own = model.Spec.Zones?.GetValueOrDefault(zone)?.Evolution;
        if (population is CooledElectrons cooled)
        {
            Evolution? evolution = common is null ? cooled.Evolution : common.Over(cooled.Evolution);
            return cooled with { Evolution = own is null ? evolution : own.Over(evolution) };
        }

        if ((own ?? common) is { IsOff: false })
        {
            RefuseUnlessForOtherZones("evolution", isOwn: own is not null);
        }

        return population;
    }

    private PopulationModel WithCooling(PopulationModel population)
    {
        IReadOnlyList<CoolingProcesses>? own = model.Spec.Zones?.GetValueOrDefault(zone)?.Cooling;
        IReadOnlyList<CoolingProcesses>? listed = own ?? model.Spec.Common.Cooling;
        if (listed is null)
        {
            return population;
        }

        bool isOwn = own is not null;
        if (listed.Contains(CoolingProcesses.None) && listed.Count > 1)
        {
            throw CursorOf("cooling", isOwn).Fault("lists none beside a loss. Keep one or the other.");
        }

        if (population is CooledElectrons cooled)
        {
            return cooled with { Processes = listed.Aggregate((all, each) => all | each) };
        }

        RefuseUnlessForOtherZones("cooling", isOwn);
        return population;
    }

    /// <summary>Refuses a key that needs an injection, unless it is common and another zone has one.</summary>
    private void RefuseUnlessForOtherZones(string key, bool isOwn)
    {
        if (isOwn || !model.HasAnyInjection)
        {
            throw CursorOf(key, isOwn)
                .Fault("acts only on injected electrons. Write injection in place of electrons, or remove it.");
        }
    }

    /// <summary>Where a key was written: in this zone, or else for all.</summary>
    private Cursor CursorOf(string key, bool isOwn) =>
        isOwn ? model.Cursor.Descend("zones", zone, key) : model.Cursor.Descend(key);
}
