using System.Globalization;

namespace JetSet.Fit.Objective;

/// <summary>Modified Julian dates.</summary>
internal static class Mjd
{
    private const double JulianDateOfZero = 2400000.5;

    private static readonly DateTime Zero = new(1858, 11, 17, 0, 0, 0, DateTimeKind.Utc);

    // The year comes first, or the month has a name: 01/02/2024 has two readings.
    private static readonly string[] DateFormats =
    [
        .. from date in (string[])["yyyy-M-d", "yyyy/M/d", "yyyy.M.d", "d MMM yyyy", "d MMMM yyyy", "d-MMM-yyyy", "MMM d, yyyy",
            "MMMM d, yyyy", "yyyy MMM d"]
           from time in (string[])["", "'T'H:mmK", " H:mmK", "'T'H:mm:ss.FFFFFFFK", " H:mm:ss.FFFFFFFK"]
           select date + time,
    ];

    /// <summary>Reads an MJD, a Julian date or a date with one reading (UTC unless it says otherwise).</summary>
    public static double? Parse(ReadOnlySpan<char> text) =>
        Numbers.TryParse(text, out double days) ? (double.IsFinite(days) ? FromDays(days) : null)
        : DateTime.TryParseExact(text.Trim(), DateFormats, CultureInfo.InvariantCulture,
            DateTimeStyles.AssumeUniversal | DateTimeStyles.AdjustToUniversal, out var date)
            ? (date - Zero).TotalDays
            : null;

    /// <summary>An MJD as it is, and a Julian date as an MJD.</summary>
    public static double FromDays(double days) => days > JulianDateOfZero ? days - JulianDateOfZero : days;
}
