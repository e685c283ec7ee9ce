using JetSet.Fit.Physics;
using Serilog;

namespace JetSet.Fit;

/// <summary>What the commands call a MODEL: a config, a saved model, or a run folder's best fit.</summary>
internal static class ModelSource
{
    public static Jet Load(string path, IReadOnlyList<string>? overrides = null, ILogger? log = null, string? epoch = null)
    {
        overrides ??= [];
        if (epoch is not null)
        {
            Dictionary<string, Jet> jets = RunFolder.Load(path).Epochs.ToDictionary(fit => fit.Name, fit => fit.Jet);
            return overrides.Count > 0
                ? throw new InputException("--set cannot be used with --epoch. Save that epoch's model with show --out, and change that.")
                : jets.GetValueOrDefault(epoch)
                    ?? throw new InputException($"{path} has no epoch {epoch}.{Spelling.Hint(epoch, jets.Keys.Except([""]))}");
        }

        return ConfigOf(path, overrides).ToJet(log);
    }

    /// <summary>A saved model stands for a config that starts from it.</summary>
    public static FitConfig ConfigOf(string path, IEnumerable<string> overrides) =>
        Directory.Exists(path) || SavedModel.IsSavedModel(path)
            ? FitConfig.Parse($"model: {{from: {DocumentWriter.Inline(Scalars.Text.Write(path))}}}", name: path, overrides: overrides)
            : FitConfig.Load(path, overrides);
}
