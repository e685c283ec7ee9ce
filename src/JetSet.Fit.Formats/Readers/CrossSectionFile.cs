using JetSet.Fit.Objective;
using JetSet.Fit.Physics;

namespace JetSet.Fit;

/// <summary>Reads a table of two columns: an energy, and the gas's cross section for each hydrogen atom.</summary>
internal static class CrossSectionFile
{
    /// <summary>The columns are in keV and cm², unless they state other units.</summary>
    public static PhotoelectricModel Read(string path)
    {
        RawTable table = TableReader.Read(path);
        if (table.Columns.Count != 2)
        {
            throw new InputException(
                $"{path} has {table.Columns.Count} columns. A table of cross sections has two: the energy in keV, "
                + "and the cross section in cm2 for each hydrogen atom.");
        }

        double[] energies = Values(table, column: 0, "keV");
        double[] crossSections = Values(table, column: 1, "cm2");
        try
        {
            return PhotoelectricModel.FromTable(Path.GetFileName(path), energies, crossSections);
        }
        catch (InputException fault)
        {
            throw new InputException($"{path}: {fault.Message}", fault);
        }
    }

    private static double[] Values(RawTable table, int column, string wanted)
    {
        ColumnLabel label = ColumnLabel.Of(table.Columns[column]);
        string stated = label.Unit;
        Unit target = UnitParser.Parse(wanted)!.Value;
        Unit? unit = stated.Length == 0 ? target : UnitParser.Parse(stated);
        if (unit?.Dimension != target.Dimension)
        {
            throw new InputException(
                $"{table.Path}: {table.Describe(column)} is in {Cells.Excerpt(stated)}. Give it in {wanted}.");
        }

        Unit own = label.AsStored(unit.Value);
        double ValueIn(RawRow row)
        {
            double value = own.ToCgs(table.Number(row, column)) / target.Factor;
            return value > 0 && double.IsFinite(value)
                ? value
                : throw table.Fault(row, $"{table.Describe(column)} must be a positive number. Correct it.");
        }

        return [.. table.Rows.Select(ValueIn)];
    }
}
