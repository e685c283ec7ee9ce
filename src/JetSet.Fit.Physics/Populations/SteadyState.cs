using static JetSet.Fit.Physics.Constants;

namespace JetSet.Fit.Physics;

/// <summary>The population of <see cref="CooledElectrons"/>. It serves for their protons too.</summary>
internal class SteadyState : SampledPopulation
{
    public static readonly ModelFault NoLorentzFactor = new(
        "beam_obj",
        "Cooling on external photons needs the jet's Lorentz factor, and beam_obj below 1 implies none. "
        + "Give theta and BulkFactor.");

    private readonly Blob _blob;
    private readonly double _restEnergy;
    private readonly bool _needsLorentzFactor;
    private readonly DistributionValues _shapeValues;
    private readonly SampledDistribution _injection;
    private readonly SlotValues _own;
    private readonly SlotValues? _escapeIndex;
    private readonly SlotValues? _adiabaticTime;
    private readonly SteadyDensity _density;
    private readonly ModelFault _noInjection;
    private readonly ModelFault _noSolution;

    /// <summary>ln(Q/f), with Q in electrons for each s and unit of γ.</summary>
    private double _lnInjectionRate;

    public SteadyState(ZoneInputs zone, CooledElectrons model)
        : this(zone, model, Species.Electrons(zone.Zone), SteadyLosses.Of(zone, model.ProcessesIn(zone.Zone)))
    {
    }

    /// <param name="zone">The zone.</param>
    /// <param name="model">Its choices.</param>
    /// <param name="species">What is injected.</param>
    /// <param name="losses">How that cools.</param>
    public SteadyState(ZoneInputs zone, CooledElectrons model, Species species, SteadyLosses losses)
    {
        _blob = zone.Blob;
        _restEnergy = species.RestEnergy;
        _needsLorentzFactor = model.ProcessesIn(zone.Zone).HasFlag(CoolingProcesses.External);
        _shapeValues = new DistributionValues(zone, species);
        _injection = new SampledDistribution(species.Distribution.WithNormalization(false), zone.Options.Accuracy);
        _own = zone.ValuesOf(species.RateNames);
        _escapeIndex = species.AreProtons ? null : zone.ValuesOf([CooledElectrons.EscapeIndexName]);
        _adiabaticTime =
            model.Has(CooledElectrons.AdiabaticName) ? zone.ValuesOf([CooledElectrons.AdiabaticName]) : null;
        _density = SteadyDensity.Create(_injection.Electrons, losses);
        Electrons = new SampledElectrons(_density, zone.Options.Accuracy);
        _noInjection = new ModelFault(() => _injection.Explain(zone.Zone.Name, species.AreProtons));
        _noSolution = new ModelFault(
            Names.Qualify(zone.Zone.Name, species.RateNames[0]),
            $"No steady state was found for these values. Check {species.RateNames[0]}, B and R for one that is far "
            + "too large or small.");
    }

    /// <summary>The shape of what is injected.</summary>
    public SampledElectrons Injection => _injection.Electrons;

    /// <summary>Its power, in erg/s in the blob's frame.</summary>
    public double Luminosity { get; private set; }

    public override SampledElectrons Electrons { get; }

    /// <summary>Escape and adiabatic losses, as of the last update.</summary>
    public SinkTimes Times { get; private set; }

    /// <inheritdoc cref="SteadyDensity.Passes"/>
    public int Passes => _density.Passes;

    /// <summary>R/c, in s.</summary>
    public double CrossingTime => _blob.Radius / SpeedOfLight;

    /// <summary>The Lorentz factors between which electrons are injected.</summary>
    public GammaRange InjectedRange => Injection.Range;

    public override ModelFault? Update(ReadOnlySpan<double> values) => Inject(values) ?? Settle();

    /// <summary>The first half of <see cref="Update"/>: it takes the values of all the jet's parameters.</summary>
    public ModelFault? Inject(ReadOnlySpan<double> values)
    {
        if (_needsLorentzFactor && !_blob.Beaming.HasAngle)
        {
            return NoLorentzFactor;
        }

        if (!_injection.Update(_shapeValues.From(values)))
        {
            return _noInjection;
        }

        ReadOnlySpan<double> own = _own.From(values);
        Luminosity = own[0];
        double adiabaticRate = _adiabaticTime is null ? 0 : 1 / _adiabaticTime.From(values)[0];
        Times = new SinkTimes(Escape: own[1], EscapeIndex: _escapeIndex?.From(values)[0] ?? 0, adiabaticRate);
        return null;
    }

    /// <summary>The second half: it finds the losses, and what they leave.</summary>
    public ModelFault? Settle()
    {
        if (!_density.Solve(Luminosity, Times) || !Electrons.Sample())
        {
            return _noSolution;
        }

        // m c² ∫γQ dγ is L_inj.
        _lnInjectionRate = Math.Log(Luminosity / _restEnergy) - _injection.Electrons.LnMomentOfShape(1);
        Electrons.LnFactor = _lnInjectionRate + Math.Log(CrossingTime / Sphere.Volume(_blob.Radius));
        return null;
    }

    /// <summary>The time to cool by all losses together, γ/b, in s in the blob's frame.</summary>
    public double CoolingTime(double gamma) => _density.CoolingTime(gamma) * CrossingTime;

    /// <summary>The time to escape, T, in s in the blob's frame.</summary>
    public double EscapeTime(double gamma) => Times.Escape * Math.Pow(gamma, Times.EscapeIndex) * CrossingTime;

    /// <summary>Q/V, in cm⁻³ s⁻¹, at each Lorentz factor.</summary>
    public double[] InjectedAt(IReadOnlyList<double> gamma)
    {
        _injection.Electrons.LnFactor = _lnInjectionRate - Math.Log(Sphere.Volume(_blob.Radius));
        return _injection.Electrons.DensityAt(gamma);
    }
}
