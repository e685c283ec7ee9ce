namespace JetSet.Fit.Inference;

/// <summary>A factor on the posterior, for walkers that explore and whose draws are not kept.</summary>
internal interface ITilt
{
    double LogFactor(ReadOnlySpan<double> x, Score score);
}

/// <summary>Raises the likelihood to a power.</summary>
internal sealed class Tempering(double power) : ITilt
{
    public double LogFactor(ReadOnlySpan<double> x, Score score) => (power - 1) * score.LogLikelihood;
}

/// <summary>
/// Favours the places where a mixture is too thin for the posterior. A chain that wanders into one sticks there, and by itself
/// it would visit them too seldom for the next mixture to learn them.
/// </summary>
/// <param name="mixture">The proposal.</param>
/// <param name="typical">The usual ln(posterior / mixture).</param>
/// <param name="ceiling">ln of the highest factor. Places with less than about its inverse of the posterior stay unvisited.</param>
internal sealed class Neglect(MixtureMemo mixture, double typical, double ceiling) : ITilt
{
    /// <summary>The factor grows as this power of posterior / mixture.</summary>
    public const double Power = 0.7;

    public double LogFactor(ReadOnlySpan<double> x, Score score) =>
        Math.Clamp(Power * (score.LogDensity - mixture.LogDensity(x) - typical), 0, ceiling);
}
