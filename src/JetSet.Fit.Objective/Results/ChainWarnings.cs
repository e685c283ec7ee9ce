using JetSet.Fit.Inference;
using static JetSet.Fit.NumberText;

namespace JetSet.Fit.Objective;

/// <summary>The warnings that follow from the chain.</summary>
internal static class ChainWarnings
{
    private const double WeakCheckEss = 30;

    public static IEnumerable<FitWarning> Of(FitResult result, FreeParameters free, Sampled sampled) =>
        new[] { NotConverged(result, sampled.Report), Stuck(sampled.Trace), Modes(free, sampled), WeakCheck(result), Invalid(sampled) }
            .OfType<FitWarning>()
            .Concat(Ranges(result));

    /// <summary>Walkers that accept under a fifth as often as the median walker, by more than chance.</summary>
    public static FitWarning? Stuck(Trace trace)
    {
        double[] rates = [.. trace.Acceptances.Order()];
        double median = Convergence.Quantile(rates, 0.5);
        int stuck = rates.Count(rate => median * trace.Steps >= 20 ? rate < median / 5 : rate == 0 && trace.Steps >= 100);
        return stuck == 0 ? null : new(
            WarningKind.StuckWalkers,
            $"{stuck} of {rates.Length} walkers are stuck: they hardly moved, and the chain gives their places too much weight.",
            "Leave out mcmc.steps and mcmc.burn_in, with the default sampler, so that the warm-up can learn those places.");
    }

    private static FitWarning? NotConverged(FitResult result, SamplingReport report)
    {
        if (result.Converged)
        {
            return null;
        }

        int goal = result.Options.Mcmc!.Ess;
        bool mixed = new Convergence(report.MaxRHat, report.MinEss, report.MinEss).Meets(goal);
        string found = (mixed, report.CrossCheck) switch
        {
            (true, { Agrees: false }) => "importance sampling disagrees with them, so they miss part of the posterior",
            (true, _) => "the warm-up had not ended",
            _ => $"R-hat is {report.MaxRHat:F3} (it must be below {Convergence.RHatGoal}) "
                + $"and the effective sample size {report.MinEss:F0} (it must reach {goal})",
        };
        (string end, string cure) = report.Stop switch
        {
            StopReason.MaxTime => ("at mcmc.max_time", "Go on with --resume"),
            StopReason.MaxSteps => ("at mcmc.max_steps", "Raise mcmc.max_steps and go on with --resume"),
            _ => ("after their fixed length", "Leave out mcmc.steps and mcmc.burn_in, so that the run finds its own length"),
        };
        return new(
            WarningKind.NotConverged,
            $"The chains had not converged {end}: {found}. Do not quote these intervals.",
            $"{cure}. Fixing a parameter that the data leave free also helps.");
    }

    private static FitWarning? Modes(FreeParameters free, Sampled sampled)
    {
        // With few effective draws, noise makes peaks.
        var valleys = Enumerable.Range(0, sampled.Report.MinEss < 100 ? 0 : free.Items.Count)
            .Select(i => (Slot: i, Valley: Marginal.Valley(sampled.Trace.Column(i))))
            .Where(each => each.Valley is not null)
            .OrderBy(each => each.Valley?.Depth)
            .ToArray();
        if (valleys is not [(var slot, { } valley), ..])
        {
            return null;
        }

        string name = free.Items[slot].Name;
        return new(
            WarningKind.SeveralModes,
            $"The posterior has several modes, seen in {FitWarnings.List(valleys.Select(each => free.Items[each.Slot].Name))}: "
            + $"{valley.ShareBelow * 100:F0}% of it has {name} below {Rounded(free.Space[slot].ToValue(valley.At))}. "
            + "A median and an interval describe it badly.",
            $"Look at the corner plot, and report each mode by narrowing the fit_range of {name} to it.");
    }

    private static FitWarning? WeakCheck(FitResult result) =>
        result is not { Converged: true, Sampling.CrossCheck: { Ess: < WeakCheckEss } check } ? null : new(
            WarningKind.WeakCrossCheck,
            $"Importance sampling had only {check.Ess:F0} effective draws, too few to confirm the chains' tails.",
            "Repeat the fit with another seed, and compare the intervals.");

    private static FitWarning? Invalid(Sampled sampled) => sampled.Report.InvalidPoints == 0 ? null : new(
        WarningKind.InvalidPoints,
        $"{sampled.Report.InvalidPoints} proposals were rejected because the model cannot be computed there: "
        + "gmin not below gmax, a tied parameter beyond its bounds, or a formula that is negative or not finite.",
        "The posterior is right for the valid region. Narrow the ranges if you did not mean to include such points.");

    private static FitWarning AgainstRange(FittedParameter row, RangeEnd end, bool piled)
    {
        (string where, string cure) = FitWarnings.AtEnd(row, end);
        string bestFit = row.OnBound == end ? ", and the best fit is on that bound" : "";
        string message = piled
            ? $"The posterior of {row.Name} is piled against {where}{bestFit}. The data limit it on one side only."
            : $"The best fit of {row.Name} is on a bound: {where}. Most of its posterior is not.";
        return new(WarningKind.AgainstRange, message, piled ? cure : "Quote the posterior.");
    }

    /// <summary>A scatter near 0 and a calibration that keeps its prior are as expected, and need no warning.</summary>
    private static IEnumerable<FitWarning> Ranges(FitResult result)
    {
        List<string> unconstrained = [];
        foreach (FittedParameter row in result.Parameters.Where(row => row.Parameter.IsFree))
        {
            PosteriorShape shape = result.Summary(row.Name).Shape;
            RangeEnd end = shape switch
            {
                PosteriorShape.UpperLimit => RangeEnd.Lower,
                PosteriorShape.LowerLimit => RangeEnd.Upper,
                _ => row.OnBound,
            };
            if (shape == PosteriorShape.Unconstrained)
            {
                unconstrained.AddRange(row.IsNuisance ? [] : [row.Name]);
            }
            else if (end == RangeEnd.Upper || (end == RangeEnd.Lower && !row.IsNuisance))
            {
                yield return AgainstRange(row, end, piled: shape != PosteriorShape.Measured);
            }
        }

        if (unconstrained.Count > 0)
        {
            yield return new(
                WarningKind.Unconstrained,
                $"The data do not constrain {FitWarnings.List(unconstrained)}: the posterior fills the prior.",
                "Do not quote such a parameter as measured. Fix it, or add data that bear on it.");
        }
    }
}
