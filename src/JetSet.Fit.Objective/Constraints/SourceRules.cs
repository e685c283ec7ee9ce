using JetSet.Fit.Physics;

namespace JetSet.Fit.Objective;

/// <summary>Start values for what surrounds the jet: the disk, the blob's place among its fields, and the host.</summary>
internal static class SourceRules
{
    private const string DiskLuminosity = "L_Disk";

    /// <summary>In erg/s.</summary>
    private const double EddingtonPerSolarMass = 1.26e38;

    public static void Apply(StartModel model, SedShape shape)
    {
        Jet jet = model.Jet;
        double z = shape.Redshift ?? 0, shift = Math.Log10(1 + z);
        if (jet.Find(DiskLuminosity) is { } disk)
        {
            // Seen face on, a disk's peak νLν is close to its whole luminosity. One that does not show is well below the jet.
            var ultraviolet = shape.Points.Between(ThermalFeatures.DiskLight.From - shift, ThermalFeatures.DiskLight.To - shift);
            var (logFlux, reason) = ultraviolet.Length == 0 ? (double.NaN, "its default, since no point lies in the ultraviolet")
                : shape.HasBlueBump ? (ultraviolet.Max(point => point.Y), "the blue bump")
                : (ultraviolet.Min(point => point.Y) - 0.7, "the ultraviolet flux, in which no blue bump shows");
            double distance = jet.Options.LuminosityDistance ?? jet.Options.Cosmology.LuminosityDistance(z);
            double luminosity = model.Offer(disk, 4 * Math.PI * distance * distance * Math.Pow(10, logFlux), reason, RangeRule.Decades(1));
            if (shape.HasBlueBump && jet.SourceComponents.Contains(Components.Disk) && jet.Options.DiskType != DiskType.Blackbody)
            {
                // At a given luminosity the mass sets the disk's temperature. Quasars shine at about a tenth of the Eddington luminosity.
                model.Offer(jet["M_BH"], luminosity / (0.1 * EddingtonPerSolarMass), "the frequency of the blue bump",
                    RangeRule.Decades(1) with { LeavesFixed = true });
            }

            jet = disk.Expression is null ? jet.With(DiskLuminosity, luminosity) : jet;
        }

        foreach (var zone in jet.Zones)
        {
            // Half way out to the farthest field that the zone scatters, the blob has that field, and it can lose it by moving on.
            double? place = zone.Components.Contains(Components.EcTorus) ? jet["R_DT"].Value / 2
                : zone.Components.Contains(Components.EcBlr) ? jet["R_BLR_in"].Value / 2
                : zone.Components.Contains(Components.EcDisk) ? 1e17
                : null;
            if (place is { } height)
            {
                model.Offer(jet.Find("R_H", zone.Name), height, "the Compton dominance", RangeRule.Decades(1.5));
            }
        }

        foreach (var scale in jet.Parameters.Except(jet.UserParameters).Where(parameter => parameter.Type == ParType.FluxScale))
        {
            model.Offer(scale, double.NaN, "the flux where that component is brightest", RangeRule.Decades(2));
        }
    }
}
