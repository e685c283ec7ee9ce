using JetSet.Fit.Physics;

namespace JetSet.Fit.Objective;

/// <summary>All that a fit found. Tables and figures are made from this alone.</summary>
public sealed record FitResult
{
    /// <summary>What was fitted. Its jet holds the start values.</summary>
    public required FitProblem Problem { get; init; }

    /// <summary>The options as they were given.</summary>
    public required FitOptions Options { get; init; }

    /// <summary>
    /// Every parameter at the best fit: the jet's, once for each epoch where they differ, and then the nuisance terms.
    /// </summary>
    public required IReadOnlyList<FittedParameter> Parameters { get; init; }

    /// <summary>
    /// The correlations of the free parameters at the best fit, from (JᵀJ)⁻¹, in the order of a chain's columns. An
    /// entry is null where a parameter has no error. A run of release 1.0.0 has none.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<double?>> Correlation { get; init; } = [];

    /// <summary>The best fit of each epoch, in the problem's order.</summary>
    public required IReadOnlyList<EpochFit> Epochs { get; init; }

    /// <summary>How good the best fit is.</summary>
    public required FitStatistics Statistics { get; init; }

    /// <summary>
    /// Whether the chains met their targets and passed the cross-check; with no sampling, whether least squares
    /// converged.
    /// </summary>
    public required bool Converged { get; init; }

    /// <summary>
    /// The model calls from the first start to the last draw and its checks. Bands and derived draws are not counted.
    /// </summary>
    public required long Evaluations { get; init; }

    /// <summary>What the user should know before trusting the result, the gravest first.</summary>
    public IReadOnlyList<FitWarning> Warnings { get; init; } = [];

    /// <summary>The outcome of each check on whether the result is physical. A run of release 1.0.0 has none.</summary>
    public IReadOnlyList<CheckResult> Checks { get; init; } = [];

    /// <summary>The checks that failed. Those that only give advice are not among them.</summary>
    public IReadOnlyList<CheckResult> FailedChecks => [.. Checks.Where(check => check.Outcome == CheckOutcome.Failed)];

    /// <summary>
    /// The fitted scatter as a fraction of the flux: its median, or with no chain its best value. Null if none is
    /// fitted.
    /// </summary>
    public double? Scatter
    {
        get
        {
            FittedParameter? row =
                Parameters.FirstOrDefault(each => each is { IsNuisance: true, Name: NuisanceTerms.ScatterName });
            return row is null || Chain is null ? row?.Parameter.Value : Summary(row.Name).Median;
        }
    }

    /// <summary>The kept draws, or null with no sampling.</summary>
    public Chain? Chain { get; init; }

    /// <summary>The derived quantities at the best fit and on a subset of the draws.</summary>
    public IReadOnlyList<DerivedDraws> Derived { get; init; } = [];

    /// <summary>
    /// The posterior of each free parameter, then of each tied one and derived quantity. Empty with no sampling.
    /// </summary>
    public IReadOnlyList<PosteriorSummary> Summaries { get; init; } = [];

    /// <summary>
    /// The separate parts of the posterior, the heaviest first. Empty where it has one mode, with no sampling, and in
    /// a run of release 1.0.0.
    /// </summary>
    public IReadOnlyList<PosteriorMode> Modes { get; init; } = [];

    /// <summary>What least squares did, or null if it was skipped.</summary>
    public LeastSquaresReport? LeastSquares { get; init; }

    /// <summary>What the sampler did, or null if it was skipped.</summary>
    public SamplingReport? Sampling { get; init; }

    /// <summary>The evidence, if it was asked for.</summary>
    public Evidence? Evidence { get; init; }

    /// <summary>How it was made from a fit with other priors, or null if it was fitted under its own.</summary>
    public ReweightingReport? Reweighting { get; init; }

    /// <summary>The best-fit jet; with several epochs, that of the first.</summary>
    public Jet BestFit => Epochs[0].Jet;

    /// <summary>The posterior of a free parameter or a derived quantity.</summary>
    /// <param name="name">Its name, qualified as in the chain.</param>
    public PosteriorSummary Summary(string name)
    {
        PosteriorSummary? summary = Summaries.FirstOrDefault(each => each.Name == name);
        if (summary is null)
        {
            string hint = Spelling.Hint(name, Summaries.Select(each => each.Name));
            throw new InputException($"The result has no posterior of {name}.{hint}");
        }

        return summary;
    }

    /// <summary>The jet of one epoch at one row of the chain.</summary>
    /// <param name="draw">The row of <see cref="Chain"/>.</param>
    /// <param name="epoch">The index of the epoch.</param>
    public Jet JetAt(int draw, int epoch = 0)
    {
        if (Chain is null)
        {
            throw new InputException("The fit has no chain. Run it with mcmc.");
        }

        EpochFit fit = Epochs[epoch];
        IEnumerable<FittedParameter> own = Parameters.Where(row => row.Parameter.IsFree && row.IsOfJetIn(fit.Name));
        return fit.Jet.With(own.ToDictionary(row => row.Parameter.Name, row => Chain[row.Name][draw]));
    }

    /// <summary>The values of the free parameters at the best fit, in their order.</summary>
    internal double[] BestValues(FreeParameters free) =>
        [.. free.Names.Select(name => Parameters.First(row => row.Name == name).Parameter.Value)];
}

/// <summary>An end of a range.</summary>
public enum RangeEnd
{
    /// <summary>Neither end.</summary>
    None,

    /// <summary>The lower end.</summary>
    Lower,

    /// <summary>The upper end.</summary>
    Upper,
}

/// <summary>One parameter at the best fit.</summary>
/// <param name="Parameter">Its best value, unit, range and prior, under its name in the jet.</param>
/// <param name="Epoch">The epoch whose own value this is, or null if all share it.</param>
public sealed record FittedParameter(Parameter Parameter, string? Epoch = null)
{
    /// <summary>
    /// Its name in the chain and in tables: <c>B</c>, <c>blob.B</c>, <c>flare.B</c> or <c>flare.blob.B</c>.
    /// </summary>
    public string Name => Names.Qualify(Epoch ?? "", Parameter.Name);

    /// <summary>
    /// The 1σ error from the covariance, in the parameter's unit. Null if it is not free, or the covariance gives none.
    /// </summary>
    public double? Error { get; init; }

    /// <summary>The end of its range on which the best fit lies.</summary>
    public RangeEnd OnBound { get; init; }

    /// <summary>Whether it is the scatter or a calibration factor, and so no parameter of the jet.</summary>
    public bool IsNuisance { get; init; }

    /// <summary>Whether an epoch's jet takes it, as its own or as a shared parameter.</summary>
    internal bool IsOfJetIn(string epoch) => !IsNuisance && (Epoch is null || Epoch == epoch);
}

/// <summary>The best fit of one epoch.</summary>
/// <param name="Name">The epoch's name; empty when there is only one.</param>
/// <param name="Jet">The best-fit jet.</param>
/// <param name="Points">Every point of the epoch's SED, fitted or only shown, in its order.</param>
/// <param name="Sed">The best-fit model and its components on the jet's output grid.</param>
/// <param name="Band">The posterior of the total on that grid, or null with no sampling.</param>
public sealed record EpochFit(string Name, Jet Jet, IReadOnlyList<FittedPoint> Points, ModelSed Sed, SedBand? Band)
{
    /// <summary>Its spectra of counts, beside the best fit.</summary>
    public IReadOnlyList<FittedCounts> Counts =>
        [.. Terms.Where(fit => fit.Term is CountsTerm).Select(fit => new FittedCounts(fit, Jet))];

    /// <summary>Its light curves, beside the best fit.</summary>
    public IReadOnlyList<FittedLightCurve> LightCurves =>
        [.. Terms.Where(fit => fit.Term is LightCurveTerm).Select(fit => new FittedLightCurve(fit))];

    /// <summary>
    /// The posterior of each component of <see cref="Sed"/>. Empty with no sampling, and in a run of release 1.0.0.
    /// With protons, that of <see cref="ModelSed.Neutrinos"/> is under <c>neutrinos</c>.
    /// </summary>
    public IReadOnlyDictionary<string, SedBand> ComponentBands { get; init; } = new Dictionary<string, SedBand>();

    /// <summary>Its data other than flux points, beside the best fit.</summary>
    internal IReadOnlyList<TermFit> Terms { get; init; } = [];
}

/// <summary>A point beside the best fit.</summary>
/// <param name="Point">The observation.</param>
/// <param name="Model">
/// The νFν that it was compared with, its data set's calibration factor included, in erg cm⁻² s⁻¹.
/// </param>
/// <param name="Residual">
/// (observed − model)/σ on the likelihood's scale, with the error on the model's side and any fitted scatter. With a
/// Student-t likelihood it is the normal residual that is about as improbable. For a confidence limit, what was
/// observed is its measured flux.
/// </param>
public sealed record FittedPoint(SedPoint Point, double Model, double Residual);

/// <summary>Quantiles of νFν over the posterior, frequency by frequency, in erg cm⁻² s⁻¹.</summary>
/// <param name="Q025">2.5%.</param>
/// <param name="Q16">16%.</param>
/// <param name="Median">50%.</param>
/// <param name="Q84">84%.</param>
/// <param name="Q975">97.5%.</param>
public sealed record SedBand(
    IReadOnlyList<double> Q025,
    IReadOnlyList<double> Q16,
    IReadOnlyList<double> Median,
    IReadOnlyList<double> Q84,
    IReadOnlyList<double> Q975);
