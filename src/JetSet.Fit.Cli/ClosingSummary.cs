using JetSet.Fit.Objective;
using JetSet.Fit.Reports;

namespace JetSet.Fit.Cli;

/// <summary>What a fit prints when it ends: the medians and intervals, the warnings, and last the verdict.</summary>
internal static class ClosingSummary
{
    public static string Of(FitResult result, string folder)
    {
        string verdict = result.Converged ? "Converged" : "NOT CONVERGED";
        string chains = result.Sampling is { } sampling ? $"lowest ESS {sampling.MinEss:F0}, highest R-hat {sampling.MaxRHat:F3}"
            : result.LeastSquares is null ? "the start values, as both methods are off" : "least squares only";
        return new PosteriorTable(result, new() { Derived = false, Fixed = false }).Format(TableFormat.Text)
            + string.Concat(result.Warnings.Select(warning => $"\nwarning: {warning}"))
            + $"\n{verdict}: chi2 {result.Statistics.Chi2:F2} for {result.Statistics.Dof} degrees of freedom; {chains}; "
            + $"{result.Evaluations:N0} evaluations."
            + $"\nThe results are in {folder}\n";
    }
}
