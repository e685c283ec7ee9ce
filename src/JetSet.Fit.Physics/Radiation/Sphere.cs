using System.Runtime.CompilerServices;

namespace JetSet.Fit.Physics;

/// <summary>Radiative transfer in a homogeneous sphere (Gould 1979).</summary>
internal static class Sphere
{
    /// <summary>Below this depth, no more than 1e-5 of the photons are absorbed.</summary>
    public const float Transparent = 3e-5f;

    /// <summary>Above this depth, e^−τ is lost in the rounding of a double.</summary>
    private const double OpaqueAbove = 40;

    /// <summary>Below this depth the closed forms cancel, and their series hold to 1e-9.</summary>
    private const double ThinBelow = 0.15;

    /// <summary>The volume in cm³, for a radius in cm.</summary>
    public static double Volume(double radius) => 4 * Math.PI / 3 * radius * radius * radius;

    /// <summary>The volume average of the energy density, in erg cm⁻³, for each erg/s that leaves.</summary>
    public static double EnergyDensityPerLuminosity(double radius) =>
        9 / (16 * Math.PI * radius * radius * Constants.SpeedOfLight);

    /// <summary>The mean time, in R/c, until a photon leaves or is absorbed. It is 3/4 in a thin sphere.</summary>
    /// <param name="tau">The optical depth across the diameter.</param>
    [MethodImpl(Lanes.Inline)]
    public static double Stay(double tau)
    {
        if (tau < ThinBelow)
        {
            double high = 1.0 / 24 - tau * (1.0 / 140 - tau * (1.0 / 960 - tau / 7560));
            return 0.75 - tau * (0.2 - tau * high);
        }

        return 2 * (1 - Escape(tau)) / tau;
    }

    /// <inheritdoc cref="Escape{T}"/>
    public static double Escape(double tau)
    {
        if (tau < ThinBelow)
        {
            return 1 - tau * Stay(tau) / 2;
        }

        double decay = tau < OpaqueAbove ? Math.Exp(-tau) : 0;
        return 3 / tau * (0.5 + (decay - (1 - decay) / tau) / tau);
    }

    /// <summary>The share of the photons that leave, (3/τ) [1/2 + e^−τ/τ − (1 − e^−τ)/τ²].</summary>
    /// <param name="tau">The optical depth across the diameter.</param>
    [MethodImpl(Lanes.Inline)]
    public static TLanes Escape<TLanes>(TLanes tau)
        where TLanes : struct, ILanes<TLanes>
    {
        // The closed form cancels badly below τ = 1, so its Taylor series serves there.
        // Both are always computed, and the bounds keep every product of the unused one a normal float.
        TLanes t = LaneMath.Clamp(tau, 1e-8f, 1f);
        TLanes t2 = t * t;
        TLanes high = TLanes.Fma(TLanes.Fma(t, -1f / 134400, 1f / 15120), t2, TLanes.Fma(t, -1f / 1920, 1f / 280));
        TLanes middle = TLanes.Fma(high, t2, TLanes.Fma(t, -1f / 48, 1f / 10));
        TLanes series = TLanes.Fma(middle, t2, TLanes.Fma(t, -3f / 8, 1f));

        TLanes inverse = 1f / TLanes.Max(tau, 0.5f);
        TLanes boundedInverse = TLanes.Max(inverse, 1e-9f);
        TLanes decay = LaneMath.Exp(0f - TLanes.Min(tau, 30f));
        TLanes closed = inverse * TLanes.Fma(TLanes.Fma(decay - 1f, boundedInverse, decay), 3f * boundedInverse, 1.5f);
        return TLanes.IfLess(tau, 1f, series, closed);
    }
}
