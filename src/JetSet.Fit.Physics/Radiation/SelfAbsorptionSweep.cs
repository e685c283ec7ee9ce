using System.Runtime.CompilerServices;

namespace JetSet.Fit.Physics;

/// <summary>
/// Synchrotron self-absorption on a uniform grid in ln ν'. It is applied upwards, one <see cref="Convolution"/> at a
/// time, until the sphere is transparent. τ is the convolution times a factor that falls as 1/ν'².
/// </summary>
/// <param name="LnFirstFactor">The logarithm of that factor at the first node.</param>
/// <param name="Step">The grid's step in ln ν'.</param>
/// <param name="LnMostOpaque">The upper bound on the factor's logarithm, which keeps τ within a float.</param>
/// <param name="LnLeastOpaque">Its lower bound.</param>
/// <param name="MostDepth">The largest τ that dims the photons.</param>
internal readonly record struct SelfAbsorptionSweep(
    float LnFirstFactor,
    double Step,
    float LnMostOpaque,
    float LnLeastOpaque = float.MinValue,
    float MostDepth = float.MaxValue)
{
    /// <summary>Keeps the share of one convolution's photons that leaves the sphere.</summary>
    /// <param name="sums">The convolution of the absorbing electrons, which is overwritten by τ.</param>
    /// <param name="photons">The photons at every node.</param>
    /// <param name="node">The convolution's first node. It is moved past the last.</param>
    /// <returns>Whether the sphere still absorbs at the last nodes.</returns>
    [MethodImpl(Lanes.Inline)]
    public bool Absorb<TLanes>(Floats sums, Floats photons, ref int node)
        where TLanes : struct, ILanes<TLanes>
    {
        int count = Convolution.Vectors * TLanes.Count;
        for (int i = 0; i < count; i += TLanes.Count, node += TLanes.Count)
        {
            TLanes lnFactor = TLanes.Fma(TLanes.Indices + node, (float)(-2 * Step), LnFirstFactor);
            TLanes factor = LaneMath.Exp(LaneMath.Clamp(lnFactor, LnLeastOpaque, LnMostOpaque));
            TLanes depth = TLanes.Abs(TLanes.Load(sums, i)) * factor;
            depth.Store(sums, i);
            TLanes share = Sphere.Escape(TLanes.Min(depth, MostDepth));
            (TLanes.Load(photons, node) * share).Store(photons, node);
        }

        return Math.Max(sums[count - 1], sums[count - 2]) >= Sphere.Transparent;
    }
}
