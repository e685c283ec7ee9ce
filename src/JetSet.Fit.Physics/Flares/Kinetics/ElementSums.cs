using System.Runtime.CompilerServices;

namespace JetSet.Fit.Physics;

/// <summary>Arithmetic on whole rows.</summary>
internal static class ElementSums<TLanes>
    where TLanes : struct, ILanes<TLanes>
{
    /// <summary>Writes a + factor × b at every node. The target may be either of them.</summary>
    [MethodImpl(Lanes.Kernel)]
    public static void Add(ElementRows a, double factor, ElementRows b, int count, ElementRows target)
    {
        for (int node = 0; node < ElementBasis.Nodes; node++)
        {
            Add(a[node], factor, b[node], count, target[node]);
        }
    }

    /// <summary>Writes a + factor × b. The target may be either of them.</summary>
    [MethodImpl(Lanes.Inline | MethodImplOptions.AggressiveOptimization)]
    public static void Add(Floats a, double factor, Floats b, int count, Floats target)
    {
        TLanes times = (float)factor;
        for (int i = 0; i < count; i += TLanes.Count)
        {
            TLanes.Fma(TLanes.Load(b, i), times, TLanes.Load(a, i)).Store(target, i);
        }
    }

    /// <summary>Writes a × b at every node.</summary>
    [MethodImpl(Lanes.Kernel)]
    public static void Multiply(ElementRows a, ElementRows b, int count, ElementRows target)
    {
        for (int node = 0; node < ElementBasis.Nodes; node++)
        {
            for (int e = 0; e < count; e += TLanes.Count)
            {
                ElementSolver<TLanes>.Flushed(TLanes.Load(a[node], e) * TLanes.Load(b[node], e)).Store(target[node], e);
            }
        }
    }

    [MethodImpl(Lanes.Kernel)]
    public static float Sum(Floats values, int count)
    {
        TLanes sum = 0f;
        for (int i = 0; i < count; i += TLanes.Count)
        {
            sum += TLanes.Load(values, i);
        }

        return sum.Sum();
    }

    /// <summary>Raises every entry to at least a bound.</summary>
    [MethodImpl(Lanes.Kernel)]
    public static void HoldAbove(Floats values, float least, int count)
    {
        for (int i = 0; i < count; i += TLanes.Count)
        {
            TLanes.Max(TLanes.Load(values, i), least).Store(values, i);
        }
    }

    /// <summary>Writes factor × source, with what is smaller than a least size made 0.</summary>
    [MethodImpl(Lanes.Kernel)]
    public static void Scale(Floats source, double factor, float least, int count, Floats target)
    {
        // The test comes before the product, which might underflow.
        float leastSource = (float)Math.Min(least / factor, float.MaxValue);
        TLanes times = (float)Math.Min(factor, float.MaxValue);
        for (int i = 0; i < count; i += TLanes.Count)
        {
            (LaneMath.ZeroBelow(TLanes.Load(source, i), leastSource) * times).Store(target, i);
        }
    }

    /// <summary>The largest entry, or 0 if none is positive.</summary>
    [MethodImpl(Lanes.Kernel)]
    public static float Largest(Floats values, int count)
    {
        TLanes largest = 0f;
        for (int i = 0; i < count; i += TLanes.Count)
        {
            largest = TLanes.Max(TLanes.Load(values, i), largest);
        }

        return largest.Largest();
    }
}
