using JetSet.Fit.Inference;

namespace JetSet.Fit.Objective;

/// <summary>
/// A problem's likelihood and prior over a plain vector, for a sampler or a minimizer of your own. The vector holds the
/// free parameters' physical values, in the order of <see cref="Names"/>. It is made by
/// <see cref="FitProblem.Prepare"/>, allocates nothing, and serves one thread.
/// </summary>
public sealed class PosteriorEvaluator
{
    private readonly ParameterSpace _space;
    private readonly JetLikelihood _likelihood;

    internal PosteriorEvaluator(FitProblem problem)
    {
        FitChecks.Check(problem);
        var free = new FreeParameters(problem);
        _space = free.Space;
        _likelihood = new JetLikelihood(problem, free);
        Parameters = free.Items;
        Names = [.. free.Names];
        Start = free.ValuesAtStart;
    }

    /// <summary>The free parameters, named as in a chain.</summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>Their units, ranges and priors.</summary>
    public IReadOnlyList<FittedParameter> Parameters { get; }

    /// <summary>Their start values, moved into their ranges.</summary>
    public IReadOnlyList<double> Start { get; }

    /// <summary>
    /// ln L of the data, with fluxes in erg cm⁻² s⁻¹. The priors on derived quantities are added to it, since neither
    /// <see cref="LogPrior"/> nor <see cref="PriorTransform"/> can hold them. It is −∞ beyond one of their limits, and
    /// where the values make no model.
    /// </summary>
    /// <param name="values">The free parameters.</param>
    public double LogLikelihood(ReadOnlySpan<double> values)
    {
        CheckLength(values, nameof(values));
        double logLikelihood = _likelihood.LogLikelihood(values, out _);
        return double.IsNaN(logLikelihood) ? double.NegativeInfinity : logLikelihood;
    }

    /// <summary>χ² of the data alone. It is ∞ where the values make no model.</summary>
    /// <param name="values">The free parameters.</param>
    public double Chi2(ReadOnlySpan<double> values)
    {
        CheckLength(values, nameof(values));
        double logLikelihood = _likelihood.OfData(values, out double chi2);
        return double.IsNaN(logLikelihood) ? double.PositiveInfinity : chi2;
    }

    /// <summary>
    /// ln of the parameters' normalised prior, as a density in their physical values. It is −∞ outside their ranges.
    /// A sampler that moves in the logarithm of a parameter must add the logarithm of its value.
    /// </summary>
    /// <param name="values">The free parameters.</param>
    public double LogPrior(ReadOnlySpan<double> values)
    {
        CheckLength(values, nameof(values));
        double sum = 0;
        for (int i = 0; i < values.Length; i++)
        {
            sum += _space[i].LogDensityOfValue(values[i]);
        }

        return sum;
    }

    /// <summary>
    /// <see cref="LogPrior"/> plus <see cref="LogLikelihood"/>. Outside the ranges no model is computed.
    /// </summary>
    /// <param name="values">The free parameters.</param>
    public double LogPosterior(ReadOnlySpan<double> values)
    {
        double logPrior = LogPrior(values);
        return double.IsFinite(logPrior) ? logPrior + LogLikelihood(values) : logPrior;
    }

    /// <summary>Maps the unit cube onto the parameters' prior, as nested samplers need.</summary>
    /// <param name="shares">For each parameter, the share of its prior that lies below it, from 0 to 1.</param>
    /// <param name="values">Receives the free parameters. It may be the same memory.</param>
    public void PriorTransform(ReadOnlySpan<double> shares, Span<double> values)
    {
        CheckLength(shares, nameof(shares));
        CheckLength(values, nameof(values));
        for (int i = 0; i < shares.Length; i++)
        {
            if (!(shares[i] >= 0 && shares[i] <= 1))
            {
                throw new ArgumentOutOfRangeException(nameof(shares), shares[i], "A share lies between 0 and 1.");
            }

            values[i] = _space[i].ToValue(_space[i].Quantile(shares[i]));
        }
    }

    private void CheckLength(ReadOnlySpan<double> vector, string name)
    {
        if (vector.Length != Names.Count)
        {
            throw new ArgumentException(
                $"There are {vector.Length} values for {Names.Count} free parameters: {string.Join(", ", Names)}.",
                name);
        }
    }
}
