using JetSet.Fit.Physics;

namespace JetSet.Fit.Objective;

/// <summary>The blob that a zone starts from, which ties its electrons' energies to observed frequencies.</summary>
/// <param name="Doppler">δ.</param>
/// <param name="Field">B, in gauss.</param>
/// <param name="Radius">R, in cm.</param>
/// <param name="Redshift">z.</param>
internal readonly record struct BlobStart(double Doppler, double Field, double Radius, double Redshift)
{
    private const double HzPerGauss = Constants.TypicalHzPerGauss;

    /// <summary>A user's field may be 0. This one, in gauss, then keeps every Lorentz factor finite.</summary>
    private const double WeakestField = 1e-8;

    /// <summary>The frequency in the blob's frame, in Hz, of an observed log frequency.</summary>
    public double Comoving(double logNu) => Math.Pow(10, logNu) * (1 + Redshift) / Doppler;

    /// <summary>The Lorentz factor of the electrons whose synchrotron light is seen at a log frequency.</summary>
    public double GammaAt(double logNu) => Math.Sqrt(Comoving(logNu) / (HzPerGauss * Math.Max(Field, WeakestField)));

    /// <summary>The field, in gauss, in which electrons of a Lorentz factor are seen at a log frequency.</summary>
    public double FieldFor(double gamma, double logNu) => Comoving(logNu) / (HzPerGauss * gamma * gamma);

    /// <summary>The Lorentz factor of the electrons that cool as fast as they escape, in the Thomson limit.</summary>
    /// <param name="escapeTime">In R/c.</param>
    /// <param name="comptonDominance">The ratio of Compton losses to synchrotron ones.</param>
    public double CoolingGamma(double escapeTime, double comptonDominance)
    {
        double density = Field * Field / (8 * Math.PI) * (1 + comptonDominance);
        return 3 * Constants.ElectronRestEnergy / (4 * Constants.ThomsonCrossSection * Radius * escapeTime * density);
    }
}

/// <summary>
/// Start values for a zone's motion, size and field (Tavecchio, Maraschi &amp; Ghisellini 1998).
/// </summary>
internal sealed class BlobRules(ZoneStarts zone)
{
    private const double TypicalDoppler = 25;

    /// <summary>
    /// A Doppler factor, a Lorentz factor or an angle ranges from its start over the first to its start times the next.
    /// </summary>
    private const double MotionBelow = 5;
    private const double MotionAbove = 2;

    /// <summary>Slower electrons than this make no Compton hump.</summary>
    private const double LowestPeakGamma = 3;

    private readonly ConstrainOptions _options = zone.Options;

    public BlobStart Apply()
    {
        double doppler = zone.Zone.UsesViewingAngle ? OfferAngleAndSpeed() : OfferDoppler();
        var blob = new BlobStart(doppler, Field: double.NaN, OfferSize(doppler), zone.Redshift);
        return blob with { Field = OfferField(blob) };
    }

    private string ReasonOfDoppler =>
        _options.Beaming is null ? "a typical Doppler factor (constrain.beaming)" : "constrain.beaming";

    private double OfferDoppler()
    {
        // External fields need δ ≥ 1, so the range goes no lower than that unless the start does.
        static FitRange About(double start) =>
            new(Math.Max(start / MotionBelow, Math.Min(start, 1)), MotionAbove * start);

        var rule = new RangeRule(About, Log: false);
        return zone.Offer(ParType.Beaming, _options.Beaming ?? TypicalDoppler, ReasonOfDoppler, rule, refinable: false);
    }

    /// <returns>The Doppler factor that they give.</returns>
    private double OfferAngleAndSpeed()
    {
        double lorentz = zone.Offer(
            ParType.BulkFactor,
            _options.BulkFactor ?? _options.Beaming ?? TypicalDoppler,
            _options.BulkFactor is null ? ReasonOfDoppler : "constrain.bulk_factor",
            RangeRule.Factors(MotionBelow, MotionAbove),
            refinable: false);

        // At sin θ = 1/Γ the Doppler factor is Γ.
        double critical = double.RadiansToDegrees(Math.Asin(1 / Math.Max(lorentz, 1)));
        FitRange About(double start) => new(start / MotionBelow, Math.Max(MotionAbove * start, critical));
        double degrees = zone.Offer(
            ParType.ViewingAngle,
            _options.Theta ?? critical,
            _options.Theta is null ? "sin theta = 1 / BulkFactor" : "constrain.theta",
            new RangeRule(About, Log: false),
            refinable: false);
        return Beaming.FromAngle(degrees, lorentz).Doppler;
    }

    /// <summary>
    /// Of several zones, the last has the size that the variability allows, and the first ten times that.
    /// </summary>
    private double OfferSize(double doppler)
    {
        double size = Constants.SpeedOfLight * doppler * _options.TVar / (1 + zone.Redshift);
        if (!zone.IsOnlyZone)
        {
            size *= Math.Pow(10, 0.5 - zone.Rank);
        }

        const string Reason = "c delta t_var / (1 + z), less if the Compton flux needs it";
        return zone.Starts.Offer(zone.Find(ParType.RegionSize), size, Reason, RangeRule.Decades(2), ceiling: size);
    }

    private double OfferField(BlobStart blob)
    {
        (double min, double max) = _options.BRange;
        (double field, string reason) = FieldFromPeaks(blob);
        Parameter? parameter = zone.Find(ParType.MagneticField);
        if (parameter?.FitRange is null)
        {
            field = Math.Clamp(field, min, max);
        }

        return zone.Starts.Offer(parameter, field, reason, new RangeRule(_ => new FitRange(min, max), Log: true));
    }

    /// <summary>The field in which the electrons that make the Compton peak also make the synchrotron peak.</summary>
    private (double Field, string Reason) FieldFromPeaks(BlobStart blob)
    {
        EmittersDistribution electrons = zone.Zone.Electrons;
        if (electrons.Table is ElectronTable table)
        {
            // What is injected has no density, but its rows give its shape.
            double[] density = zone.Zone.IsInjected ? [.. table.N] : electrons.Evaluate(table.Gamma);
            int peak = Enumerable.Range(0, density.Length).MaxBy(i => Math.Pow(table.Gamma[i], 3) * density[i]);
            const string Reason = "the synchrotron peak and the peak of the table's gamma^3 n";
            return (blob.FieldFor(table.Gamma[peak], zone.LogPeak), Reason);
        }

        if (zone.Shape.ComptonHump.Highest is not LogPoint compton)
        {
            double middle = Math.Sqrt(_options.BRange.Min * _options.BRange.Max);
            return (middle, "the middle of B_range, since no point lies on the Compton hump");
        }

        // The seeds are those of the outermost external field, or else the synchrotron photons.
        double? externalHz = zone.Zone.Fields.Select(kind => kind.TypicalFrequency).LastOrDefault(hz => hz is not null);
        double seedHz = (blob.Doppler * externalHz) ?? blob.Comoving(zone.LogPeak);
        double scatteredHz = blob.Comoving(compton.LogNu);

        // A seed gains 4γ²/3 in the Thomson regime, and about half of the electron's energy in the Klein-Nishina one.
        double thomson = Math.Sqrt(0.75 * scatteredHz / seedHz);
        double kleinNishina = 2 * scatteredHz / Constants.ComptonFrequency;
        double gamma = Math.Max(thomson, Math.Max(LowestPeakGamma, kleinNishina));
        return (blob.FieldFor(gamma, zone.LogPeak), "the ratio of the two peak frequencies");
    }
}
