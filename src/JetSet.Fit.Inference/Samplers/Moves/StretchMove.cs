namespace JetSet.Fit.Inference;

/// <summary>The stretch move of Goodman and Weare (2010) with a = 2, as in emcee (Foreman-Mackey et al. 2013).</summary>
/// <param name="partners">The other half of the walker's ensemble, which stands still meanwhile.</param>
internal sealed class StretchMove(Walker[] partners) : IMove
{
    public double Propose(ReadOnlySpan<double> from, Span<double> to, RandomStream random)
    {
        double[] partner = partners[random.Index(partners.Length)].Position;
        double root = 1 + random.Uniform(), stretch = root * root / 2;
        for (int i = 0; i < from.Length; i++)
        {
            to[i] = partner[i] + stretch * (from[i] - partner[i]);
        }

        return (from.Length - 1) * Math.Log(stretch);
    }
}
