using System.Globalization;
using System.Numerics;

namespace JetSet.Fit.Reports;

/// <summary>Rounds numbers for print. A "place" is a digit's power of ten: the 5 of 0.25 is in place −2.</summary>
internal static class Rounding
{
    private const int ErrorDigits = 2;

    /// <summary>Numbers from 0.001 to 9999 are written out. Others take a power of ten.</summary>
    private const int FarthestPlainPlace = 3;

    /// <summary>From here on, a fixed number of decimals would give too many digits to read.</summary>
    private const double LargestFixed = 1e7;

    /// <summary>Errors that are within this factor of each other are rounded alike.</summary>
    private const double SimilarErrors = 3;

    /// <summary>
    /// A value and its errors, with one power of ten. They reach the second significant digit of the smaller error, or
    /// end sooner where their Monte Carlo errors do not support that digit.
    /// </summary>
    public static RichText Measurement(double value, double minus, double plus, QuoteNoise? noise = null)
    {
        noise ??= QuoteNoise.None;
        double smaller = SmallerPositive(minus, plus);
        if (!double.IsFinite(value + minus + plus) || smaller == 0)
        {
            return Number(value);
        }

        int place = Math.Max(DecimalDigits.LastPlace(smaller, ErrorDigits), SharedPlace(minus, plus, noise));
        if (value != 0)
        {
            place = Math.Max(place, DecimalDigits.LastPlace(value, DecimalDigits.MostDigits));
        }

        BigInteger units = DecimalDigits.RoundToUnits(value, place);
        int errorDigits = DecimalDigits.Count(DecimalDigits.RoundToUnits(smaller, place));
        int digits = Math.Max(DecimalDigits.Count(units), errorDigits);
        int power = SharedPower(leadingPlace: place + digits - 1);

        string below = Error(minus, noise.Lower, place, power);
        string above = Error(plus, noise.Upper, place, power);
        string errors = below == above ? $" ± {below}" : $"^{{+{above}}}_{{−{below}}}";
        string text = DecimalDigits.Write(units, place - power) + errors;
        return AsMath(power == 0 ? text : $"({text}) × {PowerOfTen(power)}");
    }

    /// <summary>
    /// A value to so many significant digits, or to as few as one where its Monte Carlo error supports no more.
    /// </summary>
    public static RichText Noisy(double value, int digits, double noise)
    {
        if (!double.IsFinite(value) || value == 0)
        {
            return Number(value);
        }

        int wantedPlace = DecimalDigits.LastPlace(value, digits);
        int unsupportedDigits = Math.Max(wantedPlace, SupportedPlace(noise)) - wantedPlace;
        return Number(value, Math.Max(digits - unsupportedDigits, 1));
    }

    /// <summary>A value to so many significant digits, with its trailing zeros.</summary>
    public static RichText Number(double value, int digits = 3) => Significant(value, digits, isChosen: false);

    /// <summary>A value that somebody chose, such as a bound: no trailing zeros, and 10^7 for 1 × 10^7.</summary>
    public static RichText Exact(double value, int digits = 4) => Significant(value, digits, isChosen: true);

    /// <summary>A value with so many digits after the point.</summary>
    public static RichText Fixed(double value, int decimals)
    {
        bool isReadable = Math.Abs(value) < LargestFixed;
        if (!isReadable)
        {
            return Number(value);
        }

        BigInteger units = DecimalDigits.RoundToUnits(value, -decimals);
        return AsMath(DecimalDigits.Write(units, -decimals));
    }

    public static RichText ChiSquared(double chi2, double dof) => Fixed(chi2, 1) + "/" + Fixed(dof, 0);

    /// <summary>The markup of a power of ten, for use inside <c>$…$</c>.</summary>
    public static string PowerOfTen(int power) => $"10^{{{DecimalDigits.Write(power, 0)}}}";

    /// <summary>A share as a percentage with no needless digits: "68%", "99.7%".</summary>
    public static string Percent(double share) => (100 * share).ToString("0.####", CultureInfo.InvariantCulture) + "%";

    private static RichText AsMath(string markup) => RichText.Markup($"${markup}$");

    /// <summary>The smaller of the errors that are above 0, or 0 if neither is.</summary>
    private static double SmallerPositive(double minus, double plus)
    {
        double[] errors = [minus, plus];
        return errors.Where(error => error > 0).DefaultIfEmpty(0).Min();
    }

    private static RichText Significant(double value, int digits, bool isChosen)
    {
        switch (value)
        {
            case double.NaN:
                return "…";
            case 0:
                return AsMath("0");
            case double.PositiveInfinity:
                return AsMath("∞");
            case double.NegativeInfinity:
                return AsMath("−∞");
        }

        int place = DecimalDigits.LastPlace(value, digits);
        int power = SharedPower(leadingPlace: place + digits - 1);
        string mantissa = DecimalDigits.Write(DecimalDigits.RoundToUnits(value, place), place - power);
        if (isChosen && mantissa.Contains('.'))
        {
            mantissa = mantissa.TrimEnd('0').TrimEnd('.');
        }

        if (power == 0)
        {
            return AsMath(mantissa);
        }

        return AsMath(isChosen && mantissa == "1" ? PowerOfTen(power) : $"{mantissa} × {PowerOfTen(power)}");
    }

    /// <summary>The finest place whose unit is no smaller than a Monte Carlo error. With none, any place is.</summary>
    private static int SupportedPlace(double noise) => noise > 0 ? (int)Math.Ceiling(Math.Log10(noise)) : int.MinValue;

    /// <summary>
    /// The finest place that the draws support for a value and the errors that are rounded with it. However few the
    /// draws are, it reaches the first digit of the larger error.
    /// </summary>
    private static int SharedPlace(double minus, double plus, QuoteNoise noise)
    {
        double similar = SimilarErrors * SmallerPositive(minus, plus);
        double[] shared = [noise.Value, minus <= similar ? noise.Lower : 0, plus <= similar ? noise.Upper : 0];
        return Math.Min(shared.Max(SupportedPlace), DecimalDigits.LastPlace(Math.Max(minus, plus), digits: 1));
    }

    /// <summary>
    /// An error a hundred times the other keeps its own digits, and does not trail the other's zeros. No error is
    /// rounded to nothing.
    /// </summary>
    private static string Error(double error, double noise, int sharedPlace, int power)
    {
        if (error == 0)
        {
            return "0";
        }

        int ownPlace = DecimalDigits.LastPlace(error, ErrorDigits);
        int firstPlace = DecimalDigits.LastPlace(error, digits: 1);
        int place = ownPlace > sharedPlace + 1 ? ownPlace : sharedPlace;
        place = Math.Max(place, Math.Min(SupportedPlace(noise), firstPlace));
        if (DecimalDigits.RoundToUnits(error, place) == 0)
        {
            place = firstPlace;
        }

        return DecimalDigits.Write(DecimalDigits.RoundToUnits(error, place), place - power);
    }

    private static int SharedPower(int leadingPlace) => Math.Abs(leadingPlace) <= FarthestPlainPlace ? 0 : leadingPlace;
}
