using static JetSet.Fit.Physics.Constants;

namespace JetSet.Fit.Physics;

/// <summary>
/// One zone's losses, process by process, as times γ/b in s in the blob's frame. They are summed straight from the
/// zone's spectrum and fields, which is too slow for a likelihood but serves any zone's figures and checks.
/// </summary>
internal sealed class ZoneLosses
{
    /// <summary>The spectrum is summed at this step in ln ν, which resolves a self-absorbed turn-over.</summary>
    private const double Step = 0.25;

    /// <summary>The spectrum is summed from 1e3 to 1e34 Hz, as observed.</summary>
    private static readonly Frequencies Grid = Frequencies.EvenInLogarithm(lowestHz: 1e3, Step, count: 287);

    private readonly ZonePipeline _zone;
    private readonly Blob _blob;
    private readonly Frequencies _grid = Grid;
    private readonly double _step = Step;

    /// <param name="jet">The jet.</param>
    /// <param name="zone">The zone's index.</param>
    public ZoneLosses(Jet jet, int zone)
    {
        // The electrons feel their synchrotron photons whether or not the model shows them, and before any is absorbed.
        JetOptions options = jet.Options with { InternalPairAbsorption = false, ExternalPairAbsorption = false };
        Jet unabsorbed = jet.WithEveryZone(Components.Synchrotron).WithOptions(options);
        var source = new SourceEvaluator(unabsorbed, Grid, mayInterpolate: false);
        source.Evaluate(unabsorbed.ParameterSet.Values())?.Throw();
        _zone = source.Zones[zone];
        _blob = _zone.Inputs.Blob;
    }

    /// <summary>The losses of a zone that its own evaluator keeps up to date. They then allocate nothing.</summary>
    /// <param name="zone">The zone. It must radiate synchrotron.</param>
    /// <param name="grid">The frequencies at which it is evaluated.</param>
    /// <param name="step">Their step in ln ν.</param>
    public ZoneLosses(ZonePipeline zone, Frequencies grid, double step)
    {
        _zone = zone;
        _blob = zone.Inputs.Blob;
        _grid = grid;
        _step = step;
    }

    /// <summary>The zone's electrons.</summary>
    public Population Population => _zone.Population;

    public double Synchrotron(double gamma) => TimeOn(_blob.MagneticEnergyDensity, gamma);

    public double SelfCompton(double gamma) => TimeOn(OwnPhotons(HumpKind.Synchrotron, gamma), gamma);

    /// <summary>
    /// On the zone's own Compton photons, taken as isotropic in its frame. No steady state includes this loss.
    /// </summary>
    public double OnComptonPhotons(double gamma) => TimeOn(OwnPhotons(HumpKind.Compton, gamma), gamma);

    /// <summary>On all the fields that the zone scatters.</summary>
    public double External(double gamma)
    {
        double felt = 0;
        foreach (PhotonField field in _zone.Inputs.ScatteredFields)
        {
            foreach (Ray ray in field.Rays(_blob.Height))
            {
                double boost = ray.Boost(_blob.Beaming.Lorentz, _blob.Beaming.Beta);
                double x = 4 * gamma * boost * ray.Energy;
                double factor = field.IsThermal ? KleinNishina.ThermalFactor(x) : KleinNishina.Factor(x);
                felt += boost * boost * ray.EnergyDensity * factor;
            }
        }

        return TimeOn(felt, gamma);
    }

    /// <summary>By synchrotron radiation, and on its photons and the external fields together.</summary>
    public double Radiative(double gamma) =>
        1 / (1 / Synchrotron(gamma) + 1 / SelfCompton(gamma) + 1 / External(gamma));

    private static double TimeOn(double energyDensity, double gamma) =>
        1 / (Compactness.PerEnergyDensity(SpeedOfLight) * energyDensity * gamma);

    /// <summary>∫ u' f_KN(4γε') dε' of one hump, in erg cm⁻³.</summary>
    private double OwnPhotons(HumpKind hump, double gamma)
    {
        double felt = 0;
        for (int component = 0; component < _zone.Fluxes.Length; component++)
        {
            if (_zone.Inputs.Zone.Radiated[component].Hump != hump)
            {
                continue;
            }

            for (int i = 0; i < _grid.Count; i++)
            {
                double flux = _zone.Fluxes[component][i];
                felt += flux > 0 ? flux * KleinNishina.Factor(4 * gamma * _blob.EnergyPerHz * _grid.Hz[i]) : 0;
            }
        }

        return felt * _step * Math.Exp(-_blob.LnFluxPerLuminosity) * Sphere.EnergyDensityPerLuminosity(_blob.Radius);
    }
}
