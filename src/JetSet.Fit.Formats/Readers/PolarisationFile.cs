using JetSet.Fit.Objective;

namespace JetSet.Fit;

/// <summary>Reads measured degrees of linear polarisation, from a table whose header names its columns.</summary>
internal sealed class PolarisationFile
{
    private const string Example = "nu (GHz), degree (%), error (%)";

    /// <summary>A bare frequency below this many Hz is surely in another unit.</summary>
    private const double LowestHz = 1e6;

    /// <summary>About 4 PeV, which is above every detection of a blazar.</summary>
    private const double HighestHz = 1e30;

    /// <summary>No instrument measures a degree better than this.</summary>
    private const double SmallestError = 1e-7;

    private static readonly string[] FrequencyKeys = ["nu", "freq", "frequency"];
    private static readonly string[] SpectralKeys = [.. FrequencyKeys, "energy", "e", "wavelength", "lambda"];
    private static readonly string[] DegreeKeys = ["degree", "pd", "p", "pol", "polarisation", "polarization"];

    private static readonly string[] ErrorKeys =
        ["error", "err", "sigma", .. DegreeKeys.SelectMany(key => new[] { $"{key}err", $"{key}error" })];

    private static readonly string[] LimitKeys = ["upperlimit", "ul", "isul"];
    private static readonly string[] DataSetKeys = ["dataset", "instrument"];
    private static readonly string[] PercentWords = ["percent", "pct"];

    private readonly RawTable _table;
    private readonly ColumnLabel[] _labels;
    private readonly int _spectral;
    private readonly int _degree;
    private readonly int _error;
    private readonly int _limit;
    private readonly int _dataSet;

    private PolarisationFile(RawTable table)
    {
        _table = table;
        _labels = [.. table.Columns.Select(LabelOf)];
        _spectral = Find(SpectralKeys);
        _degree = Find(DegreeKeys);
        _error = Find(ErrorKeys);
        _limit = Find(LimitKeys);
        _dataSet = Find(DataSetKeys);
        if (_spectral < 0 || _degree < 0)
        {
            throw new InputException(
                $"{table.Path}: a table of polarisation needs a header that names its columns, such as: {Example}.");
        }
    }

    /// <summary>The points, from the lowest frequency up. A row with no degree is left out.</summary>
    /// <param name="path">The file.</param>
    /// <param name="limitSigmas">How many errors above 0 an upper limit lies.</param>
    public static PolarisationPoint[] Read(string path, double limitSigmas)
    {
        var file = new PolarisationFile(Open(path));
        IEnumerable<RawRow> rows = file._table.Rows.Where(row => !Cells.IsMissing(row[file._degree]));
        PolarisationPoint[] points =
            [.. rows.Select(row => file.ReadPoint(row, limitSigmas)).OrderBy(each => each.Nu)];
        if (points.Length == 0)
        {
            throw new InputException(
                $"{path} has no row with a degree. Add a measurement, or remove data.polarisation.");
        }

        return points;
    }

    private static RawTable Open(string path)
    {
        byte[] bytes = InputFile.Read(path);
        var hints = new TableHints
        {
            IsKnown = name => IsAmong(name, [.. SpectralKeys, .. DegreeKeys, .. ErrorKeys, .. DataSetKeys]),
            HoldsText = name => IsAmong(name, [.. DataSetKeys, .. LimitKeys, .. SpectralKeys]),
        };

        // A row such as "4 keV, <10" has too few bare numbers to be found by them, so the header's word must serve.
        return SpectralKeys.Prepend(null)
            .Select(word => TryRead(path, bytes, hints with { HeaderWord = word }))
            .FirstOrDefault(table => table is not null)
            ?? TableReader.Read(path, bytes, hints);
    }

    private static RawTable? TryRead(string path, byte[] bytes, TableHints hints)
    {
        try
        {
            return TableReader.Read(path, bytes, hints);
        }
        catch (InputException)
        {
            // Another reading may succeed. If none does, the fault of the usual one is reported.
            return null;
        }
    }

    private static bool IsAmong(string name, string[] keys) => keys.Contains(LabelOf(new RawColumn(name)).Key);

    /// <summary>The label, with any word for percent made its unit.</summary>
    private static ColumnLabel LabelOf(RawColumn column)
    {
        ColumnLabel label = ColumnLabel.Of(column);
        string? word = PercentWords.FirstOrDefault(each => label.Key.EndsWith(each, StringComparison.Ordinal));
        bool isPercent = word is not null
            || $"{column.Name}{column.Unit}".Contains('%')
            || PercentWords.Contains(Cells.Key(label.Unit));
        return isPercent ? label with { Key = label.Key[..^(word?.Length ?? 0)], Unit = "%" } : label;
    }

    private int Find(string[] keys)
    {
        int[] found = [.. Enumerable.Range(0, _labels.Length).Where(column => keys.Contains(_labels[column].Key))];
        if (found.Length > 1)
        {
            throw new InputException(
                $"{_table.Path}: {_table.Describe(found[0])} and {_table.Describe(found[1])} would mean the same. "
                + "Rename or remove one.");
        }

        return found.FirstOrDefault(RawTable.NoColumn);
    }

    private PolarisationPoint ReadPoint(RawRow row, double limitSigmas)
    {
        _table.CheckWidth(row);
        CellValue value = _table.Value(row, _degree);
        double unit = UnitOf(_degree, value) ?? 1;
        double degree = value.Number * unit;
        if (!(degree is >= 0 and <= 1))
        {
            throw _table.Fault(
                row,
                $"'{Cells.Excerpt(row[_degree])}' is no degree of polarisation. Give a fraction from 0 to 1, "
                + $"or name the unit in the header: {Example}.");
        }

        bool isLimit = IsLimit(row, value);
        double error = isLimit ? degree / limitSigmas : ReadError(row, value, unit);
        if (!(error is >= SmallestError and <= 1))
        {
            throw _table.Fault(
                row,
                "the degree needs an error above 0 and up to 100%, in a column named error. "
                + "Write an upper limit as <0.1.");
        }

        return new PolarisationPoint(ReadFrequency(row), degree, error) { IsLimit = isLimit, DataSet = row[_dataSet] };
    }

    private bool IsLimit(RawRow row, CellValue value)
    {
        PointKind? kind = value.Limit ?? LimitMarks.Flag(_table, row[_limit], PointKind.UpperLimit);
        if (kind is not (PointKind.Detection or PointKind.UpperLimit))
        {
            throw _table.Fault(
                row, "a degree is a measurement or an upper limit. Mark a limit with <, or with true in upper_limit.");
        }

        return kind == PointKind.UpperLimit;
    }

    /// <summary>An error has the unit of its degree, unless it states its own. Two are averaged.</summary>
    private double ReadError(RawRow row, CellValue degree, double unitOfDegree)
    {
        if (degree.Errors is (double down, double up))
        {
            return (down + up) / 2 * unitOfDegree;
        }

        CellValue error = _table.Value(row, _error);
        double unit = _error < 0 ? unitOfDegree : UnitOf(_error, error) ?? unitOfDegree;
        if (unit != unitOfDegree && !double.IsNaN(error.Number))
        {
            throw _table.Fault(
                row, $"the error is in percent and the degree is not. Give both the same unit, as in: {Example}.");
        }

        return error.Number * unit;
    }

    /// <summary>0.01 for a percentage, or null if no unit is stated.</summary>
    private double? UnitOf(int column, CellValue value)
    {
        ColumnLabel label = _labels[column];
        if (label.IsLog || label.Unit is not ("" or "%"))
        {
            throw new InputException(
                $"{_table.Path}: {_table.Describe(column)} must be a plain fraction, or have the unit %.");
        }

        return value.IsPercent || label.Unit == "%" ? ErrorUnit.Percent : null;
    }

    private double ReadFrequency(RawRow row)
    {
        string cell = row[_spectral];
        double nu = FrequencyIn(cell);
        if (!(nu is >= LowestHz and <= HighestHz))
        {
            throw _table.Fault(
                row,
                $"'{Cells.Excerpt(cell)}' in {_table.Describe(_spectral)} is no frequency from 1e6 to 1e30 Hz. "
                + "Give its unit, in the header as nu (GHz), or in the cell as 650 nm or 4 keV.");
        }

        return nu;
    }

    /// <summary>The frequency (Hz) by the cell's own unit, or else by its column's. NaN if neither has one.</summary>
    private double FrequencyIn(string cell)
    {
        if (_table.TryNumber(cell) is not double number)
        {
            return Quantity.IsFrequency(cell) ? Quantity.Frequency(cell) : double.NaN;
        }

        ColumnLabel label = _labels[_spectral];
        string unitName = label.Unit == "" && FrequencyKeys.Contains(label.Key) ? "Hz" : label.Unit;
        if (UnitParser.Parse(unitName) is not { IsSpectral: true } unit)
        {
            return double.NaN;
        }

        return label.AsStored(unit).ToFrequency(number);
    }
}
