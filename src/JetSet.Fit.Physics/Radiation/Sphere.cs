using System.Runtime.CompilerServices;

namespace JetSet.Fit.Physics;

/// <summary>Radiative transfer in a homogeneous sphere.</summary>
internal static class Sphere
{
    public static double Volume(double radius) => 4 * Math.PI / 3 * radius * radius * radius;

    /// <summary>The volume average of the energy density, in erg cm⁻³, for each erg/s that leaves (Gould 1979).</summary>
    public static double EnergyDensityPerLuminosity(double radius) => 9 / (16 * Math.PI * radius * radius * Constants.SpeedOfLight);

    /// <summary>The share of photons that leave, (3/τ) [1/2 + e^−τ/τ − (1 − e^−τ)/τ²] (Gould 1979).</summary>
    /// <param name="tau">Optical depth across the diameter.</param>
    [MethodImpl(Lanes.Inline)]
    public static TLanes Escape<TLanes>(TLanes tau)
        where TLanes : struct, ILanes<TLanes>
    {
        // The closed form cancels badly at small τ. The bounds keep the unused branch, and every product, a normal float.
        TLanes t = TLanes.Min(TLanes.Max(tau, 1e-8f), 1f), t2 = t * t;
        TLanes high = TLanes.Fma(TLanes.Fma(t, -1f / 134400, 1f / 15120), t2, TLanes.Fma(t, -1f / 1920, 1f / 280));
        TLanes series = TLanes.Fma(TLanes.Fma(high, t2, TLanes.Fma(t, -1f / 48, 1f / 10)), t2, TLanes.Fma(t, -3f / 8, 1f));
        TLanes inverse = 1f / TLanes.Max(tau, 0.5f), small = TLanes.Max(inverse, 1e-9f), decay = LaneMath.Exp(0f - TLanes.Min(tau, 30f));
        TLanes closed = inverse * TLanes.Fma(TLanes.Fma(decay - 1f, small, decay), 3f * small, 1.5f);
        return TLanes.IfLess(tau, 1f, series, closed);
    }
}
