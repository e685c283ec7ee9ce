using static JetSet.Fit.Physics.DerivedNeeds;

namespace JetSet.Fit.Physics;

/// <summary>The derived quantities. A new one is one entry here.</summary>
internal static class DerivedQuantities
{
    public const string EnergyRatio = "U_e_over_U_B";
    public const string VariabilityTime = "t_var";
    public const string CoolingGamma = "gamma_cool";
    public const string EddingtonLuminosity = "L_Edd";
    public const string EddingtonRatio = "eddington_ratio";
    public const string InternalDepth = "tau_gg_internal";

    private const string Density = "erg cm-3";
    private const string Power = "erg s-1";
    private const string Flux = "erg cm-2 s-1";

    /// <summary>An external field's energy density is named for its component, without this.</summary>
    private const string ScatteringPrefix = "ec_";

    private static readonly DerivedQuantity[] OfEveryZone =
    [
        new("U_e", Density, zone => zone.Electrons, Electrons),
        new("U_B", Density, zone => zone.Magnetic),
        new(EnergyRatio, "", zone => zone.Electrons / zone.Magnetic, Electrons),
        new("L_e", Power, zone => zone.Carried(zone.Electrons), Electrons),
        new("L_B", Power, zone => zone.Carried(zone.Magnetic)),
        new("L_p", Power, zone => zone.Carried(zone.ColdProtons), Electrons),
        new("L_rad", Power, zone => zone.Carried(zone.Radiation), Spectra),
        new("L_jet", Power, zone => zone.JetPower, Spectra),
        new("nu_peak_sync", "Hz", zone => zone.Synchrotron.PeakHz, SynchrotronHump),
        new("nuFnu_peak_sync", Flux, zone => zone.Synchrotron.PeakFlux, SynchrotronHump),
        new("nu_peak_ic", "Hz", zone => zone.Compton.PeakHz, ComptonHump),
        new("nuFnu_peak_ic", Flux, zone => zone.Compton.PeakFlux, ComptonHump),
        new("compton_dominance", "", zone => zone.Compton.PeakFlux / zone.Synchrotron.PeakFlux, BothHumps),
        new(VariabilityTime, "s", zone => zone.VariabilityTime),
        new(CoolingGamma, "", zone => zone.CoolingGamma, Spectra),
        new("t_cool_peak", "s", zone => zone.CoolingTimeAtPeak, SynchrotronHump),
        new(EddingtonLuminosity, Power, zone => zone.EddingtonLuminosity) { IsListed = false },
        new(EddingtonRatio, "", zone => zone.JetPower / zone.EddingtonLuminosity, Spectra),
        new(InternalDepth, "", zone => zone.Opacity!.Internal[0], Opacity),
        new("tau_gg_external", "", zone => zone.Opacity!.External[0], ExternalOpacity),
        new("doppler_factor", "", zone => zone.Doppler) { IsListed = false },
        new("d_L", "cm", zone => zone.LuminosityDistance) { IsListed = false },
        new("U_p_cold", Density, zone => zone.ColdProtons, Electrons) { IsListed = false },
        new("U_sync", Density, zone => zone.SynchrotronPhotons, Spectra) { IsListed = false },
        new("F_sync", Flux, zone => zone.Synchrotron.Flux, Spectra) { IsListed = false },
        new("L_rad_blob", Power, zone => zone.ShownLuminosity, Spectra) { IsListed = false },
    ];

    /// <summary>All that a jet has, zone by zone.</summary>
    /// <param name="jet">The model.</param>
    /// <param name="hasGammaRays">Whether γ rays are fitted, at which an optical depth can be given.</param>
    public static DerivedQuantity[] Of(Jet jet, bool hasGammaRays = false)
    {
        DerivedNeeds ofSource = Spectra;
        if (hasGammaRays)
        {
            bool hasFields = jet.AllComponents.Any(component => component.Field is DiskPoweredField);
            ofSource |= hasFields ? ExternalOpacity : Opacity;
        }

        return [.. jet.Zones.SelectMany((zone, index) => OfZone(zone, index, ofSource))];
    }

    private static IEnumerable<DerivedQuantity> OfZone(Zone zone, int index, DerivedNeeds available)
    {
        foreach (ZoneComponent component in zone.Radiated.Where(each => each is not HadronicComponent))
        {
            available |= component.Hump == HumpKind.Synchrotron ? SynchrotronHump : ComptonHump;
        }

        return OfEveryZone.Where(quantity => available.HasFlag(quantity.Needs))
            .Concat(zone.Protons is null ? [] : HadronicQuantities.OfZone)
            .Concat(zone.Radiated.Where(component => component.Field is not null).Select(FieldDensity))
            .Select(quantity => quantity with { Name = Names.Qualify(zone.Name, quantity.Name), ZoneIndex = index });
    }

    /// <summary>The energy density of the field that a component scatters, such as U_torus.</summary>
    private static DerivedQuantity FieldDensity(ZoneComponent component)
    {
        FieldKind kind = component.Field!;
        return new DerivedQuantity(
            $"U_{component.Name.Replace(ScatteringPrefix, "")}", Density, zone => zone.External(kind));
    }
}
