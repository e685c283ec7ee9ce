using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace JetSet.Fit.Inference.Tests;

internal sealed class MixtureTests
{
    [Test]
    public void In_one_dimension_the_density_is_a_sum_of_Student_densities([Values(1, 3, 11)] int count)
    {
        var mixture = new Mixture(
            Enumerable.Range(1, count).Select(k => (1.0 * k, Component.Straight([k], Matrix<double>.Build.Dense(1, 1, 1.0 * k)))));
        double expected =
            Enumerable.Range(1, count).Sum(k => k * StudentT.PDF(k, k * Mixture.Scale, Mixture.Freedom, 2.5)) / (count * (count + 1) / 2);
        Assert.That(mixture.LogDensity([2.5]), Is.EqualTo(Math.Log(expected)).Within(1e-12));
    }

    [Test]
    public void One_bent_component_fits_a_banana_and_its_draws_follow_its_density([Values(2, 5, 13)] int dimension)
    {
        var random = new RandomStream(1, Purpose.Mixture);
        double[] Banana(int _)
        {
            double[] x = new double[dimension];
            random.Normals(x);
            (x[0], x[1]) = (x[0] + x[1] / 10, x[0] + x[0] * x[0] / 10 + x[1] / 5);
            return x;
        }

        double[][] draws = [.. Enumerable.Range(0, 6000).Select(Banana)];
        Mixture mixture = MixtureFit.Of(draws, 1, new([.. draws[0].Select(_ => -50.0)], [.. draws[0].Select(_ => 50.0)]), random, new(1));

        // Importance sampling of any normalised density gives 1, if the draws and the density agree. This one is a unit normal in z.
        Component component = mixture.Components.Single();
        double[] point = new double[dimension], z = new double[dimension];
        double integral = Enumerable.Range(0, 20_000).Average(_ =>
        {
            mixture.Draw(point, random);
            component.ToStandard(point, z);
            return Math.Exp(z.Sum(each => Normal.PDFLn(0, 1, each)) - component.LogVolume - mixture.LogDensity(point));
        });
        Assert.That(integral, Is.EqualTo(1).Within(0.02));

        // The banana's Jacobian is near 0.1. A straight ellipsoid around it has 1.7 times that volume.
        Assert.That(Math.Exp(component.LogVolume), Is.InRange(0.08, 0.135));
    }

    [Test]
    public void A_fit_to_one_repeated_point_still_has_a_density()
    {
        Mixture mixture =
            MixtureFit.Of([.. Enumerable.Repeat<double[]>([0.5, 0.5], 50)], 4, new([0, 0], [1, 1]), new(1, Purpose.Mixture), new(1));
        Assert.That(double.IsFinite(mixture.LogDensity([0.4, 0.6])));
    }
}
