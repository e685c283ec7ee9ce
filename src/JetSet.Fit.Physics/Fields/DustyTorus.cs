namespace JetSet.Fit.Physics;

/// <summary>A thin ring of radius R_DT that radiates tau_DT L_Disk as a blackbody at T_DT (Finke 2016).</summary>
internal sealed class DustyTorus<TLanes>(Func<string, int> slotOf, int fineness) : ThermalRings<TLanes>(
    [slotOf("L_Disk"), slotOf("tau_DT"), slotOf("R_DT"), slotOf("T_DT")], rings: 1, Gauss.Order * fineness, isSurface: false)
    where TLanes : struct, ILanes<TLanes>
{
    protected override (string Subject, string Message)? Set(ReadOnlySpan<double> values)
    {
        var (luminosity, radius, kelvin) = (values[0] * values[1], values[2], values[3]);
        Rings[0] = (radius, luminosity, kelvin * PlanckKernels.ThetaPerKelvin);
        return radius > 0 && kelvin > 0 ? null : (radius > 0 ? "T_DT" : "R_DT", "The torus's R_DT and T_DT must be above 0.");
    }
}
