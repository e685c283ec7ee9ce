using static JetSet.Fit.Physics.Constants;
using static JetSet.Fit.Physics.DerivedNeeds;

namespace JetSet.Fit.Physics;

/// <summary>A search for neutrinos from the source.</summary>
/// <param name="Area">The telescope's effective area.</param>
/// <param name="Livetime">How long it looked, in s.</param>
internal sealed record TrackSearch(IReadOnlyList<TrackArea> Area, double Livetime);

/// <summary>The derived quantities of a zone with protons, and those of a search for its neutrinos.</summary>
internal static class HadronicQuantities
{
    public const string HillasRatio = "hillas_ratio";
    public const string PeakGamma = "gamma_peak_p";
    public const string Tracks = "N_tracks";
    public const string TracksPerYear = "tracks_per_year";

    public static IReadOnlyList<DerivedQuantity> OfZone { get; } =
    [
        new("U_p_rel", "erg cm-3", zone => zone.FastProtons, Electrons),
        new("L_p_rel", "erg s-1", zone => zone.Carried(zone.FastProtons), Electrons),
        new("L_inj_p_over_L_inj", "", zone => zone.Hadrons!.Protons.Luminosity / zone.Hadrons.Luminosity, Electrons),
        new("baryon_loading", "", zone => zone.Hadrons!.Protons.Luminosity / zone.ShownLuminosity, Spectra),
        new("F_neutrinos", "erg cm-2 s-1", zone => zone.Flux(zone.Hadrons!.Spectra.NeutrinoLuminosity), Electrons),
        new(PeakGamma, "", zone => zone.Hadrons!.Cascade.Protons.Injection.Peak(), Electrons),
        new(HillasRatio, "", zone => zone.Hadrons!.Cascade.Protons.Injection.Peak() / Confined(zone.Blob), Electrons),
    ];

    /// <summary>The tracks that the whole source gives, with no background. There are none without protons.</summary>
    public static IEnumerable<DerivedQuantity> Of(TrackSearch? search, SourceEvaluator source)
    {
        if (search is null || !source.Source.Jet.HasProtons)
        {
            return [];
        }

        var rate = new TrackRate(source, search.Area);
        return
        [
            new(Tracks, "", _ => rate.PerSecond() * search.Livetime, Electrons),
            new(TracksPerYear, "", _ => rate.PerSecond() * TrackRate.Year, Electrons),
        ];
    }

    /// <summary>The Lorentz factor of the proton whose Larmor radius is R (Hillas 1984).</summary>
    private static double Confined(Blob blob) => ElectronCharge * blob.Field * blob.Radius / ProtonRestEnergy;
}
