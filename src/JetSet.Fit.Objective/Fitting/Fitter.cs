using JetSet.Fit.Inference;
using Serilog;
using Serilog.Core;

namespace JetSet.Fit.Objective;

/// <summary>Fits a jet to an SED: least squares from several starts, then MCMC from the minima that it found.</summary>
public static class Fitter
{
    /// <summary>
    /// A best fit is poor above this χ² for each degree of freedom, and the search then goes on longer.
    /// </summary>
    private const double PoorReducedChi2 = 2;

    /// <summary>With fewer, χ² scatters too much to tell a poor fit.</summary>
    private const int FewestDegreesOfFreedom = 4;

    /// <summary>A start that ends within this χ² of the best fit, which is 1σ, has found the same minimum.</summary>
    private const double SameMinimum = 1;

    /// <summary>Runs a fit. The same problem, options and seed give the same result on any number of threads.</summary>
    /// <param name="problem">The jet and the data.</param>
    /// <param name="options">How to fit; null takes the defaults.</param>
    /// <param name="logger">Told of each stage. The warnings are in the result.</param>
    /// <param name="progress">Told how far the fit has come, on the calling thread.</param>
    /// <param name="checkpoints">
    /// Keeps the sampler's state. If it holds one already, the sampling goes on from there.
    /// </param>
    /// <param name="cancellation">Stops the fit, once a checkpoint is saved.</param>
    /// <exception cref="InputException">The problem or the options make no sense.</exception>
    public static FitResult Fit(
        FitProblem problem,
        FitOptions? options = null,
        ILogger? logger = null,
        IProgress<FitProgress>? progress = null,
        ICheckpointStore? checkpoints = null,
        CancellationToken cancellation = default)
    {
        FitContext fit = FitContext.Of(problem, options ?? new FitOptions(), cancellation);
        FreeParameters free = fit.Free;
        try
        {
            var meter = new ProgressMeter(progress, () => fit.Target.Evaluations * problem.Epochs.Count);
            return Run(fit, logger ?? Logger.None, meter, checkpoints);
        }
        catch (EmptyPosteriorException)
        {
            // If the model itself fails at the start, it can say why.
            foreach (EpochModel epoch in free.Epochs)
            {
                epoch.At(free.ValuesAtStart).Validate();
            }

            throw new InputException(
                "No point was found in the fit ranges that meets the limits in priors. "
                + "Widen the ranges, or loosen the limits.")
            {
                Subject = Subject.Key("priors"),
            };
        }
    }

    private static FitResult Run(FitContext fit, ILogger log, ProgressMeter meter, ICheckpointStore? checkpoints)
    {
        (_, FitOptions options, FreeParameters free, Target target) = fit;

        // Preparing the likelihood finds the rest of the bad input.
        _ = target[0];
        LightCurveChecks.CheckStart(free);
        McmcOptions? mcmc = options.Mcmc;
        SamplingRun? sampling = mcmc is null ? null : new SamplingRun(target, free, options, mcmc, checkpoints);
        long beforeSearch = target.Evaluations;
        Minimum[]? minima = options.LeastSquares is null ? null : Search(fit, options.LeastSquares, log, meter);
        long searching = target.Evaluations - beforeSearch;
        Sampled? sampled = sampling?.Run(minima, free.Start, log, meter);

        meter.Report(FitStage.Summary, 0);
        long beforeSummary = target.Evaluations;
        PosteriorDraws? draws = sampled is null ? null : PosteriorDraws.Of(fit, sampled);
        Minimum best = BestPoint.Of(target, minima ?? (sampled is null ? [AtStart(fit)] : []), draws?.Chain);
        ModeFit[] modes = ModeFit.All(fit, draws?.Chain, best);
        best = ModeFit.Lowest(best, modes);
        var covariance = new Covariance(target[0], free.Space.Box, best.Position);
        LeastSquaresReport? report = null;
        if (minima is not null)
        {
            int atBest = minima.Count(minimum => minimum.Cost <= best.Cost + SameMinimum);
            report = new(minima.Length, atBest, best.Converged, covariance.IsSingular, searching * free.Epochs.Count);
            report = ProfileReport.AddTo(report, fit, best);
        }

        long summarising = target.Evaluations - beforeSummary;
        long evaluations = (searching + (sampled?.Evaluations ?? 0) + summarising) * free.Epochs.Count;
        return ResultBuilder.Build(fit, best, covariance, sampled, draws, modes, report, evaluations);
    }

    private static Minimum[] Search(FitContext fit, LeastSquaresOptions options, ILogger log, ProgressMeter meter)
    {
        int freedom = fit.Problem.FittedTerms.Sum(term => term.Points) - fit.Free.Items.Count;
        double poorCost = PoorReducedChi2 * Math.Max(freedom, FewestDegreesOfFreedom);
        void Report(double fraction) => meter.Report(FitStage.LeastSquares, fraction);

        Minimum[] minima = MultiStart.Search(fit.Target, fit.Free.Start, options.Starts, poorCost, Report);
        double chi2 = fit.Target[0].Evaluate(minima[0].Position).Chi2;
        log.Information("Least squares: chi2 {Chi2:F2} from {Starts} starts", chi2, minima.Length);
        return minima;
    }

    /// <summary>With neither method, the result describes the model as it was given.</summary>
    private static Minimum AtStart(FitContext fit) =>
        new(fit.Free.Start, fit.Target[0].Cost(fit.Free.Start), Converged: true);
}
