using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;

namespace JetSet.Fit.Inference;

/// <summary>Where a minimisation ended.</summary>
/// <param name="Position">The coordinates.</param>
/// <param name="Cost">The sum of squared residuals; infinite if the start could not be computed.</param>
/// <param name="Converged">Whether it came to rest before its limit of iterations.</param>
internal sealed record Minimum(double[] Position, double Cost, bool Converged);

/// <summary>
/// Levenberg (1944) and Marquardt (1963) in a box, with an active set for the bounds. MathNet's version maps the bounds away, which
/// stalls on them, and a best fit on a bound is common here.
/// </summary>
internal sealed class LevenbergMarquardt(ResidualFunction function, int residualCount, Box box)
{
    private const int TriesPerJacobian = 12;

    private readonly Linearisation linear = new(function, residualCount, box);
    private readonly double[] trial = new double[residualCount];

    /// <summary>Descends until the cost has fallen by less than <paramref name="tolerance"/> three times in a row.</summary>
    public Minimum Minimize(double[] start, double tolerance = 1e-3, int iterations = 200, bool central = false)
    {
        double[] x = box.Clamp(start);
        double cost = Cost(x);
        double[] residuals = [.. trial];
        double damping = cost + 1;
        int slow = 0;
        for (int iteration = 0; iteration < iterations && slow < 3 && double.IsFinite(cost); iteration++)
        {
            linear.Update(x, residuals, central);
            if (Descend(x, residuals, cost, ref damping) is not var (next, lower))
            {
                return new Minimum(x, cost, true);
            }

            slow = cost - lower < tolerance * (1 + cost / 1000) ? slow + 1 : 0;
            (x, cost) = (next, lower);
            trial.CopyTo(residuals, 0);
        }

        return new Minimum(x, cost, slow >= 3);
    }

    /// <summary>A lower point, whose residuals are left in <see cref="trial"/>, or null if no damping finds one.</summary>
    private (double[] Position, double Cost)? Descend(double[] x, double[] residuals, double cost, ref double damping)
    {
        double[] gradient = linear.Gradient(residuals);

        // The floor keeps the damped matrix positive definite through rounding.
        damping = Math.Max(damping, 1e-12 * linear.Curvature.Trace() + 1e-12);
        for (int attempt = 0; attempt < TriesPerJacobian && double.IsFinite(damping); attempt++, damping *= 4)
        {
            double[] step = Step(x, gradient, damping), next = Moved(x, step);
            double reached = Cost(next);
            if (reached >= cost && double.IsFinite(reached))
            {
                // A straight step leaves a curved valley. Correct for what the Jacobian did not predict (Transtrum and Sethna 2012).
                TensorPrimitives.Subtract<double>(trial, residuals, trial);
                linear.SubtractPrediction(step, trial);
                next = Moved(next, Step(next, linear.Gradient(trial), damping));
                reached = Cost(next);
            }

            if (reached < cost)
            {
                damping /= attempt == 0 ? 5 : 1.5;
                return (next, reached);
            }
        }

        return null;
    }

    /// <summary>
    /// The damped step in scaled units. Each coordinate that would leave the box is stopped there, and the rest solved again.
    /// </summary>
    private double[] Step(double[] x, double[] gradient, double damping)
    {
        double[] step = new double[x.Length];
        List<int> free = [.. Enumerable.Range(0, x.Length).Where(i => gradient[i] > 0 ? x[i] > box.Lower[i] : x[i] < box.Upper[i])];
        Matrix<double> curvature = linear.Curvature;
        while (free.Count > 0)
        {
            var matrix = Matrix<double>.Build.Dense(free.Count, free.Count, (i, j) => curvature[free[i], free[j]] + (i == j ? damping : 0));
            var force = Vector<double>.Build.Dense(free.Count, i => -gradient[free[i]] - Coupling(free[i], step));
            Vector<double> solution = matrix.Cholesky().Solve(force);
            double Room(int i) => ((solution[i] > 0 ? box.Upper[free[i]] : box.Lower[free[i]]) - x[free[i]]) / box.Scale(free[i]);
            double Reach(int i) => solution[i] == 0 ? 1 : Room(i) / solution[i];
            int first = Enumerable.Range(0, free.Count).MinBy(Reach);
            if (Reach(first) >= 1)
            {
                for (int i = 0; i < free.Count; i++)
                {
                    step[free[i]] = solution[i];
                }

                break;
            }

            // A little over, so that clamping lands on the bound exactly.
            step[free[first]] = Room(first) * (1 + 1e-9);
            free.RemoveAt(first);
        }

        return step;
    }

    private double Coupling(int row, double[] step)
    {
        double sum = 0;
        for (int j = 0; j < step.Length; j++)
        {
            sum += linear.Curvature[row, j] * step[j];
        }

        return sum;
    }

    private double[] Moved(double[] x, double[] step) => box.Clamp(x.Select((value, i) => value + step[i] * box.Scale(i)));

    private double Cost(double[] x) =>
        box.Contains(x) && function(x, trial) && TensorPrimitives.SumOfSquares<double>(trial) is var cost and not double.NaN
            ? cost
            : double.PositiveInfinity;
}
