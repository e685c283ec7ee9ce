using JetSet.Fit.Inference;
using JetSet.Fit.Physics;

namespace JetSet.Fit.Objective;

/// <summary>
/// Corrects the approximate relations with the model itself. It compares logarithms of a coarsely binned SED, with a
/// loss that forgives outliers, so it finds its way from much farther off than a fit of χ² would.
/// </summary>
internal sealed class Refinement
{
    /// <summary>
    /// A value may leave its first guess by this much, in dex or in a slope, at the cost of one error.
    /// </summary>
    private const double Slack = 1;

    /// <summary>A trial that costs less than this for each point is good enough, and ends the search.</summary>
    private const double GoodCostPerPoint = 1.5;

    /// <summary>A descent ends when it gains less than this, or after so many steps. It is only a start.</summary>
    private const double Tolerance = 0.2;
    private const int MostSteps = 30;

    /// <summary>A range from 0 has no logarithm, so it is cut this many dex below the value.</summary>
    private const double MostDexBelow = 30;

    /// <summary>A smaller scale counts as this, so that 0 has a finite logarithm.</summary>
    private const double SmallestScale = 1e-300;

    /// <summary>The first trial leaves the relations as they are. The others are for when that ends badly.</summary>
    private static readonly Trial[] Trials = [new(1, 1), new(10, 0.1), new(0.1, 4)];

    private readonly StartValue[] _starts;
    private readonly CoarseSed _sed;

    /// <summary>The present value of each of <see cref="_starts"/>.</summary>
    private readonly double[] _values;

    /// <param name="starts">The starts, which <see cref="Run"/> changes.</param>
    /// <param name="sed">The data.</param>
    /// <param name="isIgnored">Picks the detections to leave out, by their log frequency.</param>
    public Refinement(StartValues starts, ObservedSed sed, Func<double, bool> isIgnored)
    {
        _starts = [.. starts.Items.Where(CanMove)];
        _values = Array.ConvertAll(_starts, start => start.Value);
        Jet started = starts.Jet.With(starts.Items.ToDictionary(start => start.Parameter.Name, start => start.Value));
        _sed = new CoarseSed(sed, isIgnored, started, Array.ConvertAll(_starts, start => start.Parameter.Name));
    }

    public int Evaluations => _sed.Evaluations;

    /// <returns>The distance that is left, in dex rms. Null if the model cannot be computed.</returns>
    public double? Run(SedShape shape)
    {
        // The blob's height gives separate minima, so every trial is worth making where it is free.
        bool triesAll = _starts.Any(start => start.Parameter.Type == ParType.RegionPosition);
        double[] firstGuesses = [.. _values];
        double[]? best = null;
        double lowestCost = double.PositiveInfinity;
        foreach (Trial trial in Trials)
        {
            firstGuesses.CopyTo(_values, 0);
            Shift(trial);
            new FluxScaling(_starts, _values, _sed).Apply(shape);
            Minimum minimum = Minimize();
            if (minimum.Cost < lowestCost)
            {
                best = minimum.Position;
                lowestCost = minimum.Cost;
            }

            if (lowestCost < GoodCostPerPoint * _sed.Points.Length && !triesAll)
            {
                break;
            }
        }

        if (best is null || !EvaluateAt(best))
        {
            return null;
        }

        for (int k = 0; k < _starts.Length; k++)
        {
            _starts[k].Value = StartValues.NearestAllowed(_starts[k].Parameter, _values[k]);
        }

        return _sed.RmsDex;
    }

    private static bool CanMove(StartValue start) =>
        start.IsRefinable && start.Range is not null && (start.Value > 0 || !start.Parameter.IsScale);

    /// <summary>A scale moves in its logarithm.</summary>
    private static double CoordinateOf(StartValue start, double value) =>
        start.Parameter.IsScale ? Math.Log10(Math.Max(value, SmallestScale)) : value;

    /// <summary>Changes B with the synchrotron frequencies held, which go as B γ², and moves the blob.</summary>
    private void Shift(Trial trial)
    {
        for (int k = 0; k < _starts.Length; k++)
        {
            double factor = _starts[k].Parameter.Type switch
            {
                ParType.MagneticField => trial.FieldFactor,
                ParType.LowEnergyCutOff or ParType.HighEnergyCutOff or ParType.TurnOverEnergy =>
                    1 / Math.Sqrt(trial.FieldFactor),
                ParType.RegionPosition => trial.HeightFactor,
                _ => 1,
            };
            FitRange range = _starts[k].Range!.Value;
            _values[k] = Math.Clamp(_values[k] * factor, range.Min, range.Max);
        }
    }

    private Minimum Minimize()
    {
        double[] origin = [.. _starts.Zip(_values, CoordinateOf)];
        int count = _sed.Points.Length + origin.Length;
        if (origin.Length == 0)
        {
            double[] residuals = new double[count];
            bool isValid = Residuals([], origin, residuals);
            double cost = isValid ? residuals.Sum(residual => residual * residual) : double.PositiveInfinity;
            return new Minimum([], cost, Converged: true);
        }

        var minimizer = new LevenbergMarquardt((x, into) => Residuals(x, origin, into), count, BoxAbout(origin));
        return minimizer.Minimize(origin, Tolerance, MostSteps);
    }

    private Box BoxAbout(double[] origin)
    {
        double[] lower = new double[origin.Length];
        double[] upper = new double[origin.Length];
        for (int k = 0; k < origin.Length; k++)
        {
            StartValue start = _starts[k] with { Value = _values[k] };
            FitRange range = start.Range ?? new FitRange(start.Value, start.Value);
            lower[k] = Math.Max(CoordinateOf(start, range.Min), origin[k] - MostDexBelow);
            upper[k] = CoordinateOf(start, Math.Max(range.Min, Math.Min(range.Max, start.Ceiling)));
        }

        return new Box(lower, upper);
    }

    /// <summary>One for each point, and then one for each value's distance from where it began.</summary>
    private bool Residuals(ReadOnlySpan<double> coordinates, double[] origin, Span<double> residuals)
    {
        if (!EvaluateAt(coordinates))
        {
            return false;
        }

        int points = _sed.Points.Length;
        for (int i = 0; i < points; i++)
        {
            residuals[i] = _sed.Residual(i);
        }

        for (int k = 0; k < coordinates.Length; k++)
        {
            // The number of electrons follows the other values, so nothing holds it.
            bool isHeldBack = !FluxScaling.CountsElectrons(_starts[k].Parameter);
            residuals[points + k] = isHeldBack ? (coordinates[k] - origin[k]) / Slack : 0;
        }

        return true;
    }

    private bool EvaluateAt(ReadOnlySpan<double> coordinates)
    {
        for (int k = 0; k < _starts.Length; k++)
        {
            Parameter parameter = _starts[k].Parameter;
            double value = parameter.IsScale ? Math.Pow(10, coordinates[k]) : coordinates[k];
            _values[k] = Math.Clamp(value, parameter.Min, parameter.Max);
        }

        return _sed.Evaluate(_values);
    }

    /// <summary>Factors on B and on R_H, from which one descent begins.</summary>
    private readonly record struct Trial(double FieldFactor, double HeightFactor);
}
