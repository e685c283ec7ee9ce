using JetSet.Fit.Inference;
using static JetSet.Fit.NumberText;

namespace JetSet.Fit.Objective;

/// <summary>Two fits that differ only in their priors, and the weights that lead from one to the other.</summary>
internal sealed class ChangeOfPriors
{
    /// <summary>
    /// A peaked prior with no range ends 10 widths out, so any move of it crosses its old ends. This share of the new
    /// prior may lie beyond them.
    /// </summary>
    private const double NegligibleShare = 1e-6;

    private const string FitAfresh = "fit afresh with the new prior";

    private readonly FitContext _old;
    private readonly FitContext _new;
    private readonly int[] _slots;
    private readonly DerivedPrior[] _dropped;
    private readonly DerivedPrior[] _added;

    /// <summary>Refuses a change that the old fit's draws cannot follow.</summary>
    public ChangeOfPriors(FitContext old, FitContext changed)
    {
        _old = old;
        _new = changed;
        CheckSameParameters();
        _slots = [.. Enumerable.Range(0, old.Free.Items.Count).Where(HasNewPrior)];
        _dropped = [.. old.Problem.Priors.Except(changed.Problem.Priors)];
        _added = [.. changed.Problem.Priors.Except(old.Problem.Priors)];
        Array.ForEach(_slots, CheckWithinOldRange);
        Array.ForEach(_dropped, CheckLimitsAreKept);
    }

    /// <summary>The free parameters whose priors differ.</summary>
    public IEnumerable<FittedParameter> Parameters => _slots.Select(slot => _new.Free.Items[slot]);

    /// <summary>Their names, and then the formulas whose priors differ.</summary>
    public string[] Names =>
        [.. Parameters.Select(row => row.Name).Union(_added.Concat(_dropped).Select(prior => prior.Formula))];

    private bool ChangesDerivedPriors => _added.Length + _dropped.Length > 0;

    /// <summary>ln of the new prior over the old on each draw. It is −∞ where the new one excludes the draw.</summary>
    public double[] LogRatios(Chain chain)
    {
        Workers workers = _new.Target.Workers;
        PerThread<DerivedPriorTerms> TermsOf(DerivedPrior[] priors) =>
            DerivedPriorTerms.ForEachThread(_old.Problem with { Priors = priors }, _old.Free, workers.Threads);

        PerThread<DerivedPriorTerms> added = TermsOf(_added);
        PerThread<DerivedPriorTerms> dropped = TermsOf(_dropped);
        return workers.Map(chain.Count, (thread, draw) =>
        {
            double[] values = chain.Row(draw);
            double logRatio = _slots.Sum(slot => LogRatioOf(slot, values[slot]));
            if (ChangesDerivedPriors && double.IsFinite(logRatio))
            {
                logRatio += added[thread].LogFactor(values) - dropped[thread].LogFactor(values);
            }

            return double.IsFinite(logRatio) ? logRatio : double.NegativeInfinity;
        });
    }

    /// <summary>
    /// What <see cref="Chain.LogProb"/> gains on a draw beyond the ratio of the priors, where one of the two is stated
    /// for each dex and the other is not.
    /// </summary>
    public double LogChangeOfScale(double[] values) => _slots.Sum(slot =>
        LogScale(_old.Free.Space[slot], values[slot]) - LogScale(_new.Free.Space[slot], values[slot]));

    /// <summary>ln of d(the scale that a prior is stated on)/d(value).</summary>
    private static double LogScale(Prior prior, double value) =>
        prior.LogJacobian(prior.ToCoordinate(value)) - (prior.MovesInLog ? Math.Log(value) : 0);

    private static string Compact(string formula) => formula.Replace(" ", "", StringComparison.Ordinal);

    private double LogRatioOf(int slot, double value) =>
        _new.Free.Space[slot].LogDensityOfValue(value) - _old.Free.Space[slot].LogDensityOfValue(value);

    private bool HasNewPrior(int slot)
    {
        Physics.Parameter was = _old.Free.Items[slot].Parameter;
        Physics.Parameter now = _new.Free.Items[slot].Parameter;
        return was.FitRange != now.FitRange || was.Prior != now.Prior || (now.Prior is null && was.Log != now.Log);
    }

    private void CheckSameParameters()
    {
        if (_old.Free.Names.SequenceEqual(_new.Free.Names))
        {
            return;
        }

        string[] differing = [.. _old.Free.Names.Except(_new.Free.Names), .. _new.Free.Names.Except(_old.Free.Names)];
        string which = differing.Length > 0 ? WordList.Of(differing) : "their order";
        throw new InputException(
            $"Reweighting cannot free, fix or tie a parameter, and the free parameters would differ in {which}. "
            + $"Change only the priors of {WordList.Of(_old.Free.Names)}, or fit afresh.");
    }

    private void CheckWithinOldRange(int slot)
    {
        Prior was = _old.Free.Space[slot];
        Prior now = _new.Free.Space[slot];
        double ShareBelow(double value) => now.Cumulative(now.ToCoordinate(Math.Clamp(value, now.Min, now.Max)));

        if (ShareBelow(was.Min) + 1 - ShareBelow(was.Max) > NegligibleShare)
        {
            throw new InputException(
                $"The new prior of {_new.Free.Items[slot].Name} reaches from {Rounded(now.Min)} to {Rounded(now.Max)}, "
                + $"and the run has no draws outside its old range, {Rounded(was.Min)} to {Rounded(was.Max)}. "
                + $"Keep the fit_range within that, or {FitAfresh}.");
        }
    }

    private void CheckLimitsAreKept(DerivedPrior was)
    {
        DerivedPrior[] now = [.. _new.Problem.Priors.Where(prior => Compact(prior.Formula) == Compact(was.Formula))];
        bool keepsMin = double.IsInfinity(was.Min) || now.Any(prior => prior.Min >= was.Min);
        bool keepsMax = double.IsInfinity(was.Max) || now.Any(prior => prior.Max <= was.Max);
        if (!keepsMin || !keepsMax)
        {
            string side = keepsMin ? $"above {Rounded(was.Max)}" : $"below {Rounded(was.Min)}";
            throw new InputException(
                $"The new priors allow {was.Formula} {side}, where the run has no draws since its own priors did not. "
                + $"Keep that limit or narrow it, or {FitAfresh}.");
        }
    }
}
