using OxyPlot;

namespace JetSet.Fit.Reports;

/// <summary>The density of the draws of two parameters, on a square grid of bins.</summary>
internal sealed class PairDensity
{
    public const int Bins = 48;
    private readonly double[,] _counts = new double[Bins, Bins], _density = new double[Bins, Bins];
    private readonly int _draws;

    /// <param name="first">Each draw's bin in the first parameter, from <see cref="Bin"/>.</param>
    /// <param name="second">The same for the second.</param>
    /// <param name="ess">The effective number of draws, which sets the smoothing.</param>
    public PairDensity(int[] first, int[] second, double ess)
    {
        _draws = first.Length;
        for (int k = 0; k < _draws; k++)
        {
            if (first[k] is >= 0 and < Bins && second[k] is >= 0 and < Bins)
            {
                _counts[first[k], second[k]]++;
            }
        }

        Smooth(Kernel(ess));
    }

    public static int Bin(double value, Scale scale) =>
        value == scale.End ? Bins - 1 : (int)Math.Floor(Bins * (value - scale.Start) / scale.Span);

    /// <summary>The outlines of the densest region that holds a share of the draws.</summary>
    public List<DataPoint[]> Region(double share, Scale x, Scale y)
    {
        double held = 0, level = 0;
        foreach ((double density, double count) in _density.Cast<double>().Zip(_counts.Cast<double>()).Where(bin => bin.Second > 0)
            .OrderByDescending(bin => bin.First))
        {
            (held, level) = (held + count, density);
            if (held >= share * _draws)
            {
                break;
            }
        }

        // The outer nodes are moved to the frame, so that a region pressed against a bound reaches it.
        static double[] Nodes(Scale scale) =>
            [scale.Start, .. Enumerable.Range(1, Bins - 2).Select(bin => scale.Start + (scale.Span * (bin + 0.5) / Bins)), scale.End];
        List<DataPoint[]> outlines = Contours.Above(level * (1 - 1e-9), _density, Nodes(x), Nodes(y));

        // A speck of a bin or two beside a large region is one walker that lingered.
        return [.. outlines.Where(outline => outline.Length > Math.Min(10, outlines.Max(other => other.Length) / 5))];
    }

    /// <summary>
    /// A Gaussian shaped like the draws' covariance, by Scott's rule. A round one would fatten the thin ridges of a jet model.
    /// </summary>
    private (int I, int J, double Weight)[] Kernel(double ess)
    {
        (int I, int J, double Count)[] bins =
            [.. Enumerable.Range(0, Bins * Bins).Select(k => (k / Bins, k % Bins, _counts[k / Bins, k % Bins]))];
        double draws = bins.Sum(bin => bin.Count);
        double Mean(Func<int, int, double> value) => bins.Sum(bin => bin.Count * value(bin.I, bin.J)) / draws;
        double x = Mean((i, _) => i), y = Mean((_, j) => j);

        // The kernel's covariance, in bins. It is never narrower than half of one.
        double scott = Math.Pow(Math.Max(ess, 30), -1.0 / 3);
        double xx = (scott * Mean((i, _) => (i - x) * (i - x))) + 0.25;
        double yy = (scott * Mean((_, j) => (j - y) * (j - y))) + 0.25;
        double xy = scott * Mean((i, j) => (i - x) * (j - y));
        double Weight(int i, int j) => Math.Exp(-((yy * i * i) - (2 * xy * i * j) + (xx * j * j)) / (2 * ((xx * yy) - (xy * xy))));
        IEnumerable<int> offsets = Enumerable.Range(-8, 17);
        return [.. offsets.SelectMany(i => offsets.Select(j => (i, j, weight: Weight(i, j)))).Where(tap => tap.weight > 0.01)];
    }

    /// <summary>Each bin is divided by the weight that lies on the grid, so the density does not sag at a bound.</summary>
    private void Smooth((int I, int J, double Weight)[] kernel)
    {
        for (int i = 0; i < Bins; i++)
        {
            for (int j = 0; j < Bins; j++)
            {
                double sum = 0, weights = double.Epsilon;
                foreach ((int di, int dj, double weight) in kernel)
                {
                    if (i + di is >= 0 and < Bins && j + dj is >= 0 and < Bins)
                    {
                        sum += weight * _counts[i + di, j + dj];
                        weights += weight;
                    }
                }

                _density[i, j] = sum / weights;
            }
        }
    }
}
