using JetSet.Fit.Physics;

namespace JetSet.Fit;

/// <summary>Lays changed keys over the predictions of a finished fit.</summary>
internal static class NewPredictions
{
    /// <summary>A config that has only <c>predict</c>: the fit's own entries, with the changes made.</summary>
    /// <param name="stored">The fit's predictions.</param>
    /// <param name="config">A config whose entries are added, or null. None of its other keys is used.</param>
    /// <param name="changes">Changes of keys, which come last.</param>
    public static FitConfig Apply(IReadOnlyList<Prediction> stored, string? config, IReadOnlyList<KeyChange> changes)
    {
        if (changes.FirstOrDefault(change => change.Key.Split('.')[0] != PredictKeys.Name) is { } other)
        {
            throw new InputException(
                $"{other.Value.Place}: {other.Key} is no key of predict. Write one such as "
                + "'predict.F_xray.energy_flux=[2 keV, 10 keV]'. To change a prior, use jetfit reweight.");
        }

        var entries = (MapNode)JsonNodes.ReadAt(PredictKeys.Predictions.Write(stored), KeyChange.CommandLine);
        foreach ((string name, Node entry) in config is null ? [] : EntriesOf(config).Entries)
        {
            entries = entries.With(name, entry);
        }

        return FitConfig.Empty(KeyChange.CommandLine.Source, [new KeyChange(PredictKeys.Name, entries), .. changes]);
    }

    /// <summary>A document with its <c>predict</c> replaced, or removed if there is nothing to predict.</summary>
    public static MapNode In(MapNode document, IReadOnlyList<Prediction> predictions) => predictions.Count > 0
        ? document.With(PredictKeys.Name, PredictKeys.Predictions.Write(predictions))
        : new MapNode(from each in document.Entries where each.Key != PredictKeys.Name select (each.Key, each.Value));

    private static MapNode EntriesOf(string config) =>
        FitConfig.Load(config).Root.Node.Under(PredictKeys.Name) as MapNode
        ?? throw new InputException($"{config} has no entries under predict. Add them there, or give them with --set.");
}
