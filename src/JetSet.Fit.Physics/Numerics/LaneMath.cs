using System.Runtime.CompilerServices;

namespace JetSet.Fit.Physics;

/// <summary>
/// Elementary functions, good to about 3e-7. They handle no special cases, and so cost a third of the runtime's.
/// The polynomials are minimax fits.
/// </summary>
internal static class LaneMath
{
    /// <summary>
    /// Sums over spectra are held times 2 to this power. A spectrum is scaled to about 1 at its peak and falls far
    /// more than it rises, so this lets a float reach down to 1e-55 of the peak.
    /// </summary>
    public const int Headroom = 58;

    public const double LnHeadroom = Headroom * Ln2;

    /// <summary>2 to the power <see cref="Headroom"/>.</summary>
    public const long HeadroomFactor = 1L << Headroom;

    /// <summary>A logarithm that stands for zero.</summary>
    public const float LnZero = -1000;

    /// <summary>
    /// Below this logarithm a value is near the floor of a float, even with headroom. Kernels make it exactly 0,
    /// because products that underflow are very slow on some CPUs.
    /// </summary>
    public const float LnNegligible = -100;

    /// <summary>A value just above the smallest normal float, which keeps a logarithm finite.</summary>
    public const float SmallestNormal = 1e-37f;

    private const double Ln2 = 0.6931471805599453;

    /// <summary>e^x is a normal float between these exponents.</summary>
    private const float LowestExponent = -86;
    private const float HighestExponent = 87;

    /// <summary>1.5 × 2²³. Adding it to a float leaves the nearest integer in the low bits.</summary>
    private const float Rounder = 12582912;

    /// <summary>2^bias e^x, held within the normal floats, so never 0 or ∞.</summary>
    [MethodImpl(Lanes.Inline)]
    public static TLanes Exp<TLanes>(TLanes x, int bias = 0)
        where TLanes : struct, ILanes<TLanes>
    {
        x = TLanes.Min(TLanes.Max(x, LowestExponent - bias * (float)Ln2), HighestExponent - bias * (float)Ln2);
        return UnboundedExp(x, bias);
    }

    /// <summary>e^x with <see cref="Headroom"/>, for x below 45. Below some least x it is exactly 0.</summary>
    [MethodImpl(Lanes.Inline)]
    public static TLanes ExpOrZero<TLanes>(TLanes x, float least)
        where TLanes : struct, ILanes<TLanes> => TLanes.IfLess(x, least, 0f, UnboundedExp(x, Headroom));

    /// <summary>ln(x / 2^bias), for a positive normal x.</summary>
    [MethodImpl(Lanes.Inline)]
    public static TLanes Log<TLanes>(TLanes x, int bias = 0)
        where TLanes : struct, ILanes<TLanes>
    {
        // x = 2^exponent (1 + f), and ln(1 + f) = f + f² × a polynomial.
        TLanes f = TLanes.Mantissa(x) - 1f;
        TLanes exponent = bias == 0 ? TLanes.Exponent(x) : TLanes.Exponent(x) - bias;
        TLanes f2 = f * f;
        TLanes low = TLanes.Fma(
            TLanes.Fma(f, 0.198882844f, -0.249614583f), f2, TLanes.Fma(f, 0.333352613f, -0.500005845f));
        TLanes high = TLanes.Fma(f2, -0.100342433f, TLanes.Fma(f, 0.163355852f, -0.173260849f));
        return TLanes.Fma(TLanes.Fma(high, f2 * f2, low), f2, TLanes.Fma(exponent, (float)Ln2, f));
    }

    /// <summary>The logarithm of a sum that was held with <see cref="Headroom"/>, and may have underflowed.</summary>
    [MethodImpl(Lanes.Inline)]
    public static TLanes LogOfSum<TLanes>(TLanes sum)
        where TLanes : struct, ILanes<TLanes> => Log(TLanes.Max(sum, SmallestNormal), Headroom);

    /// <summary>Writes <see cref="Log"/> of each value. The target may be the source.</summary>
    [MethodImpl(Lanes.Inline)]
    public static void LogOfEach<TLanes>(Floats values, int count, Floats logs)
        where TLanes : struct, ILanes<TLanes>
    {
        for (int i = 0; i < count; i += TLanes.Count)
        {
            Log(TLanes.Load(values, i)).Store(logs, i);
        }
    }

    /// <summary>The same with <see cref="LogOfSum"/>.</summary>
    [MethodImpl(Lanes.Inline)]
    public static void LogOfEachSum<TLanes>(Floats sums, int count, Floats logs)
        where TLanes : struct, ILanes<TLanes>
    {
        for (int i = 0; i < count; i += TLanes.Count)
        {
            LogOfSum(TLanes.Load(sums, i)).Store(logs, i);
        }
    }

    /// <summary>The value, or exactly 0 if its size is below the least. Its products then cannot underflow.</summary>
    [MethodImpl(Lanes.Inline)]
    public static TLanes ZeroBelow<TLanes>(TLanes value, float least)
        where TLanes : struct, ILanes<TLanes> => TLanes.IfLess(TLanes.Abs(value), least, 0f, value);

    /// <summary>(1 − e^−x)/x, the mean of e^−t from 0 to x, for x ≥ 0.</summary>
    [MethodImpl(Lanes.Inline)]
    public static TLanes MeanDecay<TLanes>(TLanes x)
        where TLanes : struct, ILanes<TLanes>
    {
        // The closed form cancels at small x, where its series holds to 2e-7.
        const float SeriesEnd = 0.3f;
        TLanes t = Clamp(x, 1e-9f, SeriesEnd);
        TLanes high = TLanes.Fma(TLanes.Fma(TLanes.Fma(t, -1f / 720, 1f / 120), t, -1f / 24), t, 1f / 6);
        TLanes series = TLanes.Fma(TLanes.Fma(high, t, -0.5f), t, 1f);
        return TLanes.IfLess(x, SeriesEnd, series, (1f - Exp(0f - x)) / TLanes.Max(x, SeriesEnd));
    }

    /// <summary>1 − e^−x, for x ≥ 0.</summary>
    [MethodImpl(Lanes.Inline)]
    public static TLanes OneLessDecay<TLanes>(TLanes x)
        where TLanes : struct, ILanes<TLanes> => x * MeanDecay(x);

    [MethodImpl(Lanes.Inline)]
    public static TLanes Clamp<TLanes>(TLanes value, float min, float max)
        where TLanes : struct, ILanes<TLanes> => TLanes.Min(TLanes.Max(value, min), max);

    /// <summary>arccos x to 7e-5, for x held to [−1, 1] (Abramowitz &amp; Stegun 1964, eq. 4.4.45).</summary>
    [MethodImpl(Lanes.Inline)]
    public static TLanes Acos<TLanes>(TLanes x)
        where TLanes : struct, ILanes<TLanes>
    {
        TLanes size = TLanes.Min(TLanes.Abs(x), 1f);
        TLanes quadratic = TLanes.Fma(TLanes.Fma(size, -0.0187293f, 0.0742610f), size, -0.2121144f);
        TLanes angle = TLanes.Sqrt(1f - size) * TLanes.Fma(quadratic, size, 1.5707288f);
        return TLanes.IfLess(x, 0f, MathF.PI - angle, angle);
    }

    /// <summary>2^bias e^x. Where that is no normal float, the result means nothing.</summary>
    [MethodImpl(Lanes.Inline)]
    private static TLanes UnboundedExp<TLanes>(TLanes x, int bias)
        where TLanes : struct, ILanes<TLanes>
    {
        // e^x = 2^power e^r, with |r| below ln(2)/2.
        TLanes power = TLanes.Fma(x, (float)(1 / Ln2), Rounder + bias);
        TLanes r = TLanes.Fma(power - (Rounder + bias), (float)-Ln2, x);
        TLanes r2 = r * r;
        TLanes high = TLanes.Fma(r, 0.00837318642f, 0.0418987254f);
        TLanes middle = TLanes.Fma(r, 0.166664731f, 0.499991423f);
        return TLanes.ShiftExponent(TLanes.Fma(TLanes.Fma(high, r2, middle), r2, r + 1f), power);
    }
}
