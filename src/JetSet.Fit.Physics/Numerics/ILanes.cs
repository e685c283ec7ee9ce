using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace JetSet.Fit.Physics;

/// <summary>
/// One vector register of floats, so that the physics is written once, and reads as scalar maths, for every width.
/// Vector&lt;T&gt; alone would do, but the runtime keeps it to 256 bits. The JIT stops inlining at a limit on temporaries, so the
/// implementations wrap by bit casts, not constructors, and nothing has an out parameter.
/// </summary>
internal unsafe interface ILanes<TLanes>
    where TLanes : struct, ILanes<TLanes>
{
    /// <summary>4, 8 or 16.</summary>
    static abstract int Count { get; }

    /// <summary>0, 1, 2, … in the lanes.</summary>
    static abstract TLanes Indices { get; }

    static abstract implicit operator TLanes(float value);

    static abstract TLanes operator +(TLanes a, TLanes b);

    static abstract TLanes operator -(TLanes a, TLanes b);

    static abstract TLanes operator *(TLanes a, TLanes b);

    static abstract TLanes operator /(TLanes a, TLanes b);

    static abstract TLanes Load(float* source);

    /// <summary>a b + c.</summary>
    static abstract TLanes Fma(TLanes a, TLanes b, TLanes c);

    static abstract TLanes Min(TLanes value, TLanes bound);

    static abstract TLanes Max(TLanes value, TLanes bound);

    static abstract TLanes Sqrt(TLanes value);

    static abstract TLanes Floor(TLanes value);

    /// <summary>a &lt; b ? then : otherwise, in each lane.</summary>
    static abstract TLanes IfLess(TLanes a, TLanes b, TLanes then, TLanes otherwise);

    /// <summary>The value times 2 to the integer in the low bits of <paramref name="power"/>.</summary>
    static abstract TLanes ShiftExponent(TLanes value, TLanes power);

    /// <summary>The whole number that makes the value 2^exponent m, with m in [√½, √2).</summary>
    static abstract TLanes Exponent(TLanes value);

    /// <summary>That m.</summary>
    static abstract TLanes Mantissa(TLanes value);

    /// <summary>
    /// In each lane, <see cref="LogTable.Cubic"/> on four entries of a table from the whole number <paramref name="first"/>.
    /// </summary>
    static abstract TLanes Cubic(float* table, TLanes first, TLanes fraction);

    /// <summary>The straight line between the middle two of those entries.</summary>
    static abstract TLanes Linear(float* table, TLanes first, TLanes fraction);

    void Store(float* target);

    /// <summary>Stores whole numbers as integers.</summary>
    void Store(int* target);

    float Sum();

    float Largest();
}

/// <summary>What is common to all widths.</summary>
internal static class Lanes
{
    /// <summary>The widest count. Buffers are padded to it.</summary>
    public const int Widest = 16;

    /// <summary>The bits of √½ as a float.</summary>
    public const int SqrtHalfBits = 0x3f3504f3;

    /// <summary>For a kernel: wrappers that are not inlined are a hundred times slower, so it skips the runtime's first tier.</summary>
    public const MethodImplOptions Kernel = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;

    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>Whether to use <see cref="Lanes512"/>. Capping Vector&lt;T&gt; at 128 bits, to test as on ARM, caps this too.</summary>
    public static bool Use512 =>
        Vector512.IsHardwareAccelerated && System.Runtime.Intrinsics.X86.Avx512F.IsSupported && Vector<float>.Count > 4;

    [MethodImpl(Inline)]
    public static float Largest(Vector128<float> value)
    {
        value = Vector128.MaxNative(value, Vector128.Shuffle(value, Vector128.Create(2, 3, 0, 1)));
        return Vector128.MaxNative(value, Vector128.Shuffle(value, Vector128.Create(1, 0, 3, 2))).ToScalar();
    }

    [MethodImpl(Inline)]
    public static float Largest(Vector256<float> value) => Largest(Vector128.MaxNative(value.GetLower(), value.GetUpper()));
}
