using JetSet.Fit.Physics;
using MathNet.Numerics.LinearAlgebra;

namespace JetSet.Fit.EblFitter;

/// <summary>A penalised B-spline (Eilers &amp; Marx 1996), reweighted toward the smallest largest error (Lawson 1961).</summary>
internal static class SplineFit
{
    private const int Columns = EblFit.RedshiftTerms, Terms = EblFit.EnergyTerms * Columns;

    public static EblFit To(EblTable table, EblFit fit)
    {
        var points = Points(table).Where(p => fit.Coordinates(p.EnergyTeV, p.Z).Energy is > 0 and < 1).ToList();

        // A sparse table is filled in by its own interpolation, which counts for less.
        int published = points.Count;
        foreach (double z in MathNet.Numerics.Generate.LinearSpaced(40, 0.01, fit.MaxRedshift))
        {
            points.AddRange(MathNet.Numerics.Generate.LogSpaced(100, Math.Log10(EblFit.LowestTeV), Math.Log10(EblFit.HighestTeV))
                .Select(e => (e / (1 + z), z, table.OpticalDepth(e / (1 + z), z))));
        }

        // An error in the spline is this many times larger in τ, relative to τ or 1. Past τ = 5 nothing is seen, and less is asked.
        double[] importance = [.. points.Select((p, i) =>
            (p.Tau + EblFit.Offset * p.Z) / Math.Max(p.Tau, 0.5) * (p.Tau < 5.5 ? 1 : 0.1) * (p.Z <= 2 ? 1 : 0.5)
                * (i < published ? 1 : 0.1))];
        double[] weights = [.. points.Select(_ => 1.0)];
        for (int pass = 0; pass < 30; pass++)
        {
            fit = fit with { Coefficients = Solve(fit, points, [.. weights.Zip(importance, (w, i) => w * i * i)]) };
            double[] errors =
                [.. points.Select((p, i) => importance[i] * Math.Abs(Target(p) - Target((0, p.Z, fit.OpticalDepth(p.EnergyTeV, p.Z)))))];
            double largest = errors.Max();
            weights = [.. weights.Zip(errors, (w, e) => Math.Max(w * (0.5 + e / largest), 0.02))];
            double mean = weights.Average();
            weights = [.. weights.Select(w => w / mean)];
        }

        return fit;
    }

    /// <summary>At the table's entries with τ &lt; 5, as a share of τ, or of 1 if that is larger.</summary>
    public static double LargestError(EblFit fit, EblTable table, double maxRedshift) =>
        Points(table).Where(p => p.Tau < 5 && p.Z <= maxRedshift)
            .Max(p => Math.Abs(fit.OpticalDepth(p.EnergyTeV, p.Z) - p.Tau) / Math.Max(p.Tau, 1));

    private static IEnumerable<(double EnergyTeV, double Z, double Tau)> Points(EblTable table) =>
        table.EnergiesTeV.SelectMany((energy, row) => table.Redshifts.Select((z, column) => (energy, z, table.Tau[row, column])))
            .Where(p => p.z > 0);

    private static double Target((double EnergyTeV, double Z, double Tau) point) => Math.Log(point.Tau / point.Z + EblFit.Offset);

    private static double[] Solve(EblFit fit, List<(double EnergyTeV, double Z, double Tau)> points, double[] weights)
    {
        double[,] normal = new double[Terms, Terms];
        double[] right = new double[Terms], inEnergy = new double[4], inRedshift = new double[4];
        double perWeight = 1 / weights.Sum();
        foreach (var (point, weight) in points.Zip(weights))
        {
            var (x, y) = fit.Coordinates(point.EnergyTeV, point.Z);
            int first = EblFit.Basis(x, EblFit.EnergyTerms, inEnergy) * Columns + EblFit.Basis(y, Columns, inRedshift);
            Add([.. Enumerable.Range(0, 16).Select(i => (first + i / 4 * Columns + i % 4, inEnergy[i / 4] * inRedshift[i % 4]))],
                Target(point), weight * perWeight);
        }

        for (int term = 0; term < Terms; term++)
        {
            foreach (int stride in new[] { 1, Columns }.Where(s => s == 1 ? term % Columns < Columns - 2 : term + 2 * s < Terms))
            {
                Add([(term, 1), (term + stride, -2), (term + 2 * stride, 1)], 0, 3e-8);
            }
        }

        return [.. Matrix<double>.Build.DenseOfArray(normal).Cholesky().Solve(Vector<double>.Build.Dense(right))
            .Select(c => Math.Round(c, 3) + 0.0)];

        void Add((int Term, double Factor)[] row, double target, double weight)
        {
            foreach (var (i, a) in row)
            {
                right[i] += weight * a * target;
                foreach (var (j, b) in row)
                {
                    normal[i, j] += weight * a * b;
                }
            }
        }
    }
}
