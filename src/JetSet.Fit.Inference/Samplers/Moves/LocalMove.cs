using System.Numerics.Tensors;

namespace JetSet.Fit.Inference;

/// <summary>
/// A random-walk step in the shape of the mixture component that the walker is in, so it follows a ridge as that bends (Andrieu and
/// Thoms 2008). Its length is drawn from a wide range, and needs no tuning.
/// </summary>
internal sealed class LocalMove(MixtureMemo memo) : IMove
{
    // The share of the steps that go along one axis of the component.
    private const double AlongOneAxis = 0.35;

    public double Propose(ReadOnlySpan<double> from, Span<double> to, RandomStream random)
    {
        ReadOnlySpan<double> shares = memo.Shares(from);
        int k = random.Choose(shares, 1);
        double forward = shares[k];
        Span<double> noise = stackalloc double[from.Length];
        random.Normals(noise);
        memo.Mixture.Components[k].ToStandard(from, to);
        if (random.Uniform() < AlongOneAxis)
        {
            // A component that was fitted to a short trail is too narrow along some axes. Long steps along one find that out.
            to[random.Index(to.Length)] += noise[0] * Math.Exp(2.5 * random.Uniform());
        }
        else
        {
            TensorPrimitives.MultiplyAdd(noise, StepLength.Draw(from.Length, random), to, to);
        }

        memo.Mixture.Components[k].FromStandard(to, to);
        return Math.Log(memo.Shares(to)[k] / forward);
    }
}

internal static class StepLength
{
    /// <summary>Around 2.38/√d, which is best for a Gaussian (Roberts, Gelman and Gilks 1997), and at times far shorter.</summary>
    public static double Draw(int dimension, RandomStream random)
    {
        double u = random.Uniform();
        return 1.3 * 2.38 / Math.Sqrt(dimension) * Math.Exp(-3 * u * u);
    }
}
