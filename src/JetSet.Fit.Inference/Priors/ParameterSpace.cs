namespace JetSet.Fit.Inference;

/// <summary>The free parameters' priors together. Minimizers and samplers see only their coordinates.</summary>
internal sealed class ParameterSpace(params Prior[] priors)
{
    public int Dimension => priors.Length;

    public Box Box { get; } = new([.. priors.Select(prior => prior.Lower)], [.. priors.Select(prior => prior.Upper)]);

    public Prior this[int i] => priors[i];

    /// <summary>The nearest point of the box to some values.</summary>
    public double[] ToCoordinates(IEnumerable<double> values) =>
        [.. priors.Zip(values, (prior, value) => prior.ToCoordinate(Math.Clamp(value, prior.Min, prior.Max)))];

    public double[] ToValues(double[] x) => [.. priors.Zip(x, (prior, coordinate) => prior.ToValue(coordinate))];

    public void ToValues(ReadOnlySpan<double> x, Span<double> values)
    {
        for (int i = 0; i < priors.Length; i++)
        {
            values[i] = priors[i].ToValue(x[i]);
        }
    }

    public double LogDensity(ReadOnlySpan<double> x)
    {
        double sum = 0;
        for (int i = 0; i < priors.Length; i++)
        {
            sum += priors[i].LogDensity(x[i]);
        }

        return sum;
    }

    /// <summary>A point drawn from the prior.</summary>
    public double[] Draw(RandomStream random) => [.. priors.Select(prior => prior.Quantile(random.Uniform()))];
}
