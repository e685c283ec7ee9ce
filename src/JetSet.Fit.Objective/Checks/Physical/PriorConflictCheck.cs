using JetSet.Fit.Inference;

namespace JetSet.Fit.Objective;

/// <summary>
/// A prior must not hide a bad model. The best fit is sought again without each prior that acts on it, and the root of
/// what −2 ln(L × priors) gains is the tension. For a normal prior and likelihood, that is their distance in σ.
/// </summary>
internal sealed class PriorConflictCheck() : ResultCheck(WarningKind.PriorConflict)
{
    /// <summary>A prior that costs the best fit less than this does not hold it back.</summary>
    private const double LeastCost = 1e-4;

    /// <summary>
    /// The search ends when it gains less than this, or after so many steps. The figure has one decimal.
    /// </summary>
    private const double Tolerance = 0.05;
    private const int MostSteps = 40;

    private const string Cure = "Check that the prior suits this source. If it does, the model lacks something.";

    public override bool IsAdvice => true;

    public override string Meaning => "The result is a compromise that neither supports";

    public override string WhyNotApplicable =>
        "No fit was made with a peaked prior, or with one on a derived quantity.";

    public override double? ThresholdIn(CheckOptions options) => options.PriorConflict;

    public override string Describe(double threshold) => $"{threshold:0.#} sigma";

    public override IEnumerable<Finding> Measure(CheckedFit fit)
    {
        FitContext context = fit.Context;
        PriorRows[] priors = [.. RowsOfPriors(context)];
        if (priors.Length == 0 || context.Options is { LeastSquares: null, Mcmc: null })
        {
            return [];
        }

        double[] atBest = new double[context.Target[0].ResidualCount];
        context.Target[0].Residuals(fit.Best, atBest);
        double cost = atBest.Sum(residual => residual * residual);
        PriorRows[] active = [.. priors.Where(prior => atBest[prior.Rows].Sum(each => each * each) > LeastCost)];
        Finding FindingOf(int thread, int i)
        {
            double gain = cost - CostWithout(active[i].Rows, context.Target, thread, fit.Best);
            double sigmas = Math.Sqrt(Math.Max(gain, 0));
            return new Finding(
                sigmas, $"The data pull against the prior on {active[i].Name} by {Describe(sigmas)}.", Cure);
        }

        var none = new Finding(0, "No prior holds the best fit back.", Cure);
        return [none, .. context.Target.Workers.Map(active.Length, FindingOf)];
    }

    /// <summary>The residuals end with two for each derived prior, and then one for each free parameter.</summary>
    private static IEnumerable<PriorRows> RowsOfPriors(FitContext fit)
    {
        var likelihood = new JetLikelihood(fit.Problem, fit.Free);
        int first = likelihood.ResidualCount - likelihood.Priors.ResidualCount;
        foreach (BoundPrior prior in likelihood.Priors.Priors)
        {
            yield return new PriorRows(prior.Name, first..(first + DerivedPriorTerms.ResidualsPerPrior));
            first += DerivedPriorTerms.ResidualsPerPrior;
        }

        foreach (FittedParameter row in fit.Free.Items)
        {
            if (row.Parameter.Prior is not null)
            {
                yield return new PriorRows(row.Name, first..(first + 1));
            }

            first++;
        }
    }

    private static double CostWithout(Range rows, Target target, int thread, double[] start)
    {
        Posterior posterior = target[thread];
        bool Residuals(ReadOnlySpan<double> x, Span<double> residuals)
        {
            bool isValid = posterior.Residuals(x, residuals);
            residuals[rows].Clear();
            return isValid;
        }

        var minimizer = new LevenbergMarquardt(Residuals, posterior.ResidualCount, target.Space.Box);
        return minimizer.Minimize(start, Tolerance, MostSteps).Cost;
    }

    /// <summary>A prior, and its rows among the residuals of least squares.</summary>
    private sealed record PriorRows(string Name, Range Rows);
}
