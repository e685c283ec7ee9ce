using MathNet.Numerics.LinearAlgebra;

namespace JetSet.Fit.Inference;

/// <summary>One ellipsoid of a mixture.</summary>
/// <param name="Weight">Its share of the mixture.</param>
/// <param name="Mean">Its centre.</param>
/// <param name="Factor">L of its scale matrix LLᵀ: the lower triangle, row after row.</param>
internal sealed record Component(double Weight, double[] Mean, double[] Factor)
{
    /// <summary>ln det L.</summary>
    public double LogVolume => Enumerable.Range(0, Mean.Length).Sum(i => Math.Log(Factor[Row(i) + i]));

    public static Component Of(double weight, double[] mean, Matrix<double> covariance)
    {
        Matrix<double> lower = covariance.Cholesky().Factor;
        return new(weight, mean, [.. Enumerable.Range(0, mean.Length).SelectMany(i => Enumerable.Range(0, i + 1).Select(j => lower[i, j]))]);
    }

    /// <summary>Where row i of a packed triangle starts.</summary>
    public static int Row(int i) => i * (i + 1) / 2;

    public Component Scaled(double weight, double width) => new(Weight * weight, Mean, Array.ConvertAll(Factor, entry => entry * width));

    /// <summary>to = from + length · L ξ, with ξ standard normal.</summary>
    public void Displace(ReadOnlySpan<double> from, double length, Span<double> to, RandomStream random)
    {
        // Row i needs only the deviates up to i, so going upwards they can be overwritten in place.
        random.Normals(to);
        for (int i = to.Length - 1; i >= 0; i--)
        {
            ReadOnlySpan<double> row = Factor.AsSpan(Row(i), i + 1);
            double sum = 0;
            for (int j = 0; j < row.Length; j++)
            {
                sum += row[j] * to[j];
            }

            to[i] = from[i] + length * sum;
        }
    }
}
