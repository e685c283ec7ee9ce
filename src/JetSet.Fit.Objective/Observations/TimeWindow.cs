namespace JetSet.Fit.Objective;

/// <summary>A span of time. A point belongs to it if its observation overlaps it.</summary>
/// <param name="Start">Its beginning (MJD).</param>
/// <param name="Stop">Its end (MJD).</param>
public readonly record struct TimeWindow(double Start, double Stop)
{
    /// <summary>The window between two MJDs, Julian dates or ISO dates. A closing date with no time includes that whole day.</summary>
    /// <param name="start">Its beginning, such as <c>54850</c> or <c>2009-01-19</c>.</param>
    /// <param name="stop">Its end.</param>
    public static TimeWindow Parse(string start, string stop)
    {
        const double AlmostADay = 0.99999;
        bool wholeDay = DateOnly.TryParseExact(stop.Trim(), "yyyy-MM-dd", out _);
        var window = new TimeWindow(Read(start), Read(stop) + (wholeDay ? AlmostADay : 0));
        return window.Start <= window.Stop
            ? window
            : throw new InputException($"The time window from {start} to {stop} ends before it begins. Swap its ends.");

        static double Read(string text) =>
            Mjd.Parse(text)
                ?? throw new InputException($"'{text}' is not a time. Write an MJD, such as 54850, or a date, such as 2009-01-19.");
    }
}
