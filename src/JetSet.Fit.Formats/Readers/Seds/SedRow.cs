namespace JetSet.Fit;

/// <summary>
/// A row of an SED file, whose cells are asked for by their roles. A role with no column has an empty cell.
/// </summary>
internal readonly record struct SedRow(ColumnMap Map, RawRow Raw)
{
    public int Line => Raw.Line;

    /// <summary>The cells beyond the header's columns, as one text.</summary>
    public string Surplus =>
        Raw.Cells.Length > Map.Labels.Count ? string.Join(' ', Raw.Cells.Skip(Map.Labels.Count)).Trim() : "";

    /// <summary>Whether it ends before a column of numbers. Between spaces, any cell may be the missing one.</summary>
    public bool IsShort => Map.Table.SplitBySpaces && Raw.Cells.Length <= Map.LastNumeric;

    /// <summary>What its fluxes are multiples of.</summary>
    public double Reference => Map.Has(ColumnRole.Reference) ? Number(ColumnRole.Reference) : 1;

    public string this[ColumnRole role] => Raw[Map[role]];

    /// <summary>A cell's plain number, or NaN if it is marked as missing.</summary>
    public double Number(ColumnRole role) => Map.Has(role) ? Map.Table.Number(Raw, Map[role]) : double.NaN;

    /// <summary>A cell's number, with the signs and the errors that go with it.</summary>
    public CellValue Value(ColumnRole role) => Map.Table.Value(Raw, Map[role]);

    public InputException NotANumber(ColumnRole role) => Map.Table.NotANumber(Raw, Map[role]);

    public InputException Fault(string message) => Map.Table.Fault(Raw, message);
}
