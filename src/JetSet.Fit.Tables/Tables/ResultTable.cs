namespace JetSet.Fit.Reports;

/// <summary>A table in its two forms: unrounded numbers for programs, and rounded parts for readers.</summary>
internal sealed record ResultTable(ColumnTable Numbers, IReadOnlyList<PaperTable> Parts)
{
    /// <summary>The metadata that tells a program which layout a table of numbers has.</summary>
    public static Dictionary<string, string> VersionMetadata() => new() { [StoredJson.VersionKey] = "1" };

    /// <summary>The table as the text of a file.</summary>
    public string Format(TableFormat format) => format switch
    {
        TableFormat.Csv => Written(Numbers.WriteCsv),
        TableFormat.Ecsv => Written(Numbers.WriteEcsv),
        TableFormat.Latex => LatexFonts.WithNeeds(EachPart(LatexTable.Booktabs)),
        TableFormat.Aastex => LatexFonts.WithNeeds(EachPart(LatexTable.Deluxe)),
        TableFormat.Markdown => EachPart(PlainTable.InMarkdown),
        _ => EachPart(PlainTable.ForTerminal),
    };

    private static string Written(Action<TextWriter> write)
    {
        using var text = new StringWriter();
        write(text);
        return text.ToString();
    }

    private string EachPart(Func<PaperTable, string> format) => string.Join("\n", Parts.Select(format));
}
