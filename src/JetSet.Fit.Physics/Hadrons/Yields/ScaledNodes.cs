using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace JetSet.Fit.Physics;

/// <summary>Values on the grid as floats, in a unit that keeps every product with a yield a normal float.</summary>
/// <param name="grid">The grid.</param>
/// <param name="leastShare">A smaller share of the peak is made 0.</param>
internal sealed class ScaledNodes(CascadeGrid grid, double leastShare)
{
    /// <summary>There are so many zeros on each side.</summary>
    public const int Margin = Lanes.Widest;

    /// <summary>The largest value is scaled to this, so that a parent times a target stays within a float.</summary>
    private const double Peak = 1e15;

    /// <summary>One over a smaller unit could overflow, so such values count as none.</summary>
    private const double LeastUnit = 1e-300;

    private readonly LaneBuffer _floats = new(grid.Count + 2 * Margin);

    /// <summary>The values, after the <see cref="Margin"/>.</summary>
    public Floats Padded => _floats.Values;

    public double Unit { get; private set; }

    /// <summary>The first node that is not 0.</summary>
    public int First { get; private set; }

    /// <summary>The node after the last such. It is not above <see cref="First"/> if there is none.</summary>
    public int End { get; private set; }

    public static ScaledNodes ForParents(CascadeGrid grid) => new(grid, leastShare: 1e-27);

    public static ScaledNodes ForTargets(CascadeGrid grid) => new(grid, leastShare: 1e-20);

    [MethodImpl(Lanes.Kernel)]
    public void Set(ReadOnlySpan<double> values)
    {
        Unit = Math.Abs(TensorPrimitives.MaxMagnitude(values)) / Peak;
        double perUnit = Unit > LeastUnit ? 1 / Unit : 0;
        double least = leastShare * Peak;
        Span<float> floats = Padded.From(Margin).Take(values.Length);
        for (int i = 0; i < values.Length; i++)
        {
            double scaled = values[i] * perUnit;
            floats[i] = Math.Abs(scaled) > least ? (float)scaled : 0;
        }

        First = Math.Max(floats.IndexOfAnyExcept(0f), 0);
        End = floats.LastIndexOfAnyExcept(0f) + 1;
    }
}
