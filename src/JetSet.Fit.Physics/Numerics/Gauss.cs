using MathNet.Numerics.Integration;

namespace JetSet.Fit.Physics;

/// <summary>A point of a quadrature rule, and its weight.</summary>
internal readonly record struct QuadratureNode(double X, double Weight);

/// <summary>Gauss-Legendre quadrature.</summary>
internal static class Gauss
{
    /// <summary>
    /// The nodes of one panel. It is a whole number of vectors at any width, so all CPUs sum the same terms.
    /// </summary>
    public const int Order = 16;

    /// <summary>One panel's nodes on [−1, 1], ascending.</summary>
    public static LaneBuffer Nodes { get; } = new([.. Rule(Order, -1, 1).Select(node => node.X)]);

    /// <summary>The weights of those nodes.</summary>
    public static LaneBuffer Weights { get; } = new([.. Rule(Order, -1, 1).Select(node => node.Weight)]);

    /// <summary>The rule on an interval, with its nodes ascending.</summary>
    public static QuadratureNode[] Rule(int order, double from, double to)
    {
        var rule = new GaussLegendreRule(from, to, order);
        return [.. rule.Abscissas.Zip(rule.Weights, (x, weight) => new QuadratureNode(x, weight)).OrderBy(n => n.X)];
    }

    /// <summary>A rule on [0, 1] in √x, for an integrand that rises from 0 as a fractional power.</summary>
    public static QuadratureNode[] SquareRootRule(int order) =>
        Array.ConvertAll(Rule(order, 0, 1), node => new QuadratureNode(node.X * node.X, 2 * node.X * node.Weight));

    /// <summary>A rule on [0, 1] whose nodes crowd at both ends, for an integrand with a square root at each.</summary>
    public static QuadratureNode[] SineSquaredRule(int order) => Array.ConvertAll(
        Rule(order, 0, Math.PI),
        node => new QuadratureNode(Math.Pow(Math.Sin(node.X / 2), 2), Math.Sin(node.X) / 2 * node.Weight));
}
