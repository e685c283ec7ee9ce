using System.Runtime.CompilerServices;

namespace JetSet.Fit.Physics;

/// <summary>
/// The logarithm of a smooth function on a uniform grid, read by cubic interpolation. Below its first entry the function goes on
/// as a power law; above its last it is zero.
/// </summary>
/// <param name="values">The entries.</param>
/// <param name="count">How many, at least four.</param>
internal readonly unsafe struct LogTable(float* values, int count)
{
    private readonly float _slope = values[1] - values[0];

    /// <summary>The position beyond which the function is zero.</summary>
    public float End { get; } = count - 2;

    /// <summary>The cubic through four equally spaced values, at a fraction of the way from the second to the third.</summary>
    [MethodImpl(Lanes.Inline)]
    public static TLanes Cubic<TLanes>(TLanes a, TLanes b, TLanes c, TLanes d, TLanes fraction)
        where TLanes : struct, ILanes<TLanes>
    {
        // Everett's form: the chord, less the bow that the two second differences give.
        TLanes rise = c - b;
        TLanes bendAtB = rise - (b - a), bendAtC = d - c - rise;
        TLanes bow = TLanes.Fma(bendAtB, 2f - fraction, bendAtC * (fraction + 1f));
        return TLanes.Fma(bow, fraction * TLanes.Fma(fraction, 1f / 6, -1f / 6), TLanes.Fma(rise, fraction, b));
    }

    /// <summary>The logarithm at a position, in steps from the first entry.</summary>
    [MethodImpl(Lanes.Inline)]
    public TLanes At<TLanes>(TLanes position)
        where TLanes : struct, ILanes<TLanes>
    {
        TLanes inside = Inside(position), first = TLanes.Floor(inside);
        TLanes beyond = TLanes.IfLess(position, End, TLanes.Min(position - 1f, 0f) * _slope, LaneMath.LnZero);
        return TLanes.Cubic(values, first, inside - first) + beyond;
    }

    /// <summary>Another table on the same grid, read by straight lines, and constant beyond its ends.</summary>
    [MethodImpl(Lanes.Inline)]
    public TLanes CompanionAt<TLanes>(float* companion, TLanes position)
        where TLanes : struct, ILanes<TLanes>
    {
        TLanes inside = Inside(position), first = TLanes.Floor(inside);
        return TLanes.Linear(companion, first, inside - first);
    }

    /// <summary>The position of the first of the four entries around a point.</summary>
    [MethodImpl(Lanes.Inline)]
    private TLanes Inside<TLanes>(TLanes position)
        where TLanes : struct, ILanes<TLanes> => TLanes.Min(TLanes.Max(position - 1f, 0f), End - 1.001f);
}
