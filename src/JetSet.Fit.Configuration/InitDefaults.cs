using System.Text.RegularExpressions;
using JetSet.Fit.Objective;
using JetSet.Fit.Physics;

namespace JetSet.Fit;

/// <summary>Gives a config the choices of <c>init</c> for every key that it does not write.</summary>
internal static partial class InitDefaults
{
    /// <summary>
    /// Reads the config's data, and chooses for them. With epochs, the choices are made for the first.
    /// </summary>
    /// <param name="config">The config.</param>
    /// <param name="generation">Which release's choices to make.</param>
    /// <param name="injection">Whether to inject the electrons, even if the config names no injection.</param>
    public static FitConfig Complete(FitConfig config, InitGeneration generation, bool injection = false)
    {
        injection |= config.Writes("model", Populations.Cooled.Key);
        if (injection && generation == InitGeneration.First)
        {
            generation = InitGeneration.Second;
        }

        ObservedSed sed = config.LoadSeds().Values.First().Sed;
        (string epoch, DataOptions data) = config.Settings.DataByEpoch.First();
        string? distribution = ModelChoice.DistributionWith(NamesIn(config.Settings));
        InitChoice choice =
            config.Locating(() => InitChoice.For(data, sed.Redshift, generation, injection, distribution));
        Settings chosen = choice.ToSettings();

        // What the first epoch writes for itself is in the choice too, and must not spread to the other epochs.
        // Nor can the name of a stray data set, which they may not have.
        bool namesStraySet = epoch.Length > 0 && choice.Data.ShowOnly.Any(stray => stray.Range is null);
        bool IsOpen(string key) =>
            !config.Writes("data", key)
            && !config.Writes("epochs", epoch, key)
            && !(key == "show_only" && namesStraySet);

        // A config's own as_limits stands. If that leaves the radio as detections, the range must leave it out.
        bool leavesRadio = !IsOpen("as_limits") && choice.Data.AsLimits.Count > data.AsLimits.Count;
        DataOptions chosenData = leavesRadio ? chosen.Data with { Range = InitData.AboveRadio(sed) } : chosen.Data;

        // A model with an extended jet is there to fit the radio.
        if (config.Settings.Model.Common.Components?.Contains(Components.ExtendedJet.Name) == true)
        {
            chosenData = chosen.Data with { AsLimits = data.AsLimits };
        }

        IEnumerable<string> warnings = IsOpen("show_only") ? choice.Warnings : WarningsWithStraysFitted(choice, data);
        bool fitsColumn = !config.Writes("model", "parameters", PhotoelectricAbsorber.GalacticColumn.Name)
            && config.Settings.Model.Photoelectric is not { Name: ModelKeys.NoGas };

        return config.WithSettings(written => written with
        {
            Data = InitCounts.WithRanges(DataKeys.Data.CopyKeys(written.Data, chosenData, IsOpen)),
            Priors = CompletePriors(config, written.Priors, chosen.Priors),
            Likelihood = CompleteLikelihood(config, written.Likelihood, chosen.Likelihood),
            Model = CompleteModel(config, written.Model, chosen.Model),
            Constrain = CompleteConstrain(config, written.Constrain, chosen.Constrain!),
            Warnings = [.. warnings.Where(warning => fitsColumn || warning != InitCounts.GasWarning)],
        });
    }

    /// <summary>
    /// The names in a config's parameters, ties, priors and contours, which the chosen model must have.
    /// </summary>
    private static HashSet<string> NamesIn(Settings settings)
    {
        IEnumerable<KeyValuePair<string, ParameterSpec>> parameters = settings.Model.Common.Parameters?.ToArray() ?? [];
        IEnumerable<string> formulas =
        [
            .. parameters.Select(entry => $"{entry.Key} {entry.Value.Expression}"),
            .. settings.Priors?.Keys ?? [],
            .. settings.Fit.LeastSquares?.Contours.Select(pair => $"{pair.X} {pair.Y}") ?? [],
        ];
        return [.. formulas.SelectMany(formula => Name().Matches(formula)).Select(name => name.Value)];
    }

    [GeneratedRegex(@"\w+")]
    private static partial Regex Name();

    /// <summary>A config's own <c>show_only</c> stands, so the points that init would leave out are fitted.</summary>
    private static string[] WarningsWithStraysFitted(InitChoice choice, DataOptions given)
    {
        static string Warning(DataSelector stray) =>
            $"{InitChoice.WhatStrays(stray)}, and is fitted. Add it to data.show_only to leave it out.";

        DataSelector[] strays = [.. choice.Data.ShowOnly.Except(given.ShowOnly)];
        return [.. choice.Warnings.Except(strays.Select(InitChoice.StrayWarning)), .. strays.Select(Warning)];
    }

    /// <summary>Whether a config gives one key of a section, or sets the whole section to null.</summary>
    private static bool IsWritten(FitConfig config, string section, string key) =>
        config.Writes(section, key) || config.Root.Node.Under(section) is not (null or MapNode);

    private static LikelihoodOptions CompleteLikelihood(
        FitConfig config, LikelihoodOptions written, LikelihoodOptions chosen) => new()
        {
            Residuals = IsWritten(config, "likelihood", "residuals") ? written.Residuals : chosen.Residuals,
            StudentT = IsWritten(config, "likelihood", "student_t") ? written.StudentT : chosen.StudentT,
        };

    /// <summary>
    /// A prior of the config replaces the one that init has on the same quantity, and a null removes it.
    /// </summary>
    private static IReadOnlyDictionary<string, PriorSpec>? CompletePriors(
        FitConfig config,
        IReadOnlyDictionary<string, PriorSpec>? written,
        IReadOnlyDictionary<string, PriorSpec>? chosen)
    {
        if (chosen is null)
        {
            return written;
        }

        string[] usersQuantities = [.. written?.Keys.Select(PhysicalPriors.QuantityOf) ?? []];
        bool IsOpen(string formula) =>
            !IsWritten(config, "priors", formula)
            && !usersQuantities.Contains(PhysicalPriors.QuantityOf(formula))
            && !(formula == PhysicalPriors.DopplerName && ChoosesMotion(config));

        IEnumerable<KeyValuePair<string, PriorSpec>> added = chosen.Where(entry => IsOpen(entry.Key));
        return new OrderedDictionary<string, PriorSpec>(written?.Concat(added) ?? added);
    }

    /// <summary>
    /// Whether a config has its own view of the Doppler factor, which a typical one must not override.
    /// </summary>
    private static bool ChoosesMotion(FitConfig config)
    {
        string[] parameters = [PhysicalPriors.DopplerName, "theta", "BulkFactor"];
        return parameters.Any(name => config.Writes("model", "parameters", name)) || ConstrainsMotion(config);
    }

    /// <summary>Whether a config gives a start for the Doppler factor, or for either key that replaces it.</summary>
    private static bool ConstrainsMotion(FitConfig config)
    {
        string[] keys = ["beaming", "theta", "bulk_factor"];
        return keys.Any(key => config.Writes("constrain", key));
    }

    private static ModelSpec CompleteModel(FitConfig config, ModelSpec written, ModelSpec chosen)
    {
        bool IsOpen(params string[] keys) => !config.Writes(["model", .. keys]);

        // A catalog may give every source its column, though only some have soft X-rays.
        string column = PhotoelectricAbsorber.GalacticColumn.Name;
        NamedTableSpec? neededGas =
            IsOpen("parameters", column) ? chosen.Photoelectric : new(PhotoelectricModel.WabsName);
        NamedTableSpec? gas = IsOpen("photoelectric") ? neededGas : written.Photoelectric;
        bool hasGas = gas is not (null or { Name: ModelKeys.NoGas });
        IEnumerable<KeyValuePair<string, ParameterSpec>> added = chosen.Common.Parameters!
            .Where(entry => IsOpen("parameters", entry.Key) && (hasGas || entry.Key != column));
        bool namesNoElectrons = Populations.All.All(population => IsOpen(population.Key));
        ZoneSpec zone = written.Common with
        {
            Distributions = namesNoElectrons ? chosen.Common.Distributions : written.Common.Distributions,
            Components = IsOpen("components") ? chosen.Common.Components : written.Common.Components,
            Parameters = new OrderedDictionary<string, ParameterSpec>(
                written.Common.Parameters?.Concat(added) ?? added),
        };
        return written with
        {
            Common = zone,
            Ebl = IsOpen("ebl") ? chosen.Ebl : written.Ebl,
            Photoelectric = gas,
            PairAbsorption = IsOpen("pair_absorption") ? chosen.PairAbsorption : written.PairAbsorption,
            LymanAbsorption = IsOpen("lyman_absorption") ? chosen.LymanAbsorption : written.LymanAbsorption,
        };
    }

    private static ConstrainOptions? CompleteConstrain(
        FitConfig config, ConstrainOptions? written, ConstrainOptions chosen)
    {
        return config.Root.Node.Under("constrain") switch
        {
            null => chosen,
            MapNode => written! with
            {
                Beaming = ConstrainsMotion(config) ? written.Beaming : chosen.Beaming,
                TVar = config.Writes("constrain", "t_var") ? written.TVar : chosen.TVar,
            },

            // The step was switched on or off as a whole.
            _ => written,
        };
    }
}
