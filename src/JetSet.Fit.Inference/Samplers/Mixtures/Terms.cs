namespace JetSet.Fit.Inference;

/// <summary>
/// The terms of a component's bend, in order: 1, u₀, u₀², u₁, u₁u₀, u₁², u₂ and so on. Every term of the axes before axis i comes
/// before u_i, so each regression takes a prefix of the list.
/// </summary>
internal static class Terms
{
    /// <summary>Only so many of the longest axes have products. A ridge bends along those.</summary>
    public const int BentAxes = 10;

    /// <summary>The place of u_i.</summary>
    public static int Of(int axis) => 1 + axis + Math.Min(axis, BentAxes) * (Math.Min(axis, BentAxes) + 1) / 2;

    public static int Count(int dimension) => Of(dimension - 1) + 1;

    /// <summary>Writes u_i and its products with itself and the axes before it.</summary>
    public static void Append(Span<double> terms, ReadOnlySpan<double> u, int axis)
    {
        int at = Of(axis);
        terms[at] = u[axis];
        for (int b = 0; b <= axis && axis < BentAxes && axis < u.Length - 1; b++)
        {
            terms[++at] = u[axis] * u[b];
        }
    }
}
