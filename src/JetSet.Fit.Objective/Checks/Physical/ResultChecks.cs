
namespace JetSet.Fit.Objective;

/// <summary>Makes the checks on a result, and gives each a row and, if it does not pass, a warning.</summary>
internal static class ResultChecks
{
    private static readonly ResultCheck[] All =
    [
        new AbandonedBandCheck(),
        new RadioOvershootCheck(),
        new OpacityCheck(),
        new EddingtonCheck(),
        new EquipartitionCheck(),
        new VariabilityCheck(),
        new CoolingCheck(),
        new PriorConflictCheck(),
        new ScatterCheck(),
        new HillasCheck(),
    ];

    /// <summary>A check's key in a config, which is also its warning's kind in run.json.</summary>
    public static string NameOf(WarningKind kind) => EnumText.Of(kind);

    /// <summary>A check's threshold as a reader would give it, or empty if it was turned off.</summary>
    public static string ThresholdOf(CheckResult row) =>
        row.Threshold is double threshold ? Array.Find(All, check => check.Kind == row.Kind)!.Describe(threshold) : "";

    /// <summary>The result with its checks, their warnings and the model calls of their fits.</summary>
    public static FitResult AddTo(CheckedFit fit)
    {
        FitResult result = fit.Result;
        long before = fit.Context.Target.Evaluations;
        List<FitWarning> warnings = [.. result.Warnings];
        CheckResult[] rows = [.. ChecksOf(fit).Select(check => Make(check, fit, warnings))];
        return result with
        {
            Checks = rows,
            Warnings = WarningOrder.GravestFirst(warnings),
            Evaluations = result.Evaluations + (fit.Context.Target.Evaluations - before) * result.Epochs.Count,
        };
    }

    /// <summary>The checks on one mode. That for a prior's conflict fits again, and would leave the mode.</summary>
    public static CheckResult[] OfMode(CheckedFit mode) =>
        [.. ChecksOf(mode).Where(check => check is not PriorConflictCheck).Select(check => Make(check, mode, []))];

    /// <summary>A leptonic fit has no row for protons.</summary>
    private static IEnumerable<ResultCheck> ChecksOf(CheckedFit fit) =>
        All.Where(check => check is not HillasCheck || fit.Result.Problem.Jet.HasProtons);

    private static CheckResult Make(ResultCheck check, CheckedFit fit, List<FitWarning> warnings)
    {
        CheckOptions? options = fit.Result.Options.Checks;
        if (options is null || check.ThresholdIn(options) is not double threshold)
        {
            return new CheckResult(check.Kind, CheckOutcome.Off, "It is turned off.");
        }

        Finding? worst = check.Measure(fit).Where(each => !double.IsNaN(each.Figure)).MaxBy(each => each.Figure);
        if (worst is null)
        {
            return new CheckResult(check.Kind, CheckOutcome.NotApplicable, check.WhyNotApplicable)
            {
                Threshold = threshold,
            };
        }

        CheckOutcome outcome = CheckOutcome.Passed;
        if (worst.Figure > threshold)
        {
            outcome = check.IsAdvice ? CheckOutcome.Warned : CheckOutcome.Failed;
            string limit = $"checks.{NameOf(check.Kind)} allows {check.Describe(threshold)}";
            warnings.Add(new FitWarning(check.Kind, $"{worst.Statement} {check.Meaning} ({limit}).", worst.Cure));
        }

        return new CheckResult(check.Kind, outcome, worst.Statement) { Figure = worst.Figure, Threshold = threshold };
    }
}
