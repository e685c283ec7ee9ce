using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;

namespace JetSet.Fit.Inference;

/// <summary>Fills the residuals at a point. False where they cannot be computed.</summary>
internal delegate bool ResidualFunction(ReadOnlySpan<double> x, Span<double> residuals);

/// <summary>The Jacobian J of the residuals by finite differences, per unit of each coordinate's <see cref="Box.Scale"/>.</summary>
internal sealed class Linearisation(ResidualFunction function, int residualCount, Box box)
{
    // Far above the rounding of a model that is computed in single precision.
    private const double RelativeStep = 1e-4;

    private readonly double[][] columns = [.. Enumerable.Range(0, box.Dimension).Select(_ => new double[residualCount])];
    private readonly double[] behind = new double[residualCount];

    /// <summary>JᵀJ.</summary>
    public Matrix<double> Curvature { get; } = Matrix<double>.Build.Dense(box.Dimension, box.Dimension);

    /// <summary>Differences are one-sided unless <paramref name="central"/>, and always so at a bound or beside an invalid point.</summary>
    public void Update(double[] x, ReadOnlySpan<double> residuals, bool central)
    {
        double[] probe = [.. x];
        for (int i = 0; i < x.Length; i++)
        {
            double step = Math.Min(RelativeStep * box.Scale(i), box.Width(i) / 4);
            bool hasAhead = step > 0 && Probe(probe, i, x[i] + step, columns[i]);
            bool hasBehind = step > 0 && (central || !hasAhead) && Probe(probe, i, x[i] - step, behind);
            probe[i] = x[i];
            TensorPrimitives.Subtract(hasAhead ? columns[i] : residuals, hasBehind ? behind : residuals, columns[i]);
            if (hasAhead || hasBehind)
            {
                TensorPrimitives.Multiply(columns[i], box.Scale(i) / (hasAhead && hasBehind ? 2 * step : step), columns[i]);
            }

            for (int j = 0; j <= i; j++)
            {
                Curvature[i, j] = Curvature[j, i] = TensorPrimitives.Dot<double>(columns[i], columns[j]);
            }
        }
    }

    /// <summary>Jᵀr.</summary>
    public double[] Gradient(double[] residuals) => [.. columns.Select(column => TensorPrimitives.Dot<double>(column, residuals))];

    /// <summary>Takes from residuals the change that J predicts for a step.</summary>
    public void SubtractPrediction(double[] step, Span<double> residuals)
    {
        for (int i = 0; i < step.Length; i++)
        {
            TensorPrimitives.MultiplyAdd(columns[i], -step[i], residuals, residuals);
        }
    }

    private bool Probe(double[] probe, int i, double value, double[] residuals)
    {
        probe[i] = value;
        return box.Contains(probe) && function(probe, residuals) && double.IsFinite(TensorPrimitives.SumOfSquares<double>(residuals));
    }
}
