using JetSet.Fit.Objective;

namespace JetSet.Fit;

/// <summary>
/// A column of times, counted from a reference that the header states (FITS Standard 4.0, section 9.2.2). The time
/// scales differ by about a minute, which no SED's dates resolve, so all are taken as UTC.
/// </summary>
/// <param name="ReferenceMjd">The time that 0 stands for.</param>
/// <param name="DaysPerUnit">The column's unit, in days.</param>
internal sealed record FitsTimes(double ReferenceMjd, double DaysPerUnit)
{
    /// <summary>No mission has counted this many days, and no observation has a smaller MJD.</summary>
    private const double LongestMissionDays = 30_000;

    private static readonly string[] TimeScales = ["TIME", "UTC", "TAI", "TT", "TDB", "TCB", "TCG", "UT1", "GPS"];

    private static readonly string[] TimeKeys = ["time", "tstart", "tstop", "start", "stop", "timemin", "timemax"];

    /// <summary>Null for any other column.</summary>
    public static FitsTimes? Of(FitsHeader header, FitsColumn column)
    {
        bool isDeclared = TimeScales.Contains(column.Keyword("TCTYP"));
        bool isTime = isDeclared || TimeKeys.Contains(Cells.Key(column.Name));
        if (!isTime || column.Length is not (1 or 2) || ReferenceOf(header.Number) is not { } reference)
        {
            return null;
        }

        string unitName = column.Unit != "" ? column.Unit : header.Text("TIMEUNIT");
        Unit? unit = UnitParser.Parse(unitName);
        if (unit?.Dimension != new Dimension(Time: 1))
        {
            return null;
        }

        return new FitsTimes(reference, unit.Value.Factor / Physics.Constants.Day);
    }

    /// <summary>
    /// The MJD of a cell. Astropy writes a time as two numbers of days that add up to a Julian date, with JDREF = 0
    /// (astropy.io.fits.fitstime).
    /// </summary>
    public double ToMjd(double[] parts)
    {
        double days = parts.Sum() * DaysPerUnit;

        // Many tables hold plain MJDs, and inherit a reference that they do not use.
        bool isAbsolute = DaysPerUnit == 1 && days > LongestMissionDays;
        return isAbsolute ? Mjd.FromDays(days) : ReferenceMjd + days;
    }

    /// <summary>A reference may be split into its whole days and their fraction.</summary>
    /// <param name="number">The number of a keyword, or null if it is absent.</param>
    public static double? ReferenceOf(Func<string, double?> number)
    {
        double? Stated(string key) => number(key + "I") + (number(key + "F") ?? 0) ?? number(key);

        return Stated("MJDREF") ?? Stated("JDREF") - Mjd.JulianDateOfZero;
    }
}
