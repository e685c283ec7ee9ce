using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;
using MathNet.Numerics.Statistics;

namespace JetSet.Fit.Inference;

/// <summary>Fits bent components to draws by expectation-maximisation (Dempster, Laird and Rubin 1977).</summary>
internal sealed class MixtureFit
{
    private const int Iterations = 10, StraightIterations = 3;

    // A draw whose share in a component is less than this is left out of that component's moments.
    private const double Negligible = 0.02;

    // A bend is halved in a component that has only about this many distinct draws.
    private const double Stiffness = 10;

    private readonly double[][] points;
    private readonly double[] spreads;
    private readonly int dimension;

    // A walker that stays repeats its draw, so each row tells less than a draw would.
    private readonly double distinctShare;

    private MixtureFit(double[][] points, Box box)
    {
        this.points = points;
        dimension = box.Dimension;
        distinctShare = (double)Distinct(points) / points.Length;
        spreads =
            [.. Enumerable.Range(0, dimension).Select(i => points.Select(x => x[i]).PopulationStandardDeviation() + 1e-9 * box.Width(i))];
    }

    public static int Distinct(double[][] points) => points.Select(x => x[0]).Distinct().Count();

    /// <summary>At most <paramref name="count"/> components; those left with too few draws are dropped.</summary>
    public static Mixture Of(double[][] points, int count, Box box, RandomStream random, Workers workers)
    {
        var fit = new MixtureFit(points, box);
        double[][] shares = fit.Partition(count, random);
        for (int iteration = 0; ; iteration++)
        {
            var mixture = new Mixture(fit.Components(shares, bent: iteration >= StraightIterations, workers));
            if (iteration == Iterations || (mixture.Count == 1 && iteration >= StraightIterations))
            {
                return mixture;
            }

            fit.Assign(mixture, shares, workers);
            shares = shares[..mixture.Count];
        }
    }

    /// <summary>
    /// Gives each draw to the nearest of some well-spread draws (Arthur and Vassilvitskii 2007), which cuts a ridge along its length.
    /// </summary>
    private double[][] Partition(int count, RandomStream random)
    {
        double[] distances = [.. points.Select(_ => 1e100)];
        int[] owners = new int[points.Length];
        for (int k = 0; k < count; k++)
        {
            double[] centre = points[random.Choose(distances, TensorPrimitives.Sum<double>(distances))];
            for (int n = 0; n < points.Length; n++)
            {
                double distance = 0;
                for (int i = 0; i < dimension; i++)
                {
                    double offset = (points[n][i] - centre[i]) / spreads[i];
                    distance += offset * offset;
                }

                if (distance < distances[n])
                {
                    (distances[n], owners[n]) = (distance, k);
                }
            }
        }

        return [.. Enumerable.Range(0, count).Select(k => Array.ConvertAll(owners, owner => owner == k ? 1.0 : 0))];
    }

    private void Assign(Mixture mixture, double[][] shares, Workers workers)
    {
        const int chunk = 512;
        workers.For((points.Length + chunk - 1) / chunk, (_, job) =>
        {
            Span<double> ofPoint = stackalloc double[mixture.PaddedCount];
            for (int n = job * chunk; n < Math.Min(points.Length, (job + 1) * chunk); n++)
            {
                mixture.LogDensity(points[n], ofPoint);
                for (int k = 0; k < mixture.Count; k++)
                {
                    shares[k][n] = ofPoint[k];
                }
            }
        });
    }

    private (double, Component)[] Components(double[][] shares, bool bent, Workers workers)
    {
        var moments = workers.Map(shares.Length, (_, k) => Moments(shares[k]));
        double fewest = Math.Min(2, moments.Max(each => each.Count));
        int[] kept = [.. Enumerable.Range(0, shares.Length).Where(k => moments[k].Count >= fewest)];
        Matrix<double> pooled = kept.Select(k => moments[k].Scatter).Aggregate((a, b) => a + b) / points.Length;
        return workers.Map(kept.Length, (_, n) =>
        {
            // A handful of draws would make a spike, so those borrow from the other components. With more, that would blunt a thin ridge.
            (double count, double[] mean, Matrix<double> scatter) = moments[kept[n]];
            double borrowed = Math.Min(0.5, Math.Pow(dimension / (count * distinctShare), 3) * 4);
            Matrix<double> covariance =
                (1 - borrowed) / count * scatter + borrowed * pooled + Matrix<double>.Build.DenseDiagonal(dimension, 1e-9);
            Component straight = Aligned(mean, covariance);
            return (count, bent ? Bent(straight, shares[kept[n]], count) : straight);
        });
    }

    /// <summary>The moments of a component's draws. The scatter is in units of the spreads.</summary>
    private (double Count, double[] Mean, Matrix<double> Scatter) Moments(double[] shares)
    {
        // Sums are taken about a draw of the component, which keeps their precision in one pass.
        double[] origin = points[TensorPrimitives.IndexOfMax<double>(shares)];
        Matrix<double> sums = Sum(shares, dimension + 1, (x, offset) =>
        {
            TensorPrimitives.Subtract(x, origin, offset[..^1]);
            offset[^1] = 1;
        });
        double count = Math.Max(sums[dimension, dimension], Negligible);
        return (
            count,
            [.. origin.Select((value, i) => value + sums[i, dimension] / count)],
            Matrix<double>.Build.Dense(
                dimension,
                dimension,
                (i, j) => (sums[i, j] - sums[i, dimension] * sums[j, dimension] / count) / (spreads[i] * spreads[j])));
    }

    /// <summary>The straight component along the principal axes of a covariance, the longest first.</summary>
    private Component Aligned(double[] mean, Matrix<double> covariance)
    {
        Evd<double> modes = covariance.Evd(Symmetricity.Symmetric);
        double Axis(int i, int k) => spreads[i] * modes.EigenVectors[i, k] * Math.Sqrt(Math.Max(modes.D[k, k], 1e-9));
        return Component.Straight(mean, Matrix<double>.Build.Dense(dimension, dimension, (i, k) => Axis(i, dimension - 1 - k)));
    }

    /// <summary>
    /// Ridge regression of each axis on the terms before it. One Cholesky factor L of the terms' products does them all: the row of
    /// L⁻¹ that belongs to u_i gives its residual, scaled to a unit sum of squares.
    /// </summary>
    private Component Bent(Component straight, double[] shares, double count)
    {
        Matrix<double> products = Sum(shares, Terms.Count(dimension), straight.TermsAt);
        int[] axes = [.. Enumerable.Range(0, dimension).Select(Terms.Of)];
        for (int term = 1; term < products.RowCount; term++)
        {
            // An axis keeps the width that it borrowed.
            products[term, term] = axes.Contains(term)
                ? Math.Max(products[term, term], count) + 0.5
                : products[term, term] + Stiffness / distinctShare;
        }

        Matrix<double> lower = products.Cholesky().Factor;
        return straight.With([.. axes.Select(term =>
        {
            // A fit with many terms is closer to its own draws than to new ones.
            double[] row = new double[term + 1];
            row[term] = Math.Sqrt(Math.Max(count - 1.5 * term / distinctShare, count / 3));
            for (int j = term; j >= 0; j--)
            {
                for (int k = j + 1; k <= term; k++)
                {
                    row[j] -= row[k] * lower.At(k, j);
                }

                row[j] /= lower.At(j, j);
            }

            return row;
        })]);
    }

    private Matrix<double> Sum(double[] shares, int length, Action<ReadOnlySpan<double>, Span<double>> vectorAt)
    {
        var sums = new ProductSums(length);
        for (int n = 0; n < points.Length; n++)
        {
            if (shares[n] > Negligible)
            {
                vectorAt(points[n], sums.Next);
                sums.Add(shares[n]);
            }
        }

        return sums.ToMatrix();
    }
}
