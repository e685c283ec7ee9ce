using static JetSet.Fit.Physics.Constants;

namespace JetSet.Fit.Physics;

/// <summary>
/// The products of a proton that hits cold ones (Kelner, Aharonian &amp; Bugayov 2006). x is a product's share of the
/// kinetic energy, and L is ln of the proton's energy in TeV. The target is σ_T R times the density, at E = 1.
/// </summary>
internal static class ProtonProtonYields
{
    private const double ProtonTeV = ProtonRestEnergy / (1e12 * ElectronVolt);
    private const double ThresholdTeV = 1.22e-3;
    private const double Millibarn = 1e-27;

    /// <summary>The spectra were fitted from 0.1 to 1e5 TeV. Outside that, those of its ends serve.</summary>
    private const double LowestFittedTeV = 0.1;
    private const double HighestFittedTeV = 1e5;

    /// <summary>Products below this ln x carry under 1e-3 of the power.</summary>
    private const double SlowestProduct = -18;

    public static ProtonYields Tabulate(double step) => new(
        Tabulate(step, Photons),
        Tabulate(step, Leptons),
        Tabulate(step, (l, x) => PionsNeutrinos(l, x) + 2 * Leptons(l, x)));

    private static YieldTable Tabulate(double step, Func<double, double, double> spectrum)
    {
        void Describe(double lnGamma, DropRow row)
        {
            double gamma = Math.Exp(lnGamma);
            double kinetic = CascadeGrid.MassRatio * (gamma - 1);
            double scale = kinetic / (gamma * gamma) * CrossSection(gamma * ProtonTeV) / ThomsonCrossSection;
            double l = Math.Log(Math.Clamp(gamma * ProtonTeV, LowestFittedTeV, HighestFittedTeV));
            foreach ((double lnX, double weight) in row.Nodes(SlowestProduct, 0))
            {
                double x = Math.Exp(lnX);
                row.Add(Math.Log(x * kinetic / gamma), scale * x * x * spectrum(l, x) * weight);
            }
        }

        double lnFastest = Math.Log(ProtonParameters.HighestGamma) + 1;
        return YieldTable.Of(step, Math.Log(ThresholdTeV / ProtonTeV), lnFastest, Describe);
    }

    /// <summary>The inelastic cross-section in cm² (eq. 79).</summary>
    private static double CrossSection(double teV)
    {
        double l = Math.Log(teV);
        return (34.3 + 1.88 * l + 0.25 * l * l) * Math.Pow(1 - Math.Pow(ThresholdTeV / teV, 4), 2) * Millibarn;
    }

    /// <summary>Eqs. 58 to 61.</summary>
    private static double Photons(double l, double x) => OfPionDecay(
        x, 1.30 + 0.14 * l + 0.011 * l * l, 1 / (1.79 + 0.11 * l + 0.008 * l * l),
        1 / (0.801 + 0.049 * l + 0.014 * l * l));

    /// <summary>Eqs. 62 to 65. Each of a muon's two neutrinos has this spectrum too.</summary>
    private static double Leptons(double l, double x)
    {
        double b = 1 / (69.5 + 2.65 * l + 0.3 * l * l);
        double beta = Math.Pow(0.201 + 0.062 * l + 0.00042 * l * l, -0.25);
        double k = (0.279 + 0.141 * l + 0.0172 * l * l) / (0.3 + (2.3 + l) * (2.3 + l));
        double lnX = Math.Log(x);
        return b * Math.Pow(1 + k * lnX * lnX, 3) * Math.Pow(-lnX, 5) / (x * (1 + 0.3 / Math.Pow(x, beta)));
    }

    /// <summary>Eqs. 66 to 69.</summary>
    private static double PionsNeutrinos(double l, double x) => x >= PionNeutrinoShare ? 0 : OfPionDecay(
        x / PionNeutrinoShare, 1.75 + 0.204 * l + 0.010 * l * l, 1 / (1.67 + 0.111 * l + 0.0038 * l * l),
        1.07 - 0.086 * l + 0.002 * l * l);

    /// <summary>The form that eqs. 58 and 66 share.</summary>
    private static double OfPionDecay(double x, double b, double beta, double k)
    {
        double u = Math.Pow(x, beta);
        double d = 1 + k * u * (1 - u);
        double slope = 1 / (1 - u) + k * (1 - 2 * u) / d;
        return b / x * Math.Pow((1 - u) / d, 4) * (1 - 4 * beta * u * Math.Log(x) * slope);
    }
}
