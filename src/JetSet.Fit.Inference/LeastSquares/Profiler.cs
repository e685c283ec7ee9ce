using MathNet.Numerics.LinearAlgebra;

namespace JetSet.Fit.Inference;

/// <summary>
/// Where a ray from the minimum meets a level of the profiled cost, or the end of the box if that comes first.
/// </summary>
internal sealed record Crossing(double[] Position, double Rise, bool AtBound);

/// <summary>
/// Profile-likelihood intervals and contours, as Minuit's MINOS and CONTOUR give (James and Roos 1975).
/// </summary>
internal sealed class Profiler(Target target, Minimum best)
{
    private const int Rays = 48;
    private const int MostAttempts = 60;

    /// <summary>A level is met when the root of the rise is this near to its own, relatively.</summary>
    private const double LevelTolerance = 2e-3;

    /// <summary>
    /// A bracket this narrow, relative to the distance, holds a jump of the profile and not the level.
    /// </summary>
    private const double NarrowestBracket = 1e-4;

    /// <summary>
    /// Each new trial lies at least this share of the bracket inside it, so the bracket always shrinks.
    /// </summary>
    private const double BracketMargin = 0.1;

    private readonly Box _box = target.Space.Box;
    private readonly Matrix<double> _guide = new Covariance(target[0], target.Space.Box, best.Position).WithinBox();

    /// <summary>For each coordinate, the points below and above the minimum where the cost has risen so much.</summary>
    public (Crossing Lower, Crossing Upper)[] Intervals(double rise)
    {
        Crossing[] ends = target.Workers.Map(2 * _box.Dimension, (thread, job) =>
        {
            int i = job / 2;
            int side = job % 2 == 0 ? -1 : 1;
            return Cross(thread, [i], [side * Math.Sqrt(_guide[i, i])], rise);
        });
        return [.. ends.Chunk(2).Select(pair => (pair[0], pair[1]))];
    }

    /// <summary>The edge of the confidence region of two coordinates, in order around the minimum.</summary>
    public Crossing[] Contour(int i, int j, double level)
    {
        // The rays are evenly spread on the covariance's ellipse, so that a thin contour has points at its tips.
        double sdI = Math.Sqrt(_guide[i, i]);
        double slope = _guide[i, j] / sdI;
        double rest = Math.Sqrt(Math.Max(_guide[j, j] - slope * slope, 0));
        return target.Workers.Map(Rays, (thread, ray) =>
        {
            (double sin, double cos) = Math.SinCos(2 * Math.PI * (ray + 0.5) / Rays);
            return Cross(thread, [i, j], [sdI * cos, slope * cos + rest * sin], -2 * Math.Log(1 - level));
        });
    }

    /// <summary>
    /// The height is nearly linear along a ray. With no point beyond the goal, the distance at most doubles.
    /// </summary>
    private static double NextDistance(RayPoint inside, RayPoint outside, double goal)
    {
        if (double.IsInfinity(outside.Distance))
        {
            return inside.Distance * Math.Min(2, (1 + LevelTolerance / 2) * goal / inside.Height);
        }

        double share = (goal - inside.Height) / (outside.Height - inside.Height);
        return double.Lerp(inside.Distance, outside.Distance, Math.Clamp(share, BracketMargin, 1 - BracketMargin));
    }

    /// <summary>
    /// Walks out along the ray, which slides along a bound that it meets, and closes in on the level.
    /// </summary>
    private Crossing Cross(int thread, int[] held, double[] direction, double rise)
    {
        double goal = Math.Sqrt(rise);
        var inside = new RayPoint(0, 0, best.Position);
        var outside = new RayPoint(double.PositiveInfinity, 0, []);
        double distance = goal / 2;
        for (int attempt = 0; attempt < MostAttempts; attempt++)
        {
            double[] x = [.. inside.Position];
            bool atEnd = true;
            foreach ((int i, double pace) in held.Zip(direction))
            {
                x[i] = _box.Clamp(i, best.Position[i] + distance * pace);
                atEnd &= x[i] == (pace > 0 ? _box.Upper[i] : _box.Lower[i]);
            }

            Posterior posterior = target[thread];
            var minimiser = new LevenbergMarquardt(posterior.Residuals, posterior.ResidualCount, _box.Holding(held, x));
            Minimum profiled = minimiser.Minimize(x);
            double height = Math.Sqrt(Math.Max(profiled.Cost - best.Cost, 0));
            if (Math.Abs(height - goal) < LevelTolerance * goal || (height < goal && atEnd))
            {
                return new Crossing(profiled.Position, height * height, atEnd);
            }

            var reached = new RayPoint(distance, height, profiled.Position);
            if (height < goal)
            {
                inside = reached;
            }
            else
            {
                outside = reached;
            }

            if (outside.Distance - inside.Distance < NarrowestBracket * distance)
            {
                break;
            }

            distance = NextDistance(inside, outside, goal);
        }

        return new Crossing(inside.Position, inside.Height * inside.Height, AtBound: false);
    }

    /// <summary>A profiled point on a ray. Its height is the root of the cost's rise.</summary>
    private sealed record RayPoint(double Distance, double Height, double[] Position);
}
