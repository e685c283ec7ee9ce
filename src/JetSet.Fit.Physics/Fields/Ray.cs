namespace JetSet.Fit.Physics;

/// <summary>The photons of a field that cross the axis at one angle α, in the galaxy's frame.</summary>
/// <param name="EnergyDensity">In erg cm⁻³.</param>
/// <param name="HavAlpha">hav α = (1 − cos α)/2.</param>
/// <param name="Energy">That of each photon, or for a blackbody kT, in m c².</param>
internal readonly record struct Ray(double EnergyDensity, double HavAlpha, double Energy)
{
    /// <summary>
    /// Γ (1 − β cos α). A photon has this times the energy in a blob's frame, and the ray its square.
    /// </summary>
    public double Boost(double lorentz, double beta) => Beaming.Boost(lorentz, beta, HavAlpha);
}
