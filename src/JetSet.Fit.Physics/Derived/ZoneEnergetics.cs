using static JetSet.Fit.Physics.Constants;

namespace JetSet.Fit.Physics;

/// <summary>A zone's energy densities, in erg cm⁻³ in the blob's frame, and what follows from them.</summary>
/// <param name="zone">The zone, which its own evaluator keeps up to date.</param>
internal sealed class ZoneEnergetics(ZonePipeline zone)
{
    private readonly Blob _blob = zone.Inputs.Blob;
    private readonly bool _showsSynchrotron = zone.Inputs.Zone.Radiated.Contains(Components.Synchrotron);

    /// <summary>Its spectrum. Null unless a quantity needs it.</summary>
    public ZoneHumps? Humps { get; set; }

    /// <summary>Its opacity at the highest fitted frequency. Null unless a quantity needs it.</summary>
    public ZoneOpacity? Opacity { get; set; }

    /// <summary>The black hole's Eddington luminosity, in erg/s.</summary>
    public double EddingtonLuminosity { get; set; }

    public Blob Blob => _blob;

    /// <summary>Its protons and their cascade. Null if it has none.</summary>
    public HadronicState? Hadrons { get; } = zone.Population as HadronicState;

    public ModelHump Synchrotron => Humps!.Synchrotron;

    public ModelHump Compton => Humps!.Compton;

    public double Electrons => ElectronRestEnergy * zone.Population.Moment(1);

    public double Magnetic => _blob.MagneticEnergyDensity;

    /// <summary>The rest energy of the cold protons.</summary>
    public double ColdProtons =>
        _blob.ProtonsPerElectron * ProtonMass * SpeedOfLight * SpeedOfLight * zone.Population.Moment(0);

    /// <summary>The energy of the protons that are injected.</summary>
    public double FastProtons => ProtonRestEnergy * (Hadrons?.Protons.Moment(1) ?? 0);

    public double Doppler => _blob.Beaming.Doppler;

    /// <summary>The source's luminosity distance, in cm.</summary>
    public double LuminosityDistance => Math.Sqrt(zone.Inputs.Source.Area / (4 * Math.PI));

    /// <summary>L' of the components that the model shows, in erg/s.</summary>
    public double ShownLuminosity =>
        Luminosity((_showsSynchrotron ? Synchrotron.Flux : 0) + Compton.Flux + Humps!.HadronicFlux);

    /// <summary>L'/(4π R² c) of those components.</summary>
    public double Radiation => ShownLuminosity / (4 * Math.PI * _blob.Radius * _blob.Radius * SpeedOfLight);

    /// <summary>Its own synchrotron photons, averaged over the sphere.</summary>
    public double SynchrotronPhotons => Luminosity(Synchrotron.Flux) * Sphere.EnergyDensityPerLuminosity(_blob.Radius);

    /// <summary>Its own synchrotron photons, and the external fields that it scatters.</summary>
    public double Seeds
    {
        get
        {
            double density = SynchrotronPhotons;
            foreach (PhotonField photons in zone.Inputs.ScatteredFields)
            {
                density += External(photons);
            }

            return density;
        }
    }

    /// <summary>The power that one jet carries in all forms, in erg/s.</summary>
    public double JetPower => Carried(Electrons + Magnetic + ColdProtons + FastProtons + Radiation);

    /// <summary>The observed time in which light crosses the radius, R (1+z)/(c δ), in s.</summary>
    public double VariabilityTime =>
        _blob.Radius * (1 + zone.Inputs.Source.Redshift) / (SpeedOfLight * _blob.Beaming.Doppler);

    /// <summary>The Lorentz factor of the electron that cools, in the Thomson limit, in the time R/c.</summary>
    public double CoolingGamma => 1 / (Compactness.PerEnergyDensity(_blob.Radius) * (Magnetic + Seeds));

    /// <summary>
    /// The observed time, in s, in which the electrons that make the synchrotron peak radiate their energy, with the
    /// Klein-Nishina loss rate.
    /// </summary>
    public double CoolingTimeAtPeak
    {
        get
        {
            double stretch = (1 + zone.Inputs.Source.Redshift) / _blob.Beaming.Doppler;
            double gamma = Math.Sqrt(Synchrotron.PeakHz * stretch / (TypicalHzPerGauss * _blob.Field));
            return Humps!.Losses.Radiative(gamma) * stretch;
        }
    }

    /// <summary>
    /// The power, in erg/s in the galaxy's frame, that one jet carries as an energy density: π R² Γ² β c U'
    /// (Celotti &amp; Ghisellini 2008).
    /// </summary>
    public double Carried(double density) =>
        Math.PI * Math.Pow(_blob.Radius * _blob.Beaming.Lorentz, 2) * _blob.Beaming.Beta * SpeedOfLight * density;

    /// <summary>The bolometric flux, in erg cm⁻² s⁻¹, as which a luminosity in the blob's frame is seen.</summary>
    public double Flux(double luminosity) => luminosity / Luminosity(1);

    /// <summary>The energy density of one kind of external field.</summary>
    public double External(FieldKind kind) => External(zone.Inputs.Source.FieldOf(kind));

    private double External(PhotonField photons) =>
        Math.Pow(_blob.Beaming.Lorentz, 2) * photons.EnergyDensity(_blob.Height, _blob.Beaming.Beta);

    /// <summary>The luminosity in the blob's frame, in erg/s, that is seen as a bolometric flux.</summary>
    private double Luminosity(double flux) => flux * zone.Inputs.Source.Area / Math.Pow(_blob.Beaming.Doppler, 4);
}
