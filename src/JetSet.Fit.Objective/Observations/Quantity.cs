using System.Text.RegularExpressions;

namespace JetSet.Fit.Objective;

/// <summary>Reads a number with an optional unit, such as <c>1 mm</c>, <c>100 TeV</c> or <c>3 d</c>.</summary>
internal static partial class Quantity
{
    /// <summary>A frequency, energy or wavelength, in Hz. A bare number is in Hz.</summary>
    public static double Frequency(string text) =>
        IsFrequency(text) && Split(text) is var (number, unit)
            ? unit?.ToFrequency(number) ?? number
            : throw new InputException($"'{text}' is not a frequency. Write a number in Hz, or add a unit: 230 GHz, 1 mm, 10 keV.");

    public static bool IsFrequency(string text) => Split(text) is ( >= 0, null or { IsSpectral: true });

    /// <summary>A quantity in the unit given, such as "s" or "cm". A bare number is taken to be in that unit.</summary>
    public static double In(string text, string wanted)
    {
        if (Split(text) is not var (number, given))
        {
            throw new InputException($"'{text}' is not a number{(wanted == "" ? "" : $" in {wanted}, or a number with a known unit")}.");
        }

        return given is not { } unit ? number
            : UnitParser.Parse(wanted) is { } target && target.Dimension == unit.Dimension ? unit.ToCgs(number) / target.Factor
            : wanted == "Hz" && unit.IsSpectral ? unit.ToFrequency(number)
            : throw new InputException(wanted == "" ? $"'{text}' takes no unit. Write the number alone."
                : $"'{text}' cannot be converted to {wanted}.");
    }

    /// <summary>A quantity in erg, cm, s, Hz, gauss and degrees. A bare number stays as it is.</summary>
    public static double Cgs(string text) =>
        Split(text) is var (number, unit)
            ? unit?.ToCgs(number) ?? number
            : throw new InputException($"'{text}' is not a number, or a number with a known unit.");

    private static (double Number, Unit? Unit)? Split(string text)
    {
        if (Numbers.TryParse(text, out double number))
        {
            return double.IsNaN(number) ? null : (number, null);
        }

        var match = NumberThenUnit().Match(text.Trim());
        return Numbers.TryParse(match.Groups[1].Value, out number) && UnitParser.Parse(match.Groups[2].Value) is { } unit
            ? (number, unit)
            : null;
    }

    [GeneratedRegex(@"^([-+−]?[0-9.]+(?:[eEdD][-+−]?[0-9]+)?)\s*(\p{L}.*)$")]
    private static partial Regex NumberThenUnit();
}
