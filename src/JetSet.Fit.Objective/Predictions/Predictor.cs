using JetSet.Fit.Physics;

namespace JetSet.Fit.Objective;

/// <summary>Gives a finished fit other predictions, from the draws that it has.</summary>
public static class Predictor
{
    /// <summary>
    /// The result as if the fit had been asked for these predictions, in place of its own. All else stays as it is, but
    /// a result that has no bands of its components gets them.
    /// </summary>
    /// <param name="result">The fit.</param>
    /// <param name="predictions">All the predictions that it is to have.</param>
    /// <param name="threads">How many threads to use. Null uses every core. The result does not depend on it.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InputException">A prediction makes no sense, or one with a prior would change.</exception>
    public static FitResult Predict(
        FitResult result,
        IReadOnlyList<Prediction> predictions,
        int? threads = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(result);
        ArgumentNullException.ThrowIfNull(predictions);
        PredictionChecks.CheckPriorsKeepTheirMeaning(result.Problem, predictions);
        FitProblem problem = result.Problem with { Predictions = predictions };
        FitContext fit = FitContext.Of(problem, result.Options with { Threads = threads }, cancellation);

        PosteriorMode InMode(PosteriorMode mode)
        {
            FitResult own = WithPredictions(mode.AsResult(result), fit, ModeFit.SubsetSize(mode.Weight));
            return mode with { Derived = own.Derived, Summaries = own.Summaries, Epochs = own.Epochs };
        }

        FitResult whole = WithPredictions(result, fit, PosteriorDraws.SubsetSize);
        List<FitWarning> warnings = [.. result.Warnings.Where(each => each.Kind != WarningKind.UndefinedPrediction)];
        if (PredictionChecks.Undefined(whole) is { } undefined)
        {
            warnings.Add(undefined);
        }

        return whole with { Warnings = WarningOrder.GravestFirst(warnings), Modes = [.. result.Modes.Select(InMode)] };
    }

    /// <summary>The names of a problem's predictions among the derived quantities of its result.</summary>
    internal static string[] NamesIn(FitProblem problem) =>
    [
        .. from epoch in problem.Epochs
           from prediction in problem.Predictions
           select problem.Qualify(epoch, prediction.Name),
    ];

    private static FitResult WithPredictions(FitResult result, FitContext fit, int subsetSize)
    {
        PosteriorDraws? draws = result.Chain is { } chain
            ? new PosteriorDraws(fit, chain, chain.Diagnose(fit.Target.Workers), subsetSize)
            : null;
        double[][] subset = draws?.Subset ?? [];
        double[] best = result.BestValues(fit.Free);
        DerivedDraws[] predicted = DerivedTable.Predicted(
            [.. fit.Free.Epochs.Select(epoch => new DerivedTable(fit, epoch, best, subset))]);
        IEnumerable<PosteriorSummary> summaries = draws is null
            ? []
            : PriorSensitivity.AddTo(draws.Summaries(predicted), fit, subset, predicted).Where(each => each.IsDerived);

        EpochFit WithBands(EpochFit fitted, EpochModel epoch) => draws is null || fitted.ComponentBands.Count > 0
            ? fitted
            : fitted with { ComponentBands = new PosteriorBands(fit, epoch, fitted.Sed.Nu, subset).Components };

        string[] replaced = NamesIn(result.Problem);
        return result with
        {
            Problem = fit.Problem,
            Derived = [.. result.Derived.Where(each => !replaced.Contains(each.Name)), .. predicted],
            Summaries = [.. result.Summaries.Where(each => !replaced.Contains(each.Name)), .. summaries],
            Epochs = [.. result.Epochs.Zip(fit.Free.Epochs, WithBands)],
        };
    }
}
