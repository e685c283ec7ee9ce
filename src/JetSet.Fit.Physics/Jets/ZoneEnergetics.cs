using System.Numerics.Tensors;
using static JetSet.Fit.Physics.Constants;

namespace JetSet.Fit.Physics;

/// <summary>A hump as observed, before the EBL: its peak in Hz and erg cm⁻² s⁻¹, and its bolometric flux.</summary>
internal readonly record struct Hump(double PeakHz, double PeakFlux, double Flux);

/// <summary>A zone's energy densities, in erg cm⁻³ in the blob's frame, and its two humps.</summary>
internal sealed class ZoneEnergetics(SourceEvaluator source, Jet jet, int index)
{
    /// <summary>The step of <see cref="Grid"/> in ln ν.</summary>
    private const double Step = 0.25;

    private readonly int _first = jet.Zones.Take(index).Sum(zone => zone.Components.Count);
    private readonly bool[] _isCompton = [.. jet.Zones[index].Components.Select(c => c != Components.Synchrotron)];
    private readonly PhotonField[] _fields = [.. jet.Zones[index].Components.Select(source.FieldOf).OfType<PhotonField>()];
    private readonly double[] _sum = new double[Grid.Count];

    /// <summary>From 1e6 to 1e32 Hz, where the source is evaluated.</summary>
    public static Frequencies Grid { get; } = new([.. Enumerable.Range(0, 241).Select(i => 1e6 * Math.Exp(i * Step))]);

    public ZoneState Zone { get; } = source.Zones[index];

    public double Redshift { get; set; }

    public Hump Synchrotron { get; private set; }

    public Hump Compton { get; private set; }

    public double Electrons => ElectronRestEnergy * Zone.Electrons.Moment(1);

    public double Magnetic => Zone.Field * Zone.Field / (8 * Math.PI);

    public double Protons => Zone.ProtonsPerElectron * ProtonMass * SpeedOfLight * SpeedOfLight * Zone.Electrons.Moment(0);

    /// <summary>L'/(4π R² c) of all that the blob radiates.</summary>
    public double Radiation => Luminosity(Synchrotron.Flux + Compton.Flux) / (4 * Math.PI * Zone.Radius * Zone.Radius * SpeedOfLight);

    /// <summary>Its own synchrotron photons, and the external fields that it scatters.</summary>
    public double Seeds
    {
        get
        {
            double density = Luminosity(Synchrotron.Flux) * Sphere.EnergyDensityPerLuminosity(Zone.Radius);
            foreach (PhotonField photons in _fields)
            {
                density += Math.Pow(Zone.Beaming.Lorentz, 2) * photons.EnergyDensity(Zone.Height, Zone.Beaming.Beta);
            }

            return density;
        }
    }

    /// <summary>The power, in erg/s in the galaxy's frame, that one jet carries as this energy density.</summary>
    public double Carried(double density) =>
        Math.PI * Math.Pow(Zone.Radius * Zone.Beaming.Lorentz, 2) * Zone.Beaming.Beta * SpeedOfLight * density;

    /// <summary>Measures the humps of the source's last evaluation.</summary>
    public void MeasureHumps() => (Synchrotron, Compton) = (Measure(compton: false), Measure(compton: true));

    private double Luminosity(double flux) => flux * source.Area / Math.Pow(Zone.Beaming.Doppler, 4);

    private Hump Measure(bool compton)
    {
        Array.Clear(_sum);
        for (int c = 0; c < _isCompton.Length; c++)
        {
            if (_isCompton[c] == compton)
            {
                TensorPrimitives.Add(_sum, source.Component(_first + c), _sum);
            }
        }

        // The vertex of the parabola, in logarithms, through the highest node and its neighbours.
        int top = Math.Clamp(TensorPrimitives.IndexOfMax<double>(_sum), 1, _sum.Length - 2);
        double below = Math.Log(_sum[top - 1] / _sum[top]), above = Math.Log(_sum[top + 1] / _sum[top]);
        double bend = below + above, shift = bend is < 0 and > -2 ? (below - above) / (2 * bend) : 0;
        double rise = shift == 0 ? 0 : -bend * shift * shift / 2;
        return new(Grid.Hz[top] * Math.Exp(shift * Step), _sum[top] * Math.Exp(rise), Step * TensorPrimitives.Sum<double>(_sum));
    }
}
