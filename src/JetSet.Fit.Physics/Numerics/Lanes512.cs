using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace JetSet.Fit.Physics;

/// <summary>Sixteen lanes, on AVX-512.</summary>
internal readonly unsafe struct Lanes512(Vector512<float> v) : ILanes<Lanes512>
{
    private readonly Vector512<float> _v = v;

    public static int Count => Vector512<float>.Count;

    public static Lanes512 Indices => new(Vector512<float>.Indices);

    [MethodImpl(Lanes.Inline)]
    public static implicit operator Lanes512(float value) => new(Vector512.Create(value));

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 operator +(Lanes512 a, Lanes512 b) => new(a._v + b._v);

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 operator -(Lanes512 a, Lanes512 b) => new(a._v - b._v);

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 operator *(Lanes512 a, Lanes512 b) => new(a._v * b._v);

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 operator /(Lanes512 a, Lanes512 b) => new(a._v / b._v);

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 Load(float* source) => new(Vector512.Load(source));

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 Fma(Lanes512 a, Lanes512 b, Lanes512 c) => new(Vector512.MultiplyAddEstimate(a._v, b._v, c._v));

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 Min(Lanes512 value, Lanes512 bound) => new(Vector512.MinNative(value._v, bound._v));

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 Max(Lanes512 value, Lanes512 bound) => new(Vector512.MaxNative(value._v, bound._v));

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 Sqrt(Lanes512 value) => new(Vector512.Sqrt(value._v));

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 Floor(Lanes512 value) => new(Vector512.Floor(value._v));

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 IfLess(Lanes512 a, Lanes512 b, Lanes512 then, Lanes512 otherwise) =>
        new(Vector512.ConditionalSelect(Vector512.LessThan(a._v, b._v), then._v, otherwise._v));

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 ShiftExponent(Lanes512 value, Lanes512 power) =>
        new((value._v.As<float, int>() + (power._v.As<float, int>() << 23)).As<int, float>());

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 Mantissa(Lanes512 value, out Lanes512 exponent)
    {
        var bits = value._v.As<float, int>();
        var power = (bits - Vector512.Create(Lanes.SqrtHalfBits)) >> 23;
        exponent = new(Vector512.ConvertToSingle(power));
        return new((bits - (power << 23)).As<int, float>());
    }

    [MethodImpl(Lanes.Inline)]
    public void Store(float* target) => _v.Store(target);

    [MethodImpl(Lanes.Inline)]
    public void Store(int* target) => Vector512.ConvertToInt32Native(_v).Store(target);

    [MethodImpl(Lanes.Inline)]
    public float Sum() => Vector512.Sum(_v);

    [MethodImpl(Lanes.Inline)]
    public float Largest() => Lanes.Largest(Vector256.MaxNative(_v.GetLower(), _v.GetUpper()));

    /// <summary>Our lanes are nearly always sorted and close together, so four registers hold all that they need, and permutes pick it.</summary>
    [MethodImpl(Lanes.Inline)]
    public static void Gather(float* table, Lanes512 first, out Lanes512 a, out Lanes512 b, out Lanes512 c, out Lanes512 d)
    {
        var index = Vector512.ConvertToInt32Native(first._v);
        int start = Math.Min(index.ToScalar(), index.GetElement(15));
        var offset = index - Vector512.Create(start);
        float* window = table + start;
        if (Vector512.GreaterThanAny(offset.AsUInt32(), Vector512.Create(60u)))
        {
            (a, b, c, d) = (GatherApart(table, index), GatherApart(table + 1, index), GatherApart(table + 2, index), GatherApart(table + 3, index));
            return;
        }

        Vector512<float> w0 = Vector512.Load(window), w1 = Vector512.Load(window + 16), w2 = Vector512.Load(window + 32), w3 = Vector512.Load(window + 48);
        a = Pick(w0, w1, w2, w3, offset);
        b = Pick(w0, w1, w2, w3, offset + Vector512.Create(1));
        c = Pick(w0, w1, w2, w3, offset + Vector512.Create(2));
        d = Pick(w0, w1, w2, w3, offset + Vector512.Create(3));
    }

    [MethodImpl(Lanes.Inline)]
    private static Lanes512 Pick(Vector512<float> w0, Vector512<float> w1, Vector512<float> w2, Vector512<float> w3, Vector512<int> offset) =>
        new(Vector512.ConditionalSelect(
            Vector512.LessThan(offset, Vector512.Create(32)).AsSingle(),
            Avx512F.PermuteVar16x32x2(w0, offset, w1),
            Avx512F.PermuteVar16x32x2(w2, offset, w3)));

    [MethodImpl(Lanes.Inline)]
    private static Lanes512 GatherApart(float* table, Vector512<int> index) =>
        new(Vector512.Create(Avx2.GatherVector256(table, index.GetLower(), 4), Avx2.GatherVector256(table, index.GetUpper(), 4)));
}
