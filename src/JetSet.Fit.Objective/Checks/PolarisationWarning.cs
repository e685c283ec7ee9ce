using JetSet.Fit.Physics;

namespace JetSet.Fit.Objective;

/// <summary>
/// SSC and the extended jet are polarised in nature, and not in the model. A measured degree is misread where they
/// make much of the light.
/// </summary>
internal static class PolarisationWarning
{
    /// <summary>From this share of the flux on, their polarisation is as large as a usual error.</summary>
    private const double NotableShare = 0.2;

    public static FitWarning? Of(FitResult result)
    {
        (double nu, double share) = result.Epochs.SelectMany(Shares).DefaultIfEmpty().MaxBy(point => point.Share);
        if (!(share > NotableShare))
        {
            return null;
        }

        return new FitWarning(
            WarningKind.Input,
            $"At the polarisation measured at {NumberText.Rounded(nu)} Hz, SSC or the extended jet makes "
            + $"{100 * share:F0}% of the model's light. The model takes that light to be unpolarised, which it is not.",
            "Leave that point out of data.polarisation.");
    }

    private static IEnumerable<(double Nu, double Share)> Shares(EpochFit epoch)
    {
        double[] nu =
        [
            .. epoch.Terms.Select(fit => fit.Term).OfType<PolarisationTerm>().SelectMany(term => term.Measurements)
                .Where(point => !point.IsLimit).Select(point => point.Nu),
        ];
        if (nu.Length == 0)
        {
            return [];
        }

        ModelSed sed = epoch.Jet.Evaluate(nu);
        double[][] neglected = [.. sed.Components.Where(each => IsNeglected(each.Key)).Select(each => each.Value)];
        return nu.Select((hz, i) => (hz, neglected.Sum(flux => flux[i]) / sed.Total[i]));
    }

    private static bool IsNeglected(string column) =>
        Names.WithoutZone(column) == Components.Ssc.Name || column == Components.ExtendedJet.Name;
}
