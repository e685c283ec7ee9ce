namespace JetSet.Fit.Objective;

/// <summary>Names the epoch and the zone that a warning is about. One that has no name is left out.</summary>
internal static class PlaceText
{
    /// <summary>Such as "flare, blob", or empty.</summary>
    public static string Of(string epoch, string zone) =>
        string.Join(", ", new[] { epoch, zone }.Where(name => name.Length > 0));

    /// <summary>Such as " in flare, blob", or empty.</summary>
    public static string In(string epoch, string zone)
    {
        string names = Of(epoch, zone);
        return names.Length > 0 ? $" in {names}" : "";
    }
}
