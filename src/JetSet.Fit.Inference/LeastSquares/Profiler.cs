using MathNet.Numerics.LinearAlgebra;

namespace JetSet.Fit.Inference;

/// <summary>Where a ray from the minimum meets a level of the profiled cost, or the end of the box if that comes first.</summary>
internal sealed record Crossing(double[] Position, double Rise, bool AtBound);

/// <summary>Profile-likelihood intervals and contours, as Minuit's MINOS and CONTOUR give (James and Roos 1975).</summary>
internal sealed class Profiler(Target target, Minimum best)
{
    private const int Rays = 48;

    private readonly Box box = target.Space.Box;
    private readonly Matrix<double> guide = new Covariance(target[0], target.Space.Box, best.Position).WithinBox();

    /// <summary>For each coordinate, the points below and above the minimum where the cost has risen by so much.</summary>
    public (Crossing Lower, Crossing Upper)[] Intervals(double rise)
    {
        Crossing[] ends = target.Workers.Map(
            2 * box.Dimension, (thread, job) => Cross(thread, [job / 2], [(job % 2 * 2 - 1) * Math.Sqrt(guide[job / 2, job / 2])], rise));
        return [.. ends.Chunk(2).Select(pair => (pair[0], pair[1]))];
    }

    /// <summary>The edge of the region of two coordinates that has a confidence level, in order around the minimum.</summary>
    public Crossing[] Contour(int i, int j, double level)
    {
        // The rays are evenly spread on the covariance's ellipse, so that a thin contour has points at its tips.
        double sdI = Math.Sqrt(guide[i, i]), slope = guide[i, j] / sdI, rest = Math.Sqrt(Math.Max(guide[j, j] - slope * slope, 0));
        return target.Workers.Map(Rays, (thread, ray) =>
        {
            (double sin, double cos) = Math.SinCos(2 * Math.PI * (ray + 0.5) / Rays);
            return Cross(thread, [i, j], [sdI * cos, slope * cos + rest * sin], -2 * Math.Log(1 - level));
        });
    }

    /// <summary>Walks out along the ray, which slides along a bound that it meets, and then closes in on the level.</summary>
    private Crossing Cross(int thread, int[] held, double[] direction, double rise)
    {
        double goal = Math.Sqrt(rise);
        (double Distance, double Height, double[] Position) inside = (0, 0, best.Position), outside = (double.PositiveInfinity, 0, []);
        double distance = goal / 2;
        for (int attempt = 0; attempt < 60; attempt++)
        {
            double[] x = [.. inside.Position];
            bool atEnd = true;
            foreach ((int i, double pace) in held.Zip(direction))
            {
                x[i] = box.Clamp(i, best.Position[i] + distance * pace);
                atEnd &= x[i] == (pace > 0 ? box.Upper[i] : box.Lower[i]);
            }

            Minimum profiled =
                new LevenbergMarquardt(target[thread].Residuals, target[thread].ResidualCount, box.Holding(held, x)).Minimize(x);

            // The root of the rise is nearly linear along the ray.
            double height = Math.Sqrt(Math.Max(profiled.Cost - best.Cost, 0));
            if (Math.Abs(height - goal) < 2e-3 * goal || (height < goal && atEnd))
            {
                return new Crossing(profiled.Position, height * height, atEnd);
            }

            (height < goal ? ref inside : ref outside) = (distance, height, profiled.Position);
            if (outside.Distance - inside.Distance < 1e-4 * distance)
            {
                break;
            }

            distance = double.IsInfinity(outside.Distance)
                ? distance * Math.Min(2, 1.001 * goal / height)
                : double.Lerp(
                    inside.Distance, outside.Distance, Math.Clamp((goal - inside.Height) / (outside.Height - inside.Height), 0.1, 0.9));
        }

        return new Crossing(inside.Position, inside.Height * inside.Height, false);
    }
}
