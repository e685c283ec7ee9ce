using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace JetSet.Fit.Inference.Tests;

internal sealed class MixtureTests
{
    [Test]
    public void In_one_dimension_the_density_is_a_sum_of_Student_densities([Values(1, 3, 11)] int count)
    {
        var mixture = new Mixture(Enumerable.Range(1, count).Select(k => Component.Of(k, [k], Matrix<double>.Build.Dense(1, 1, k * k))));
        double expected = Enumerable.Range(1, count).Sum(k => k * StudentT.PDF(k, k, Mixture.Freedom, 2.5)) / (count * (count + 1) / 2);
        Assert.That(mixture.LogDensity([2.5]), Is.EqualTo(Math.Log(expected)).Within(1e-12));
    }

    [Test]
    public void Draws_have_the_covariance_of_a_Student_density()
    {
        var mixture = new Mixture([Component.Of(1, [1, -2], Matrix<double>.Build.Dense(2, 2, [4, 1.8, 1.8, 1]))]);
        var random = new RandomStream(1, Purpose.Mixture);
        double[] x = new double[2];
        double product = Enumerable.Range(0, 200_000).Average(_ =>
        {
            mixture.Draw(x, random);
            return (x[0] - 1) * (x[1] + 2);
        });
        Assert.That(product, Is.EqualTo(1.8 * Mixture.Freedom / (Mixture.Freedom - 2)).Within(2).Percent);
    }

    [Test]
    public void A_fit_to_one_repeated_point_still_has_a_density()
    {
        Mixture mixture = MixtureFit.Of([.. Enumerable.Repeat<double[]>([0.5, 0.5], 50)], 4, new([0, 0], [1, 1]), new(1, Purpose.Mixture), new(1));
        Assert.That(double.IsFinite(mixture.LogDensity([0.4, 0.6])));
    }
}
