namespace JetSet.Fit;

/// <summary>Gives one table of a FITS file as rows of cells. An SED keeps no arrays but likelihood scans.</summary>
internal static class FitsRows
{
    /// <summary>The extensions in which fermipy and Gammapy keep flux points.</summary>
    private const string SedName = "SED";

    private const string FluxPointsName = "FLUXPOINTS";

    public static RawTable Read(FitsFile file, TableHints hints)
    {
        FitsTable[] tables = [.. file.Hdus.Where(hdu => hdu.IsTable).Select(hdu => new FitsTable(hdu))];
        if (tables.Length == 0)
        {
            throw new InputException($"{file.Path} holds no table. Give a FITS table of flux points, not an image.");
        }

        if (OgipSpectrum.Recognises(file))
        {
            throw new InputException(
                $"{file.Path} is a spectrum of counts, and no table of flux points. Name it under data.counts.");
        }

        TableChoice choice = TableChoice.Among(file.Path, [.. tables.Select(table => Describe(table, hints))], hints);
        FitsTable table = tables[choice.Index];
        if (table.RowCount > InputLimits.Rows)
        {
            throw InputLimits.Exceeded(file.Path, "rows", InputLimits.Rows);
        }

        CellReader[] readers = hints.AsStored
            ? [.. table.Columns.Select(column => ReaderAsStored(table, column))]
            : ReadersOfSed(table);
        IEnumerable<RawRow> rows = Enumerable.Range(0, table.RowCount)
            .Select(row => new RawRow(row + 1, Array.ConvertAll(readers, reader => reader.Read(row))));
        string format = $"FITS table {Cells.Excerpt(table.Hdu.Name)}".TrimEnd();
        return new RawTable(file.Path, format, [.. readers.Select(reader => reader.Column)], rows)
        {
            Metadata = RawTable.MetadataOf(table.Header.Cards.Concat(file.Hdus[0].Header.Cards)),
            Warnings = [.. choice.Warnings, .. ChecksumWarnings(file.Path, table)],
        };
    }

    private static TableCandidate Describe(FitsTable table, TableHints hints)
    {
        string name = table.Hdu.Name;
        bool isUsable = name is SedName or FluxPointsName || hints.Knows(table.Columns.Select(column => column.Name));
        isUsable &= !(hints.AsStored && name == HeaderDates.GoodTimesName);
        return new TableCandidate(name, isUsable) { IsCertain = name == SedName };
    }

    /// <summary>The scans come last, so that they do not count in the numbers by which a config names others.</summary>
    private static CellReader[] ReadersOfSed(FitsTable table) =>
    [
        .. table.Columns.Select(column => ReaderOf(table, column)).OfType<CellReader>(),
        .. table.Columns.Where(IsScan).Select(column => ReaderOfArrays(column, unit: "")),
    ];

    /// <summary>Only a time that astropy has split into two numbers is put together.</summary>
    private static CellReader ReaderAsStored(FitsTable table, FitsColumn column)
    {
        if (column.IsText || column.Length == 1)
        {
            return ReaderOfValues(column);
        }

        return FitsTimes.Of(table.Header, column) is { } times
            ? ReaderOfTimes(column, times, unit: "MJD")
            : ReaderOfArrays(column, column.Unit);
    }

    private static bool IsScan(FitsColumn column) =>
        !column.IsText && column.Length != 1 && ScanReader.Takes(column.Name);

    /// <summary>Null for a column of arrays.</summary>
    private static CellReader? ReaderOf(FitsTable table, FitsColumn column)
    {
        if (!column.IsText && FitsTimes.Of(table.Header, column) is { } times)
        {
            return ReaderOfTimes(column, times, unit: "d");
        }

        return column.IsText || column.Length == 1 ? ReaderOfValues(column) : null;
    }

    /// <summary>For a column with a text or one number in each cell.</summary>
    private static CellReader ReaderOfValues(FitsColumn column) => new(
        new RawColumn(column.Name, column.Unit),
        column.IsText ? column.ReadText : row => Cells.From(column.ReadNumbers(row)[0]));

    private static CellReader ReaderOfTimes(FitsColumn column, FitsTimes times, string unit) =>
        new(new RawColumn(column.Name, unit), row => Cells.From(times.ToMjd(column.ReadNumbers(row))));

    private static CellReader ReaderOfArrays(FitsColumn column, string unit) =>
        new(new RawColumn(column.Name, unit), row => ArrayCell.Of(column.ReadNumbers(row)));

    /// <summary>It is only a warning, because some programs edit a table and leave its old sum.</summary>
    private static string[] ChecksumWarnings(string path, FitsTable table) => table.Hdu.MatchesChecksum()
        ? []
        : [$"{path}: its table does not match its checksum (DATASUM), so it was edited or damaged. Check its values."];

    private sealed record CellReader(RawColumn Column, Func<int, string> Read);
}
