using JetSet.Fit.Inference;

namespace JetSet.Fit.Objective;

/// <summary>The likelihood of all epochs, times the priors on derived quantities. It serves one thread, and allocates nothing.</summary>
internal sealed class JetLikelihood : ILikelihood
{
    private readonly EpochLikelihood[] epochs;
    private readonly DerivedPriorTerms derived;
    private readonly double[] scratch;

    public JetLikelihood(FitProblem problem, FreeParameters free)
    {
        epochs = [.. free.Epochs.Select(epoch => new EpochLikelihood(free, epoch, epoch.Epoch.Sed.Points.Where(point => point.Fitted)))];
        derived = new DerivedPriorTerms(free, problem.Priors);
        scratch = new double[epochs.Max(epoch => epoch.Points.Length)];
        ResidualCount = derived.ResidualCount + epochs.Sum(epoch => epoch.ResidualCount);
    }

    public int ResidualCount { get; }

    public double LogLikelihood(ReadOnlySpan<double> values, out double chi2)
    {
        chi2 = 0;
        double sum = derived.LogFactor(values);
        if (!double.IsFinite(sum))
        {
            return sum;
        }

        foreach (EpochLikelihood epoch in epochs)
        {
            if (!epoch.Compute(values))
            {
                return double.NaN;
            }

            chi2 += epoch.Chi2(scratch);
            sum -= epoch.LogNorm;
        }

        return sum - chi2 / 2;
    }

    public bool Residuals(ReadOnlySpan<double> values, Span<double> residuals, bool rough)
    {
        foreach (EpochLikelihood epoch in epochs)
        {
            if (!epoch.Compute(values))
            {
                return false;
            }

            epoch.Residuals(residuals[..epoch.ResidualCount], rough);
            residuals = residuals[epoch.ResidualCount..];
        }

        return derived.Residuals(values, residuals, rough);
    }
}
