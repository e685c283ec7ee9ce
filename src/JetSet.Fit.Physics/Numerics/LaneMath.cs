using System.Runtime.CompilerServices;

namespace JetSet.Fit.Physics;

/// <summary>
/// Elementary functions to about 3e-7, with no special cases, at a third of the cost of the runtime's. The polynomials are
/// minimax fits.
/// </summary>
internal static class LaneMath
{
    /// <summary>
    /// Spectra are normalised to about 1 at their peak, and fall far more than they rise. Where they are summed, they are held
    /// times 2 to this power, which lets a float reach down to 1e-55 of the peak.
    /// </summary>
    public const int Headroom = 58;

    public const double LnHeadroom = Headroom * Ln2;

    /// <summary>A logarithm that stands for zero.</summary>
    public const float LnZero = -1000;

    private const double Ln2 = 0.6931471805599453;

    /// <summary>Adding it to a float leaves the nearest integer in the low bits.</summary>
    private const float Rounder = 12582912;

    /// <summary>2^bias e^x, held within the normal floats: never 0 or ∞.</summary>
    [MethodImpl(Lanes.Inline)]
    public static TLanes Exp<TLanes>(TLanes x, int bias = 0)
        where TLanes : struct, ILanes<TLanes>
    {
        x = TLanes.Min(TLanes.Max(x, -86 - bias * (float)Ln2), 87 - bias * (float)Ln2);
        TLanes power = TLanes.Fma(x, (float)(1 / Ln2), Rounder + bias);
        TLanes r = TLanes.Fma(power - (Rounder + bias), (float)-Ln2, x);
        TLanes r2 = r * r;
        TLanes p = TLanes.Fma(
            TLanes.Fma(TLanes.Fma(r, 0.00837318642f, 0.0418987254f), r2, TLanes.Fma(r, 0.166664731f, 0.499991423f)), r2, r + 1f);
        return TLanes.ShiftExponent(p, power);
    }

    /// <summary>ln(x / 2^bias), for a positive normal x.</summary>
    [MethodImpl(Lanes.Inline)]
    public static TLanes Log<TLanes>(TLanes x, int bias = 0)
        where TLanes : struct, ILanes<TLanes>
    {
        TLanes f = TLanes.Mantissa(x) - 1f, exponent = TLanes.Exponent(x);
        TLanes f2 = f * f;
        TLanes low = TLanes.Fma(TLanes.Fma(f, 0.198882844f, -0.249614583f), f2, TLanes.Fma(f, 0.333352613f, -0.500005845f));
        TLanes high = TLanes.Fma(f2, -0.100342433f, TLanes.Fma(f, 0.163355852f, -0.173260849f));
        return TLanes.Fma(TLanes.Fma(high, f2 * f2, low), f2, TLanes.Fma(bias == 0 ? exponent : exponent - bias, (float)Ln2, f));
    }

    /// <summary>The logarithm of a sum that was held with <see cref="Headroom"/>, and may have underflowed.</summary>
    [MethodImpl(Lanes.Inline)]
    public static TLanes LogOfSum<TLanes>(TLanes sum)
        where TLanes : struct, ILanes<TLanes> => Log(TLanes.Max(sum, 1e-37f), Headroom);

    /// <summary>arccos x to 7e-5, for x held to [−1, 1] (Abramowitz &amp; Stegun 1964, eq. 4.4.45).</summary>
    [MethodImpl(Lanes.Inline)]
    public static TLanes Acos<TLanes>(TLanes x)
        where TLanes : struct, ILanes<TLanes>
    {
        TLanes a = TLanes.Min(TLanes.Max(x, 0f - x), 1f);
        TLanes angle = TLanes.Sqrt(1f - a) * TLanes.Fma(TLanes.Fma(TLanes.Fma(a, -0.0187293f, 0.0742610f), a, -0.2121144f), a, 1.5707288f);
        return TLanes.IfLess(x, 0f, MathF.PI - angle, angle);
    }
}
