namespace JetSet.Fit.Physics;

/// <summary>The cross-section for two photons to make a pair.</summary>
internal static class PairProduction
{
    /// <summary>σ in cm² (Gould &amp; Schréder 1967, eq. 1).</summary>
    /// <param name="s">ε1 ε2 hav ψ, which is 1 at the threshold.</param>
    public static double CrossSection(double s)
    {
        if (s <= 1)
        {
            return 0;
        }

        // (1+β)/(1−β) = (1+β)² s, which does not cancel at high energy.
        double beta2 = 1 - 1 / s, beta = Math.Sqrt(beta2);
        return 3 * Constants.ThomsonCrossSection / (16 * s)
            * ((3 - beta2 * beta2) * Math.Log((1 + beta) * (1 + beta) * s) - 2 * beta * (2 - beta2));
    }
}
