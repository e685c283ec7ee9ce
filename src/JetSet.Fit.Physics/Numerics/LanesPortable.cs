using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Floats = System.Numerics.Vector<float>;

namespace JetSet.Fit.Physics;

/// <summary>Eight lanes on AVX2, and four elsewhere, as on ARM.</summary>
internal readonly unsafe struct LanesPortable(Floats v) : ILanes<LanesPortable>
{
    private readonly Floats _v = v;

    public static int Count => Floats.Count;

    public static LanesPortable Indices => Unsafe.BitCast<Floats, LanesPortable>(Floats.Indices);

    [MethodImpl(Lanes.Inline)]
    public static implicit operator LanesPortable(float value) => Unsafe.BitCast<Floats, LanesPortable>(Vector.Create(value));

    [MethodImpl(Lanes.Inline)]
    public static LanesPortable operator +(LanesPortable a, LanesPortable b) => Unsafe.BitCast<Floats, LanesPortable>(a._v + b._v);

    [MethodImpl(Lanes.Inline)]
    public static LanesPortable operator -(LanesPortable a, LanesPortable b) => Unsafe.BitCast<Floats, LanesPortable>(a._v - b._v);

    [MethodImpl(Lanes.Inline)]
    public static LanesPortable operator *(LanesPortable a, LanesPortable b) => Unsafe.BitCast<Floats, LanesPortable>(a._v * b._v);

    [MethodImpl(Lanes.Inline)]
    public static LanesPortable operator /(LanesPortable a, LanesPortable b) => Unsafe.BitCast<Floats, LanesPortable>(a._v / b._v);

    [MethodImpl(Lanes.Inline)]
    public static LanesPortable Load(float* source) => Unsafe.BitCast<Floats, LanesPortable>(Vector.Load(source));

    [MethodImpl(Lanes.Inline)]
    public static LanesPortable Fma(LanesPortable a, LanesPortable b, LanesPortable c) =>
        Unsafe.BitCast<Floats, LanesPortable>(Vector.MultiplyAddEstimate(a._v, b._v, c._v));

    [MethodImpl(Lanes.Inline)]
    public static LanesPortable Min(LanesPortable value, LanesPortable bound) =>
        Unsafe.BitCast<Floats, LanesPortable>(Vector.MinNative(value._v, bound._v));

    [MethodImpl(Lanes.Inline)]
    public static LanesPortable Max(LanesPortable value, LanesPortable bound) =>
        Unsafe.BitCast<Floats, LanesPortable>(Vector.MaxNative(value._v, bound._v));

    [MethodImpl(Lanes.Inline)]
    public static LanesPortable Sqrt(LanesPortable value) => Unsafe.BitCast<Floats, LanesPortable>(Vector.SquareRoot(value._v));

    [MethodImpl(Lanes.Inline)]
    public static LanesPortable Floor(LanesPortable value) => Unsafe.BitCast<Floats, LanesPortable>(Vector.Floor(value._v));

    [MethodImpl(Lanes.Inline)]
    public static LanesPortable IfLess(LanesPortable a, LanesPortable b, LanesPortable then, LanesPortable otherwise) =>
        Unsafe.BitCast<Floats, LanesPortable>(Vector.ConditionalSelect(Vector.LessThan(a._v, b._v), then._v, otherwise._v));

    [MethodImpl(Lanes.Inline)]
    public static LanesPortable ShiftExponent(LanesPortable value, LanesPortable power) =>
        Unsafe.BitCast<Floats, LanesPortable>((value._v.As<float, int>() + (power._v.As<float, int>() << 23)).As<int, float>());

    [MethodImpl(Lanes.Inline)]
    public static LanesPortable Exponent(LanesPortable value) =>
        Unsafe.BitCast<Floats, LanesPortable>(
            Vector.ConvertToSingle((value._v.As<float, int>() - Vector.Create(Lanes.SqrtHalfBits)) >> 23));

    [MethodImpl(Lanes.Inline)]
    public static LanesPortable Mantissa(LanesPortable value) => Unsafe.BitCast<Floats, LanesPortable>(
        (((value._v.As<float, int>() - Vector.Create(Lanes.SqrtHalfBits)) & Vector.Create(0x7fffff)) + Vector.Create(Lanes.SqrtHalfBits))
            .As<int, float>());

    [MethodImpl(Lanes.Inline)]
    public void Store(float* target) => _v.Store(target);

    [MethodImpl(Lanes.Inline)]
    public void Store(int* target) => Vector.ConvertToInt32Native(_v).Store(target);

    [MethodImpl(Lanes.Inline)]
    public float Sum() => Vector.Sum(_v);

    [MethodImpl(Lanes.Inline)]
    public float Largest() => Count == 4 ? Lanes.Largest(_v.AsVector128()) : Lanes.Largest(_v.AsVector256());

    [MethodImpl(Lanes.Inline)]
    public static LanesPortable Cubic(float* table, LanesPortable first, LanesPortable fraction)
    {
        Gather(table, first._v, out Floats a, out Floats b, out Floats c, out Floats d);
        return LogTable.Cubic(
            Unsafe.BitCast<Floats, LanesPortable>(a), Unsafe.BitCast<Floats, LanesPortable>(b),
            Unsafe.BitCast<Floats, LanesPortable>(c), Unsafe.BitCast<Floats, LanesPortable>(d), fraction);
    }

    [MethodImpl(Lanes.Inline)]
    public static LanesPortable Linear(float* table, LanesPortable first, LanesPortable fraction)
    {
        Gather(table, first._v, out _, out Floats b, out Floats c, out _);
        return Unsafe.BitCast<Floats, LanesPortable>(Vector.MultiplyAddEstimate(c - b, fraction._v, b));
    }

    /// <summary>Loads each lane's four entries at once, and transposes: several times faster than gather instructions.</summary>
    [MethodImpl(Lanes.Inline)]
    private static void Gather(float* table, Floats first, out Floats a, out Floats b, out Floats c, out Floats d)
    {
        var index = Vector.ConvertToInt32Native(first);
        float* p0 = table + index[0], p1 = table + index[1], p2 = table + index[2], p3 = table + index[3];
        if (Floats.Count == 4)
        {
            a = Vector128.Create(p0[0], p1[0], p2[0], p3[0]).AsVector();
            b = Vector128.Create(p0[1], p1[1], p2[1], p3[1]).AsVector();
            c = Vector128.Create(p0[2], p1[2], p2[2], p3[2]).AsVector();
            d = Vector128.Create(p0[3], p1[3], p2[3], p3[3]).AsVector();
            return;
        }

        Vector256<float> r0 = Pair(p0, table + index[4]), r1 = Pair(p1, table + index[5]), r2 = Pair(p2, table + index[6]),
            r3 = Pair(p3, table + index[7]);
        Vector256<float> low02 = Avx.UnpackLow(r0, r2), low13 = Avx.UnpackLow(r1, r3), high02 = Avx.UnpackHigh(r0, r2),
            high13 = Avx.UnpackHigh(r1, r3);
        a = Avx.UnpackLow(low02, low13).AsVector();
        b = Avx.UnpackHigh(low02, low13).AsVector();
        c = Avx.UnpackLow(high02, high13).AsVector();
        d = Avx.UnpackHigh(high02, high13).AsVector();
    }

    [MethodImpl(Lanes.Inline)]
    private static Vector256<float> Pair(float* lower, float* upper) => Vector256.Create(Vector128.Load(lower), Vector128.Load(upper));
}
