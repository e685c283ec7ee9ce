using JetSet.Fit.Objective;

namespace JetSet.Fit;

/// <summary>Applies <c>data.dates</c>, which dates the points of an SED file that have no date of their own.</summary>
internal static class DatesOfFile
{
    /// <summary>The window that the key asks for, or null if it is not set.</summary>
    public static TimeWindow? Of(RawTable table, FileDates? dates, ICollection<string> warnings)
    {
        if (dates is null)
        {
            return null;
        }

        return dates.Window
            ?? OfSpans(table, warnings)
            ?? HeaderDates.Of(key => SedMetadata.Find(table, key))
            ?? throw new InputException(
                $"{table.Path} has no dates in its header: neither mjd, TSTART nor DATE-OBS with its end. "
                + "Set data.dates to [start, stop].")
            {
                Subject = Subject.Key("data", "dates"),
            };
    }

    public static SedPoint Apply(SedPoint point, TimeWindow? dates) =>
        point.TStart is null && dates is { } window ? point with { TStart = window.Start, TStop = window.Stop } : point;

    /// <summary>VTSCat's key mjd is one number, one span with min and max, or a list of spans.</summary>
    private static TimeWindow? OfSpans(RawTable table, ICollection<string> warnings)
    {
        double[] Ends(string key) => ArrayCell.Parse(SedMetadata.Find(table, key, "mjd") ?? "");

        double[] starts = Ends("mjd.min");
        double[] stops = Ends("mjd.max");
        bool arePaired = starts.Length > 0 && starts.Length == stops.Length;
        if (!arePaired || !starts.Zip(stops, TimeColumn.IsPossibleSpan).All(isPossible => isPossible))
        {
            return null;
        }

        var whole = new TimeWindow(starts.Min(), stops.Max());
        if (starts.Length > 1)
        {
            warnings.Add(
                $"{table.Path}: its header gives {starts.Length} spans of time, and a point has one. The points are "
                + $"dated {HeaderDates.Describe(whole)}, gaps included. To choose, set data.dates to [start, stop].");
        }

        return whole;
    }
}
