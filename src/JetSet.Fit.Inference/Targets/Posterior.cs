namespace JetSet.Fit.Inference;

/// <summary>The posterior at one point. The prior's density is per unit of the coordinates.</summary>
internal readonly record struct Score(double LogPrior, double LogLikelihood, double Chi2)
{
    public static Score Excluded { get; } = new(0, double.NegativeInfinity, double.PositiveInfinity);

    public double LogDensity => LogPrior + LogLikelihood;

    public bool IsAllowed => double.IsFinite(LogLikelihood);
}

/// <summary>Prior times likelihood over the coordinates, for one thread. It counts its calls.</summary>
internal sealed class Posterior(ParameterSpace space, ILikelihood likelihood)
{
    private readonly double[] _values = new double[space.Dimension];

    public long Evaluations { get; private set; }

    /// <summary>The calls of <see cref="Evaluate"/> at which the model could not be computed.</summary>
    public long InvalidPoints { get; private set; }

    public int ResidualCount => likelihood.ResidualCount + space.Dimension;

    /// <summary>A point outside the box is excluded at no cost.</summary>
    public Score Evaluate(ReadOnlySpan<double> x)
    {
        if (!space.Box.Contains(x))
        {
            return Score.Excluded;
        }

        Evaluations++;
        space.ToValues(x, _values);
        double logLikelihood = likelihood.LogLikelihood(_values, out double chi2);
        if (double.IsNaN(logLikelihood))
        {
            InvalidPoints++;
            return Score.Excluded;
        }

        return new Score(space.LogDensity(x), logLikelihood, chi2);
    }

    /// <summary>A point together with its score.</summary>
    public ScoredPoint Scored(double[] x) => new(x, Evaluate(x));

    /// <summary>The likelihood's residuals, then the pull of each prior.</summary>
    public bool Residuals(ReadOnlySpan<double> x, Span<double> residuals) => Residuals(x, residuals, rough: false);

    public bool RoughResiduals(ReadOnlySpan<double> x, Span<double> residuals) => Residuals(x, residuals, rough: true);

    /// <inheritdoc cref="ILikelihood.CurvatureRatios"/>
    public double[] CurvatureRatios()
    {
        double[] ratios = [.. Enumerable.Repeat(1.0, ResidualCount)];
        likelihood.CurvatureRatios(ratios.AsSpan(0, likelihood.ResidualCount));
        return ratios;
    }

    /// <summary>What least squares minimises; infinite where the model cannot be computed.</summary>
    public double Cost(ReadOnlySpan<double> x, bool rough = false)
    {
        ResidualFunction function = rough ? RoughResiduals : Residuals;
        return function.Cost(x, new double[ResidualCount]);
    }

    private bool Residuals(ReadOnlySpan<double> x, Span<double> residuals, bool rough)
    {
        Evaluations++;
        space.ToValues(x, _values);
        for (int i = 0; i < x.Length; i++)
        {
            residuals[likelihood.ResidualCount + i] = space[i].Pull(x[i]);
        }

        return likelihood.Residuals(_values, residuals[..likelihood.ResidualCount], rough);
    }
}
