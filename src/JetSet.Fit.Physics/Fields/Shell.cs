namespace JetSet.Fit.Physics;

/// <summary>
/// The geometry of a spherical shell of uniform emissivity, seen from a height on its axis. A thick one is the difference of two
/// solid spheres. Lengths are in cm, and results are for an L/(4πc) of 1.
/// </summary>
internal readonly record struct Shell(double Inner, double Outer, double Height)
{
    /// <summary>At the very centre the closed forms are 0/0.</summary>
    private readonly double _d = Math.Max(Height, 1e-5 * Inner);

    public bool IsThin => Outer - Inner < 1e-6 * Outer;

    /// <summary>The largest α from which photons come: π inside, and the limb outside.</summary>
    public double WidestAngle => _d < Outer ? Math.PI : Math.Asin(Outer / _d);

    private double PerVolume => 1.5 / (Outer * Outer * Outer - Inner * Inner * Inner);

    /// <summary>The energy density of the photons whose hav α is above <paramref name="hav"/>.</summary>
    public double Beyond(double hav)
    {
        double mu = 1 - 2 * hav, impact2 = 4 * hav * (1 - hav) * _d * _d;
        if (!IsThin)
        {
            return PerVolume * (ChordIntegral(Outer, mu, impact2) - ChordIntegral(Inner, mu, impact2));
        }

        // Summed over the shell, 1/distance² is the logarithm of the ratio of the farthest distance to the nearest.
        double halfChord = Math.Sqrt(Math.Max(Outer * Outer - impact2, 0));
        return _d < Outer ? Math.Log((_d * mu + halfChord) / (Outer - _d)) / (2 * Outer * _d)
            : mu > 0 ? Math.Atanh(halfChord / (_d * mu)) / (Outer * _d)
            : 0;
    }

    /// <summary>
    /// ∫ du/dα dl along the axis, from the height outward. An emitter at a distance r from the axis adds 1/r at every α below the
    /// one at which it is first seen.
    /// </summary>
    public double Column(double alpha) =>
        IsThin ? ArcBeyond(Outer, alpha) / (2 * Outer) : PerVolume * (AreaBeyond(Outer, alpha) - AreaBeyond(Inner, alpha));

    /// <summary>∫ (the path through a solid sphere) dμ, from −1 to μ.</summary>
    private double ChordIntegral(double radius, double mu, double impact2)
    {
        double halfChord = Math.Sqrt(Math.Max(radius * radius - impact2, 0));
        if (_d < radius * (1 - 1e-12))
        {
            double log = Math.Log((_d * mu + halfChord) / (radius - _d));
            return (_d * (mu * mu - 1) + mu * halfChord + radius + (radius * radius - _d * _d) / _d * log) / 2;
        }

        double eta = mu > 0 ? Math.Min(halfChord / (_d * mu), 1 - 1e-15) : 0, eta2 = eta * eta;
        // The closed form cancels.
        return _d * mu * mu * (eta < 0.05 ? 2.0 / 3 * eta * eta2 * (1 + eta2 / 5) : eta - (1 - eta2) * Math.Atanh(eta));
    }

    /// <summary>The angle at the centre that a meridian spans beyond the ray at α.</summary>
    private double ArcBeyond(double radius, double alpha)
    {
        double sine = Math.Min(_d * Math.Sin(alpha) / radius, 1);
        return _d < radius ? Math.PI - alpha - Math.Asin(sine) : alpha < Math.PI / 2 ? 2 * Math.Acos(sine) : 0;
    }

    /// <summary>The area of a solid sphere's meridian half plane beyond that ray: a sector less a triangle.</summary>
    private double AreaBeyond(double radius, double alpha)
    {
        double arc = ArcBeyond(radius, alpha);
        return radius * (radius * arc - Math.Min(_d, radius) * Math.Sin(arc)) / 2;
    }
}
