namespace JetSet.Fit;

/// <summary>A column as its file describes it.</summary>
/// <param name="Name">Empty if the file gives none.</param>
/// <param name="Unit">The unit, if it is stated apart from the name.</param>
internal sealed record RawColumn(string Name, string Unit = "");

/// <summary>One row's trimmed cells.</summary>
/// <param name="Line">Its line in a text file, or its row in a binary one, from 1.</param>
/// <param name="Cells">May be more or fewer than the columns.</param>
internal readonly record struct RawRow(int Line, string[] Cells)
{
    /// <summary>The comment lines just above the row, without their marks.</summary>
    public IReadOnlyList<string> Comments { get; init; } = [];

    /// <summary>Why the row is not to be used, if its format or its layout says so.</summary>
    public string? Unusable { get; init; }

    /// <summary>What the layout has done to the row's values, if it has changed them.</summary>
    public string? Change { get; init; }

    /// <summary>Why the user should check the row, if there is a reason.</summary>
    public string? Doubt { get; init; }

    /// <summary>A cell, or nothing if the row or the table has no such column.</summary>
    public string this[int column] => (uint)column < (uint)Cells.Length ? Cells[column] : "";
}

/// <summary>A table of any format, before its columns have a meaning.</summary>
/// <param name="Path">Its file.</param>
/// <param name="Format">What the account of the reading calls its format.</param>
/// <param name="Columns">Its columns.</param>
/// <param name="Rows">They are parsed anew each time that they are enumerated.</param>
internal sealed record RawTable(string Path, string Format, IReadOnlyList<RawColumn> Columns, IEnumerable<RawRow> Rows)
{
    /// <summary>What <see cref="Find"/> gives where there is no such column. Its cells are all empty.</summary>
    public const int NoColumn = -1;

    /// <summary>The keys of an ECSV, FITS, VOTable or Parquet header, in any letter case.</summary>
    public IReadOnlyDictionary<string, string> Metadata { get; init; } = new Dictionary<string, string>();

    /// <summary>Every line above the first row.</summary>
    public IReadOnlyList<string> Preamble { get; init; } = [];

    /// <summary>The comments in the metadata of an ECSV header.</summary>
    public IReadOnlyList<string> HeaderComments { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];

    public NumberMarks Marks { get; init; } = NumberMarks.DecimalPoint;

    /// <summary>True where only spaces part the cells, so that an empty cell leaves no trace.</summary>
    public bool SplitBySpaces { get; init; }

    /// <summary>True where every cell has a fixed place, so that one beside the table is only a note.</summary>
    public bool IsWorksheet { get; init; }

    public IReadOnlyList<string> Names => [.. Columns.Select(column => column.Name)];

    /// <summary>Makes <see cref="Metadata"/>. Of two entries with one key, the first is kept.</summary>
    public static Dictionary<string, string> MetadataOf(IEnumerable<KeyValuePair<string, string>> entries) =>
        entries.DistinctBy(entry => entry.Key, StringComparer.OrdinalIgnoreCase)
            .ToDictionary(StringComparer.OrdinalIgnoreCase);

    /// <summary>The column with the first of these names that any has, whatever its case and punctuation.</summary>
    public int Find(params string[] names)
    {
        string[] keys = [.. Columns.Select(column => Cells.Key(column.Name))];
        return names.Select(name => Array.IndexOf(keys, Cells.Key(name))).FirstOrDefault(found => found >= 0, NoColumn);
    }

    /// <summary>Whether it has a column with any of these names.</summary>
    public bool Has(params string[] names) => Find(names) != NoColumn;

    /// <summary>A cell's plain number, NaN if it is marked as missing, or null if it holds anything else.</summary>
    public double? TryNumber(ReadOnlySpan<char> cell) =>
        Marks.Parse(cell) ?? (Cells.IsMissing(cell) ? double.NaN : null);

    /// <summary>A cell's plain number, or NaN if it is marked as missing.</summary>
    public double Number(RawRow row, int column) => TryNumber(row[column]) ?? throw NotANumber(row, column);

    /// <summary>
    /// A cell's number with the signs and the errors that go with it, or null if it holds anything else.
    /// </summary>
    public CellValue? TryValue(string cell) =>
        TryNumber(cell) is { } number ? new CellValue(number) : CellValue.Parse(cell, Marks);

    /// <summary>A cell's number with the signs and the errors that go with it.</summary>
    public CellValue Value(RawRow row, int column) => TryValue(row[column]) ?? throw NotANumber(row, column);

    public InputException NotANumber(RawRow row, int column)
    {
        string cell = row[column];
        bool hasWrongMark = cell.AsSpan().ContainsAny(".,") && cell.All("0123456789.,eE+- ".Contains);
        string cure = hasWrongMark
            ? $"The file's decimal mark is a {Marks.DecimalName}: use it throughout, with no thousands separator."
            : "Correct it, or write nan if the value is missing.";
        return Fault(row, $"'{Cells.Excerpt(cell)}' in {Describe(column)} is not a number. {cure}");
    }

    /// <summary>Refuses a row with values beyond the columns. Beside a worksheet's table they are notes.</summary>
    public void CheckWidth(RawRow row)
    {
        if (Cells.Filled(row.Cells) > Columns.Count && !IsWorksheet)
        {
            throw TooManyValues(row);
        }
    }

    public InputException TooManyValues(RawRow row) => Fault(
        row,
        $"the row has more values than the table's {Columns.Count} columns. "
        + "Check its separators, or name every column in the header.");

    public InputException Fault(RawRow row, string message) => new($"{Path}:{row.Line}: {message}");

    /// <summary>The line of the account that names the layout and the format.</summary>
    public string DescribeLayout(string layout) =>
        $"layout: {layout}, as {Format}{(Marks.HasDecimalComma ? " with decimal commas" : "")}";

    public string Describe(int column)
    {
        string name = Columns.ElementAtOrDefault(column)?.Name ?? "";
        return name == "" ? $"column {column + 1}" : $"column {column + 1} ({Cells.Excerpt(name)})";
    }
}
