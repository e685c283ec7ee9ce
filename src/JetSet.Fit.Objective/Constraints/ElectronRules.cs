using JetSet.Fit.Physics;

namespace JetSet.Fit.Objective;

/// <summary>
/// Start values for a zone's electrons, from the synchrotron hump (Massaro et al. 2006; Tramacere et al. 2009, 2011).
/// </summary>
internal sealed class ElectronRules(ZoneStarts zone, BlobStart blob)
{
    /// <summary>The synchrotron peak is made by electrons at least this energetic.</summary>
    private const double LowestPeakGamma = 10;

    /// <summary>
    /// gmax starts at least this many times above the peak's Lorentz factor, and above a user's gmin.
    /// </summary>
    private const double LeastReach = 3;

    /// <summary>gmin starts at least this many times below the peak's Lorentz factor.</summary>
    private const double LeastFactorBelowPeak = 5;

    /// <summary>A gmax that only ends a cut-off is never above ten to this power.</summary>
    private const double HighestLogGmax = 9;

    /// <summary>Slopes of νFν on the two sides of the peak, and its curvature, where the points give none.</summary>
    private const double TypicalRise = 0.5;
    private const double TypicalFall = -0.4;
    private const double TypicalCurvature = 0.15;

    /// <summary>A slope is measured no nearer to the peak than this, in dex, where the hump is still curved.</summary>
    private const double GapBelowPeak = 0.5;
    private const double GapAbovePeak = 0.3;

    /// <summary>The electrons that make a slope are about this many times below, or above, those of the peak.</summary>
    private const double SlopeReach = 5;

    /// <summary>The electrons' curvature r is about this many times the hump's b (Massaro et al. 2006).</summary>
    private const double CurvatureRatio = 5;

    /// <summary>A smaller curvature would put a log-parabola's turn-over out of all bounds.</summary>
    private const double LeastCurvature = 0.05;

    /// <summary>A cut-off lies at the peak over 3 − p. That divisor is at least this, since p may near 3.</summary>
    private const double LeastRiseToCutOff = 0.3;

    /// <summary>A flat log-parabola's turn-over is kept within this many dex of the peak of γ³ n(γ).</summary>
    private const double FarthestTurnOverDex = 2;

    /// <summary>The same for lpep, whose turn-over is the peak of n(γ) itself, and so lies farther down.</summary>
    private const double FarthestLpepPeakDex = 4;

    /// <summary>The starts that sparse or noisy points give are kept within what blazars show.</summary>
    private static readonly FitRange UsualLowIndex = new(1.2, 2.7);
    private static readonly FitRange UsualHighIndex = new(3.2, 6);
    private static readonly FitRange UsualCurvature = new(0.3, 3);

    private static readonly RangeRule GammaRule = RangeRule.Decades(2);
    private static readonly RangeRule IndexRule = RangeRule.Within(1.5);
    private static readonly RangeRule CurvatureRule = new(_ => new FitRange(0, 5), Log: false);

    /// <summary>
    /// In an HSP these γ rays are scattered by the electrons below the peak, so they share their slope.
    /// </summary>
    private static readonly LogBand ThomsonGammaRays = new(22.38, 24.5);

    /// <summary>Above self-absorption and the extended jet, and below any Compton light.</summary>
    private static readonly LogBand ThinSynchrotron = new(11, 22);

    private readonly SpectralType _type = zone.Zone.Electrons.SpectralType;
    private readonly LogPoint[] _points = zone.Shape.SynchrotronHump.Points;

    /// <summary>The Lorentz factor at which γ³ n(γ) peaks.</summary>
    private readonly double _peakGamma = Math.Max(blob.GammaAt(zone.LogPeak), LowestPeakGamma);

    public void Apply()
    {
        if (zone.Zone.IsInjected)
        {
            OfferInjection();
        }
        else
        {
            OfferDensity();
        }

        if (_type == SpectralType.Array)
        {
            return;
        }

        double lowIndex = OfferLowIndex();
        OfferHighIndex();
        double curvature = OfferCurvature();
        OfferTurnOver(lowIndex, curvature);
        OfferEnds();
    }

    /// <summary>The electron index that gives a slope of νFν, moved into the usual range.</summary>
    private static double IndexOf(double slope, FitRange usual) => Math.Clamp(3 - 2 * slope, usual.Min, usual.Max);

    private void OfferDensity()
    {
        // Without normalisation N is n at one Lorentz factor, which a change of slope moves by many decades.
        bool isAtOneGamma = !zone.Zone.Electrons.Normalize && _type != SpectralType.Array;
        Parameter? density = zone.Find(ParType.EmittersDensity) ?? zone.Find(ParType.ScalingFactor);
        zone.Starts.Offer(density, double.NaN, "the synchrotron flux", RangeRule.Decades(isAtOneGamma ? 8 : 5));
    }

    /// <summary>
    /// No observation gives the times of escape and expansion, so they stay fixed unless the user frees them.
    /// </summary>
    private void OfferInjection()
    {
        zone.Offer(ParType.InjectedLuminosity, double.NaN, "the synchrotron flux", RangeRule.Decades(4));
        foreach (ParType type in (ParType[])[ParType.EscapeTime, ParType.AdiabaticTime, ParType.CoefficientIndex])
        {
            if (zone.Find(type) is { IsFree: true } freed)
            {
                zone.Starts.Offer(freed, freed.Value, "its default, as the fluxes then refine it", rule: null);
            }
        }
    }

    /// <summary>Cooling makes the electrons steeper by 1 than what was injected (Kardashev 1962).</summary>
    /// <param name="type">Which index.</param>
    /// <param name="index">That of the electrons which radiate.</param>
    /// <param name="gamma">A Lorentz factor at which it holds.</param>
    /// <param name="reason">The observation that gave it.</param>
    private double OfferIndex(ParType type, double index, double gamma, string reason)
    {
        double escapeTime = zone.Find(ParType.EscapeTime)?.Value ?? 0;
        double coolingGamma = blob.CoolingGamma(escapeTime, zone.Shape.ComptonDominance ?? 1);
        return zone.Zone.IsInjected && gamma > coolingGamma
            ? zone.Offer(type, Math.Max(index - 1, UsualLowIndex.Min), $"{reason}, less 1 for cooling", IndexRule)
            : zone.Offer(type, index, reason, IndexRule);
    }

    private double OfferLowIndex()
    {
        (double slope, string reason) = RisingSlope();
        return OfferIndex(ParType.LowEnergySlope, IndexOf(slope, UsualLowIndex), _peakGamma / SlopeReach, reason);
    }

    private (double Slope, string Reason) RisingSlope()
    {
        PolynomialFit? fermi = PolynomialFit.Of(ThomsonGammaRays.Pick(zone.Shape.Points), degree: 1);
        if (zone.Shape.Class == SedClass.Hsp && fermi?.Slope.Value > 0)
        {
            return (fermi.Slope.Value, "the Fermi slope");
        }

        LogBand belowPeak = ThinSynchrotron with { To = zone.LogPeak - GapBelowPeak };
        PolynomialFit? rise = PolynomialFit.Of(belowPeak.Pick(_points), degree: 1);
        return rise is null
            ? (TypicalRise, "a typical slope, since none is measured below the synchrotron peak")
            : (rise.Slope.Value, "the slope below the synchrotron peak");
    }

    private void OfferHighIndex()
    {
        LogBand abovePeak = ThinSynchrotron with { From = zone.LogPeak + GapAbovePeak };
        double? fall = PolynomialFit.Of(abovePeak.Pick(_points), degree: 1)?.Slope.Value;
        string reason = fall is null
            ? "a typical slope, since none is measured above the synchrotron peak"
            : "the slope above the synchrotron peak";
        double index = IndexOf(fall ?? TypicalFall, UsualHighIndex);
        OfferIndex(ParType.HighEnergySlope, index, _peakGamma * SlopeReach, reason);
    }

    private double OfferCurvature()
    {
        if (_type is not (SpectralType.Lp or SpectralType.Lppl or SpectralType.Lpep))
        {
            // It is then the sharpness of a cut-off or a break. No relation gives that, and at 0 most are singular.
            Parameter? sharpness = zone.Find(ParType.SpectralCurvature);
            RangeRule rule = sharpness?.Value > 0 ? RangeRule.Factors(4, 4) : IndexRule;
            const string Reason = "the distribution's own value";
            return zone.Starts.Offer(sharpness, sharpness?.Value ?? 1, Reason, rule, refinable: false);
        }

        HumpPeak? peak = zone.Shape.Synchrotron;
        double guess = CurvatureRatio * (peak?.Curvature.Value ?? TypicalCurvature);
        string reason = peak is null
            ? "a typical curvature, since the synchrotron peak is not measured"
            : "5 times the curvature of the synchrotron peak";
        double usual = Math.Clamp(guess, UsualCurvature.Min, UsualCurvature.Max);
        return Math.Max(zone.Offer(ParType.SpectralCurvature, usual, reason, CurvatureRule), LeastCurvature);
    }

    /// <summary>
    /// Puts the peak of γ³ n(γ) at the observed one. The bounds keep a flat spectrum's turn-over near it.
    /// </summary>
    private void OfferTurnOver(double index, double curvature)
    {
        double dexBelowPeak = Math.Clamp((3 - index) / (2 * curvature), -FarthestTurnOverDex, FarthestTurnOverDex);
        double turnOver = _type switch
        {
            SpectralType.Plc => _peakGamma / Math.Max(3 - index, LeastRiseToCutOff),
            SpectralType.Lp or SpectralType.Lppl => _peakGamma * Math.Pow(10, -dexBelowPeak),
            SpectralType.Lpep => _peakGamma * Math.Pow(10, -Math.Min(3 / (2 * curvature), FarthestLpepPeakDex)),
            _ => _peakGamma,
        };
        zone.Offer(ParType.TurnOverEnergy, Math.Max(turnOver, 2), "the synchrotron peak frequency", GammaRule);
    }

    private void OfferEnds()
    {
        Parameter? lowest = zone.Find(ParType.LowEnergyCutOff);
        double floor = lowest is not null && StartValues.IsSetByUser(lowest) ? LeastReach * lowest.Value : 0;
        (double guess, string reason, RangeRule? rule) = HighEnd();
        double gmax = zone.Offer(ParType.HighEnergyCutOff, Math.Max(guess, floor), reason, rule);

        double ofInfraredCut = blob.GammaAt(Math.Log10(zone.Options.NuCutIR));
        double gmin = Math.Min(ofInfraredCut, Math.Min(_peakGamma, gmax) / LeastFactorBelowPeak);
        zone.Starts.Offer(lowest, gmin, "constrain.nu_cut_IR", GammaRule);
    }

    /// <summary>gmax is free where it shapes the spectrum, and otherwise fixed where it does not show.</summary>
    private (double Gamma, string Reason, RangeRule? Rule) HighEnd()
    {
        double highestLogNu = _points.Length > 0 ? _points[^1].LogNu : zone.LogPeak;
        double top = Math.Max(blob.GammaAt(highestLogNu), LeastReach * _peakGamma);
        double wellAbove = Math.Pow(10, Math.Min(Math.Ceiling(Math.Log10(top) + 1), HighestLogGmax));
        return _type switch
        {
            SpectralType.Pl =>
                (Math.Sqrt(_peakGamma * top), "the synchrotron peak and the top of the synchrotron data", GammaRule),
            SpectralType.Bkn => (2 * top, "the top of the synchrotron data", GammaRule),
            _ => (wellAbove, "well above the top of the synchrotron data", null),
        };
    }
}
