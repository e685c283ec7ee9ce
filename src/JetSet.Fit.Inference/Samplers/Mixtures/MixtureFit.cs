using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;
using Lanes = System.Numerics.Vector<double>;

namespace JetSet.Fit.Inference;

/// <summary>Fits Gaussian components to draws by expectation-maximisation (Dempster, Laird and Rubin 1977).</summary>
internal sealed class MixtureFit
{
    private static readonly int Iterations = (int)Knob.Get("EM", 8);

    // A draw whose share in a component is less than this is left out of that component's moments.
    private const double Negligible = 0.02;

    private readonly double[][] points;
    private readonly double[] spreads;
    private readonly int dimension;

    private MixtureFit(double[][] points, Box box)
    {
        this.points = points;
        dimension = box.Dimension;
        spreads = [.. Enumerable.Range(0, dimension).Select(i => points.Select(x => x[i]).PopulationStandardDeviation() + 1e-9 * box.Width(i))];
    }

    /// <summary>At most <paramref name="count"/> components; those left with too few draws are dropped.</summary>
    public static Mixture Of(double[][] points, int count, Box box, RandomStream random, Workers workers)
    {
        var fit = new MixtureFit(points, box);
        double[][] shares = fit.Partition(count, random);
        for (int iteration = 0; ; iteration++)
        {
            var mixture = new Mixture(fit.Components(shares, workers));
            if (iteration == Iterations || mixture.Count == 1)
            {
                return mixture;
            }

            fit.Assign(mixture, shares, workers);
            shares = shares[..mixture.Count];
        }
    }

    /// <summary>Gives each draw to the nearest of some well-spread draws (Arthur and Vassilvitskii 2007), which cuts a ridge along its length.</summary>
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

    private static readonly double Shrink = Knob.Get("SHRINK", 1);

    /// <summary>Each covariance is drawn a little towards the mean of them all, so that a few repeated draws cannot make a spike.</summary>
    private IEnumerable<Component> Components(double[][] shares, Workers workers)
    {
        var moments = workers.Map(shares.Length, (_, k) => Moments(shares[k]));
        double fewest = Math.Min(2, moments.Max(each => each.Count));
        moments = [.. moments.Where(each => each.Count >= fewest)];
        Matrix<double> pooled = moments.Select(each => each.Scatter).Aggregate((a, b) => a + b) / points.Length
            + Matrix<double>.Build.DenseDiagonal(dimension, dimension, i => 1e-8 * spreads[i] * spreads[i]);
        double pull = Shrink * (dimension + 2);
        return moments.Select(each => Component.Of(each.Count, each.Mean, (each.Scatter + pull * pooled) / (each.Count + pull)));
    }

    private (double Count, double[] Mean, Matrix<double> Scatter) Moments(double[] shares)
    {
        // Sums are taken about a draw of the component, which keeps their precision in one pass. Rows are padded to whole vectors.
        double[] origin = points[TensorPrimitives.IndexOfMax<double>(shares)];
        int vectors = (dimension + Lanes.Count - 1) / Lanes.Count;
        double[] offset = new double[vectors * Lanes.Count], sum = new double[dimension], products = new double[dimension * offset.Length];
        Span<Lanes> offsetLanes = MemoryMarshal.Cast<double, Lanes>(offset.AsSpan()), productLanes = MemoryMarshal.Cast<double, Lanes>(products.AsSpan());
        double count = 0;
        for (int n = 0; n < points.Length; n++)
        {
            if (shares[n] > Negligible)
            {
                count += shares[n];
                TensorPrimitives.Subtract<double>(points[n], origin, offset);
                for (int i = 0; i < sum.Length; i++)
                {
                    double weighted = shares[n] * offset[i];
                    sum[i] += weighted;
                    for (int v = 0; v <= i / Lanes.Count; v++)
                    {
                        productLanes[i * vectors + v] += weighted * offsetLanes[v];
                    }
                }
            }
        }

        double[] shift = Array.ConvertAll(sum, total => total / Math.Max(count, Negligible));
        double Scatter(int i, int j) => i < j ? Scatter(j, i) : products[i * offset.Length + j] - sum[i] * shift[j];
        return (count, [.. origin.Zip(shift, (a, b) => a + b)], Matrix<double>.Build.Dense(dimension, dimension, Scatter));
    }
}
