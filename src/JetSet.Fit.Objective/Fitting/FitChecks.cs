using JetSet.Fit.Inference;

namespace JetSet.Fit.Objective;

/// <summary>
/// Refuses a problem or options that make no sense, before any work is done. Each message names the config's key.
/// </summary>
internal static class FitChecks
{
    /// <summary>The most free parameters. The samplers' cost grows as the square of their number.</summary>
    public const int FreeLimit = 200;

    public const int ThreadsLimit = 1024;

    public static void Check(FitProblem problem)
    {
        Require(problem.Epochs.Count > 0, Subject.Key("epochs"), "The fit has no data. Give an SED.");
        int names = problem.Epochs.Select(epoch => epoch.Name).Where(name => name.Length > 0).Distinct().Count();
        Require(
            problem.Epochs.Count == 1 || names == problem.Epochs.Count,
            Subject.Key("epochs"),
            "Each epoch needs a name of its own.");
        foreach (Epoch epoch in problem.Epochs)
        {
            string whose = epoch.Name.Length > 0 ? $"epoch {epoch.Name}" : "the SED";
            Require(
                epoch.FittedTerms().Length > 0,
                Subject.Key("data"),
                $"No point of {whose} is left to fit. Widen data.range, or exclude less.");
            Require(
                epoch.Terms.DistinctBy(term => term.Name).Count() == epoch.Terms.Count,
                Subject.Key("data"),
                $"Two data sets of {whose} have the same name. Give each a name of its own.");

            foreach (LightCurve curve in epoch.LightCurves)
            {
                LightCurveChecks.Check(curve, problem);
            }

            // A point that is only drawn meets the model after the sampling, which is too late to refuse it.
            foreach (double nu in epoch.Sed.Points.Select(point => point.Nu))
            {
                Require(
                    nu is >= Physics.Frequencies.Lowest and <= Physics.Frequencies.Highest,
                    Subject.Key("data"),
                    $"A point of {whose} is at {NumberText.Exact(nu)} Hz, where the model does not reach. "
                    + "Check its unit, or drop it with data.exclude.");
            }
        }

        foreach (DerivedPrior prior in problem.Priors)
        {
            Require(
                prior.Min < prior.Max,
                Subject.Key("priors", prior.Formula),
                $"The limits on {prior.Formula} leave no value. Give the lower one first.");
        }

        PredictionChecks.Check(problem.Predictions, problem.Jet);
        problem.Likelihood.Validate();
        NuisanceTerms terms = problem.Nuisance;
        Require(
            terms.Scatter is not { } range
                || (range.Min >= 0 && range.Min < range.Max && range.Max <= NuisanceTerms.LargestScatter),
            Subject.Key("nuisance", "scatter"),
            "nuisance.scatter is a range of fractions of the flux from 0 to 100, the lower one first, such as [0, 1].");
        Require(
            terms.Calibration.Values.All(width => IsCalibration(width)) && IsCalibration(terms.DefaultCalibration),
            Subject.Key("nuisance", "calibration"),
            "nuisance.calibration is a fraction of the flux above 0 and up to 1, such as 0.15 for 15%.");
        string[] sets = [.. problem.CalibrationSets];
        foreach (string set in terms.Calibration.Keys)
        {
            Require(
                sets.Contains(set),
                Subject.Key("nuisance", "calibration"),
                $"nuisance.calibration names {set}, which is no fitted data set.{Spelling.Hint(set, sets)}");
        }
    }

    public static void Check(FitOptions options, FreeParameters free)
    {
        int count = free.Items.Count;
        Require(
            count > 0,
            Subject.Key("model", "parameters"),
            "No parameter is free. Give one a fit_range or a prior, or add constrain.");
        Require(
            count <= FreeLimit,
            Subject.Key("model", "parameters"),
            $"{count} parameters are free, and the limit is {FreeLimit}. Fix or share some.");
        foreach ((string name, int uses) in free.Names.Concat(Chain.ReservedNames).CountBy(name => name))
        {
            Require(
                uses == 1,
                Subject.Parameter(name),
                $"The name {name} is taken by another column of the chain. Give the parameter another name.");
        }

        RequireWithin(options.Threads, 1, ThreadsLimit, Subject.Key("threads"));
        Require(
            options.Mcmc is not null || !options.Evidence,
            Subject.Key("evidence"),
            "The evidence needs a chain. Turn mcmc on, or evidence off.");
        if (options.LeastSquares is { } leastSquares)
        {
            RequireWithin(
                leastSquares.Starts, 1, LeastSquaresOptions.StartsLimit, Subject.Key("least_squares", "starts"));
            foreach (ParameterPair pair in leastSquares.Contours)
            {
                KeySubject key = Subject.Key("least_squares", "contours");
                string? unknown = new[] { pair.X, pair.Y }.FirstOrDefault(name => free.SlotOf(name) < 0);
                Require(
                    unknown is null,
                    key,
                    $"{key} names {unknown}, which is not a free parameter.{Spelling.Hint(unknown ?? "", free.Names)}");
                Require(pair.X != pair.Y, key, $"{key} pairs {pair.X} with itself. Name two different parameters.");
            }
        }

        if (options.Mcmc is { } mcmc)
        {
            Check(mcmc, count);
        }
    }

    private static void Check(McmcOptions mcmc, int freeCount)
    {
        const int fewest = Convergence.FewestDraws;
        RequireWithin(mcmc.Ess, 1, McmcOptions.EssLimit, Subject.Key("mcmc", "ess"));
        RequireWithin(mcmc.Walkers, 4, McmcOptions.WalkersLimit, Subject.Key("mcmc", "walkers"));
        RequireWithin(mcmc.Steps, fewest, McmcOptions.StepsLimit, Subject.Key("mcmc", "steps"));
        RequireWithin(mcmc.BurnIn, 0, McmcOptions.StepsLimit, Subject.Key("mcmc", "burn_in"));
        RequireWithin(mcmc.MaxSteps, fewest, McmcOptions.StepsLimit, Subject.Key("mcmc", "max_steps"));
        string lengthKey = mcmc.Steps is null ? "max_steps" : "steps";
        Require(
            !((mcmc.Steps ?? mcmc.MaxSteps) - mcmc.BurnIn < fewest),
            Subject.Key("mcmc", "burn_in"),
            $"mcmc.{lengthKey} includes mcmc.burn_in, so it must be at least {fewest} more. "
            + "Raise it, or lower burn_in.");
        Require(
            mcmc.Sampler != SamplerKind.Stretch || !(mcmc.Walkers < 2 * freeCount),
            Subject.Key("mcmc", "walkers"),
            "The stretch move needs two walkers for each free parameter. "
            + $"Set mcmc.walkers to {2 * freeCount} or more.");
        Require(!(mcmc.MaxTime <= TimeSpan.Zero), Subject.Key("mcmc", "max_time"), "mcmc.max_time must be above 0.");
        Require(
            mcmc.CheckpointInterval >= TimeSpan.Zero,
            Subject.Key("mcmc", "checkpoint_interval"),
            "mcmc.checkpoint_interval must not be negative.");
    }

    private static bool IsCalibration(double? width) => width is null or (> 0 and <= 1);

    private static void RequireWithin(int? value, int min, int max, KeySubject key) =>
        Require(!(value < min || value > max), key, $"{key} is {value}. Give a whole number from {min} to {max}.");

    private static void Require(bool holds, Subject subject, string message)
    {
        if (!holds)
        {
            throw new InputException(message) { Subject = subject };
        }
    }
}
