using MathNet.Numerics.Integration;

namespace JetSet.Fit.Physics;

/// <summary>Gauss-Legendre quadrature.</summary>
internal static class Gauss
{
    /// <summary>The nodes of one panel: a whole number of vectors at any width, so that every CPU sums the same terms.</summary>
    public const int Order = 16;

    /// <summary>One panel's nodes on [−1, 1], ascending.</summary>
    public static Buffer Nodes { get; } = new([.. Rule(Order, -1, 1).Select(node => node.X)]);

    public static Buffer Weights { get; } = new([.. Rule(Order, -1, 1).Select(node => node.Weight)]);

    public static (double X, double Weight)[] Rule(int order, double from, double to)
    {
        var rule = new GaussLegendreRule(from, to, order);
        return [.. rule.Abscissas.Zip(rule.Weights).OrderBy(node => node.First)];
    }

    /// <summary>A rule on [0, 1] in the square root of the variable, for an integrand that rises from 0 as a fractional power.</summary>
    public static (double X, double Weight)[] SquareRootRule(int order) =>
        Array.ConvertAll(Rule(order, 0, 1), node => (node.X * node.X, 2 * node.X * node.Weight));
}
