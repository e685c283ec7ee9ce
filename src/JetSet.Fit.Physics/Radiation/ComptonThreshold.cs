using System.Runtime.CompilerServices;

namespace JetSet.Fit.Physics;

/// <summary>
/// The kinematics of scattering to one energy ε1. An electron needs a Lorentz factor above γ0, which is ε1 itself
/// unless the seeds have an edge. With P = (γ − γ0)(γ + gap) = γ² − ε1 (γ + edge), the variable of the seed table is
/// a constant less ln P, for seeds with an edge and without.
/// </summary>
internal readonly struct ComptonThreshold
{
    /// <param name="energy">ε1, in m c².</param>
    /// <param name="edge">1/(4ε_ref) for seeds that end at ε_ref, and 0 for seeds with no edge.</param>
    [MethodImpl(Lanes.Inline)]
    public ComptonThreshold(double energy, double edge)
    {
        Gamma0 = energy;
        if (edge > 0)
        {
            Gamma0 = (energy + Math.Sqrt(energy * (energy + 4 * edge))) / 2;
            Gap = energy * edge / Gamma0;
        }
    }

    public double Gamma0 { get; }

    /// <summary>γ0 − ε1, in a form that does not cancel.</summary>
    public double Gap { get; }

    /// <summary>The ε1 whose γ0 is this Lorentz factor.</summary>
    [MethodImpl(Lanes.Inline)]
    public static double EnergyAt(double gamma0, double edge) => gamma0 * gamma0 / (gamma0 + edge);

    /// <summary>γ − γ0 at a vector of P. It solves P = d (d + linear), where linear is γ0 + gap.</summary>
    /// <returns>That, and dP/dγ, which is the root of the discriminant.</returns>
    [MethodImpl(Lanes.Inline)]
    public static (TLanes Excess, TLanes Slope) Invert<TLanes>(TLanes p, TLanes linear)
        where TLanes : struct, ILanes<TLanes>
    {
        TLanes slope = TLanes.Sqrt(TLanes.Fma(p, 4f, linear * linear));
        return ((p + p) / (slope + linear), slope);
    }

    [MethodImpl(Lanes.Inline)]
    public double P(double gamma) => (gamma - Gamma0) * (gamma + Gap);

    /// <summary>The inverse of <see cref="P"/>, in double precision.</summary>
    public double GammaAt(double p)
    {
        double linear = Gamma0 + Gap;
        return Gamma0 + 2 * p / (linear + Math.Sqrt(linear * linear + 4 * p));
    }
}
