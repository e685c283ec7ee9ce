using System.Globalization;
using System.Text.RegularExpressions;

namespace JetSet.Fit.Objective;

/// <summary>Reads units as astropy, FITS, VOTables, LaTeX and people spell them.</summary>
internal sealed partial class UnitParser
{
    private const int MaxLength = 120;

    private readonly string _text;
    private int _at;

    private UnitParser(string text) => _text = text;

    private char Next => _at < _text.Length ? _text[_at] : '\0';

    /// <summary>The unit, or null if the text is not one.</summary>
    public static Unit? Parse(string text)
    {
        if (text.Length > MaxLength)
        {
            return null;
        }

        text = Markup().Replace(Numbers.WithoutSuperscripts(text), " ").Replace('\u00b5', 'μ').Replace('\u212b', 'Å')
            .Replace('−', '-').Replace('–', '-').Replace("**", "^", StringComparison.Ordinal)
            .Replace('{', '(').Replace('}', ')').Replace('[', '(').Replace(']', ')').Trim();
        if (Magnitudes().IsMatch(text))
        {
            // m_AB = −2.5 log10 Fν − 48.60 (Oke & Gunn 1983).
            return new Unit(Math.Pow(10, -0.4 * 48.6), UnitNames.Jansky.Dimension, UnitScale.Magnitude);
        }

        var logarithm = Logarithm().Match(text);

        // In a column's name an underscore stands for a slash: erg_cm2_s.
        string linear = text[logarithm.Length..];
        var parser = new UnitParser(linear.AsSpan().ContainsAny('-', '/') ? linear : linear.Replace('_', '/'));
        return parser.Product() is { } unit && parser._at == parser._text.Length && ObservedSed.IsPositive(unit.Factor)
            ? unit with { Scale = logarithm.Success ? UnitScale.Log10 : UnitScale.Linear }
            : null;
    }

    /// <summary>Factors up to a closing bracket. After a slash all of them divide: erg/cm2 s is a flux.</summary>
    private Unit? Product()
    {
        Unit? product = null;
        bool divides = false;
        while (Next is not ('\0' or ')'))
        {
            if (Next is '/' or ' ' or '*' or '.' or '·' or '•' or '×' or '_' or '\u00a0'
                || (Next == '-' && char.IsLetter(_text.ElementAtOrDefault(_at + 1))))
            {
                divides |= Next == '/';
                _at++;
            }
            else if (Factor() is { } factor)
            {
                int power = Power();
                product = (product ?? Unit.One).Times(factor, divides && power > 0 ? -power : power);
            }
            else
            {
                return null;
            }
        }

        return product;
    }

    private Unit? Factor()
    {
        if (Next == '(')
        {
            _at++;
            var inner = Product();
            bool closed = Next == ')';
            _at++;
            return closed ? inner : null;
        }

        if (Multiplier().Match(_text, _at) is { Success: true } number)
        {
            _at += number.Length;
            return Numbers.TryParse(number.Groups[1].Success ? $"1e{number.Groups[1].Value}" : number.Value, out double factor)
                ? new Unit(factor, default)
                : null;
        }

        // Names may run together, as in ergcm-2s-1. The power then belongs to the last alone.
        var word = Word().Match(_text, _at);
        if (UnitNames.Leading(word.Value) is not var (unit, length))
        {
            return null;
        }

        _at += length;
        return unit;
    }

    private int Power()
    {
        var match = Exponent().Match(_text, _at);
        _at += match.Length;
        return match.Success ? int.Parse(match.Groups["n"].ValueSpan, CultureInfo.InvariantCulture) : 1;
    }

    [GeneratedRegex(@"\$|\\(?:mathrm|rm|text|cdot|times|[,;! ])|~")]
    private static partial Regex Markup();

    [GeneratedRegex(@"^(?:AB|AB[ _]?mag|mag[ _]?\(?AB\)?|m_?AB)$", RegexOptions.IgnoreCase)]
    private static partial Regex Magnitudes();

    [GeneratedRegex(@"^(?:log_?(?:10)?|lg|dex)", RegexOptions.IgnoreCase)]
    private static partial Regex Logarithm();

    [GeneratedRegex(@"\G(?:10(?:\^\(?|(?=[-+]))([-+]?[0-9]{1,3})(?:(?<=\([-+0-9]+)\))?|[0-9]+(?:\.[0-9]+)?(?:[eE][-+]?[0-9]+)?)")]
    private static partial Regex Multiplier();

    [GeneratedRegex(@"\G\p{L}+")]
    private static partial Regex Word();

    [GeneratedRegex(@"\G(?:\s*\^\s*)?(?:\((?<n>[-+]?[0-9])\)|(?<n>[-+]?[0-9])(?![0-9]))")]
    private static partial Regex Exponent();
}
