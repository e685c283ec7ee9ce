using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace JetSet.Fit.Physics;

/// <summary>
/// One uniform grid in ln E for photons, neutrinos and particles, with E in m c² or as a Lorentz factor. Each node
/// holds the integral of a spectrum times its own polynomial weight. docs/numerics.md explains the method.
/// </summary>
internal sealed class CascadeGrid
{
    /// <summary>M/m.</summary>
    public const double MassRatio = Constants.ProtonMass / Constants.ElectronMass;

    /// <summary>So many nodes share a value. That follows a cut-off down to a hundredth of the peak.</summary>
    public const int Stencil = 6;

    /// <summary>So many share one that enters an opacity, since their negative weights reach less far.</summary>
    public const int ShortStencil = 4;

    /// <summary>At the standard accuracy, the nodes run from 1e-14 to 1e18 in steps of this much in ln E.</summary>
    private const double UsualStep = 0.2;
    private const int UsualNodesBelowOne = 160;
    private const int UsualNodes = 368;

    private static readonly Lazy<CascadeGrid> Standard = new(() => new(refinement: 1));
    private static readonly Lazy<CascadeGrid> Fine = new(() => new(refinement: 2));

    private CascadeGrid(int refinement)
    {
        Step = UsualStep / refinement;
        One = UsualNodesBelowOne * refinement;
        Count = UsualNodes * refinement;
        Energy = [.. Enumerable.Range(0, Count).Select(node => Math.Exp(LnEnergy(node)))];
        Yields = new YieldTables(Step);
    }

    public double Step { get; }

    /// <summary>The node at which E is 1.</summary>
    public int One { get; }

    public int Count { get; }

    public double[] Energy { get; }

    public YieldTables Yields { get; }

    public static CascadeGrid For(Accuracy accuracy) => accuracy == Accuracy.High ? Fine.Value : Standard.Value;

    /// <summary>Shares a value among some nodes by Lagrange's weights, which keep as many of its moments.</summary>
    /// <param name="nodes">The nodes, which are added to.</param>
    /// <param name="position">Where it lies, in steps from the first of them.</param>
    /// <param name="value">The value.</param>
    [MethodImpl(Lanes.Kernel)]
    public static void Share(Span<double> nodes, double position, double value)
    {
        ReadOnlySpan<double> scales = nodes.Length == Stencil
            ? [-1.0 / 120, 1.0 / 24, -1.0 / 12, 1.0 / 12, -1.0 / 24, 1.0 / 120]
            : [-1.0 / 6, 1.0 / 2, -1.0 / 2, 1.0 / 6];
        Span<double> below = stackalloc double[Stencil];
        for (int i = 0; i < nodes.Length; i++)
        {
            below[i] = value;
            value *= position - i;
        }

        double above = 1;
        for (int i = nodes.Length - 1; i >= 0; i--)
        {
            nodes[i] += scales[i] * below[i] * above;
            above *= position - i;
        }
    }

    /// <summary>Adds a value to the nodes about a position, which is counted in steps from the first node.</summary>
    /// <param name="nodes">What is added to. What lies off it is left out.</param>
    /// <param name="position">Where.</param>
    /// <param name="value">The value.</param>
    /// <param name="stencil">How many nodes share it.</param>
    public static void Add(Span<double> nodes, double position, double value, int stencil = Stencil)
    {
        int first = Math.Max((int)position + 1 - stencil / 2, 0);
        if (position >= 0 && first + stencil <= nodes.Length)
        {
            Share(nodes.Slice(first, stencil), position - first, value);
        }
    }

    /// <summary>Writes at each node the sum of the values from there up, times a ratio for each step.</summary>
    [MethodImpl(Lanes.Inline)]
    public static void SumOnward(ReadOnlySpan<double> values, double ratio, Span<double> sums)
    {
        double sum = 0;
        for (int node = values.Length - 1; node >= 0; node--)
        {
            sum = values[node] + ratio * sum;
            sums[node] = sum;
        }
    }

    /// <summary>Writes the numbers of particles times γ², which is their weight in every yield and loss.</summary>
    public void Weigh(ReadOnlySpan<double> numbers, Span<double> weights)
    {
        TensorPrimitives.Multiply(numbers, Energy, weights);
        TensorPrimitives.Multiply(weights, Energy, weights);
    }

    public double LnEnergy(int node) => (node - One) * Step;

    /// <summary>The place of an energy, in steps from the first node.</summary>
    public double Position(double lnEnergy) => lnEnergy / Step + One;

    public double[] NewNodes() => new double[Count];
}
