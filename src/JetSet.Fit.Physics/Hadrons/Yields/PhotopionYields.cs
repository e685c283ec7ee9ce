using static JetSet.Fit.Physics.Constants;

namespace JetSet.Fit.Physics;

/// <summary>
/// The products of pions that a proton makes on isotropic photons (Kelner &amp; Aharonian 2008, eqs. 27 to 41). x is a
/// product's share of the proton's energy, η = 4εγ m/M, and ρ = η/η₀.
/// </summary>
internal static class PhotopionYields
{
    private const double Threshold = 0.313;

    /// <summary>The pion's mass over the proton's.</summary>
    private const double PionShare = 0.146;

    /// <summary>Negative pions need a second one, and so this ρ.</summary>
    private const double TwoPions = 2.14;

    /// <summary>The tables end at this ρ. Harder photons make the same as those there.</summary>
    private const double LastRho = 100;

    /// <summary>Below x₋ the power falls as x², so this far down in ln x 1e-5 of it is left.</summary>
    private const double Tail = 5.5;

    private enum Origin
    {
        NeutralPion,
        PositiveMuon,
        PositivePion,
        NegativeMuon,
    }

    public static ProtonYields Tabulate(double step) => new(
        Tabulate(step, (Origin.NeutralPion, PhotopionFits.Photons)),
        Tabulate(step, (Origin.PositiveMuon, PhotopionFits.Positrons), (Origin.NegativeMuon, PhotopionFits.Electrons)),
        Tabulate(
            step,
            (Origin.PositiveMuon, PhotopionFits.MuonAntineutrinos),
            (Origin.PositiveMuon, PhotopionFits.ElectronNeutrinos),
            (Origin.PositivePion, PhotopionFits.MuonNeutrinos),
            (Origin.NegativeMuon, PhotopionFits.ElectronAntineutrinos)));

    private static YieldTable Tabulate(double step, params (Origin Origin, PhotopionRow[] Fits)[] products)
    {
        double atThreshold = Math.Log(Threshold * CascadeGrid.MassRatio / 4);
        void Describe(double lnProduct, DropRow row)
        {
            double rho = Math.Min(Math.Exp(lnProduct - atThreshold), LastRho);
            double scale = CascadeGrid.MassRatio * Math.Exp(-lnProduct) / (ThomsonCrossSection * SpeedOfLight);
            foreach ((Origin origin, PhotopionRow[] fits) in products)
            {
                Add(row, origin, Interpolate(fits, rho, origin == Origin.NegativeMuon ? TwoPions : 1), scale);
            }
        }

        // From this row on, a row's whole weight lies beyond the last ρ.
        const int Reach = CascadeGrid.Stencil / 2;
        int constantFrom = (int)Math.Ceiling((atThreshold + Math.Log(LastRho)) / step) + Reach;
        (int firstRow, DropRow[] rows) = YieldTable.Average(step, atThreshold, (constantFrom + Reach) * step, Describe);
        int own = constantFrom - firstRow;
        return new YieldTable(firstRow, rows[..own]) { Beyond = new YieldTable(constantFrom, [rows[own]]) };
    }

    /// <summary>s, δ and ln B are linear in ln ρ. Below the first row, B falls linearly to 0 at the onset.</summary>
    private static PhotopionRow Interpolate(PhotopionRow[] fits, double rho, double onset)
    {
        if (rho <= fits[0].Rho)
        {
            return fits[0] with { Rho = rho, B = fits[0].B * Math.Max(rho - onset, 0) / (fits[0].Rho - onset) };
        }

        int next = Array.FindIndex(fits, fit => fit.Rho >= rho);
        PhotopionRow below = fits[next - 1];
        PhotopionRow above = fits[next];
        double share = Math.Log(rho / below.Rho) / Math.Log(above.Rho / below.Rho);
        return new PhotopionRow(
            rho,
            double.Lerp(below.S, above.S, share),
            double.Lerp(below.Delta, above.Delta, share),
            below.B * Math.Pow(above.B / below.B, share));
    }

    private static void Add(DropRow row, Origin origin, PhotopionRow fit, double scale)
    {
        if (fit.B == 0)
        {
            return;
        }

        (double lowest, double highest, double psi) = Kinematics(origin, fit.Rho);
        double lnLowest = Math.Log(lowest);
        IEnumerable<QuadratureNode> above = row.Nodes(lnLowest, Math.Log(highest), leastPieces: 2);
        foreach ((double lnX, double weight) in row.Nodes(lnLowest - Tail, lnLowest).Concat(above))
        {
            double x = Math.Exp(lnX);
            double y = lnX > lnLowest ? (x - lowest) / (highest - lowest) : 0;
            double fall = lnX > lnLowest ? fit.S * Math.Pow(lnX - lnLowest, fit.Delta) : 0;
            double phi = fit.B * Math.Exp(-fall) * Math.Pow(Math.Log(2 / (1 + y * y)), psi);
            row.Add(lnX + Math.Log(CascadeGrid.MassRatio), scale * x * x * phi * weight);
        }
    }

    /// <summary>x₋, x₊ and ψ.</summary>
    private static (double Lowest, double Highest, double Psi) Kinematics(Origin origin, double rho)
    {
        const double R = PionShare;
        double eta = Threshold * rho;
        bool isNegative = origin == Origin.NegativeMuon;
        double middle = isNegative ? eta - 2 * R : eta + R * R;
        double square = isNegative ? eta * (eta - 4 * R * (1 + R)) : Math.Pow(eta - R * R, 2) - 4 * R * R;
        double spread = Math.Sqrt(Math.Max(square, 0));
        double lowest = (middle - spread) / (2 * (1 + eta));
        double highest = (middle + spread) / (2 * (1 + eta));
        double psi = 2.5 + (origin == Origin.NeutralPion ? 0.4 : 1.4) * Math.Log(rho);
        double neutrinoShare = Math.Clamp(PionNeutrinoShare + 0.0729 * (rho - TwoPions), PionNeutrinoShare, 1);
        return origin switch
        {
            Origin.NeutralPion => (lowest, highest, psi),
            Origin.PositiveMuon => (lowest / 4, highest, psi),
            Origin.PositivePion => (PionNeutrinoShare * lowest, highest * neutrinoShare, psi),
            _ => (lowest / 2, highest, rho > 4 ? 6 * (1 - Math.Exp(1.5 * (4 - rho))) : 0),
        };
    }
}
