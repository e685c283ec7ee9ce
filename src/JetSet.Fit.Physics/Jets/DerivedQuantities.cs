using static JetSet.Fit.Physics.Constants;

namespace JetSet.Fit.Physics;

/// <summary>What a derived quantity is computed from, beyond the zone's parameters and electrons.</summary>
[Flags]
internal enum DerivedNeeds
{
    Nothing = 0,
    Spectra = 1,
    SynchrotronHump = Spectra | 2,
    ComptonHump = Spectra | 4,
}

/// <summary>A quantity that follows from a zone of the model. With several zones its name is qualified, as a parameter's is.</summary>
internal sealed record DerivedQuantity(
    string Name, string Unit, Func<ZoneEnergetics, double> Compute, DerivedNeeds Needs = DerivedNeeds.Nothing)
{
    public int Zone { get; init; }
}

/// <summary>The derived quantities. Powers are those of one jet, π R² Γ² β c U' (Celotti &amp; Ghisellini 2008).</summary>
internal static class DerivedQuantities
{
    private const string Density = "erg cm-3", Power = "erg s-1", Flux = "erg cm-2 s-1";

    private static readonly DerivedQuantity[] All =
    [
        new("U_e", Density, z => z.Electrons),
        new("U_B", Density, z => z.Magnetic),
        new("U_e_over_U_B", "", z => z.Electrons / z.Magnetic),
        new("L_e", Power, z => z.Carried(z.Electrons)),
        new("L_B", Power, z => z.Carried(z.Magnetic)),
        new("L_p", Power, z => z.Carried(z.Protons)),
        new("L_rad", Power, z => z.Carried(z.Radiation), DerivedNeeds.Spectra),
        new("L_jet", Power, z => z.Carried(z.Electrons + z.Magnetic + z.Protons + z.Radiation), DerivedNeeds.Spectra),
        new("nu_peak_sync", "Hz", z => z.Synchrotron.PeakHz, DerivedNeeds.SynchrotronHump),
        new("nuFnu_peak_sync", Flux, z => z.Synchrotron.PeakFlux, DerivedNeeds.SynchrotronHump),
        new("nu_peak_ic", "Hz", z => z.Compton.PeakHz, DerivedNeeds.ComptonHump),
        new("nuFnu_peak_ic", Flux, z => z.Compton.PeakFlux, DerivedNeeds.ComptonHump),
        new("compton_dominance", "", z => z.Compton.PeakFlux / z.Synchrotron.PeakFlux,
            DerivedNeeds.SynchrotronHump | DerivedNeeds.ComptonHump),
        new("t_var", "s", z => z.Zone.Radius * (1 + z.Redshift) / (SpeedOfLight * z.Zone.Beaming.Doppler)),

        // The electron that cools, in the Thomson limit, in the time R/c.
        new("gamma_cool", "", z => 3 * ElectronRestEnergy / (4 * ThomsonCrossSection * z.Zone.Radius * (z.Magnetic + z.Seeds)),
            DerivedNeeds.Spectra),
    ];

    /// <summary>Those that a jet has. A parameter of the same name, such as a user's t_var, stands in place of one.</summary>
    public static IReadOnlyList<DerivedQuantity> Of(Jet jet) =>
    [
        .. jet.Zones.SelectMany((zone, index) =>
        {
            DerivedNeeds available = DerivedNeeds.Spectra
                | (zone.Components.Contains(Components.Synchrotron) ? DerivedNeeds.SynchrotronHump : 0)
                | (zone.Components.Any(c => c != Components.Synchrotron) ? DerivedNeeds.ComptonHump : 0);
            return All.Where(q => available.HasFlag(q.Needs)).Select(q => q with { Name = Names.Qualify(zone.Name, q.Name), Zone = index });
        }).Where(q => jet.Find(q.Name) is null),
    ];
}
