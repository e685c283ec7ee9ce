using MathNet.Numerics;
using static JetSet.Fit.Physics.Constants;

namespace JetSet.Fit.Physics;

/// <summary>
/// One electron's synchrotron spectrum, averaged over pitch angle, against x = ν'/ν_c (Crusius &amp; Schlickeiser 1986;
/// Ghisellini, Guilbert &amp; Svensson 1988):
/// S(x) = (x²/2) K_4/3 K_1/3 − (3x³/20) (K_4/3² − K_1/3²), with each K at x/2.
/// </summary>
internal static class SynchrotronKernel
{
    /// <summary>At small x, S = A x^(1/3) − B x. This is A = 2^(1/3) Γ(1/3)²/5.</summary>
    public const double LeadingCoefficient = 1.808418021102803;

    /// <summary>B = π/√3 of that series.</summary>
    public const double SecondCoefficient = 1.8137993642342178;

    /// <summary>The ln x below which that series holds to 5e-5.</summary>
    public const double SeriesEnd = -4.6;

    /// <summary>The ln x above which S is below 1e-30, and is taken as 0.</summary>
    public const double End = 4.25;

    /// <summary>
    /// One panel and one vector of frequencies span less than this in ln x, so the tables reach so much lower.
    /// </summary>
    private const double ReachBelowSeries = 10;

    /// <summary>The step in ln x of the central difference that gives dS/dx.</summary>
    private const double DifferenceStep = 1e-4;

    /// <summary>x S for emission, and S − x dS/dx for absorption, against ln x.</summary>
    public static KernelPair Tables { get; } = new(SeriesEnd - ReachBelowSeries, End, EmissionAndAbsorption);

    /// <summary>S(x).</summary>
    public static double Spectrum(double x)
    {
        double k43 = SpecialFunctions.BesselK(4.0 / 3, x / 2);
        double k13 = SpecialFunctions.BesselK(1.0 / 3, x / 2);
        return x * x / 2 * k43 * k13 - 3 * x * x * x / 20 * (k43 * k43 - k13 * k13);
    }

    /// <summary>τ across the diameter at ν_0, where the sum of S − x dS/dx over the electrons is 1.</summary>
    /// <param name="column">The electrons' density times the radius, in cm⁻².</param>
    /// <param name="field">B, in gauss.</param>
    public static double DepthUnit(double column, double field)
    {
        double nu0 = SynchrotronHzPerGauss * field;
        return column * SynchrotronPowerPerGauss * field / (2 * Math.PI * ElectronMass * nu0 * nu0);
    }

    /// <summary>x S, and S − x dS/dx.</summary>
    public static (double Emission, double Absorption) EmissionAndAbsorption(double lnX)
    {
        double above = Spectrum(Math.Exp(lnX + DifferenceStep));
        double below = Spectrum(Math.Exp(lnX - DifferenceStep));
        double spectrum = Math.Sqrt(above * below);
        double logarithmicSlope = Math.Log(above / below) / (2 * DifferenceStep);
        return (Math.Exp(lnX) * spectrum, spectrum * (1 - logarithmicSlope));
    }
}
