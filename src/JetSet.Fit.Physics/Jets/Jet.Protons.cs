namespace JetSet.Fit.Physics;

// Zones with protons, and the neutrinos that they make.
public sealed partial class Jet
{
    /// <summary>Whether any zone has <see cref="Zone.Protons"/>.</summary>
    public bool HasProtons => Zones.Any(zone => zone.Protons is not null);

    /// <summary>This jet with protons of a built-in distribution, such as <c>plc</c>, injected into a zone.</summary>
    /// <param name="protons">The distribution's name.</param>
    /// <param name="zone">Which zone's, if there are several.</param>
    public Jet WithProtons(string protons, string zone = "") =>
        WithProtons(EmittersDistribution.BuiltIn(protons), zone);

    /// <summary>
    /// This jet with protons injected beside a zone's electrons. Their parameters end in _p, as L_inj_p does. A zone
    /// with no hadronic component gains all of them but pp, and the usual output grid grows to reach the neutrinos.
    /// </summary>
    /// <param name="protons">The shape of what is injected, which brings its own values.</param>
    /// <param name="zone">Which zone's, if there are several.</param>
    public Jet WithProtons(EmittersDistribution protons, string zone = "")
    {
        Zone old = Zones[ZoneIndex(zone)];
        if (old.Population is not CooledElectrons cooled)
        {
            throw new InputException(HadronChecks.NeedsInjection) { Subject = HadronChecks.SubjectOf(old.Name) };
        }

        bool hasOwn = old.Radiated.Any(component => component is HadronicComponent);
        JetLayout layout = Changed(zone, _ => old with
        {
            Population = cooled with { Protons = protons },
            Radiated = Components.InOrder<ZoneComponent>([.. old.Radiated, .. hasOwn ? [] : Components.OfProtons]),
        });
        IEnumerable<Parameter> replaced = old.Protons is null ? [] : ProtonParameters.OfShape(old.Protons);
        return new Jet(layout with { Options = Options.ReachingNeutrinos() }, ParametersWithout(old, replaced));
    }

    /// <summary>This jet with no protons in any zone, and none of their components and parameters.</summary>
    public Jet WithoutProtons()
    {
        static Zone Leptonic(Zone zone) => zone with
        {
            Population = zone.Population is CooledElectrons cooled ? cooled with { Protons = null } : zone.Population,
            Radiated = [.. zone.Radiated.Where(component => component is not HadronicComponent)],
        };

        return HasProtons ? Rebuilt(_layout with { Zones = [.. Zones.Select(Leptonic)] }) : this;
    }

    /// <summary>n(γ) of a zone's protons, in cm⁻³ in the blob's frame.</summary>
    /// <param name="gamma">The Lorentz factors.</param>
    /// <param name="zone">Which zone's, if there are several.</param>
    public double[] ProtonsAt(IReadOnlyList<double> gamma, string zone = "") =>
        Populate()[ZoneIndex(zone)] is HadronicState state ? state.Protons.DensityAt(gamma) : new double[gamma.Count];

    /// <summary>The muon tracks that a neutrino telescope would record each second.</summary>
    /// <param name="area">Its effective area towards the source.</param>
    public double TracksPerSecond(IReadOnlyList<TrackArea> area) =>
        new TrackRate(SourceEvaluator.Populated(this), area).PerSecond();
}
