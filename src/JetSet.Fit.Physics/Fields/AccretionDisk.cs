using static JetSet.Fit.Physics.Constants;

namespace JetSet.Fit.Physics;

/// <summary>
/// A thin disk (Shakura &amp; Sunyaev 1973). Each face radiates F(r) = 3GMṀ (1 − √(r_in/r))/(8π r³), with Ṁ = L_Disk/(accr_eff c²),
/// as a blackbody of σT⁴ = F, or else in the shape of one at T_Disk.
/// </summary>
internal sealed class AccretionDisk<TLanes>(Func<string, int> slotOf, DiskType type, int fineness) : ThermalRings<TLanes>(
    [.. ParameterNames.Take(type == DiskType.Blackbody ? 6 : 5).Select(slotOf)], RingCount * fineness, 8 * fineness, isSurface: true)
    where TLanes : struct, ILanes<TLanes>
{
    private const int RingCount = 24;

    private static readonly string[] ParameterNames = ["L_Disk", "M_BH", "accr_eff", "R_inner_Sw", "R_ext_Sw", "T_Disk"];

    /// <summary>In ln r, where T rises from the inner edge as a fourth root.</summary>
    private readonly (double X, double Weight)[] _rule = Gauss.SquareRootRule(RingCount * fineness);

    protected override (string Subject, string Message)? Set(ReadOnlySpan<double> values)
    {
        var (luminosity, mass, efficiency, inner, outer) = (values[0], values[1] * SolarMass, values[2], values[3], values[4]);
        if (values.IndexOf(0) is >= 0 and var zero)
        {
            return (ParameterNames[zero], "The disk's parameters must all be above 0.");
        }

        if (!(inner < outer))
        {
            return ("R_ext_Sw", "R_ext_Sw must be above R_inner_Sw. Raise it.");
        }

        double schwarzschild = 2 * Gravitation * mass / (SpeedOfLight * SpeedOfLight), span = Math.Log(outer / inner);
        double accretion = luminosity / (efficiency * SpeedOfLight * SpeedOfLight);
        for (int i = 0; i < Rings.Length; i++)
        {
            double root = Math.Exp(-_rule[i].X * span / 2), r = inner * schwarzschild / (root * root);
            double flux = 3 * Gravitation * mass * accretion * double.MaxNative(1 - root, 1e-12) / (8 * Math.PI * r * r * r);
            double kelvin = type == DiskType.Blackbody ? values[5] : Math.Sqrt(Math.Sqrt(flux / StefanBoltzmann));

            // An intensity F/π on the area 2πr dr is, along the axis, an isotropic 8πF r dr.
            Rings[i] = (r, 8 * Math.PI * flux * r * r * span * _rule[i].Weight, kelvin * PlanckKernels.ThetaPerKelvin);
        }

        return null;
    }
}
