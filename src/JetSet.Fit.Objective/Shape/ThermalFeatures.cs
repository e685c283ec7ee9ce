using JetSet.Fit.Physics;

namespace JetSet.Fit.Objective;

/// <summary>Light that is not the jet's. A synchrotron hump only steepens, so a spectrum that turns upwards has a second source.</summary>
internal static class ThermalFeatures
{
    /// <summary>Where starlight peaks, in log10 of the rest-frame frequency.</summary>
    public static readonly (double From, double To) Starlight = (14.0, 14.85);

    /// <summary>Where an accretion disk shines.</summary>
    public static readonly (double From, double To) DiskLight = (14.7, 15.7);

    /// <summary>
    /// An accretion disk: the spectrum hardens again from the infrared to the ultraviolet, and the X-rays do not continue it.
    /// </summary>
    /// <param name="low">The points of the first hump, in the rest frame.</param>
    public static bool HasBlueBump(LogPoint[] low)
    {
        var blue = low.Between(DiskLight.From, DiskLight.To);
        var optical = low.Between(13.2, 15.45);
        if (blue.Length == 0 || low[0].X > DiskLight.From - 0.1 || low.Between(16.5, 22).Any(point => point.Y > Level(blue) - 0.5))
        {
            return false;
        }

        bool turnsUp = PolynomialFit.Robust(optical, 2) is { } fit
            && fit.At(0, derivative: 2) is var (bend, error) && bend > 1.5 * error && fit.At(optical[^1].X, derivative: 1).Value > -0.25;

        // A hump that is level from the mid to the near infrared has peaked, so a brighter ultraviolet is not part of it.
        var (mid, near) = (low.Between(12.3, 13.9), low.Between(13.9, DiskLight.From));
        return turnsUp || (mid.Length > 0 && near.Length > 0 && Level(near) < Level(mid) + 0.15 && Level(blue) > Level(near) + 0.1);
    }

    /// <summary>An elliptical galaxy: the near infrared stands above the hump that the other points trace.</summary>
    /// <param name="low">The points of the first hump, in the rest frame.</param>
    /// <param name="redshift">Beyond 0.5 no host competes with a blazar. 0 if it is not known.</param>
    public static bool HasHost(LogPoint[] low, double redshift)
    {
        // In dex above the jet, and the νLν (erg/s) that the brightest ellipticals reach.
        const double Excess = 0.17, Brightest = 2e45;
        var stars = low.Between(14.15, 14.7);
        LogPoint[] others = [.. low.Where(point => point.X < Starlight.From || point.X > Starlight.To)];
        return redshift < 0.5 && stars.Length > 0 && others.Length > 3 && others[0].X < Starlight.From && others[^1].X > Starlight.To
            && PolynomialFit.Robust(others, 2) is { } jet
            && Level([.. stars.Select(point => point with { Y = point.Y - jet.At(point.X).Value })]) is > Excess and var excess
            && Math.Pow(10, Level(stars)) * (1 - Math.Pow(10,
                -excess)) * 4 * Math.PI * Math.Pow(Cosmology.Planck13.LuminosityDistance(redshift), 2) < Brightest
            && Level(stars) > Level(others.Between(Starlight.To, others.First(point => point.X > Starlight.To).X + 0.4));
    }

    private static double Level(LogPoint[] points) => MathNet.Numerics.Statistics.Statistics.Median(points.Select(point => point.Y));
}
