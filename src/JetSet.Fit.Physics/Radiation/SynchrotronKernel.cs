namespace JetSet.Fit.Physics;

/// <summary>
/// One electron's synchrotron spectrum, averaged over pitch angle, against x = ν'/ν_c (Crusius &amp; Schlickeiser 1986;
/// Ghisellini, Guilbert &amp; Svensson 1988):
/// S(x) = (x²/2) K_4/3 K_1/3 − (3x³/20) (K_4/3² − K_1/3²), with each K at x/2.
/// </summary>
internal static class SynchrotronKernel
{
    /// <summary>At small x, S = A x^(1/3) − B x, with A = 2^(1/3) Γ(1/3)²/5 and B = π/√3.</summary>
    public const double A = 1.808418021102803, B = 1.8137993642342178;

    /// <summary>ln x below which that series holds to 5e-5.</summary>
    public const double SeriesEnd = -4.6;

    /// <summary>ln x above which S, below 1e-30, is taken as 0.</summary>
    public const double End = 4.25;

    /// <summary>x S for emission and S − x dS/dx for absorption, against ln x, from as low as a panel and a vector can reach.</summary>
    public static KernelPair Tables { get; } = new(SeriesEnd - 10, End, lnX =>
    {
        const double h = 1e-4;
        double above = S(Math.Exp(lnX + h)), below = S(Math.Exp(lnX - h)), s = Math.Sqrt(above * below);
        return (Math.Exp(lnX) * s, s * (1 - Math.Log(above / below) / (2 * h)));
    });

    private static double S(double x)
    {
        double k43 = MathNet.Numerics.SpecialFunctions.BesselK(4.0 / 3, x / 2),
            k13 = MathNet.Numerics.SpecialFunctions.BesselK(1.0 / 3, x / 2);
        return x * x / 2 * k43 * k13 - 3 * x * x * x / 20 * (k43 * k43 - k13 * k13);
    }
}
