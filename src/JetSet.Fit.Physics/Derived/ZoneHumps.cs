using System.Numerics.Tensors;

namespace JetSet.Fit.Physics;

/// <summary>The two humps of a zone's spectrum.</summary>
/// <param name="zone">
/// The zone, evaluated on <see cref="Grid"/>. It radiates synchrotron, whether or not the model shows that.
/// </param>
internal sealed class ZoneHumps(ZonePipeline zone)
{
    /// <summary>The step of <see cref="Grid"/> in ln ν. It places a peak to about 1%.</summary>
    private const double Step = 0.25;

    private const int GridPoints = 241;

    private readonly double[] _sum = new double[Grid.Count];

    /// <summary>From 1e6 to 1e32 Hz, which holds all that a blazar's electrons radiate.</summary>
    public static Frequencies Grid { get; } = Frequencies.EvenInLogarithm(lowestHz: 1e6, Step, GridPoints);

    public ZoneLosses Losses { get; } = new(zone, Grid, Step);

    public ModelHump Synchrotron { get; private set; }

    public ModelHump Compton { get; private set; }

    /// <summary>The bolometric flux of the hadronic components, in erg cm⁻² s⁻¹.</summary>
    public double HadronicFlux { get; private set; }

    /// <summary>Measures the humps of the zone's last evaluation.</summary>
    public void Update()
    {
        Synchrotron = Measure(HumpKind.Synchrotron);
        Compton = Measure(HumpKind.Compton);
        HadronicFlux = zone.Population is HadronicState ? Measure(HumpKind.Hadronic).Flux : 0;
    }

    private ModelHump Measure(HumpKind kind)
    {
        Array.Clear(_sum);
        for (int i = 0; i < zone.Fluxes.Length; i++)
        {
            if (zone.Inputs.Zone.Radiated[i].Hump == kind)
            {
                TensorPrimitives.Add<double>(_sum, zone.Fluxes[i], _sum);
            }
        }

        return ModelHump.Of(Grid.Hz, Step, _sum);
    }
}
