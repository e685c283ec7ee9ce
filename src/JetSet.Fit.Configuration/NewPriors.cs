using JetSet.Fit.Objective;
using JetSet.Fit.Physics;

namespace JetSet.Fit;

/// <summary>Lays changed keys over the priors of a finished fit. It needs none of the fit's input files.</summary>
internal static class NewPriors
{
    /// <summary>The keys that hold priors, or name what one is on, other than the entries of parameters.</summary>
    private static readonly string[] Sections = ["priors", "nuisance", PredictKeys.Name];

    /// <summary>The fit's problem with the changes made, and the keys, which locate a later fault.</summary>
    /// <param name="result">The fit.</param>
    /// <param name="changes">Changes of a config's keys.</param>
    /// <param name="warn">Hears of doubtful values.</param>
    public static (FitProblem Problem, FitConfig Keys) Apply(
        FitResult result, IReadOnlyList<KeyChange> changes, Action<string> warn)
    {
        foreach (KeyChange change in changes)
        {
            CheckIsOfPrior(change);
        }

        // An entry such as priors.t_var is changed key by key, so the run's own entries come first.
        MapNode methods = Settings.OfMethods(result).ToDocument();
        Node stored = JsonNodes.ReadAt(methods, KeyChange.CommandLine);
        IEnumerable<KeyChange> kept =
            Sections.Where(key => stored.Under(key) is not null).Select(key => new KeyChange(key, stored.Under(key)!));
        var config = FitConfig.Empty(KeyChange.CommandLine.Source, [.. kept, .. changes]);
        return (config.Locating(() => Changed(result.Problem, config, warn)), config);
    }

    private static void CheckIsOfPrior(KeyChange change)
    {
        string[] path = change.Key.Split('.');
        bool isOfParameter = path is ["model", "parameters", ..] or ["model", "zones", _, "parameters", ..];
        if (!isOfParameter && !Sections.Contains(path[0]))
        {
            throw new InputException(
                $"{change.Value.Place}: {change.Key} holds no prior. Reweighting takes the fit_range, prior and log "
                + "of model.parameters.NAME, and the keys under priors, nuisance and predict. "
                + "For other changes, fit afresh.");
        }
    }

    private static FitProblem Changed(FitProblem problem, FitConfig config, Action<string> warn)
    {
        Cursor root = config.Root.Descend("model");
        ModelSpec written = config.Settings.Model;
        ModelWithEpochs start = ModelWithEpochs.Of(problem) with { Jet = problem.Jet };
        ModelSpec model = written with
        {
            Loaded = start,
            Common = WithDroppedPriors(written.Common, root),
            Zones = written.Zones?
                .Select(zone => (zone.Key, WithDroppedPriors(zone.Value, root.Descend("zones", zone.Key))))
                .InOrder(),
        };
        var builder = new JetBuilder(model, root, [.. start.Epochs.Keys], warn);
        Jet jet = builder.Build();
        Epoch WithOwnParameters(Epoch epoch) => epoch with { Parameters = builder.EpochParameters(jet, epoch.Name) };

        return problem with
        {
            Jet = jet,
            Epochs = [.. problem.Epochs.Select(WithOwnParameters)],
            Priors = PriorBuilder.Derived(config.Settings, config.Root, jet),
            Predictions = config.Settings.Predictions,
            Nuisance = config.Settings.Nuisance,
        };
    }

    /// <summary>Here <c>prior: null</c> takes a peaked prior away, as it would in the run's own config.</summary>
    private static ZoneSpec WithDroppedPriors(ZoneSpec zone, Cursor cursor)
    {
        bool IsDropped(string name) => cursor.Node.Under("parameters", name, "prior") is ScalarNode { IsNull: true };

        return zone with
        {
            Parameters = zone.Parameters?
                .Select(entry => (entry.Key, entry.Value with { DropsPrior = IsDropped(entry.Key) }))
                .InOrder(),
        };
    }
}
