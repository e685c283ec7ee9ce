using JetSet.Fit.Inference;

namespace JetSet.Fit.Objective;

/// <summary>
/// Priors on derived quantities leave the whole prior unnormalised. Its mass is their mean over the parameters' priors,
/// and the evidence is divided by that.
/// </summary>
internal static class EvidenceNormaliser
{
    /// <summary>With this many draws, a limit that keeps 1% of the prior adds an error of 0.05 to ln Z.</summary>
    private const int Draws = 40_000;

    /// <param name="fit">The fit.</param>
    /// <param name="unnormalised">The integral of what the sampler saw.</param>
    public static Evidence Normalise(FitContext fit, Evidence unnormalised)
    {
        if (fit.Problem.Priors.Count == 0)
        {
            return unnormalised;
        }

        var mass = new LogWeights(LogFactorsOverPrior(fit));
        if (!(mass.Ess > 0))
        {
            // No draw met the limits, so all that is known is that their share of the prior is below one draw's.
            return new Evidence(unnormalised.LogZ + Math.Log(Draws), Math.Log(Draws));
        }

        double varianceOfMass = Math.Max(1 / mass.Ess - 1.0 / Draws, 0);
        double error = Math.Sqrt(unnormalised.Error * unnormalised.Error + varianceOfMass);
        return new Evidence(unnormalised.LogZ - mass.LogMean, error);
    }

    private static double[] LogFactorsOverPrior(FitContext fit)
    {
        Target target = fit.Target;
        var terms = DerivedPriorTerms.ForEachThread(fit.Problem, fit.Free, target.Workers.Threads);
        return target.Workers.Map(Draws, (thread, draw) =>
        {
            double[] position = target.Space.Draw(target.Random(Purpose.PriorMass, draw));
            double logFactor = terms[thread].LogFactor(target.Space.ToValues(position));
            return double.IsNaN(logFactor) ? double.NegativeInfinity : logFactor;
        });
    }
}
