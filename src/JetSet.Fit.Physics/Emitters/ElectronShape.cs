namespace JetSet.Fit.Physics;

/// <summary>
/// The function f(γ) of a distribution, whatever defines it. Its `values` are the distribution's parameters in their order,
/// which begins with gmin, gmax and N.
/// </summary>
internal abstract class ElectronShape
{
    public const int Gmin = 0;
    public const int Gmax = 1;
    public const int Normalisation = 2;
    public const int FirstOwn = 3;

    /// <summary>How many values <see cref="Breaks"/> writes.</summary>
    public virtual int BreakCount => 0;

    /// <summary>The largest ripple in ln f that is noise of the description, and need not be resolved.</summary>
    public virtual double Roughness => 0;

    /// <summary>A shape that one thread may use. One with no buffers is shared.</summary>
    public virtual ElectronShape ForThread() => this;

    /// <summary>The Lorentz factors where f is not smooth, in any order. They may be NaN, or outside [gmin, gmax].</summary>
    public virtual void Breaks(ReadOnlySpan<double> values, Span<double> gamma)
    {
    }

    /// <summary>ln f at each ln γ: −∞ where f is 0, and NaN where it is negative or undefined.</summary>
    public abstract void LogShape(ReadOnlySpan<double> values, ReadOnlySpan<double> lnGamma, Span<double> lnF);
}
