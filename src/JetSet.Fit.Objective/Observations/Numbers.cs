using System.Globalization;
using System.Text.RegularExpressions;

namespace JetSet.Fit.Objective;

/// <summary>Reads numbers as programs and people write them.</summary>
internal static partial class Numbers
{
    private const int MaxLength = 64;
    private const string Superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹";

    /// <summary>Reads 1e-11, Fortran's 1.0D-11, 1.0×10⁻¹¹, 1.0x10^-11, a Unicode minus, nan and inf.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out double value, bool decimalComma = false)
    {
        if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value))
        {
            return true;
        }

        text = text.Trim();
        if (text.Length is 0 or > MaxLength)
        {
            return false;
        }

        Span<char> plain = stackalloc char[text.Length];
        for (int i = 0; i < text.Length; i++)
        {
            plain[i] = text[i] switch
            {
                ',' when decimalComma => '.',
                'D' or 'd' => 'e',
                '−' or '–' or '‐' or '‑' => '-',
                var c => c,
            };
        }

        if (double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out value))
        {
            return true;
        }

        if (plain.TrimStart("+-").Equals("inf", StringComparison.OrdinalIgnoreCase))
        {
            value = plain[0] == '-' ? double.NegativeInfinity : double.PositiveInfinity;
            return true;
        }

        return plain.Contains("10", StringComparison.Ordinal)
            && PowerOfTen().Match(WithoutSuperscripts(plain.ToString())) is { Success: true } match
            && double.TryParse(
                $"{(match.Groups[1].Success ? match.Groups[1].Value : "1")}e{match.Groups[2].Value}",
                NumberStyles.Float,
                CultureInfo.InvariantCulture,
                out value);
    }

    /// <summary>Writes cm⁻² as cm^-2.</summary>
    public static string WithoutSuperscripts(string text) =>
        Raised().Replace(text, match => "^" + string.Concat(match.Value.Select(c => c switch
        {
            '⁻' => '-',
            '⁺' => '+',
            _ => (char)('0' + Superscripts.IndexOf(c, StringComparison.Ordinal)),
        })));

    [GeneratedRegex($"[⁻⁺]?[{Superscripts}]+")]
    private static partial Regex Raised();

    [GeneratedRegex(@"^(?:([-+]?[0-9.]+)\s*[xX×*·]\s*)?10(?:\^|\*\*)[({]?([-+]?[0-9]+)[)}]?$")]
    private static partial Regex PowerOfTen();
}
