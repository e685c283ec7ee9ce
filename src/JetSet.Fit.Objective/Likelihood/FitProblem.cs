using JetSet.Fit.Physics;

namespace JetSet.Fit.Objective;

/// <summary>
/// What is fitted to what: a jet, its data, and the terms of the posterior that are not parameters of the jet.
/// </summary>
/// <param name="Jet">The model, with the start value and the prior of each free parameter.</param>
/// <param name="Epochs">
/// The data. Parameters are shared by the epochs unless they are marked <see cref="Parameter.PerEpoch"/>.
/// </param>
public sealed record FitProblem(Jet Jet, IReadOnlyList<Epoch> Epochs)
{
    /// <summary>The fit of one SED.</summary>
    /// <param name="jet">The model, with the start value and the prior of each free parameter.</param>
    /// <param name="sed">The data.</param>
    public FitProblem(Jet jet, ObservedSed sed)
        : this(jet, [new Epoch("", sed)])
    {
    }

    /// <summary>
    /// Priors and limits on derived quantities. Each holds in every epoch, or once if it names epochs, as
    /// <c>flare.B / low.B</c> does.
    /// </summary>
    public IReadOnlyList<DerivedPrior> Priors { get; init; } = [];

    /// <summary>Fluxes and indices in bands. Each is a derived quantity of every epoch, and may have a prior.</summary>
    public IReadOnlyList<Prediction> Predictions { get; init; } = [];

    /// <summary>How the detections scatter about the model. The default is a normal distribution in the flux.</summary>
    public LikelihoodOptions Likelihood { get; init; } = new();

    /// <summary>The fitted scatter and calibration factors.</summary>
    public NuisanceTerms Nuisance { get; init; } = new();

    /// <summary>
    /// The parameters whose ranges were set from these same data. An evidence that rests on them is flagged.
    /// </summary>
    public IReadOnlyList<string> RangesFromData { get; init; } = [];

    /// <summary>
    /// Whether the user has said if the data are corrected for the EBL. That silences the warning about absorption.
    /// </summary>
    public bool EblChoiceStated { get; init; }

    internal IEnumerable<SedPoint> FittedPoints =>
        Epochs.SelectMany(epoch => epoch.Sed.Points).Where(point => point.Fitted);

    /// <summary>The jet, with t = 0 at the earliest datum unless it has a t_zero.</summary>
    internal Jet DatedJet => Jet.Evolves ? Jet.StartingWith(Epochs.SelectMany(epoch => epoch.Dates)) : Jet;

    /// <summary>Every term of the likelihood.</summary>
    internal IEnumerable<DataTerm> FittedTerms => Epochs.SelectMany(epoch => epoch.FittedTerms());

    /// <summary>The data sets that may have a calibration factor.</summary>
    internal IEnumerable<string> CalibrationSets => FittedTerms.SelectMany(term => term.CalibrationSets).Distinct();

    /// <summary>
    /// The likelihood and the prior over a plain vector, for an outside sampler. Make one for each thread.
    /// </summary>
    /// <exception cref="InputException">The problem makes no sense.</exception>
    public PosteriorEvaluator Prepare() => new(this);

    /// <summary>A name qualified by its epoch, where there are several.</summary>
    internal string Qualify(Epoch epoch, string name) => Epochs.Count > 1 ? epoch.Qualify(name) : name;
}

/// <summary>One state of a source.</summary>
/// <param name="Name">Qualifies its own parameters, as in <c>flare.B</c>. Empty when there is only one epoch.</param>
/// <param name="Sed">Its data.</param>
public sealed record Epoch(string Name, ObservedSed Sed)
{
    /// <summary>
    /// This epoch's own start, range, prior or fixed value for some parameters of the jet, which are then not shared.
    /// </summary>
    public IReadOnlyList<Parameter> Parameters { get; init; } = [];

    /// <summary>Its spectra of counts. With these, its SED may have no points.</summary>
    public IReadOnlyList<CountSpectrum> Counts
    {
        get => [.. Terms.OfType<CountsTerm>().Select(term => term.Spectrum)];
        init => Terms = [.. Terms.Where(term => term is not CountsTerm), .. value.Select(each => new CountsTerm(each))];
    }

    /// <summary>Its light curves. With these, its SED may have no points.</summary>
    public IReadOnlyList<LightCurve> LightCurves
    {
        get => [.. Terms.OfType<LightCurveTerm>().Select(term => term.Curve)];
        init => Terms =
            [.. Terms.Where(term => term is not LightCurveTerm), .. value.Select(each => new LightCurveTerm(each))];
    }

    /// <summary>A search for its neutrinos, which gives N_tracks and may be fitted. Null if there is none.</summary>
    public NeutrinoCount? Neutrinos
    {
        get => Terms.OfType<NeutrinoTerm>().FirstOrDefault()?.Count;
        init => Terms =
        [
            .. Terms.Where(term => term is not NeutrinoTerm),
            .. value is null ? [] : new[] { new NeutrinoTerm(value) },
        ];
    }

    /// <summary>That search, as the derived quantities need it.</summary>
    internal TrackSearch? Tracks => Neutrinos is { } count ? new TrackSearch(count.Area, count.Livetime) : null;

    /// <summary>When its fitted data were observed, where that is known.</summary>
    internal IEnumerable<TimeWindow> Dates => FittedTerms().SelectMany(term => term.Dates);

    /// <summary>Its data other than flux points.</summary>
    internal IReadOnlyList<DataTerm> Terms { get; init; } = [];

    /// <summary>The terms of its likelihood: the fitted flux points if there are any, and then the others.</summary>
    internal DataTerm[] FittedTerms()
    {
        var fluxPoints = new FluxPointTerm(Sed.Points.Where(point => point.Fitted));
        return fluxPoints.Points > 0 ? [fluxPoints, .. Terms] : [.. Terms];
    }

    internal string Qualify(string name) => Names.Qualify(Name, name);
}

/// <summary>A prior or a limit on a derived quantity, or on a formula of derived quantities and parameters.</summary>
/// <param name="Formula">Such as <c>t_var</c> or <c>U_e / U_B</c>, in cgs units.</param>
public sealed record DerivedPrior(string Formula)
{
    /// <summary>The lowest value allowed.</summary>
    public double Min { get; init; } = double.NegativeInfinity;

    /// <summary>The highest value allowed.</summary>
    public double Max { get; init; } = double.PositiveInfinity;

    /// <summary>A normal or log-normal factor, which multiplies the prior that the parameters imply.</summary>
    public ParameterPrior? Prior { get; init; }
}

/// <summary>Free parameters that describe the data and not the jet.</summary>
public sealed record NuisanceTerms
{
    /// <summary>The name of the scatter among the free parameters.</summary>
    internal const string ScatterName = "scatter";

    /// <summary>A data set's calibration factor is named by this and then the set.</summary>
    internal const string CalibrationPrefix = "calibration_";

    /// <summary>The scatter's range may reach this many times the flux.</summary>
    internal const double LargestScatter = 100;

    /// <summary>The range of the scatter where the user gives none.</summary>
    public static FitRange DefaultScatterRange { get; } = new(0, 1);

    /// <summary>
    /// The uniform prior of <c>scatter</c>, a fraction of the model's flux that is added in quadrature to the error of
    /// every detection. Null fits none.
    /// </summary>
    public FitRange? Scatter { get; init; }

    /// <summary>
    /// The fractional uncertainty of the flux scale, by data set. Each set gets a free factor on the model,
    /// <c>calibration_SET</c>, with a log-normal prior of that width about 1.
    /// </summary>
    public IReadOnlyDictionary<string, double> Calibration { get; init; } = new Dictionary<string, double>();

    /// <summary>
    /// The same for every data set that <see cref="Calibration"/> does not name. Null leaves those sets as they are.
    /// </summary>
    public double? DefaultCalibration { get; init; }

    internal static string CalibrationName(string dataSet) =>
        CalibrationPrefix + (dataSet.Length == 0 ? "default" : SedBinning.CalibrationSet(dataSet));
}
