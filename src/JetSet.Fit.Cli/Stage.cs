using JetSet.Fit.Objective;

namespace JetSet.Fit.Cli;

/// <summary>Where a long job stands, in the words that a user sees.</summary>
/// <param name="Name">What it is doing.</param>
/// <param name="Fraction">The share of that which is done.</param>
/// <param name="Detail">A few words more.</param>
internal sealed record Stage(string Name, double Fraction, string Detail)
{
    public static Stage Of(FitProgress progress) =>
        new(EnumText.InWords(progress.Stage), progress.Fraction, progress.Ess is { } ess ? $"ESS {ess:F0}" : "");

    public static Stage Of(BatchProgress progress) =>
        new("sources", (double)progress.Done / progress.Total, $"{progress.Done} of {progress.Total} done");
}
