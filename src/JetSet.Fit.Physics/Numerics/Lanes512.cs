using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Floats = System.Runtime.Intrinsics.Vector512<float>;

namespace JetSet.Fit.Physics;

/// <summary>Sixteen lanes, on AVX-512.</summary>
internal readonly unsafe struct Lanes512(Floats v) : ILanes<Lanes512>
{
    private readonly Floats _v = v;

    public static int Count => Floats.Count;

    public static Lanes512 Indices => Unsafe.BitCast<Floats, Lanes512>(Floats.Indices);

    [MethodImpl(Lanes.Inline)]
    public static implicit operator Lanes512(float value) => Unsafe.BitCast<Floats, Lanes512>(Vector512.Create(value));

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 operator +(Lanes512 a, Lanes512 b) => Unsafe.BitCast<Floats, Lanes512>(a._v + b._v);

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 operator -(Lanes512 a, Lanes512 b) => Unsafe.BitCast<Floats, Lanes512>(a._v - b._v);

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 operator *(Lanes512 a, Lanes512 b) => Unsafe.BitCast<Floats, Lanes512>(a._v * b._v);

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 operator /(Lanes512 a, Lanes512 b) => Unsafe.BitCast<Floats, Lanes512>(a._v / b._v);

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 Load(float* source) => Unsafe.BitCast<Floats, Lanes512>(Vector512.Load(source));

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 Fma(Lanes512 a, Lanes512 b, Lanes512 c) =>
        Unsafe.BitCast<Floats, Lanes512>(Vector512.MultiplyAddEstimate(a._v, b._v, c._v));

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 Min(Lanes512 value, Lanes512 bound) => Unsafe.BitCast<Floats, Lanes512>(Vector512.MinNative(value._v, bound._v));

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 Max(Lanes512 value, Lanes512 bound) => Unsafe.BitCast<Floats, Lanes512>(Vector512.MaxNative(value._v, bound._v));

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 Sqrt(Lanes512 value) => Unsafe.BitCast<Floats, Lanes512>(Vector512.Sqrt(value._v));

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 Floor(Lanes512 value) => Unsafe.BitCast<Floats, Lanes512>(Vector512.Floor(value._v));

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 IfLess(Lanes512 a, Lanes512 b, Lanes512 then, Lanes512 otherwise) =>
        Unsafe.BitCast<Floats, Lanes512>(Vector512.ConditionalSelect(Vector512.LessThan(a._v, b._v), then._v, otherwise._v));

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 ShiftExponent(Lanes512 value, Lanes512 power) =>
        Unsafe.BitCast<Floats, Lanes512>((value._v.As<float, int>() + (power._v.As<float, int>() << 23)).As<int, float>());

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 Exponent(Lanes512 value) =>
        Unsafe.BitCast<Floats, Lanes512>(
            Vector512.ConvertToSingle((value._v.As<float, int>() - Vector512.Create(Lanes.SqrtHalfBits)) >> 23));

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 Mantissa(Lanes512 value) => Unsafe.BitCast<Floats, Lanes512>(
        (((value._v.As<float, int>() - Vector512.Create(Lanes.SqrtHalfBits)) & Vector512.Create(0x7fffff))
            + Vector512.Create(Lanes.SqrtHalfBits)).As<int, float>());

    [MethodImpl(Lanes.Inline)]
    public void Store(float* target) => _v.Store(target);

    [MethodImpl(Lanes.Inline)]
    public void Store(int* target) => Vector512.ConvertToInt32Native(_v).Store(target);

    [MethodImpl(Lanes.Inline)]
    public float Sum() => Vector512.Sum(_v);

    [MethodImpl(Lanes.Inline)]
    public float Largest() => Lanes.Largest(Vector256.MaxNative(_v.GetLower(), _v.GetUpper()));

    /// <summary>
    /// Our lanes are nearly always sorted and close together, so four registers hold all that they need, and permutes pick it.
    /// </summary>
    [MethodImpl(Lanes.Inline)]
    public static Lanes512 Cubic(float* table, Lanes512 first, Lanes512 fraction)
    {
        var index = Vector512.ConvertToInt32Native(first._v);
        int start = Math.Min(index.ToScalar(), index.GetElement(15));
        var offset = index - Vector512.Create(start);
        Floats a, b, c, d;
        if (Vector512.LessThanAll(offset.AsUInt32(), Vector512.Create(61u)))
        {
            float* window = table + start;
            Floats w0 = Vector512.Load(window), w1 = Vector512.Load(window + 16), w2 = Vector512.Load(window + 32),
                w3 = Vector512.Load(window + 48);
            a = Pick(w0, w1, w2, w3, offset);
            b = Pick(w0, w1, w2, w3, offset + Vector512.Create(1));
            c = Pick(w0, w1, w2, w3, offset + Vector512.Create(2));
            d = Pick(w0, w1, w2, w3, offset + Vector512.Create(3));
        }
        else
        {
            (a, b, c, d) = (Gather(table, index), Gather(table + 1, index), Gather(table + 2, index), Gather(table + 3, index));
        }

        return LogTable.Cubic(
            Unsafe.BitCast<Floats, Lanes512>(a), Unsafe.BitCast<Floats, Lanes512>(b), Unsafe.BitCast<Floats, Lanes512>(c),
                Unsafe.BitCast<Floats, Lanes512>(d), fraction);
    }

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 Linear(float* table, Lanes512 first, Lanes512 fraction)
    {
        var index = Vector512.ConvertToInt32Native(first._v);
        int start = Math.Min(index.ToScalar(), index.GetElement(15));
        var offset = index - Vector512.Create(start);
        Floats b, c;
        if (Vector512.LessThanAll(offset.AsUInt32(), Vector512.Create(61u)))
        {
            float* window = table + start + 1;
            Floats w0 = Vector512.Load(window), w1 = Vector512.Load(window + 16), w2 = Vector512.Load(window + 32),
                w3 = Vector512.Load(window + 48);
            b = Pick(w0, w1, w2, w3, offset);
            c = Pick(w0, w1, w2, w3, offset + Vector512.Create(1));
        }
        else
        {
            (b, c) = (Gather(table + 1, index), Gather(table + 2, index));
        }

        return Unsafe.BitCast<Floats, Lanes512>(Vector512.MultiplyAddEstimate(c - b, fraction._v, b));
    }

    [MethodImpl(Lanes.Inline)]
    private static Floats Pick(Floats w0, Floats w1, Floats w2, Floats w3, Vector512<int> offset) => Vector512.ConditionalSelect(
        Vector512.LessThan(offset, Vector512.Create(32)).AsSingle(), Avx512F.PermuteVar16x32x2(w0, offset, w1),
            Avx512F.PermuteVar16x32x2(w2, offset, w3));

    [MethodImpl(Lanes.Inline)]
    private static Floats Gather(float* table, Vector512<int> index) =>
        Vector512.Create(Avx2.GatherVector256(table, index.GetLower(), 4), Avx2.GatherVector256(table, index.GetUpper(), 4));
}
