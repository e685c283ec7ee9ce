using static System.FormattableString;

namespace JetSet.Fit.Objective;

/// <summary>A blazar's class, by the rest-frame frequency of its synchrotron peak (Abdo et al. 2010).</summary>
public enum SedClass
{
    /// <summary>Below 1e14 Hz.</summary>
    Lsp,

    /// <summary>From 1e14 to 1e15 Hz.</summary>
    Isp,

    /// <summary>Above 1e15 Hz.</summary>
    Hsp,
}

/// <summary>The power law that fits one band.</summary>
/// <param name="Band">The band's name.</param>
/// <param name="Range">Its observed frequencies.</param>
/// <param name="Points">How many bins of 0.1 dex in it hold a detection.</param>
/// <param name="Slope">d log νFν / d log ν, which is 2 less the photon index. Null with fewer than two points.</param>
public sealed record BandSlope(string Band, FrequencyRange Range, int Points, Estimate? Slope);

/// <summary>What an SED's fitted detections show before any model is fitted: its slopes, its peaks and its class.</summary>
public sealed class SedShape
{
    /// <summary>The ratio of the peaks above which SSC alone needs a field far below equipartition.</summary>
    private const double Dominant = 3;

    // The bands of JetSeT's SEDShape, in log10 ν.
    private static readonly (string Name, double From, double To)[] Bands =
    [
        ("radio", 6, 10), ("radio_mm", 10, 11), ("mm_IR", 11, 13), ("IR_Opt", 13, 14), ("Opt_UV", 14, 16), ("BBB", 15, 16),
            ("UV_X", 15, 17.5),
        ("X", 16, 19), ("Fermi", 22.38, 25.38), ("TeV", 25, 28.38),
    ];

    private SedShape(ObservedSed sed, double? redshift)
    {
        Redshift = redshift;
        Points = [.. LogPoint.Binned(sed, 0.1).Select(LogPoint.Of)];
        Slopes =
        [
            .. from band in Bands
               let points = Points.Between(band.From, band.To)
               select new BandSlope(band.Name, new(Math.Pow(10, band.From), Math.Pow(10, band.To)), points.Length,
                   PolynomialFit.Of(points, 1)?.Slope),
        ];
        double boundary = HumpBoundary.Of(Points), shift = Math.Log10(1 + (redshift ?? 0));

        // The radio comes from the extended jet, and the thermal light from no jet at all. They count only where little else is left.
        var low = Points.Where(point => point.X < boundary).ToArray();
        var compact = low.Count(point => point.X >= 11) >= 4 ? low.Between(11, boundary) : low;
        LogPoint[] restFrame = [.. compact.Select(point => point with { X = point.X + shift })];
        HasBlueBump = ThermalFeatures.HasBlueBump(restFrame);
        HasHost = !HasBlueBump && ThermalFeatures.HasHost(restFrame, redshift ?? 0);
        LogPoint[] jetOnly = [.. compact.Where(point => !IsThermal(point.X))];
        SynchrotronHump = new Hump(jetOnly.Length >= 3 ? jetOnly : compact);
        ComptonHump = new Hump(Points[low.Length..]);
        Class = SynchrotronHump.Top is var (x, _) && Classify(x + shift) is var kind && (Synchrotron is not null || IsBounded(kind, x))
            ? kind
            : null;
    }

    /// <summary>The slope in each of the usual bands.</summary>
    public IReadOnlyList<BandSlope> Slopes { get; }

    /// <summary>The first hump's peak; null if the points do not enclose it.</summary>
    public HumpPeak? Synchrotron => SynchrotronHump.Peak;

    /// <summary>The second hump's peak; null if the points do not enclose it.</summary>
    public HumpPeak? Compton => ComptonHump.Peak;

    /// <summary>Null if the points do not tell.</summary>
    public SedClass? Class { get; }

    /// <summary>
    /// The Compton peak's νFν over the synchrotron peak's. A hump's brightest point stands in for a peak that is not measured.
    /// </summary>
    public double? ComptonDominance => (SynchrotronHump.Top, ComptonHump.Top) is ({ } low, { } high) ? Math.Pow(10, high.Y - low.Y) : null;

    /// <summary>Whether the Compton dominance is above 3, which points to seed photons from outside the jet.</summary>
    public bool IsComptonDominated => ComptonDominance > Dominant && Class != SedClass.Hsp;

    /// <summary>Whether an accretion disk shows in the blue and the ultraviolet.</summary>
    public bool HasBlueBump { get; }

    /// <summary>Whether the host galaxy shows in the near infrared.</summary>
    public bool HasHost { get; }

    internal double? Redshift { get; }

    internal LogPoint[] Points { get; }

    internal Hump SynchrotronHump { get; }

    internal Hump ComptonHump { get; }

    /// <summary>Plain notes on what could not be measured.</summary>
    internal IEnumerable<string> Gaps =>
        from hump in new[] { (Name: "synchrotron", Data: SynchrotronHump), (Name: "Compton", Data: ComptonHump) }
        where hump.Data.Peak is null
        select $"The {hump.Name} peak is not measured: " + hump.Data.Points.Length switch
        {
            0 => "that hump has no detection.",
            < 3 and var count =>
                $"that hump has only {count} {(count == 1 ? "detection" : "detections")}, and the brightest stands in for it.",
            _ => "the detections do not enclose it, and the brightest stands in for it.",
        };

    /// <summary>Measures an SED.</summary>
    /// <param name="sed">Its fitted detections are used.</param>
    /// <param name="redshift">Null takes the SED's. Without one, the observed peak gives the class.</param>
    public static SedShape Measure(ObservedSed sed, double? redshift = null) => new(sed, redshift ?? sed.Redshift);

    /// <summary>The report that <c>jetfit shape</c> prints.</summary>
    public override string ToString() => string.Join('\n', (string[])
    [
        "band      log nu (Hz)    points  slope of nuFnu   photon index",
        .. Slopes.Select(band => Invariant(
            $"{band.Band,-9} {Invariant($"{Math.Log10(band.Range.Min):0.##} to {Math.Log10(band.Range.Max):0.##}"),-14} {band.Points,6}  ")
            + (band.Slope is { } slope ? Invariant($"{Show(slope),-16} {2 - slope.Value:F2}") : band.Points == 0 ? "no data"
                : "too few points")),
        "",
        $"synchrotron peak: {Show(Synchrotron)}",
        $"Compton peak: {Show(Compton)}",
        $"class: {Class?.ToString().ToUpperInvariant() ?? "not known"}{(Class is not null && Redshift is null ? " (in the observer's frame, since no redshift is known)" : "")}",
        "Compton dominance: " + (ComptonDominance is { } ratio
            ? $"{(Synchrotron is null || Compton is null ? "about " : "")}{NumberText.Rounded(ratio, 2)}" : "not measured")
            + (IsComptonDominated ? ", so Compton-dominated: external seed photons are likely" : ""),
        $"blue bump: {(HasBlueBump ? "seen" : "not seen")}",
        $"host galaxy: {(HasHost ? "seen" : "not seen")}",
        .. Gaps,
    ]);

    /// <summary>Whether the blue bump or the host that was seen shines at an observed log frequency.</summary>
    internal bool IsThermal(double logNu) =>
        (HasBlueBump ? (ThermalFeatures.DiskLight.From - 0.1, 16.5) : HasHost ? ThermalFeatures.Starlight : (0, 0)) is var (from, to)
        && logNu + Math.Log10(1 + (Redshift ?? 0)) is var rest && rest >= from && rest <= to;

    private static SedClass Classify(double restLogNu) => restLogNu < 14 ? SedClass.Lsp : restLogNu > 15 ? SedClass.Hsp : SedClass.Isp;

    private static string Show(Estimate estimate) => Invariant($"{estimate.Value:F2} +/- {estimate.Error:F2}");

    private static string Show(HumpPeak? peak) => peak is null
        ? "not measured"
        : Invariant($"log nu = {Show(peak.LogNu)}, log nuFnu = {Show(peak.LogNuFnu)}, curvature b = {peak.Curvature.Value:F3} +/- {peak.Curvature.Error:F3}");

    /// <summary>A spectrum that still rises above 1e15 Hz, or already falls below 1e14 Hz, has a class without a measured peak.</summary>
    private bool IsBounded(SedClass kind, double brightest) =>
        (kind == SedClass.Hsp && brightest > SynchrotronHump.Points[0].X)
            || (kind == SedClass.Lsp && brightest < SynchrotronHump.Points[^1].X);
}
