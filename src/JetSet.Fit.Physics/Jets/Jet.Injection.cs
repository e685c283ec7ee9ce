namespace JetSet.Fit.Physics;

// Zones whose electrons are injected, and then cool and escape.
public sealed partial class Jet
{
    /// <summary>A jet of one zone into which a built-in distribution, such as <c>plc</c>, is injected.</summary>
    public static Jet FromInjection(string injection) => FromInjection(EmittersDistribution.BuiltIn(injection));

    /// <summary>A jet of one zone into which a distribution is injected.</summary>
    public static Jet FromInjection(EmittersDistribution injection) => new Jet(injection).WithInjection(injection);

    /// <summary>
    /// This jet with electrons that are injected, and then cool and escape. The zone holds their steady state. The
    /// power L_inj replaces N, and t_esc and esc_index set the escape. Giving t_ad a value adds adiabatic losses.
    /// </summary>
    /// <param name="injection">The shape of what is injected, which brings its own values.</param>
    /// <param name="zone">Which zone's, if there are several.</param>
    public Jet WithInjection(EmittersDistribution injection, string zone = "")
    {
        PopulationModel old = Zones[ZoneIndex(zone)].Population;
        return WithDistribution(injection, old is CooledElectrons ? old : Populations.Cooled, zone);
    }

    /// <summary>
    /// This jet with other radiative losses. By default they are synchrotron, and whatever the zone scatters.
    /// </summary>
    /// <param name="processes">The losses.</param>
    /// <param name="zone">Which zone's, if there are several.</param>
    public Jet WithCooling(CoolingProcesses processes, string zone = "")
    {
        if (Zones[ZoneIndex(zone)].Population is not CooledElectrons cooled)
        {
            throw new InputException("Only injected electrons cool. Give an injection in place of the electrons.")
            {
                Subject = Subject.Key("model", "cooling"),
            };
        }

        return WithPopulation(cooled with { Processes = processes }, zone);
    }

    /// <summary>n(γ) in cm⁻³ in the blob's frame, whether the electrons are prescribed or have cooled.</summary>
    /// <param name="gamma">The Lorentz factors.</param>
    /// <param name="zone">Which zone's, if there are several.</param>
    public double[] ElectronsAt(IReadOnlyList<double> gamma, string zone = "") =>
        ElectronSpectrum.Of(this, ZoneIndex(zone)).Evaluate(gamma);

    /// <summary>∫n dγ in cm⁻³ in the blob's frame, whether the electrons are prescribed or have cooled.</summary>
    /// <param name="zone">Which zone's, if there are several.</param>
    public double ElectronDensity(string zone = "") => ElectronSpectrum.Of(this, ZoneIndex(zone)).Density;

    /// <summary>This jet with a parameter such as t_ad, which a zone has only once it is named.</summary>
    private Jet Admitting(string name)
    {
        string zoneName = Names.ZoneOf(name);
        string localName = Names.WithoutZone(name);
        Zone? owner = Zones.FirstOrDefault(zone => zone.Name == zoneName);
        if (owner is null
            || Find(name) is not null
            || owner.Population.OptionalParameters.All(each => each.Name != localName))
        {
            return this;
        }

        return WithPopulation(owner.Population.Admitting(localName), zoneName);
    }
}
