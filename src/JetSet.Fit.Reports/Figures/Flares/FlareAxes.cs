using System.Globalization;
using JetSet.Fit.Objective;
using JetSet.Fit.Physics;

namespace JetSet.Fit.Reports;

/// <summary>A unit and an origin of time in which a stretch of it has short labels.</summary>
/// <param name="Zero">The MJD from which times are counted.</param>
/// <param name="Seconds">The length of the unit.</param>
/// <param name="Symbol">Its symbol.</param>
internal readonly record struct TimeLabels(double Zero, double Seconds, string Symbol)
{
    private const double Minute = 60;
    private const double Hour = 60 * Minute;

    public SeriesAxis Axis =>
        new($"Time since MJD {Zero.ToString("0.#####", CultureInfo.InvariantCulture)} ({Symbol})");

    /// <summary>The labels for so many seconds from an MJD on.</summary>
    public static TimeLabels For(double zero, double span) => span switch
    {
        > 4 * Constants.Day => new(zero, Constants.Day, "d"),
        > 2 * Hour => new(zero, Hour, "h"),
        _ => new(zero, Minute, "min"),
    };

    public double OfDate(double mjd) => (mjd - Zero) * Constants.Day / Seconds;

    /// <summary>A bin of the model's own time, such as "2.5 h" or "1 to 3 d".</summary>
    public string Describe(TimeBin bin)
    {
        string start = NumberText.Rounded(bin.Start / Seconds, 3);
        string stop = NumberText.Rounded(bin.Stop / Seconds, 3);
        return start == stop ? $"{start} {Symbol}" : $"{start} to {stop} {Symbol}";
    }
}

/// <summary>The words for a light curve's band and flux.</summary>
internal static class BandLabels
{
    /// <summary>Below this frequency a band is named in Hz, and above it in eV.</summary>
    private const double SoftestXRayHz = 2e16;

    private const int Digits = 3;

    public static string Title(LightCurve curve) => curve.Band switch
    {
        { Kind: FluxKind.NuFnu } band => $"{curve.Name}, at {Spectral(band.MinHz)}",
        { MaxHz: double.PositiveInfinity } band => $"{curve.Name}, above {Spectral(band.MinHz)}",
        var band => $"{curve.Name}, {Spectral(band.MinHz)} to {Spectral(band.MaxHz)}",
    };

    /// <summary>The flux and its unit, as markup.</summary>
    public static string Flux(FluxKind kind) => kind switch
    {
        FluxKind.PhotonFlux => "$F$ (cm$^{−2}$ s$^{−1}$)",
        FluxKind.EnergyFlux => "$F$ (erg cm$^{−2}$ s$^{−1}$)",
        _ => AxisTitles.NuFnu,
    };

    private static string Spectral(double hz) =>
        hz < SoftestXRayHz ? $"{NumberText.Rounded(hz, Digits)} Hz" : EnergyText.Of(hz, Digits);
}
