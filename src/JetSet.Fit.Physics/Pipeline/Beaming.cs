namespace JetSet.Fit.Physics;

/// <summary>A blob's motion.</summary>
/// <param name="Doppler">δ = 1/(Γ (1 − β cos θ)).</param>
/// <param name="Lorentz">Γ. It is NaN where δ alone is given and is below 1.</param>
/// <param name="GivenAngle">θ in radians, or NaN where δ alone is given.</param>
internal readonly record struct Beaming(double Doppler, double Lorentz, double GivenAngle)
{
    public double Beta => BetaOf(Lorentz);

    /// <summary>θ, in radians.</summary>
    public double Angle => double.IsNaN(GivenAngle) ? Math.Asin(1 / Lorentz) : GivenAngle;

    /// <summary>Whether Γ and θ are known. A Doppler factor below 1 implies neither.</summary>
    public bool HasAngle => !double.IsNaN(Lorentz);

    /// <summary>With δ alone, the jet is taken to be seen at sin θ = 1/Γ, where Γ = δ.</summary>
    public static Beaming FromDoppler(double doppler) => new(doppler, doppler >= 1 ? doppler : double.NaN, double.NaN);

    public static Beaming FromAngle(double degrees, double lorentz)
    {
        double angle = double.DegreesToRadians(degrees);
        double inverseDoppler = Boost(lorentz, BetaOf(lorentz), PhotonField.Haversine(angle));
        return new Beaming(1 / inverseDoppler, lorentz, angle);
    }

    /// <summary>Γ (1 − β cos α) from hav α, in a form that does not cancel.</summary>
    public static double Boost(double lorentz, double beta, double haversine) =>
        1 / (lorentz * (1 + beta)) + 2 * lorentz * beta * haversine;

    private static double BetaOf(double lorentz) => Math.Sqrt(1 - 1 / (lorentz * lorentz));
}
