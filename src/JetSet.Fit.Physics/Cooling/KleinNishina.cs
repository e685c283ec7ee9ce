using static MathNet.Numerics.SpecialFunctions;

namespace JetSet.Fit.Physics;

/// <summary>
/// How much less energy an electron loses to isotropic photons than it would in the Thomson limit (Jones 1968;
/// Moderski et al. 2005, eq. C3). The variable is x = 4γε, for photons of the energy ε in m c².
/// </summary>
internal static class KleinNishina
{
    /// <summary>Below this x the closed form cancels, and its series holds to 1e-7.</summary>
    private const double SeriesEnd = 0.003;

    /// <summary>A blackbody's photons above this many kT hold under 1e-13 of its energy.</summary>
    private const double HottestPhoton = 40;

    /// <summary>
    /// Deep in the Klein-Nishina regime the softest photons count most. Those below this many kT add 1e-5.
    /// </summary>
    private const double ColdestPhoton = 1e-6;

    /// <summary>A blackbody as photon energies in kT, each with its share of the energy.</summary>
    private static readonly QuadratureNode[] Planck = Array.ConvertAll(
        Gauss.Rule(4 * Gauss.Order, Math.Log(ColdestPhoton), Math.Log(HottestPhoton)), PlanckNode);

    /// <summary>f_KN(x), which is 1 in the Thomson limit.</summary>
    public static double Factor(double x)
    {
        if (x < SeriesEnd)
        {
            return 1 - 63 * x / 40 + 441 * x * x / 200;
        }

        double logarithmic = (x / 2 + 6 + 6 / x) * Log1p(x);
        double rational = (11 * x * x * x / 12 + 6 * x * x + 9 * x + 4) / ((1 + x) * (1 + x));
        return 9 / (x * x * x) * (logarithmic - rational - 2 + 2 * DilogarithmOfMinus(x));
    }

    /// <summary>The mean of f_KN over a blackbody's energy, at x = 4γ kT/(m c²).</summary>
    public static double ThermalFactor(double x)
    {
        double sum = 0;
        foreach ((double energy, double share) in Planck)
        {
            sum += share * Factor(x * energy);
        }

        return sum;
    }

    private static QuadratureNode PlanckNode(QuadratureNode inLogarithm)
    {
        double energy = Math.Exp(inLogarithm.X);
        double perLogarithm = PlanckKernels.NuFnu(energy);
        return new QuadratureNode(energy, PlanckKernels.Normalisation * perLogarithm * inLogarithm.Weight);
    }

    /// <summary>Li₂(−x) for x above 0, by inversion and the Bernoulli series ('t Hooft &amp; Veltman 1979).</summary>
    private static double DilogarithmOfMinus(double x)
    {
        if (x > 1)
        {
            double log = Math.Log(x);
            return -Math.PI * Math.PI / 6 - log * log / 2 - DilogarithmOfMinus(1 / x);
        }

        // These are the Bernoulli numbers B_2k over (2k + 1)!.
        ReadOnlySpan<double> coefficients =
            [1.0 / 36, -1.0 / 3600, 1.0 / 211_680, -1.0 / 10_886_400, 1.0 / 526_901_760, -4.0647616451442255e-11];
        double u = -Log1p(x);
        double sum = u - u * u / 4;
        double power = u;
        foreach (double coefficient in coefficients)
        {
            power *= u * u;
            sum += coefficient * power;
        }

        return sum;
    }
}
