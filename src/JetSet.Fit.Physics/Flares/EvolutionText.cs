namespace JetSet.Fit.Physics;

/// <summary>What the methods text says of a zone that evolves.</summary>
internal static class EvolutionText
{
    /// <summary>Completes "with electrons that …".</summary>
    /// <param name="zone">The zone.</param>
    /// <param name="losses">The words for its losses.</param>
    public static MethodsPhrase Describe(Zone zone, List<string> losses)
    {
        Evolution evolution = zone.Evolution!;
        List<string> processes = ["escape", .. EvolutionParameters.ProcessNames(zone.Population)];
        if (losses.Count > 0)
        {
            processes.Add($"{WordList.Of(losses)} losses");
        }

        string fed = evolution.FedBy is null ? "" : $", are joined by those that escape from {evolution.FedBy},";
        string start = evolution.Start == EvolutionStart.Steady ? "their steady state" : "an empty blob";
        string words =
            $"are injected as {zone.Electrons.Words}{fed} and evolve from {start} under {WordList.Of(processes)}";
        if (evolution.Vary.Count > 0)
        {
            words += $", with {WordList.Of([.. evolution.Vary.Keys])} varying in time";
        }

        return evolution.LightTravel
            ? new($"{words}, as seen across the blob's light travel time", "Kardashev1962", "Chiaberge1999")
            : new(words, "Kardashev1962");
    }
}
