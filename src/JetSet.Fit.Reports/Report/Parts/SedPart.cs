using JetSet.Fit.Objective;

namespace JetSet.Fit.Reports;

/// <summary>The figure of the SED, and with several epochs one for each.</summary>
internal sealed class SedPart(FitResult result, ReportOptions options) : ReportPart(result, options)
{
    public override IEnumerable<ReportFigure> Figures()
    {
        if (Result.BestFit.Evolves)
        {
            return FigureIfAny(FigureKind.Sed, MomentFigures.SedCaption);
        }

        RunEpoch[] epochs = Result.Epochs.Count > 1 ? NamedRun.Epochs([NamedRun.Of(Result)]) : [];
        return [.. FigureIfAny(FigureKind.Sed, Caption()), .. epochs.Select(OfEpoch)];
    }

    private static ReportFigure OfEpoch(RunEpoch epoch)
    {
        string caption = $"The epoch {epoch.Label}, with its data sets and components.";
        return ReportFigure.SedOfEpoch("sed", epoch, caption, () => [SedLayer.Of(epoch)]);
    }

    private string Caption()
    {
        List<string> sentences = ["The spectral energy distribution and the best fit."];
        if (Result.Chain is not null)
        {
            sentences.Add(Result.Epochs is [{ ComponentBands.Count: > 1 }]
                ? "Grey bands are central credible intervals of the total, and coloured ones 68% of a component."
                : "Bands are central credible intervals of the total.");
        }

        if (NamedRun.Epochs([NamedRun.Of(Result)]).Any(epoch => SedLayer.Of(epoch).Calibration.Count > 0))
        {
            sentences.Add("Points and their errors are divided by the best-fit calibration factors in the key.");
        }

        if (Result.Epochs.Any(epoch => epoch.Counts.Count > 0))
        {
            sentences.Add(
                "Unfolded points are counts that the best fit has turned into fluxes, free of its gas. "
                + "They depend on the model, and only the counts were fitted.");
        }

        sentences.Add(
            "Residuals are (data − model)/$σ$; "
            + "an arrow among them is a point off the scale, or a limit that the model breaks.");
        return string.Join(" ", sentences);
    }
}
