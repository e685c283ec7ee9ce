using System.Numerics.Tensors;

namespace JetSet.Fit.Physics;

/// <summary>
/// A component with no physics of the jet in it: an observed νFν times a shape, which is kept while its two parameters stay.
/// </summary>
internal sealed class PlainComponent(
    Frequencies frequencies, int scale, int first, int second, Func<double, double, double, double> shapeAt)
{
    /// <summary>The x = hν/kT at which a blackbody's νFν peaks.</summary>
    private const double PlanckPeak = 3.920690394872886;

    private readonly double[] _shape = new double[frequencies.Count];
    private readonly Memo _memo = new(2);

    /// <summary>Null if the component is not a plain one.</summary>
    public static PlainComponent? Of(string component, Jet jet, Frequencies frequencies)
    {
        Func<double, double> host = jet.Options.HostTemplate is { } template ? template.At : HostTemplate.Elliptical;
        return component switch
        {
            Components.Host => Create("nuFnu_p_host", "z_cosm", "z_cosm", (nu, z, _) => host(nu * (1 + z))),
            Components.Blackbody => Create("nuFnu_p_bb", "T_bb", "z_cosm", (nu, kelvin, z) => Planck(nu * (1 + z), kelvin)),
            Components.PowerLaw => Create("nuFnu_pl", "nu_pl", "slope_pl", (nu, pivot, slope) => Math.Pow(nu / pivot, slope)),
            Components.LogParabola =>
                Create("nuFnu_p_lp", "nu_p_lp", "b_lp", (nu, peak, b) => Math.Pow(nu / peak, -b * Math.Log10(nu / peak))),
            _ => null,
        };

        PlainComponent Create(string scale, string first, string second, Func<double, double, double, double> shape) =>
            new(frequencies, jet.ParameterSet.SlotOf(scale), jet.ParameterSet.SlotOf(first), jet.ParameterSet.SlotOf(second), shape);
    }

    /// <summary>A blackbody's νFν, 1 at its peak.</summary>
    public static double Planck(double hz, double kelvin) =>
        Constants.Planck * hz / (Constants.Boltzmann * kelvin) is < 600 and var x ? Shape(x) / Shape(PlanckPeak) : 0;

    public void Evaluate(ReadOnlySpan<double> values, Span<double> flux)
    {
        if (_memo.Changed(values[first], values[second]))
        {
            for (int i = 0; i < _shape.Length; i++)
            {
                _shape[i] = shapeAt(frequencies.Hz[i], values[first], values[second]);
            }
        }

        TensorPrimitives.Multiply(_shape, values[scale], flux);
    }

    private static double Shape(double x) => x * x * x / (x < 1e-4 ? 1 + x / 2 : (Math.Exp(x) - 1) / x);
}
