using System.Text.RegularExpressions;
using JetSet.Fit.Physics;
using static JetSet.Fit.NumberText;

namespace JetSet.Fit;

/// <summary>Reads a neutrino telescope's effective area, in the layout of IceCube's public point-source data.</summary>
public static partial class EffectiveAreaFile
{
    private const string Layout =
        "Each row needs the two ends of log10(E/GeV), then those of the declination in degrees if it matters, and "
        + "then the area in cm2.";

    private const int WithDeclination = 5;
    private const int WithoutDeclination = 3;

    /// <summary>No telescope sees neutrinos outside these values of log10(E/GeV).</summary>
    private const double LowestLogEnergy = -3;
    private const double HighestLogEnergy = 15;

    /// <summary>The bins that hold a declination, from the lowest energy up.</summary>
    /// <param name="path">The file.</param>
    /// <param name="declination">The source's, in degrees. A file with no such columns needs none.</param>
    public static IReadOnlyList<TrackArea> Read(string path, double? declination = null)
    {
        RawTable table = TableReader.Read(path, InputFile.Read(path), new TableHints());
        int columns = table.Columns.Count;
        if (columns is not (WithDeclination or WithoutDeclination))
        {
            throw new InputException($"{path} has {columns} columns. {Layout}");
        }

        if (OtherArea().IsMatch($"{table.Columns[^1].Name} {table.Columns[^1].Unit}"))
        {
            throw new InputException($"{path}: {table.Describe(columns - 1)} is not in cm2. Convert it.");
        }

        if (columns == WithDeclination && declination is null)
        {
            throw new InputException($"{path} depends on the declination. Give data.neutrinos.declination.");
        }

        AreaRow[] all = [.. table.Rows.Select(row => ReadRow(table, row))];
        List<AreaRow> rows = [.. all.Where(row => row.Holds(declination)).OrderBy(row => row.LogEnergy.Low)];
        for (int i = 1; i < rows.Count; i++)
        {
            if (rows[i].LogEnergy.Low < rows[i - 1].LogEnergy.High)
            {
                throw table.Fault(rows[i].Raw, "its energies overlap those of another row. Remove one of the two.");
            }
        }

        if (!rows.Exists(row => row.Area > 0))
        {
            string where = declination is double degrees ? $" at the declination {Exact(degrees)}" : "";
            throw new InputException($"{path} has no area above 0{where}. Check the file and the declination.");
        }

        return [.. rows.Select(row => row.ToBin())];
    }

    private static AreaRow ReadRow(RawTable table, RawRow row)
    {
        table.CheckWidth(row);

        double NumberAt(int column) => table.TryNumber(row[column]) is double number && double.IsFinite(number)
            ? number
            : throw table.Fault(
                row, $"'{Cells.Excerpt(row[column])}' in {table.Describe(column)} is no number. {Layout}");

        double[] numbers = [.. Enumerable.Range(0, table.Columns.Count).Select(NumberAt)];
        Ends? declinations = numbers.Length == WithDeclination ? new Ends(numbers[2], numbers[3]) : null;
        var parsed = new AreaRow(row, new Ends(numbers[0], numbers[1]), declinations, Area: numbers[^1]);
        if (!parsed.IsValid)
        {
            throw table.Fault(row, $"it is no bin of an effective area. {Layout}");
        }

        return parsed;
    }

    /// <summary>Square metres or kilometres.</summary>
    [GeneratedRegex(@"(?<![A-Za-z])k?m(\^|\*\*)?[2²]")]
    private static partial Regex OtherArea();

    private readonly record struct Ends(double Low, double High)
    {
        public bool RiseWithin(double lowest, double highest) => lowest <= Low && Low < High && High <= highest;
    }

    /// <summary>One row: log10(E/GeV), the declination in degrees if the file has it, and the area in cm².</summary>
    private sealed record AreaRow(RawRow Raw, Ends LogEnergy, Ends? Declination, double Area)
    {
        private const double Pole = 90;

        public bool IsValid =>
            LogEnergy.RiseWithin(LowestLogEnergy, HighestLogEnergy)
            && (Declination?.RiseWithin(-Pole, Pole) ?? true)
            && Area >= 0;

        /// <summary>A declination on an edge belongs to the bin above, and the pole to the last.</summary>
        public bool Holds(double? degrees) =>
            Declination is not { } ends || (degrees >= ends.Low && (degrees < ends.High || ends.High == Pole));

        public TrackArea ToBin() => new(Math.Pow(10, LogEnergy.Low), Math.Pow(10, LogEnergy.High), Area);
    }
}
