namespace JetSet.Fit.Physics;

/// <summary>A blackbody's spectrum, folded once with the kernels that act on it. x = ε/Θ, where Θ = kT/(m c²).</summary>
internal static class PlanckKernels
{
    /// <summary>∫ x³/(e^x − 1) dx = 1/Normalisation.</summary>
    public const double Normalisation = 15 / (Math.PI * Math.PI * Math.PI * Math.PI);

    /// <summary>The span of ln X outside which the Compton kernels are constant, or zero.</summary>
    public const double Saturated = -12, End = 4.1;

    /// <summary>Θ for each kelvin.</summary>
    public const double ThetaPerKelvin = Constants.Boltzmann / Constants.ElectronRestEnergy;

    /// <summary>G1 and G2 for unit U/Θ², against ln X, X = w/(Θ hav ψ).</summary>
    public static KernelPair Compton => ComptonTables.Kernels;

    /// <summary>∫ f(x) dx/(e^x − 1) above a threshold, where f may rise as a square root.</summary>
    public static double Above(double threshold, Func<double, double> f)
    {
        double span = Math.Log(1 + 45 / threshold), sum = 0;
        foreach (var (t, weight) in ComptonTables.Rule)
        {
            double x = threshold * Math.Exp(t * span);
            sum += weight * span * x * f(x) / MathNet.Numerics.SpecialFunctions.Expm1(x);
        }

        return Normalisation * sum;
    }

    /// <summary>Built on first use, as most models have no such field.</summary>
    private static class ComptonTables
    {
        public static readonly (double X, double Weight)[] Rule = Gauss.SquareRootRule(96);

        public static readonly KernelPair Kernels = new(Saturated, End, lnX =>
        {
            double threshold = Math.Exp(lnX);
            return (Above(threshold, x => x - 2 * threshold + 2 * threshold * threshold / x), Above(threshold, x => x));
        });
    }
}
