using JetSet.Fit.Inference;
using JetSet.Fit.Physics;

namespace JetSet.Fit.Objective;

/// <summary>Turns a parameter's range and prior into the normalised prior that the samplers take.</summary>
internal static class SamplingPrior
{
    /// <summary>A peaked prior with no range reaches this many widths to each side.</summary>
    private const double Widths = 10;

    /// <summary>
    /// However wide a log-normal prior is, it reaches at most this many decades, which keeps it finite.
    /// </summary>
    private const double MostDecades = 100;

    /// <summary>
    /// A logarithm cannot reach 0. A range from 0 ends at this share of its top, below which it has no weight.
    /// </summary>
    private const double LeastShareOfTop = 1e-9;

    /// <summary>It ends lower if it must, at this share of the start value.</summary>
    private const double LeastShareOfStart = 1e-3;

    public static Prior Of(FittedParameter row)
    {
        Parameter parameter = row.Parameter;
        (double min, double max) = parameter.FitRange ?? Reach(parameter, parameter.Prior!);
        bool movesInLog = parameter.IsScale && min >= 0;
        if (movesInLog && min == 0)
        {
            double belowStart = parameter.Value > 0 ? LeastShareOfStart * parameter.Value : max;
            min = Math.Min(LeastShareOfTop * max, belowStart);
        }

        Prior? prior = min < max ? Within(parameter, min, max, movesInLog) : null;
        if (prior is null || !prior.IsProper)
        {
            throw new InputException(
                $"The prior of {row.Name} does not fit its range: it lies far outside it, or is lognormal on negative "
                + "values. Move one of the two.")
            {
                Subject = Subject.Parameter(parameter.Name),
            };
        }

        return prior;
    }

    /// <summary>ln of a prior's density for each unit of the physical value. It is −∞ outside the range.</summary>
    public static double LogDensityOfValue(this Prior prior, double value)
    {
        if (!(value >= prior.Min && value <= prior.Max))
        {
            return double.NegativeInfinity;
        }

        // A density in ln x is x times the density in x.
        double coordinate = prior.ToCoordinate(value);
        return prior.LogDensity(coordinate) - (prior.MovesInLog ? coordinate : 0);
    }

    private static Prior? Within(Parameter parameter, double min, double max, bool movesInLog)
    {
        ParameterPrior? peak = parameter.Prior;
        if (peak is null)
        {
            return parameter.Log ? Prior.LogUniform(min, max) : Prior.Uniform(min, max, movesInLog);
        }

        if (peak.Kind == ParameterPriorKind.LogNormal)
        {
            return min < 0 ? null : Prior.LogGaussian(peak.Centre, peak.Width, min, max);
        }

        return Prior.Gaussian(peak.Centre, peak.Width, min, max, movesInLog);
    }

    /// <summary>The range of a peaked prior that has none, within the physical bounds.</summary>
    private static FitRange Reach(Parameter parameter, ParameterPrior prior)
    {
        double At(double widths) => prior.Kind == ParameterPriorKind.LogNormal
            ? prior.Centre * Math.Pow(10, Math.Clamp(widths * prior.Width, -MostDecades, MostDecades))
            : prior.Centre + widths * prior.Width;

        return new FitRange(Math.Max(parameter.Min, At(-Widths)), Math.Min(parameter.Max, At(Widths)));
    }
}
