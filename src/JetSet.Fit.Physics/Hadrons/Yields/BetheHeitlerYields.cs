using System.Numerics.Tensors;

namespace JetSet.Fit.Physics;

/// <summary>
/// The pairs that a proton makes on isotropic photons (Kelner &amp; Aharonian 2008, eq. 62, for both charges). In the
/// proton's frame the photon has the energy k, up to κ = 2γε, and a lepton has E. In the blob's, y is the lepton's
/// Lorentz factor over the proton's.
/// </summary>
internal static class BetheHeitlerYields
{
    private const double FineStructure = 1 / 137.036;

    /// <summary>The cross-section ignores the proton's recoil, and so ends at this κ.</summary>
    private const double HardestPhoton = 2e4;

    /// <summary>Leptons below this ln y carry under 1e-5 of the power.</summary>
    private const double SlowestLepton = -11;

    private static readonly QuadratureNode[] OverEnergy = Gauss.SineSquaredRule(12);
    private static readonly QuadratureNode[] OverPhotons = Gauss.Rule(2, 0, 1);

    public static ProtonYields Tabulate(double step)
    {
        // The integral over k is carried on from each κ to the next.
        var integral = new DropRow(step);
        double reached = Math.Log(2);
        void Describe(double lnProduct, DropRow row)
        {
            double lnKappa = lnProduct + Math.Log(2);
            foreach ((double x, double weight) in OverPhotons)
            {
                AddPhoton(integral, Math.Exp(double.Lerp(reached, lnKappa, x)), weight * (lnKappa - reached));
            }

            reached = lnKappa;
            double scale = 4 * Math.Exp(-2 * lnKappa - lnProduct);
            TensorPrimitives.Multiply<double>(integral.Powers, scale, row.Powers);
        }

        return new ProtonYields(null, YieldTable.Of(step, 0, Math.Log(HardestPhoton / 2), Describe), null);
    }

    /// <summary>Adds y² k² ∫(W/p) dE, times a width in ln k.</summary>
    private static void AddPhoton(DropRow row, double k, double width)
    {
        double widest = Math.Acosh(k - 1);
        foreach ((double lnY, double weight) in row.Nodes(Math.Max(-widest, SlowestLepton), widest, leastPieces: 2))
        {
            double y = Math.Exp(lnY);
            double lowest = Math.Cosh(lnY);
            double span = Math.Log((k - 1) / lowest);
            double sum = 0;
            foreach ((double x, double share) in OverEnergy)
            {
                double energy = lowest * Math.Exp(x * span);
                sum += share * span * energy * CrossSectionOverMomentum(k, energy, y);
            }

            row.Add(lnY, y * y * k * k * sum * weight * width);
        }
    }

    /// <summary>
    /// d²σ/(dE dcos θ) over p, in σ_T (Blumenthal 1970, eq. 10). The letters are those of that paper.
    /// </summary>
    private static double CrossSectionOverMomentum(double k, double e, double y)
    {
        double other = k - e;
        double p2 = e * e - 1;
        double p = Math.Sqrt(p2);
        double g = Math.Sqrt(other * other - 1);
        double sine2 = (2 * e * y - y * y - 1) / p2;
        double t2 = g * g + 2 * k * y;
        double t = Math.Sqrt(t2);
        double y2 = y * y;

        double rational = -4 * sine2 * (2 * e * e + 1) / (p2 * y2 * y2) + (5 * e * e - 2 * e * other + 3) / (p2 * y2)
            + (p2 - k * k) / (t2 * y2) + 2 * other / (p2 * y);
        double ofY = 2 * e * sine2 * (3 * k + p2 * other) / (y2 * y2)
            + (2 * e * e * (e * e + other * other) - 7 * e * e - 3 * e * other - other * other + 1) / y2
            + k * (e * e - e * other - 1) / y;
        double ofD = 2 / y2 - 3 * k / y - k * (p2 - k * k) / (t2 * y);

        double bigY = 2 / p2 * Math.Log((e * other + p * g + 1) / k);
        double bigD = Math.Log((t + g) * (t + g) / (2 * k * y));
        double bigZ = 2 / g * Math.Log(other + g);
        double braces = rational + bigY / (p * g) * ofY - bigD / (g * t) * ofD - 2 * bigZ / y;
        return 3 * FineStructure * g / (16 * Math.PI * k * k * k) * braces;
    }
}
