using System.Text.RegularExpressions;

namespace JetSet.Fit.Reports;

/// <summary>The papers of references.bib, by key.</summary>
internal static partial class Bibliography
{
    private static readonly Dictionary<string, Match> Entries =
        Entry().Matches(Resource.Text("references.bib")).ToDictionary(entry => entry.Groups["key"].Value);

    public static string BibTex(string key) => Entries[key].Value;

    /// <summary>The paper that a model is named for, as finke2010_fit is for Finke2010.</summary>
    public static string? KeyIn(string name) =>
        Entries.Keys.FirstOrDefault(key => name.Contains(key[..^4], StringComparison.OrdinalIgnoreCase)
            && name.Contains(key[^4..], StringComparison.Ordinal));

    /// <summary>As running text cites it: Gould 1979, Meng &amp; Wong 1996, Dermer et al. 2009.</summary>
    public static string Citation(string key)
    {
        string authors = Entries[key].Groups["authors"].Value.Replace(@"{\'e}", "é").Replace(@"{\'i}", "í");
        string[] names = [.. authors.Split(" and ").Select(author => author.Split(',')[0].Trim('{', '}'))];
        return $"{(names.Length > 2 ? $"{names[0]} et al." : string.Join(" & ", names))} {key[^4..]}";
    }

    [GeneratedRegex(@"@article\{(?<key>\w+),\n  author = \{(?<authors>.*)\},\n(.+\n)+")]
    private static partial Regex Entry();
}
