using System.Text.RegularExpressions;
using JetSet.Fit.Objective;

namespace JetSet.Fit;

/// <summary>One row of NED's photometry, and the corrections that it needs. A missing number is NaN.</summary>
/// <param name="Row">The row as the file has it.</param>
/// <param name="Nu">Its frequency (Hz).</param>
/// <param name="FluxDensity">Its flux density, or the limit on it (Jy).</param>
/// <param name="Kind">A detection or a limit.</param>
internal sealed partial record NedMeasurement(RawRow Row, double Nu, double FluxDensity, PointKind Kind)
{
    /// <summary>About 0.1 keV. Above it a published flux is that of a band, even if the band is not named.</summary>
    private const double XRays = 2.4e16;

    public double ErrorDown { get; init; }

    public double ErrorUp { get; init; }

    public string Telescope { get; init; } = "NED";

    /// <summary>The confidence of a limit, as a number of σ.</summary>
    public double LimitSigmas { get; init; } = double.NaN;

    /// <summary>
    /// Honours NED's column Significance, the "type of uncertainty reported in the original publication". NED keeps an
    /// error or a limit as it was published, whether that was at "2 sigma" or at "90% confidence".
    /// </summary>
    public NedMeasurement AtSignificance(string significance)
    {
        Match match = Significance().Match(significance);
        string number = match.Groups["number"].Value;
        ConfidenceLimit? confidence =
            match.Groups["percent"].Success ? StatedConfidence.FromLevel(number) : StatedConfidence.FromSigmas(number);
        if (confidence is null)
        {
            return this;
        }

        if (Kind != PointKind.Detection)
        {
            return this with { LimitSigmas = confidence.Sigmas };
        }

        // Papers write 68% for 1 σ, which is 0.994 σ.
        const double NearOneSigma = 0.01;
        if (Math.Abs(confidence.Sigmas - 1) < NearOneSigma || !(ErrorDown > 0 || ErrorUp > 0))
        {
            return this;
        }

        return this with
        {
            Row = Row with { Change = "given 1 sigma errors, in place of those at NED's Significance" },
            ErrorDown = ErrorDown / confidence.Sigmas,
            ErrorUp = ErrorUp / confidence.Sigmas,
        };
    }

    /// <summary>
    /// NED makes a flux density of a band's total F by dividing it by the band's middle frequency, so that its νFν is F
    /// itself. For a flat spectrum νFν is F/ln(ν₂/ν₁), and it depends least on the slope at the geometric mean.
    /// </summary>
    /// <param name="passband">The band's name, such as "2-10 keV (XMM)".</param>
    /// <param name="publishedUnit">The unit in the paper, which tells a total from a flux density.</param>
    public NedMeasurement AsMonochromatic(string passband, string publishedUnit)
    {
        if (!IsTotal(publishedUnit) || Row.Unusable is not null)
        {
            return this;
        }

        if (BandOf(passband) is not { } band)
        {
            // At one named energy or wavelength, a flux in erg/cm2/s is νFν already.
            bool isOfBand = passband.Contains('>') || (Nu > XRays && !OneEnergy().IsMatch(passband));
            const string Unknown = "the total of a band whose edges NED does not give";
            return isOfBand ? this with { Row = Row with { Unusable = Unknown } } : this;
        }

        double middle = Math.Sqrt(band.Min * band.Max);
        double factor = Nu / middle / Math.Log(band.Max / band.Min);
        const string Converted = "the total of a band, made nuFnu at the band's middle as if that were flat";
        return this with
        {
            Row = Row with { Change = Row.Change is null ? Converted : $"{Converted}, and {Row.Change}" },
            Nu = middle,
            FluxDensity = factor * FluxDensity,
            ErrorDown = factor * ErrorDown,
            ErrorUp = factor * ErrorUp,
        };
    }

    /// <summary>The row in the columns of <see cref="NedLayout"/>.</summary>
    public RawRow ToRow()
    {
        string sign = Kind switch
        {
            PointKind.UpperLimit => "<",
            PointKind.LowerLimit => ">",
            _ => "",
        };
        string flux = double.IsNaN(FluxDensity) ? "" : sign + Cells.From(FluxDensity);
        object[] values = [Nu, flux, ErrorDown, ErrorUp, LimitSigmas, Telescope];
        return Row with { Cells = Array.ConvertAll(values, Cells.From) };
    }

    private static bool IsTotal(string unit) => Power().IsMatch(unit) && !PerInterval().IsMatch(unit);

    /// <summary>The band in a name such as "0.1-2.4 keV (ROSAT)" or "100 MeV-100 GeV LAT".</summary>
    private static FrequencyRange? BandOf(string passband)
    {
        Match match = Band().Match(passband);
        string unit = match.Groups["unit"].Value;
        string firstUnit = match.Groups["own"].Success ? match.Groups["own"].Value : unit;
        string from = $"{match.Groups["from"].Value} {firstUnit}";
        string to = $"{match.Groups["to"].Value} {unit}";
        if (!match.Success || !Quantity.IsFrequency(from) || !Quantity.IsFrequency(to))
        {
            return null;
        }

        FrequencyRange band = FrequencyRange.Parse(from, to);
        return band.Min > 0 && band.Max > band.Min && double.IsFinite(band.Max) ? band : null;
    }

    [GeneratedRegex(
        @"(?<number>[0-9]+(?:\.[0-9]+)?)[- ]*(?:(?<percent>%)|sigma|σ|(?:x|times) *(?:rms|noise))",
        RegexOptions.IgnoreCase)]
    private static partial Regex Significance();

    [GeneratedRegex(
        @"(?<from>[0-9]*\.?[0-9]+) *(?<own>[kMGT]?eV)? *(?:-|–|to) *"
        + @"(?<to>[0-9]*\.?[0-9]+)_? *(?<unit>[kMGT]?eV|microns?)",
        RegexOptions.IgnoreCase)]
    private static partial Regex Band();

    [GeneratedRegex(@"[0-9] *[kMGT]?eV", RegexOptions.IgnoreCase)]
    private static partial Regex OneEnergy();

    [GeneratedRegex(@"erg|Crab|(?<![a-z])[mn]?W(?:att)?(?![a-z])", RegexOptions.IgnoreCase)]
    private static partial Regex Power();

    /// <summary>What makes a power a density: per Hz, per eV, or per unit of wavelength.</summary>
    [GeneratedRegex(@"Hz|eV|(?<![a-z])(?:A|nm|um|Ang\w*|micron\w*)(?![a-z])", RegexOptions.IgnoreCase)]
    private static partial Regex PerInterval();
}
