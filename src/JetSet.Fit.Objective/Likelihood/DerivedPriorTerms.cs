using JetSet.Fit.Physics;

namespace JetSet.Fit.Objective;

/// <summary>The priors on derived quantities, in every epoch. It serves one thread.</summary>
internal sealed class DerivedPriorTerms
{
    // Least squares needs a slope where sampling has a wall. The slope starts just inside the limit, so the best fit stays within it.
    private const double Margin = 0.01, Softness = 0.003, RoughSoftness = 0.1;

    private readonly DerivedPrior[] priors;
    private readonly (EpochModel Model, DerivedEvaluator Evaluator)[] epochs;
    private readonly double[] own, quantities;

    public DerivedPriorTerms(FreeParameters free, IEnumerable<DerivedPrior> priors)
    {
        this.priors = [.. priors];
        string[] formulas = Array.ConvertAll(this.priors, prior => prior.Formula);
        epochs = formulas.Length == 0
            ? []
            : [.. free.Epochs.Select(epoch => (epoch, new DerivedEvaluator(epoch.Jet, epoch.Names, formulas)))];
        (own, quantities) = (new double[free.Items.Count], new double[epochs.Length * formulas.Length]);
    }

    public int ResidualCount => 2 * quantities.Length;

    /// <summary>The log of the priors' product: −∞ beyond a limit, and NaN where a quantity cannot be computed.</summary>
    public double LogFactor(ReadOnlySpan<double> values)
    {
        if (!Compute(values))
        {
            return double.NaN;
        }

        double sum = 0;
        for (int i = 0; i < quantities.Length; i++)
        {
            DerivedPrior prior = priors[i % priors.Length];
            if (quantities[i] < prior.Min || quantities[i] > prior.Max)
            {
                return double.NegativeInfinity;
            }

            if (prior.Prior is { } peak)
            {
                double pull = Pull(peak, quantities[i]);
                sum -= pull * pull / 2 + Math.Log(peak.Width * Math.Sqrt(2 * Math.PI));
            }
        }

        return sum;
    }

    /// <summary>For each quantity, its pull and how far it is beyond its limits.</summary>
    public bool Residuals(ReadOnlySpan<double> values, Span<double> residuals, bool rough)
    {
        if (!Compute(values))
        {
            return false;
        }

        for (int i = 0; i < quantities.Length; i++)
        {
            DerivedPrior prior = priors[i % priors.Length];
            double margin = Math.Min(Margin, Above(prior.Max, prior.Min) / 4);
            double beyond = Math.Max(-Above(quantities[i], prior.Min), Above(quantities[i], prior.Max)) + margin;
            residuals[2 * i] = prior.Prior is { } peak ? Pull(peak, quantities[i]) : 0;
            residuals[2 * i + 1] = Math.Max(beyond, 0) / (rough ? RoughSoftness : Softness * margin / Margin);
        }

        return true;
    }

    /// <summary>How far a value lies above a limit, in units of the limit. Far off it is a logarithm, like the parameters.</summary>
    private static double Above(double value, double limit) =>
        double.IsInfinity(limit) ? -limit
        : value * Math.Sign(limit) > 0 ? Math.Sign(limit) * Math.Log(value / limit)
        : Math.Asinh((value - limit) / (limit == 0 ? 1 : Math.Abs(limit)));

    private static double Pull(ParameterPrior prior, double value) => prior.Kind == ParameterPriorKind.LogNormal
        ? Math.Log10(Math.Max(value, double.Epsilon) / prior.Centre) / prior.Width
        : (value - prior.Centre) / prior.Width;

    private bool Compute(ReadOnlySpan<double> values)
    {
        for (int e = 0; e < epochs.Length; e++)
        {
            Span<double> picked = own.AsSpan(0, epochs[e].Model.Slots.Length);
            Span<double> results = quantities.AsSpan(e * priors.Length, priors.Length);
            epochs[e].Model.Pick(values, picked);
            if (!epochs[e].Evaluator.Evaluate(picked, results))
            {
                return false;
            }
        }

        return Array.TrueForAll(quantities, double.IsFinite);
    }
}
