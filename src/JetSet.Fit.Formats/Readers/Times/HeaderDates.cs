using JetSet.Fit.Objective;

namespace JetSet.Fit;

/// <summary>
/// When a whole file was observed, in UTC, by its keywords (FITS Standard 4.0, section 9.5). What cannot be read gives
/// null, since only a model that evolves needs it.
/// </summary>
internal static class HeaderDates
{
    public const string GoodTimesName = "GTI";

    /// <summary>A tenth of a second, in an MJD.</summary>
    private const int MjdDigits = 11;

    /// <summary>By TSTART and TSTOP, or else by MJD-BEG and MJD-END, or else by DATE-OBS and DATE-END.</summary>
    /// <param name="header">The value of a keyword, or null.</param>
    public static TimeWindow? Of(Func<string, string?> header)
    {
        double? Number(string key) => TimeOrigin.NumberIn(header(key));

        return Counted(header, Number("TSTART"), Number("TSTOP"), TimeOrigin.DaysPerUnit(header))
            ?? InUtc(header, Number("MJD-BEG") ?? Number("MJD-OBS"), Number("MJD-END"))
            ?? InUtc(header, Date(header, "OBS", timeIfNone: 0), Date(header, "END", timeIfNone: 1));
    }

    /// <summary>From the first start to the last stop of a file's good time intervals, which Gammapy writes.</summary>
    public static TimeWindow? OfGoodTimes(OgipFile file)
    {
        try
        {
            if (file.Tables(GoodTimesName) is not [{ RowCount: > 0 } table, ..])
            {
                return null;
            }

            Func<string, string?> header = table.Header.Cards.GetValueOrDefault;
            double unit = TimeOrigin.DaysIn(table.Require("START").Unit) ?? TimeOrigin.DaysPerUnit(header);
            return Counted(header, OgipFile.Scalars(table, "START").Min(), OgipFile.Scalars(table, "STOP").Max(), unit);
        }
        catch (InputException)
        {
            // The spectrum is whole without this table.
            return null;
        }
    }

    public static string Describe(TimeWindow time) =>
        $"MJD {NumberText.Rounded(time.Start, MjdDigits)} to {NumberText.Rounded(time.Stop, MjdDigits)}";

    private static TimeWindow? Counted(Func<string, string?> header, double? start, double? stop, double daysPerUnit)
    {
        // Simulators write 0 for both.
        if (TimeOrigin.OfHeader(header) is not { } origin || start is null || stop is null or 0)
        {
            return null;
        }

        var times = new FitsTimes(origin.ZeroMjd, daysPerUnit);
        return InUtc(header, times.ToMjd([start.Value]), times.ToMjd([stop.Value]));
    }

    /// <summary>Older files keep the time of day in a keyword of its own.</summary>
    private static double? Date(Func<string, string?> header, string end, double timeIfNone)
    {
        string date = header($"DATE-{end}") ?? "";
        return Mjd.IsWholeDay(date)
            ? Mjd.Parse($"{date}T{header($"TIME-{end}")}") ?? Mjd.Parse(date) + timeIfNone
            : Mjd.Parse(date);
    }

    private static TimeWindow? InUtc(Func<string, string?> header, double? start, double? stop)
    {
        TimeScale? scale = header("TIMESYS") is { Length: > 0 } name ? TimeScale.Parse(name) : TimeScale.Utc;
        if (scale is null || start is null || stop is null || !TimeColumn.IsPossibleSpan(start.Value, stop.Value))
        {
            return null;
        }

        return new TimeWindow(scale.ToUtc(start.Value), scale.ToUtc(stop.Value));
    }
}
