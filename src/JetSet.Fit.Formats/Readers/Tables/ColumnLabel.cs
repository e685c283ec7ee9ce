using System.Text.RegularExpressions;
using JetSet.Fit.Objective;

namespace JetSet.Fit;

/// <summary>A column's name taken apart: "log10(Freq. [GHz])" is the logarithm of freq in GHz.</summary>
/// <param name="Key">The name's letters and digits, in lower case, without the unit or the logarithm.</param>
/// <param name="Unit">The unit as it is written; empty if none is.</param>
/// <param name="IsLog">Whether the name says that the values are logarithms.</param>
internal sealed partial record ColumnLabel(string Key, string Unit, bool IsLog)
{
    /// <summary>The unit of a column whose name says that it is relative, but not whether it is in percent.</summary>
    public const string Relative = "relative";

    /// <summary>A longer text is a remark, and no name.</summary>
    private const int MaxLength = 200;

    /// <summary>The confidence that the name of a limit or an error states, as a number of σ.</summary>
    public double? Sigmas { get; init; }

    public static ColumnLabel Of(string name) => Of(new RawColumn(name));

    public static ColumnLabel Of(RawColumn column)
    {
        string text = column.Name.Length <= MaxLength ? InPlainSigns(column.Name) : "";
        (text, double? sigmas) = ConfidenceWords.SplitFromName(text);
        Match logarithm = Logarithm().Match(text);
        text = text[logarithm.Length..];
        if (logarithm.Success && text is ['(', .., ')'] && IsBalanced(text.AsSpan()[1..^1]))
        {
            text = text[1..^1];
        }

        (string name, string unit) = SplitUnit(text);
        (name, string scale) = SplitErrorScale(name);
        name = Sign().Replace(name, sign => sign.Value.Contains('+') ? "plus" : "minus");
        string firstStated = new[] { column.Unit, unit, scale }.FirstOrDefault(stated => stated != "", "");
        return new ColumnLabel(Cells.Key(name), firstStated, logarithm.Success) { Sigmas = sigmas };
    }

    /// <summary>Whether a text can only be a unit. Thus min is not taken for minutes, nor J for joules.</summary>
    public static bool IsUnit(string text) => UnitWord().IsMatch(text) && UnitParser.Parse(text) is not null;

    /// <summary>Drops LaTeX's dollars, and narrows the wide brackets and spaces of East Asian keyboards.</summary>
    public static string InPlainSigns(string name)
    {
        const int WideOffset = '（' - '(';
        static char Narrow(char sign) => sign switch
        {
            >= '！' and <= '～' => (char)(sign - WideOffset),
            _ when char.IsWhiteSpace(sign) => ' ',
            _ => sign,
        };

        return string.Concat(name.Where(sign => sign != '$').Select(Narrow)).Trim();
    }

    /// <summary>The unit of the column's numbers: this one, or its logarithm if the name says so.</summary>
    public Unit AsStored(Unit unit) => IsLog ? unit with { Scale = UnitScale.Log10 } : unit;

    /// <summary>A unit follows the name in brackets or after a separator, or stands alone.</summary>
    private static (string Name, string Unit) SplitUnit(string text)
    {
        bool isAllUnit = IsUnit(text);
        for (int at = 1; at < text.Length; at++)
        {
            string? unit = BracketedUnit(text, at) ?? (isAllUnit ? null : SeparatedUnit(text, at));
            if (unit is not null)
            {
                return (text[..at], unit);
            }
        }

        return isAllUnit ? ("", text) : (text, "");
    }

    /// <summary>What the brackets from here to the end hold, unless it is a word such as "low".</summary>
    private static string? BracketedUnit(string text, int at)
    {
        if (text[at] is not ('(' or '[') || text[^1] is not (')' or ']') || !IsBalanced(text.AsSpan()[(at + 1)..^1]))
        {
            return null;
        }

        string inside = text[(at + 1)..^1].Trim();
        return Qualifier().IsMatch(inside) ? null : inside;
    }

    private static string? SeparatedUnit(string text, int at)
    {
        string tail = text[(at + 1)..].Trim(' ', '/');
        bool isSeparator = text[at] is '_' or '/' or ' ' or ',';

        // In e_min (keV), the unit is not minutes times keV.
        bool isOfName = tail is ['(' or '[', ..] || tail.StartsWith("min", StringComparison.OrdinalIgnoreCase);
        return isSeparator && !isOfName && IsUnit(tail) ? tail : null;
    }

    /// <summary>Takes a word such as %, pct, relative or dex out of an error's name, and gives it as a unit.</summary>
    private static (string Name, string Unit) SplitErrorScale(string name)
    {
        if (ErrorOverValue().IsMatch(name))
        {
            return ("error", Relative);
        }

        if (!ErrorWord().IsMatch(name))
        {
            return (name, "");
        }

        string rest = DexWord().Replace(RelativeWord().Replace(PercentWord().Replace(name, " "), " "), " ");
        if (PercentWord().IsMatch(name))
        {
            return (rest, "%");
        }

        if (DexWord().IsMatch(name))
        {
            return (rest, "dex");
        }

        return (rest, RelativeWord().IsMatch(name) ? Relative : "");
    }

    private static bool IsBalanced(ReadOnlySpan<char> text)
    {
        int depth = 0;
        foreach (char sign in text)
        {
            depth += sign switch
            {
                '(' or '[' => 1,
                ')' or ']' => -1,
                _ => 0,
            };
            if (depth < 0)
            {
                return false;
            }
        }

        return depth == 0;
    }

    [GeneratedRegex(@"^\\?(?:log|lg)(?:_?\{?10\}?|₁₀)?[ _]*", RegexOptions.IgnoreCase)]
    private static partial Regex Logarithm();

    /// <summary>A sign that begins or ends a name, as in +err and err(-), but not the end of +/-.</summary>
    [GeneratedRegex(@"^\s*[-+−]|(?<![+/])[-+−]\s*\)?\s*$")]
    private static partial Regex Sign();

    /// <summary>What brackets may hold besides a unit.</summary>
    [GeneratedRegex(
        @"^(?:[-+−]|\+/?-|±|nu|ν|e|γ|gamma|obs(?:erved)?|rest|src|lo|hi|low|high|lower|upper|up|down|min|max"
        + @"|stat(?:\.|istical)?|sys(?:t\.?|tematic)?|1 ?(?:sigma|σ))$",
        RegexOptions.IgnoreCase)]
    private static partial Regex Qualifier();

    [GeneratedRegex("hz|ev|jy|erg|cm|[nuμµm]m$|micron|angstrom|å|aa$|w ?/? ?m|^ab", RegexOptions.IgnoreCase)]
    private static partial Regex UnitWord();

    [GeneratedRegex(@"err|unc|sig|σ|sys|std|(?<![a-z])(?:d|delta|δ)_?[fsy]", RegexOptions.IgnoreCase)]
    private static partial Regex ErrorWord();

    /// <summary>After a number, as in err_90%, a percent sign is a confidence level.</summary>
    [GeneratedRegex(
        @"(?:(?<![a-z])in[ _])?(?:(?<![0-9] ?)(?:%|per[ _]?cent(?:age|ual)?|pct|perc(?![a-z])))",
        RegexOptions.IgnoreCase)]
    private static partial Regex PercentWord();

    [GeneratedRegex("relative|fractional|fraction|frac|rel", RegexOptions.IgnoreCase)]
    private static partial Regex RelativeWord();

    [GeneratedRegex("(?<![a-z])(?:in[ _])?dex(?![a-z])", RegexOptions.IgnoreCase)]
    private static partial Regex DexWord();

    /// <summary>A name such as dF/F or sigma_S/S.</summary>
    [GeneratedRegex(
        @"^(?:d|δ|Δ|σ|delta|sigma|err(?:or)?)[ _]?(?:(\w+) ?/ ?\1|/ ?(?:f|s|flux))$", RegexOptions.IgnoreCase)]
    private static partial Regex ErrorOverValue();
}
