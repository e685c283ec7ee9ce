using JetSet.Fit.Inference;
using JetSet.Fit.Physics;
using MathNet.Numerics.Statistics;

namespace JetSet.Fit.Objective;

/// <summary>
/// Tells, from the draws alone, how far each quantity follows the priors. If a prior is moved by one posterior σ of
/// what it is on, a quantity moves by some of its own σ: by 0 if the data set it, and by 1 if that prior does. The
/// priors' effects are added in quadrature.
/// </summary>
internal static class PriorSensitivity
{
    /// <summary>
    /// Above this a quantity is set by the prior. A posterior that is flat up to one end of its range has 0.5, and a
    /// normal one whose range ends 1σ from its peak has 0.43.
    /// </summary>
    public const double Threshold = 0.4;

    /// <summary>
    /// An end of a range is moved inward by this many posterior σ, by leaving out the draws beyond it.
    /// </summary>
    private const double CutSigmas = 0.5;

    /// <summary>A peaked prior is also raised to a power this much higher (Kallioinen et al. 2024).</summary>
    private const double PowerStep = 0.5;

    /// <summary>Draws that differ by less than this share are one value, rounded differently.</summary>
    private const double LeastSpread = 1e-9;

    /// <summary>The draws support no more decimals than this.</summary>
    private const int Decimals = 3;

    /// <summary>The summaries with each one's sensitivity.</summary>
    /// <param name="summaries">Those of the free parameters, and then of the derived quantities.</param>
    /// <param name="fit">The fit.</param>
    /// <param name="draws">The free parameters on some draws.</param>
    /// <param name="derived">The derived quantities on the same draws.</param>
    public static PosteriorSummary[] AddTo(
        PosteriorSummary[] summaries, FitContext fit, double[][] draws, DerivedDraws[] derived)
    {
        ParameterSpace space = fit.Free.Space;
        double[][] free = new double[space.Dimension][];
        for (int slot = 0; slot < free.Length; slot++)
        {
            free[slot] = [.. draws.Select(draw => space[slot].ToCoordinate(draw[slot]))];
        }

        PriorChange[] changes = [.. OfParameters(fit.Free, free), .. OfDerivedPriors(fit, draws)];
        IEnumerable<double[]> ofDerived = derived.Select(quantity => OnNaturalScale([.. quantity.Draws]));
        return
        [
            .. summaries.Zip(free.Concat(ofDerived), (summary, column) => WithSensitivity(summary, column, changes)),
        ];
    }

    private static PosteriorSummary WithSensitivity(PosteriorSummary summary, double[] column, PriorChange[] changes)
    {
        double[] scores = Standardised(column);
        double[] effects = Array.ConvertAll(changes, change => change.EffectOn(scores));
        double total = Math.Round(Math.Sqrt(effects.Sum(effect => effect * effect)), Decimals);
        bool isDriven = total > Threshold || summary.Shape == PosteriorShape.Unconstrained;
        return summary with
        {
            PriorSensitivity = total,
            IsPriorDriven = isDriven,
            LeadingPrior = isDriven ? changes[Array.IndexOf(effects, effects.Max())].Name : "",
        };
    }

    private static IEnumerable<PriorChange> OfParameters(FreeParameters free, double[][] coordinates)
    {
        for (int slot = 0; slot < coordinates.Length; slot++)
        {
            Prior prior = free.Space[slot];
            FittedParameter row = free.Items[slot];

            // A scatter of 0 is no choice of a prior: it says that the errors suffice.
            double lower = row.IsNuisance && prior.Min == 0 ? double.NegativeInfinity : prior.Lower;
            double[]? pulls = prior.IsFlat ? null : Array.ConvertAll(coordinates[slot], prior.Pull);
            yield return ChangeOf(row.Name, coordinates[slot], lower, prior.Upper, pulls);
        }
    }

    private static IEnumerable<PriorChange> OfDerivedPriors(FitContext fit, double[][] draws)
    {
        if (fit.Problem.Priors.Count == 0)
        {
            yield break;
        }

        Workers workers = fit.Target.Workers;
        var terms = DerivedPriorTerms.ForEachThread(fit.Problem, fit.Free, workers.Threads);
        double[][] rows = workers.Map(draws.Length, (thread, draw) => terms[thread].Quantities(draws[draw]));

        // A prior that holds in each epoch is one prior, on one quantity, if the epochs share what it is on.
        List<double[]> seen = [];
        foreach ((int index, BoundPrior bound) in terms[0].Priors.Index())
        {
            double[] values = Array.ConvertAll(rows, row => row[index]);
            if (index > 0 && terms[0].Priors[index - 1].Prior == bound.Prior && values.SequenceEqual(seen[^1]))
            {
                continue;
            }

            seen.Add(values);
            yield return ChangeOf(bound, values);
        }
    }

    private static PriorChange ChangeOf(BoundPrior bound, double[] values)
    {
        DerivedPrior prior = bound.Prior;
        bool isScale = IsScale(values);
        double Scaled(double limit) => isScale ? Math.Log(Math.Max(limit, 0)) : limit;

        ParameterPrior? peak = prior.Prior;
        double[]? pulls = peak is null ? null : Array.ConvertAll(values, value => DerivedPriorTerms.Pull(peak, value));
        return ChangeOf(bound.Name, OnNaturalScale(values), Scaled(prior.Min), Scaled(prior.Max), pulls);
    }

    /// <param name="name">What the prior is on.</param>
    /// <param name="x">That, on each draw.</param>
    /// <param name="lower">The lower end of its range.</param>
    /// <param name="upper">The upper end.</param>
    /// <param name="pulls">Each draw's distance from the centre of a peaked prior, in its widths.</param>
    private static PriorChange ChangeOf(string name, double[] x, double lower, double upper, double[]? pulls)
    {
        double cut = CutSigmas * x.PopulationStandardDeviation();
        double[] atLower = Leaving(x, value => value < lower + cut);
        double[] atUpper = Leaving(x, value => value > upper - cut);
        if (pulls is null)
        {
            return new PriorChange(name, atLower, atUpper);
        }

        // To first order, a reweighting moves a mean by the covariance with the logarithm of the weights.
        double width = pulls.PopulationStandardDeviation();
        return new PriorChange(name, atLower, atUpper)
        {
            OfShift = Array.ConvertAll(pulls, pull => width * pull / pulls.Length),
            OfPower = Array.ConvertAll(pulls, pull => PowerStep * pull * pull / 2 / pulls.Length),
        };
    }

    /// <summary>The weights that give the mean of the draws that are left, for each σ that the end has moved.</summary>
    private static double[] Leaving(double[] x, Func<double, bool> isCut)
    {
        int left = x.Length - x.Count(isCut);
        return Array.ConvertAll(x, value => isCut(value) ? 0 : 1 / (left * CutSigmas));
    }

    private static bool IsScale(double[] values) => Array.TrueForAll(values, value => value > 0);

    private static double[] OnNaturalScale(double[] values) =>
        IsScale(values) ? Array.ConvertAll(values, Math.Log) : values;

    /// <summary>The values less their mean, in units of their σ. They are all 0 if they do not vary.</summary>
    private static double[] Standardised(double[] values)
    {
        double mean = values.Average();
        double sigma = values.PopulationStandardDeviation();
        bool varies = sigma > LeastSpread * Math.Abs(mean);
        return Array.ConvertAll(values, value => varies ? (value - mean) / sigma : 0);
    }

    /// <summary>The ways in which one prior is changed. Each is a weight for every draw.</summary>
    private sealed record PriorChange(string Name, double[] OfLowerEnd, double[] OfUpperEnd)
    {
        public double[]? OfShift { get; init; }

        public double[]? OfPower { get; init; }

        /// <summary>How many σ it moves a quantity, whose standardised draws are given.</summary>
        public double EffectOn(double[] scores)
        {
            double Effect(double[]? weights) =>
                weights is null ? 0 : Math.Abs(scores.Zip(weights, (a, b) => a * b).Sum());

            return Effect(OfLowerEnd) + Effect(OfUpperEnd) + Math.Max(Effect(OfShift), Effect(OfPower));
        }
    }
}
