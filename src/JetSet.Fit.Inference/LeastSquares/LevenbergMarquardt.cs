using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;

namespace JetSet.Fit.Inference;

/// <summary>Where a minimisation ended.</summary>
/// <param name="Position">The coordinates.</param>
/// <param name="Cost">The sum of squared residuals; infinite if the start could not be computed.</param>
/// <param name="Converged">Whether it came to rest before its limit of iterations.</param>
internal sealed record Minimum(double[] Position, double Cost, bool Converged);

/// <summary>
/// Levenberg (1944) and Marquardt (1963) in a box, with an active set for the bounds. MathNet's version maps the bounds
/// away, which stalls on them, and a best fit on a bound is common here.
/// </summary>
internal sealed class LevenbergMarquardt(ResidualFunction function, int residualCount, Box box)
{
    private const int TriesPerJacobian = 12;

    /// <summary>The damping grows by the first after a failed step, and falls by the others after a success.</summary>
    private const double DampingGrowth = 4;
    private const double FallAfterFirstTry = 5;
    private const double FallAfterLaterTry = 1.5;

    /// <summary>A descent has come to rest after so many slow steps in a row.</summary>
    private const int SlowSteps = 3;

    /// <summary>Above this cost the tolerance is relative, since the rounding of the cost grows with it.</summary>
    private const double LargeCost = 1000;

    private readonly Linearisation _linear = new(function, residualCount, box);
    private readonly double[] _trial = new double[residualCount];

    /// <summary>Descends until the cost keeps falling by less than <paramref name="tolerance"/>.</summary>
    public Minimum Minimize(double[] start, double tolerance = 1e-3, int iterations = 200, bool central = false)
    {
        double[] x = box.Clamp(start);
        double cost = Cost(x);
        double[] residuals = [.. _trial];
        double damping = cost + 1;
        int slow = 0;
        for (int iteration = 0; iteration < iterations && slow < SlowSteps && double.IsFinite(cost); iteration++)
        {
            _linear.Update(x, residuals, central);
            (double[] Position, double Cost)? lower = Descend(x, residuals, cost, ref damping);
            if (lower is null)
            {
                return new Minimum(x, cost, Converged: true);
            }

            slow = cost - lower.Value.Cost < tolerance * (1 + cost / LargeCost) ? slow + 1 : 0;
            x = lower.Value.Position;
            cost = lower.Value.Cost;
            _trial.CopyTo(residuals, 0);
        }

        return new Minimum(x, cost, slow >= SlowSteps);
    }

    /// <summary>
    /// A lower point, whose residuals are left in <see cref="_trial"/>, or null if no damping finds one.
    /// </summary>
    private (double[] Position, double Cost)? Descend(double[] x, double[] residuals, double cost, ref double damping)
    {
        double[] gradient = _linear.Gradient(residuals);

        damping = Math.Max(damping, Linearisation.RoundingShare * (_linear.Curvature.Trace() + 1));
        for (int attempt = 0; attempt < TriesPerJacobian && double.IsFinite(damping); attempt++)
        {
            double[] step = Step(x, gradient, damping);
            double[] next = Moved(x, step);
            double reached = Cost(next);
            if (reached >= cost && double.IsFinite(reached))
            {
                // A straight step leaves a curved valley. Correct for what the Jacobian did not predict (Transtrum and
                // Sethna 2012).
                TensorPrimitives.Subtract<double>(_trial, residuals, _trial);
                _linear.SubtractPrediction(step, _trial);
                next = Moved(next, Step(next, _linear.Gradient(_trial), damping));
                reached = Cost(next);
            }

            if (reached < cost)
            {
                damping /= attempt == 0 ? FallAfterFirstTry : FallAfterLaterTry;
                return (next, reached);
            }

            damping *= DampingGrowth;
        }

        return null;
    }

    /// <summary>
    /// The damped step in scaled units. Each coordinate that would leave the box is stopped there, and the rest solved
    /// again.
    /// </summary>
    private double[] Step(double[] x, double[] gradient, double damping)
    {
        double[] step = new double[x.Length];
        bool CanDescend(int i) => gradient[i] > 0 ? x[i] > box.Lower[i] : x[i] < box.Upper[i];
        List<int> free = [.. Enumerable.Range(0, x.Length).Where(CanDescend)];
        double Damped(int i, int j) => _linear.Curvature[free[i], free[j]] + (i == j ? damping : 0);
        while (free.Count > 0)
        {
            var matrix = Matrix<double>.Build.Dense(free.Count, free.Count, Damped);
            var force = Vector<double>.Build.Dense(free.Count, i => -gradient[free[i]] - Coupling(free[i], step));
            Vector<double> solution = matrix.Cholesky().Solve(force);
            double BoundAhead(int i) => solution[i] > 0 ? box.Upper[free[i]] : box.Lower[free[i]];
            double Room(int i) => (BoundAhead(i) - x[free[i]]) / box.Scale(free[i]);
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
            sum += _linear.Curvature[row, j] * step[j];
        }

        return sum;
    }

    private double[] Moved(double[] x, double[] step) => box.Clamp(box.Moved(x, step));

    private double Cost(double[] x) => box.Contains(x) ? function.Cost(x, _trial) : double.PositiveInfinity;
}
