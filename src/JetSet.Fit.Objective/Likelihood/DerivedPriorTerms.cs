using JetSet.Fit.Inference;
using JetSet.Fit.Physics;

namespace JetSet.Fit.Objective;

/// <summary>
/// The priors on derived quantities. They are tested while the epochs' own models are brought up to date, stage by
/// stage, so that most cost next to nothing and a point beyond a limit is dropped early. It serves one thread.
/// </summary>
internal sealed class DerivedPriorTerms
{
    /// <summary>One residual is a prior's pull, and the other its distance beyond its limits.</summary>
    public const int ResidualsPerPrior = 2;

    /// <summary>
    /// Least squares needs a slope where sampling has a wall. The slope starts this far inside the limit, in its
    /// logarithm, so that the best fit stays within it.
    /// </summary>
    private const double Margin = 0.01;

    /// <summary>The residual grows by 1 over this distance. It is then over 3 at the limit itself.</summary>
    private const double Softness = 0.003;

    /// <summary>The same for a start that is far off, which a steep slope would throw about.</summary>
    private const double RoughSoftness = 0.1;

    private static readonly DerivedStage[] Stages = Enum.GetValues<DerivedStage>();

    private readonly EpochLikelihood[] _epochs;
    private readonly PriorFormulas _formulas;

    /// <summary>The value of each of <see cref="Priors"/>.</summary>
    private readonly double[] _quantities;

    public DerivedPriorTerms(FreeParameters free, EpochLikelihood[] epochs, IReadOnlyList<DerivedPrior> priors)
    {
        _epochs = epochs;
        _formulas = new PriorFormulas(free.Epochs, epochs.Select(epoch => epoch.Model), priors);
        _quantities = new double[Priors.Length];
    }

    public BoundPrior[] Priors => _formulas.Items;

    public int ResidualCount => ResidualsPerPrior * _quantities.Length;

    /// <summary>A problem's priors, on models of their own for each thread.</summary>
    public static PerThread<DerivedPriorTerms> ForEachThread(FitProblem problem, FreeParameters free, int threads) =>
        new(threads, _ => new JetLikelihood(problem, free).Priors);

    /// <summary>How many widths a value lies above the centre of a peaked prior.</summary>
    public static double Pull(ParameterPrior prior, double value) => prior.Kind == ParameterPriorKind.LogNormal
        ? Math.Log10(Math.Max(value, double.Epsilon) / prior.Centre) / prior.Width
        : (value - prior.Centre) / prior.Width;

    /// <summary>
    /// ln of the priors' product: −∞ beyond a limit, and NaN where the values make no model. Where it is finite, every
    /// epoch's electrons are up to date.
    /// </summary>
    public double LogFactor(ReadOnlySpan<double> values)
    {
        double sum = 0;
        for (int s = 0; s < Stages.Length && double.IsFinite(sum); s++)
        {
            sum += Advance(Stages[s], values) ? LogFactorOf(Stages[s]) : double.NaN;
        }

        return sum;
    }

    /// <summary>The value of each of <see cref="Priors"/>, or NaN where the values make no model.</summary>
    public double[] Quantities(ReadOnlySpan<double> values) =>
        AdvanceAll(values) ? [.. _quantities] : Array.ConvertAll(_quantities, _ => double.NaN);

    /// <summary>
    /// For each quantity, its pull and how far it is beyond its limits. If it succeeds, every epoch's electrons are up
    /// to date.
    /// </summary>
    public bool Residuals(ReadOnlySpan<double> values, Span<double> residuals, bool rough)
    {
        if (!AdvanceAll(values))
        {
            return false;
        }

        for (int i = 0; i < _quantities.Length; i++)
        {
            // Limits that are close together get a narrower margin, and a steeper slope to match.
            DerivedPrior prior = Priors[i].Prior;
            double margin = Math.Min(Margin, Above(prior.Max, prior.Min) / 4);
            double softness = rough ? RoughSoftness : Softness * margin / Margin;
            double beyond = Math.Max(-Above(_quantities[i], prior.Min), Above(_quantities[i], prior.Max));
            residuals[ResidualsPerPrior * i] = prior.Prior is null ? 0 : Pull(prior.Prior, _quantities[i]);
            residuals[ResidualsPerPrior * i + 1] = Math.Max(beyond + margin, 0) / softness;
        }

        return true;
    }

    /// <summary>How far a value lies above a limit, as a share of the limit. Far off it is a logarithm.</summary>
    private static double Above(double value, double limit)
    {
        if (double.IsInfinity(limit))
        {
            return -limit;
        }

        int sign = Math.Sign(limit);
        if (value * sign > 0)
        {
            return sign * Math.Log(value / limit);
        }

        double scale = limit == 0 ? 1 : Math.Abs(limit);
        return Math.Asinh((value - limit) / scale);
    }

    private double LogFactorOf(DerivedStage stage)
    {
        double sum = 0;
        for (int i = 0; i < _quantities.Length; i++)
        {
            if (Priors[i].Stage != stage)
            {
                continue;
            }

            DerivedPrior prior = Priors[i].Prior;
            if (_quantities[i] < prior.Min || _quantities[i] > prior.Max)
            {
                return double.NegativeInfinity;
            }

            if (prior.Prior is not null)
            {
                double pull = Pull(prior.Prior, _quantities[i]);
                sum -= pull * pull / 2 + Math.Log(prior.Prior.Width * Math.Sqrt(2 * Math.PI));
            }
        }

        return sum;
    }

    private bool AdvanceAll(ReadOnlySpan<double> values) =>
        Advance(DerivedStage.Blob, values)
        && Advance(DerivedStage.Electrons, values)
        && Advance(DerivedStage.Photons, values);

    /// <summary>Brings every epoch to a stage, and computes the quantities that are known from there on.</summary>
    private bool Advance(DerivedStage stage, ReadOnlySpan<double> values)
    {
        foreach (EpochLikelihood epoch in _epochs)
        {
            bool isValid = stage switch
            {
                DerivedStage.Blob => epoch.Place(values),
                DerivedStage.Electrons => epoch.Model.Populate(),
                _ => true,
            };
            if (!isValid)
            {
                return false;
            }
        }

        return _quantities.Length == 0 || (_formulas.Compute(stage) && TakeQuantities(stage));
    }

    private bool TakeQuantities(DerivedStage stage)
    {
        bool areFinite = true;
        for (int i = 0; i < _quantities.Length; i++)
        {
            if (Priors[i].Stage == stage)
            {
                _quantities[i] = _formulas.ValueOf(Priors[i]);
                areFinite &= double.IsFinite(_quantities[i]);
            }
        }

        return areFinite;
    }
}
