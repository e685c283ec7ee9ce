using static JetSet.Fit.Physics.Constants;

namespace JetSet.Fit.Physics;

/// <summary>
/// An energy density U' as the losses see it: ℓ = 4σ_T R U'/(3 m c²). An electron then loses the share γ ℓ of its
/// energy in each R/c (Rybicki &amp; Lightman 1979, eq. 6.7b and 7.16a).
/// </summary>
internal static class Compactness
{
    /// <summary>A smaller ℓ cools nothing. This floor keeps its logarithm finite.</summary>
    public const float Least = 1e-25f;

    /// <summary>
    /// ℓ for each erg cm⁻³, over a path in cm such as the blob's radius. In the Thomson limit an electron loses ℓγ² of
    /// its Lorentz factor there (Rybicki &amp; Lightman 1979, eq. 6.7b).
    /// </summary>
    public static double PerEnergyDensity(double path) => 4 * ThomsonCrossSection * path / (3 * ElectronRestEnergy);
}
