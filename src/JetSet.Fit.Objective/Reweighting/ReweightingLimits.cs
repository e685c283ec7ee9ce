namespace JetSet.Fit.Objective;

/// <summary>Where reweighting is refused, and where it is warned of.</summary>
internal static class ReweightingLimits
{
    /// <summary>With fewer effective draws, two or three decide a 2.5% quantile, and errors mean little.</summary>
    private const double FewestDraws = 100;

    /// <summary>Vehtari et al. (2021) ask for so many before the diagnostics are relied on.</summary>
    private const double AmpleDraws = 400;

    /// <summary>Above this Pareto k, no affordable number of draws would do (Vehtari et al. 2024).</summary>
    private const double HeaviestTail = 0.7;

    /// <summary>Above this Pareto k, the weights have no variance, so the stated errors may be too small.</summary>
    private const double HeavyTail = 0.5;

    /// <summary>An extended run is asked for this many times the draws that would just do.</summary>
    private const double Margin = 1.5;

    /// <summary>The draws on which the stored chain is compared with the model.</summary>
    private const int ProbeDraws = 16;

    /// <summary>
    /// χ² of the same model agrees to this much, and to the next as a share of itself, on another CPU or release.
    /// </summary>
    private const double Chi2Tolerance = 0.3;
    private const double ShareOfChi2 = 1e-3;

    /// <summary>The chain of a result that can be reweighted.</summary>
    public static Chain ChainOf(FitResult result)
    {
        if (result.Reweighting is not null)
        {
            throw new InputException(
                "This result is itself reweighted, and a second resampling would only lose draws. "
                + $"Reweight {result.Reweighting.Source ?? "the original"} with both changes at once.");
        }

        return result.Chain
            ?? throw new InputException("The fit has no chain, so it has no draws to reweight. Fit it with mcmc.");
    }

    /// <summary>Refuses a change of anything but the priors, and draws that another likelihood made.</summary>
    public static void CheckSameLikelihood(FitContext old, FitContext changed, Chain chain)
    {
        var was = new JetLikelihood(old.Problem, old.Free);
        var now = new JetLikelihood(changed.Problem, changed.Free);
        for (int probe = 0; probe < ProbeDraws; probe++)
        {
            int draw = chain.SpacedDraw(probe, ProbeDraws);
            double[] values = chain.Row(draw);
            double logLikelihood = was.OfData(values, out double chi2);
            if (!(Math.Abs(chi2 - chain.Chi2[draw]) < Chi2Tolerance + ShareOfChi2 * Math.Abs(chi2)))
            {
                throw new InputException(
                    $"The run's draws are of another likelihood than its model now gives: one has chi2 "
                    + $"{chain.Chi2[draw]:F1}, and is computed as {chi2:F1}. Fit afresh with the new prior.");
            }

            if (now.OfData(values, out _) != logLikelihood)
            {
                throw new InputException(
                    "Reweighting changes only priors, and this change alters the model or the data. Fit afresh.");
            }
        }
    }

    /// <summary>Refuses weights that too few draws carry.</summary>
    /// <param name="effectiveDraws">Their effective number.</param>
    /// <param name="paretoK">The shape of their tail, if they have one.</param>
    /// <param name="before">The effective number of the draws without the weights.</param>
    public static void CheckEnoughDraws(double effectiveDraws, double? paretoK, double before)
    {
        const string Afresh = "Fit afresh with the new prior";
        if (effectiveDraws == 0)
        {
            throw new InputException($"The new priors exclude every draw of the run. {Afresh}, or narrow it less.");
        }

        if (paretoK > HeaviestTail)
        {
            throw new InputException(
                $"Too few draws carry the weight: the new priors favour a region that the run hardly visited "
                + $"(Pareto k is {paretoK:F2}, and must not be over {HeaviestTail}). {Afresh}.");
        }

        if (effectiveDraws < FewestDraws)
        {
            throw new InputException(
                $"Too few draws carry the weight: they are worth {Math.Floor(effectiveDraws)} independent ones, "
                + $"and {FewestDraws} are needed. {Afresh}{OrExtend(effectiveDraws, before)}.");
        }
    }

    /// <summary>The warning of weights that will only just do, or null.</summary>
    public static FitWarning? Warning(ReweightingReport report, double before)
    {
        if (report.ParetoK > HeavyTail)
        {
            return new FitWarning(
                WarningKind.RoughReweighting,
                $"A few draws have much of the weight (Pareto k is {report.ParetoK:F2}), "
                + "so the Monte Carlo errors may be too small.",
                "For a paper, fit afresh with the new prior.");
        }

        if (report.EffectiveDraws >= AmpleDraws)
        {
            return null;
        }

        return new FitWarning(
            WarningKind.RoughReweighting,
            $"The reweighted draws are worth only {report.EffectiveDraws:F0} independent ones, so the tails are rough.",
            $"For a paper, fit afresh with the new prior{OrExtend(report.EffectiveDraws, before)}.");
    }

    /// <summary>The other cure, where a longer run is within reach.</summary>
    private static string OrExtend(double effectiveDraws, double before)
    {
        const double MostTimesLonger = 30;
        double timesLonger = Margin * AmpleDraws / effectiveDraws;
        double ess = 100 * Math.Ceiling(timesLonger * before / 100);
        return timesLonger > MostTimesLonger || ess > McmcOptions.EssLimit
            ? ""
            : $", or extend the run with --resume --set mcmc.ess={ess:F0} and reweight it again";
    }
}
