using JetSet.Fit.Physics;
using static JetSet.Fit.NumberText;

namespace JetSet.Fit.Objective;

/// <summary>Warns where a zone with protons lies beyond what the model holds.</summary>
internal static class CascadeWarnings
{
    /// <summary>What the model leaves out matters from this share on.</summary>
    private const double NotableShare = 0.1;

    /// <summary>Protons that lose this many times more to their own cascade are supercritical.</summary>
    private const double RunawayFeedback = 10;

    /// <summary>
    /// Between these energies in the blob's frame, in m c², pp's spectra are rough: 10 MeV to 30 GeV.
    /// </summary>
    private const double RoughFrom = 20;
    private const double RoughTo = 6e4;

    /// <summary>Those of each epoch's best fit.</summary>
    public static IEnumerable<FitWarning> Of(FitResult result) => result.Epochs.SelectMany(epoch => Of(
        epoch.Jet, [.. epoch.Points.Where(each => each.Point.Fitted).Select(each => each.Point.Nu)], epoch.Name));

    /// <param name="jet">The model.</param>
    /// <param name="hz">The observed frequencies at which it is used.</param>
    /// <param name="epoch">The name of its epoch, if it has one.</param>
    public static IEnumerable<FitWarning> Of(Jet jet, double[] hz, string epoch = "") =>
        jet.Zones.Index().Where(zone => zone.Item.Protons is not null)
            .SelectMany(zone => Of(jet, zone.Index, hz, epoch));

    private static IEnumerable<FitWarning> Of(Jet jet, int zone, double[] hz, string epoch)
    {
        string place = PlaceText.In(epoch, jet.Zones[zone].Name);
        var limits = new CascadeLimits(jet, zone);
        if (Math.Abs(limits.SecondState - 1) > NotableShare)
        {
            string other = double.IsFinite(limits.SecondState)
                ? $"it settles with {Rounded(limits.SecondState, 2)} times the photons"
                : "it does not settle";
            yield return new FitWarning(
                WarningKind.CascadeRunaway,
                $"The cascade{place} has no single steady state: from a bright start {other}. The model gives the "
                + "state that is reached from a dark start, and a real source may switch or oscillate.",
                "Lower L_inj_p, or raise R.");
        }
        else if (limits.Feedback > RunawayFeedback)
        {
            yield return new FitWarning(
                WarningKind.CascadeRunaway,
                $"The cascade{place} has run away: its own photons raise the protons' losses "
                + $"{Rounded(limits.Feedback, 2)} times. Such a source may oscillate, and never be in this state.",
                "Lower L_inj_p, or raise R.");
        }

        if (limits.NeutrinosOfCoolingMuons > NotableShare)
        {
            yield return Beyond(
                $"{Percent(limits.NeutrinosOfCoolingMuons)} of the neutrinos' power{place} comes from protons whose "
                + "muons, and higher up their pions, would cool before they decay. The model lets them decay at once, "
                + "so its hardest neutrinos are too bright, and it lacks the muons' synchrotron light.",
                $"Keep the protons' Lorentz factor times B below {Rounded(CascadeLimits.MuonCoolingField)} G.");
        }

        if (limits.QuantumShare > NotableShare)
        {
            yield return Beyond(
                $"{Percent(limits.QuantumShare)} of the leptons' light{place} comes from pairs whose synchrotron "
                + "emission would be quantum, which the model treats as classical.",
                "Lower B, or the protons' cut-off.");
        }

        if (limits.Bremsstrahlung > NotableShare)
        {
            yield return Beyond(
                $"Bremsstrahlung on the cold gas{place} would add up to {Percent(limits.Bremsstrahlung)} to the "
                + "leptons' losses and escape. The model leaves it out.",
                "Lower NH_pp or t_esc.");
        }

        if (jet.Zones[zone].Radiated.Contains(Components.ProtonProton) && RoughShare(jet, zone, hz) > NotableShare)
        {
            yield return Beyond(
                $"The light of pp{place} matters below 30 GeV in the blob's frame, where its spectra are rough and "
                + "have no pion bump.",
                "Take the model there as uncertain by a factor of two.");
        }
    }

    private static FitWarning Beyond(string message, string cure) =>
        new(WarningKind.BeyondHadronicModel, message, cure);

    private static string Percent(double share) => $"{100 * share:F0}%";

    /// <summary>The largest share of the total that pp makes, at those of the frequencies where it is rough.</summary>
    private static double RoughShare(Jet jet, int zone, double[] hz)
    {
        var source = new SourceInputs(jet, new Frequencies([]), mayInterpolate: false, varying: null);
        source.Update(jet.ParameterSet.Values())?.Throw();
        double[] rough = Array.FindAll(hz, nu => nu * source.Blobs[zone].EnergyPerHz is > RoughFrom and < RoughTo);
        if (rough.Length == 0)
        {
            return 0;
        }

        ModelSed sed = jet.Evaluate(rough);
        double[] own = sed.Components[Names.Qualify(jet.Zones[zone].Name, Components.ProtonProton.Name)];
        return own.Zip(sed.Total, (flux, total) => total > 0 ? flux / total : 0).Max();
    }
}
