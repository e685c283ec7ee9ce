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
            Objective.FitResult run = RunFolder.Load(path);
            return overrides.Count > 0
                ? throw new InputException("--set cannot be used with --epoch. Save that epoch's model with show --out, and change that.")
                : run.Epochs.FirstOrDefault(fit => fit.Name == epoch)?.Jet
                    ?? throw new InputException($"{path} has no epoch {epoch}.{Spelling.Hint(epoch, run.Epochs.Select(fit => fit.Name).Where(name => name.Length > 0))}");
        }

        return ConfigOf(path, overrides).ToJet(log);
    }

    /// <summary>A saved model stands for a config that starts from it.</summary>
    public static FitConfig ConfigOf(string path, IEnumerable<string> overrides) =>
        Directory.Exists(path) || SavedModel.IsSavedModel(path)
            ? FitConfig.Parse(DocumentWriter.Yaml(new(("model", new MapNode(("from", new ScalarNode(path, ScalarKind.Path)))))), name: path, overrides: overrides)
            : FitConfig.Load(path, overrides);
}
