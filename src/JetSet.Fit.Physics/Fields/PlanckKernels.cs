using MathNet.Numerics;

namespace JetSet.Fit.Physics;

/// <summary>
/// A blackbody's spectrum, folded once with the kernels that act on it. x = ε/Θ, where Θ = kT/(m c²).
/// </summary>
internal static class PlanckKernels
{
    /// <summary>One over ∫ x³/(e^x − 1) dx.</summary>
    public const double Normalisation = 15 / (Math.PI * Math.PI * Math.PI * Math.PI);

    /// <summary>The ln X above which the Compton kernels are under 1e-24, and are taken as 0.</summary>
    public const double End = 4.1;

    /// <summary>Θ for each kelvin.</summary>
    public const double ThetaPerKelvin = Constants.Boltzmann / Constants.ElectronRestEnergy;

    /// <summary>The ln X below which the Compton kernels are constant to 1e-4.</summary>
    private const double Saturated = -12;

    /// <summary>This far in x above a threshold, the spectrum has fallen by e^−45 and adds nothing.</summary>
    private const double Reach = 45;

    /// <summary>The x at which νFν peaks.</summary>
    private const double PeakX = 3.920690394872886;

    /// <summary>Above this x, e^x nears the end of a double, and the spectrum is 0.</summary>
    private const double HighestX = 600;

    /// <summary>Below this x, e^x − 1 cancels, and its series serves.</summary>
    private const double SeriesEnd = 1e-4;

    /// <summary>G1 and G2 for unit U/Θ², against ln X, where X = w/(Θ hav ψ).</summary>
    public static KernelPair Compton => ComptonTables.Kernels;

    /// <summary>A blackbody's νFν, scaled to 1 at its peak.</summary>
    public static double Shape(double hz, double kelvin)
    {
        double x = Constants.Planck * hz / (Constants.Boltzmann * kelvin);
        return x < HighestX ? NuFnu(x) / NuFnu(PeakX) : 0;
    }

    /// <summary>
    /// The normalisation times ∫ f(x) dx/(e^x − 1) above a threshold, where f may rise as a square root.
    /// </summary>
    public static double Above(double threshold, Func<double, double> f)
    {
        double span = Math.Log(1 + Reach / threshold);
        double sum = 0;
        foreach ((double t, double weight) in ComptonTables.Rule)
        {
            double x = threshold * Math.Exp(t * span);
            sum += weight * span * x * f(x) / SpecialFunctions.Expm1(x);
        }

        return Normalisation * sum;
    }

    /// <summary>x⁴/(e^x − 1).</summary>
    public static double NuFnu(double x) => x * x * x / (x < SeriesEnd ? 1 + x / 2 : (Math.Exp(x) - 1) / x);

    /// <summary>These are built on first use, as most models have no thermal field.</summary>
    private static class ComptonTables
    {
        public static readonly QuadratureNode[] Rule = Gauss.SquareRootRule(6 * Gauss.Order);

        public static readonly KernelPair Kernels = new(Saturated, End, lnX =>
        {
            double threshold = Math.Exp(lnX);
            double g1 = Above(threshold, x => x - 2 * threshold + 2 * threshold * threshold / x);
            double g2 = Above(threshold, x => x);
            return (g1, g2);
        });
    }
}
