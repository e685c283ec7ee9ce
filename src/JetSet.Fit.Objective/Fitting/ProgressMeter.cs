using System.Diagnostics;

namespace JetSet.Fit.Objective;

/// <summary>Reports progress, with a time left that follows the pace of the present stage.</summary>
internal sealed class ProgressMeter(IProgress<FitProgress>? listener, Func<long> evaluations)
{
    private (FitStage? Stage, double Fraction, long Time) since;

    public void Report(FitStage stage, double fraction, double? ess = null)
    {
        if (since.Stage != stage || fraction < since.Fraction)
        {
            since = (stage, fraction, Stopwatch.GetTimestamp());
        }

        double gained = fraction - since.Fraction;
        TimeSpan? left = gained > 1e-3 ? Stopwatch.GetElapsedTime(since.Time) * ((1 - fraction) / gained) : null;
        listener?.Report(new FitProgress(stage, fraction, evaluations()) { Ess = ess, TimeLeft = left });
    }
}
