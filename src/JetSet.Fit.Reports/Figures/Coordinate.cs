using JetSet.Fit.Objective;
using JetSet.Fit.Physics;

namespace JetSet.Fit.Reports;

/// <summary>A free parameter along a short axis: as its logarithm or over a power of ten, so that the ticks stay short.</summary>
internal sealed class Coordinate
{
    private readonly string _name;
    private readonly bool _isLog;
    private readonly double _divisor;

    /// <param name="name">Its name in the chain.</param>
    /// <param name="results">Fits in which it is free. The first gives its unit and best fit.</param>
    /// <param name="low">The lowest value to show, in its unit.</param>
    /// <param name="high">The highest.</param>
    public Coordinate(string name, FitResult[] results, double low, double high)
    {
        _name = name;
        Parameter parameter = In(results[0]);
        double largest = Math.Max(Math.Abs(low), Math.Abs(high));
        int power = largest is 0 or (> 1e-2 and < 1e4) ? 0 : (int)Math.Floor(Math.Log10(largest));
        _isLog = low > 0 && (parameter.Log || (parameter.IsScale && (power != 0 || high > 30 * low)));
        _divisor = Math.Pow(10, power);
        RichText symbol = Symbols.Compact(name), unit = Symbols.Unit(parameter.Unit);
        Symbol = _isLog ? "log " + symbol : power == 0 ? symbol : symbol + RichText.Markup($"$/{Rounding.PowerOfTen(power)}$");
        Scale = Around(low, high, results) with { Title = Symbols.WithUnit(Symbol, unit) };
        BestFit = Of(parameter.Value);
    }

    /// <summary>What is drawn, such as log R.</summary>
    public RichText Symbol { get; }

    public Scale Scale { get; }

    public double BestFit { get; }

    /// <summary>The names that are asked for, or else all that are free in every fit.</summary>
    public static string[] Choose(IEnumerable<FitResult> results, PlotOptions options)
    {
        string[] common = [.. results.Select(result => result.Chain!.Names.AsEnumerable()).Aggregate(Enumerable.Intersect)];
        return options.Parameters.Except(common).FirstOrDefault() is { } unknown
            ? throw new InputException($"{unknown} is not a free parameter of every run.{Spelling.Hint(unknown, common)}")
            : options.Parameters.Count > 0 ? [.. options.Parameters.Distinct()]
            : common.Length > 0 ? common
            : throw new InputException("The runs have no free parameter in common. Draw them one by one.");
    }

    public double Of(double value) => _isLog ? Math.Log10(Math.Max(value, double.Epsilon)) : value / _divisor;

    /// <summary>A scale round two values, which stops where the parameter's range in those fits does.</summary>
    public Scale Around(double low, double high, params FitResult[] results)
    {
        Scale scale = Scale.Around(Of(low), Of(high), spare: 0.06);
        FitRange[] ranges = [.. results.Select(In).Select(parameter => parameter.FitRange ?? new(parameter.Min, parameter.Max))];
        return new(Math.Max(scale.Start, Of(ranges.Min(range => range.Min))), Math.Min(scale.End, Of(ranges.Max(range => range.Max))));
    }

    private Parameter In(FitResult result) => result.Parameters.First(row => row.Name == _name).Parameter;
}
