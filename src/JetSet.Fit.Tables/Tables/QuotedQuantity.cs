using JetSet.Fit.Inference;
using JetSet.Fit.Objective;
using JetSet.Fit.Physics;

namespace JetSet.Fit.Reports;

/// <summary>What a fit says of one quantity, in its physical unit. NaN marks a number that it does not have.</summary>
/// <param name="Name">Qualified as in the chain.</param>
/// <param name="Unit">Its unit.</param>
/// <param name="Role">Its part in the fit.</param>
/// <param name="BestFit">Its value at the best fit.</param>
internal sealed record QuotedQuantity(string Name, string Unit, QuantityRole Role, double BestFit)
{
    /// <summary>A 68% limit would mislead, so a limit holds at least this share of the posterior.</summary>
    private const double LowestLimitLevel = 0.95;

    /// <summary>The digits of a value that has no error to set them.</summary>
    private const int UsualDigits = 3;

    public QuoteKind Kind { get; init; }

    /// <summary>The median, or with no chain the best fit.</summary>
    public double Value { get; init; } = BestFit;

    public double Lower { get; init; } = double.NaN;

    public double Upper { get; init; } = double.NaN;

    /// <summary>The one-sided limit, where <see cref="Kind"/> is one.</summary>
    public double Limit { get; init; } = double.NaN;

    /// <summary>The Monte Carlo errors of those four.</summary>
    public QuoteNoise Noise { get; init; } = QuoteNoise.None;

    /// <summary>The largest Monte Carlo error of the numbers that <see cref="Quote"/> prints, or NaN.</summary>
    public double LargestNoise => Kind switch
    {
        QuoteKind.UpperLimit or QuoteKind.LowerLimit => Noise.Limit,
        QuoteKind.Measured => Math.Max(Noise.Value, Math.Max(Noise.Lower, Noise.Upper)),
        _ => double.NaN,
    };

    /// <summary>Whether the priors set it more than the data do.</summary>
    public bool IsPriorDriven { get; init; }

    /// <summary>The figure behind that.</summary>
    public double PriorSensitivity { get; init; } = double.NaN;

    /// <summary>The parameter, with its prior, where it is a free one.</summary>
    public Parameter? Parameter { get; init; }

    /// <summary>The share of the posterior that a one-sided limit holds, beside intervals of this level.</summary>
    public static double LimitLevel(double level) => Math.Max(level, LowestLimitLevel);

    /// <summary>This quantity with the median, the central interval and any limit of its posterior.</summary>
    /// <param name="quantile">The posterior's quantile at a share.</param>
    /// <param name="errors">The Monte Carlo errors of those quantiles.</param>
    /// <param name="level">The share of the posterior in the interval.</param>
    /// <param name="shape">Whether the posterior lies against an end of its range.</param>
    public QuotedQuantity WithPosterior(
        Func<double, double> quantile, QuantileErrors errors, double level, PosteriorShape shape)
    {
        double lowerShare = (1 - level) / 2;
        double upperShare = (1 + level) / 2;
        double limitShare = shape == PosteriorShape.LowerLimit ? 1 - LimitLevel(level) : LimitLevel(level);
        bool isLimit = shape is PosteriorShape.UpperLimit or PosteriorShape.LowerLimit;
        double limitNoise = isLimit ? errors.At(limitShare) : double.NaN;
        QuotedQuantity central = this with
        {
            Value = quantile(0.5),
            Lower = quantile(lowerShare),
            Upper = quantile(upperShare),
            Noise = new QuoteNoise(errors.At(0.5), errors.At(lowerShare), errors.At(upperShare), limitNoise),
        };
        double limit = quantile(limitShare);
        return central.WithShape(shape, lowerLimit: limit, upperLimit: limit);
    }

    /// <summary>This quantity with the interval of its profile likelihood.</summary>
    public QuotedQuantity WithProfile(ProfileInterval profile)
    {
        PosteriorShape shape = (profile.LowerAtBound, profile.UpperAtBound) switch
        {
            (true, true) => PosteriorShape.Unconstrained,
            (true, false) => PosteriorShape.UpperLimit,
            (false, true) => PosteriorShape.LowerLimit,
            _ => PosteriorShape.Measured,
        };
        QuotedQuantity central = this with { Lower = profile.Lower, Upper = profile.Upper };
        return central.WithShape(shape, profile.Lower, profile.Upper);
    }

    /// <summary>The value with its errors, or the limit.</summary>
    public RichText Quote() => Kind switch
    {
        QuoteKind.UpperLimit => RichText.Markup("$< $") + QuoteLimit(),
        QuoteKind.LowerLimit => RichText.Markup("$> $") + QuoteLimit(),
        QuoteKind.Unconstrained => "unconstrained",
        QuoteKind.Fixed or QuoteKind.OnBound => Rounding.Exact(Value),
        _ => Rounding.Measurement(Value, Value - Lower, Upper - Value, Noise),
    };

    /// <summary>The best fit, to three digits or as finely as the interval is given.</summary>
    public RichText QuoteBestFit()
    {
        double smallerError = Math.Min(Value - Lower, Upper - Value);
        int digits = Math.Max(UsualDigits, DigitsToResolve(BestFit, smallerError));
        return Rounding.Number(BestFit, digits);
    }

    /// <summary>The significant digits of a value that reach the second digit of a difference.</summary>
    private static int DigitsToResolve(double value, double difference)
    {
        const int Fewest = 2;
        const int Most = 10;
        bool isKnown = difference > 0;
        if (!isKnown)
        {
            return UsualDigits;
        }

        double decadesApart = Math.Floor(Math.Log10(Math.Abs(value))) - Math.Floor(Math.Log10(difference));
        return (int)Math.Clamp(decadesApart + 2, Fewest, Most);
    }

    /// <summary>The digits tell the limit from the median, even where the posterior is pressed on its bound.</summary>
    private RichText QuoteLimit() =>
        Rounding.Noisy(Limit, DigitsToResolve(Limit, Math.Abs(Limit - Value)), Noise.Limit);

    private QuotedQuantity WithShape(PosteriorShape shape, double lowerLimit, double upperLimit) => shape switch
    {
        PosteriorShape.UpperLimit => this with { Kind = QuoteKind.UpperLimit, Limit = upperLimit },
        PosteriorShape.LowerLimit => this with { Kind = QuoteKind.LowerLimit, Limit = lowerLimit },
        PosteriorShape.Unconstrained => this with { Kind = QuoteKind.Unconstrained },
        _ => this,
    };
}
