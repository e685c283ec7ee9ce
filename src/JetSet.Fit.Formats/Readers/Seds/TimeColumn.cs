using System.Globalization;
using System.Text.RegularExpressions;
using JetSet.Fit.Objective;

namespace JetSet.Fit;

/// <summary>Reads the times in one column of a table, as MJD.</summary>
internal sealed partial class TimeColumn
{
    /// <summary>
    /// The years 1886 and 2132. A number outside them is a year, a count of seconds or a placeholder.
    /// </summary>
    public const double EarliestMjd = 10_000;

    public const double LatestMjd = 99_999;

    /// <summary>Under "date", a smaller number may be a spreadsheet's count of days from 1900.</summary>
    private const double EarliestMjdAsDate = 50_000;

    private const int Months = 12;

    private readonly RawTable _table;
    private readonly int _column;
    private readonly double _earliest;
    private readonly DateOrder _order;

    /// <param name="table">The table.</param>
    /// <param name="column">The column, or <see cref="RawTable.NoColumn"/>.</param>
    /// <param name="sample">The first rows, which may show whether the day or the month comes first.</param>
    public TimeColumn(RawTable table, int column, IEnumerable<RawRow> sample)
    {
        _table = table;
        _column = column;
        ColumnLabel label = ColumnLabel.Of(table.Columns.ElementAtOrDefault(column) ?? new RawColumn(""));
        bool isDate = label.Unit == "" && label.Key.Contains("date", StringComparison.Ordinal);
        _earliest = isDate ? EarliestMjdAsDate : EarliestMjd;
        _order = OrderOf(sample.Select(row => row[column]));
    }

    /// <summary>Whether two MJDs are in order, and could be those of an observation.</summary>
    public static bool IsPossibleSpan(double start, double stop) =>
        start >= EarliestMjd && stop >= start && stop < LatestMjd;

    /// <summary>A row's time. Null if it has none, and NaN if it cannot be read.</summary>
    public double? Read(RawRow row)
    {
        string cell = row[_column];
        double? number = Mjd.IsCompactDay(cell) ? null : _table.TryNumber(cell);
        if (number is not { } days)
        {
            return Mjd.Parse(cell, _order) ?? double.NaN;
        }

        // Archives write 0 or a negative number for no date.
        if (!(days > 0) || Placeholders.LooksLikeOne(days))
        {
            return null;
        }

        double mjd = Mjd.FromDays(days);
        return mjd >= _earliest && mjd < LatestMjd ? mjd : double.NaN;
    }

    /// <summary>One date such as 19/01/2009 settles the order for its whole column.</summary>
    private static DateOrder OrderOf(IEnumerable<string> cells)
    {
        Match[] dates = [.. cells.Select(cell => YearLast().Match(cell)).Where(match => match.Success)];
        bool HoldsDays(string part) =>
            dates.Any(date => int.Parse(date.Groups[part].ValueSpan, CultureInfo.InvariantCulture) > Months);

        return (HoldsDays("first"), HoldsDays("second")) switch
        {
            (true, false) => DateOrder.DayFirst,
            (false, true) => DateOrder.MonthFirst,
            _ => DateOrder.Unknown,
        };
    }

    [GeneratedRegex("^(?<first>[0-9]{1,2})[-/](?<second>[0-9]{1,2})[-/][0-9]{4}")]
    private static partial Regex YearLast();
}
