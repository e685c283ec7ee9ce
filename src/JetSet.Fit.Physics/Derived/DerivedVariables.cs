namespace JetSet.Fit.Physics;

/// <summary>
/// All that a formula may name in one jet: its parameters, its derived quantities, any predictions, and then
/// the times of a flare. They are read from an evaluator that serves another purpose too, so that the electrons are
/// made only once. Only what has been requested is computed. It allocates nothing from then on, and serves one thread.
/// </summary>
internal sealed class DerivedVariables
{
    /// <summary>The parameter that holds the black hole's mass, in solar masses.</summary>
    public const string MassName = "M_BH";

    /// <summary>The mass that is taken for a model that has none: a usual one for a blazar.</summary>
    public const double UsualMass = 1e9;

    private readonly Jet _jet;
    private readonly JetEvaluator _model;
    private readonly Frequencies? _highestGammaRay;
    private readonly ZoneEnergetics[] _zones;
    private readonly int _massSlot;

    /// <summary>The places in <see cref="Quantities"/> of those that are computed.</summary>
    private readonly List<int> _requested = [];

    /// <summary>The evaluator of each prediction that has been requested, by its slot.</summary>
    private readonly Dictionary<int, PredictionEvaluator> _predicted = [];

    /// <summary>The zones' whole spectra. Null unless a quantity needs them.</summary>
    private SourceEvaluator? _spectra;

    private readonly FlareTimes _flare;

    /// <summary>Null unless one of the flare's times has been requested.</summary>
    private FlareTimes.Evaluator? _flareTimes;

    /// <param name="jet">The model.</param>
    /// <param name="model">Its evaluator, which the caller brings to each stage.</param>
    /// <param name="highestHz">The highest frequency that is fitted, at which the optical depths are given.</param>
    /// <param name="predictions">The fluxes and indices that have names.</param>
    /// <param name="flare">The bands in which a flare is timed.</param>
    /// <param name="tracks">A search for the source's neutrinos.</param>
    public DerivedVariables(
        Jet jet,
        JetEvaluator model,
        double highestHz,
        IReadOnlyList<Prediction> predictions,
        FlareTimes? flare = null,
        TrackSearch? tracks = null)
    {
        _flare = flare ?? FlareTimes.None;
        _jet = jet;
        _model = model;
        _highestGammaRay = highestHz > ZoneOpacity.LowestHz ? new Frequencies([highestHz]) : null;
        _zones = [.. model.Source.Zones.Select(zone => new ZoneEnergetics(zone))];
        _massSlot = jet.ParameterSet.Find(MassName, "");
        Quantities =
        [
            .. DerivedQuantities.Of(jet, hasGammaRays: _highestGammaRay is not null),
            .. HadronicQuantities.Of(tracks, model.Source),
        ];
        Predictions = predictions;
        Names =
        [
            .. jet.Parameters.Select(each => each.Name),
            .. Quantities.Select(each => each.Name),
            .. predictions.Select(each => each.Name),
            .. _flare.Names,
        ];
    }

    public DerivedQuantity[] Quantities { get; }

    public IReadOnlyList<Prediction> Predictions { get; }

    /// <summary>
    /// The name of each slot. The parameters come first, so one such as a user's t_var hides a quantity of its name.
    /// </summary>
    public string[] Names { get; }

    private int FirstQuantity => _jet.Parameters.Count;

    private int FirstFlareTime => FirstQuantity + Quantities.Length + Predictions.Count;

    /// <summary>Has a slot computed from now on, and tells at which stage it is known.</summary>
    public DerivedStage Request(int slot)
    {
        int index = slot - FirstQuantity;
        if (index < 0)
        {
            return DerivedStage.Blob;
        }

        if (slot >= FirstFlareTime)
        {
            _flareTimes ??= new FlareTimes.Evaluator(_flare, _jet, _model.Source.Source.Varying);
            return DerivedStage.Photons;
        }

        if (index >= Quantities.Length)
        {
            _predicted[slot] = new PredictionEvaluator(Predictions[index - Quantities.Length], _jet, _model);
            return DerivedStage.Photons;
        }

        DerivedQuantity quantity = Quantities[index];
        if (!_requested.Contains(index))
        {
            _requested.Add(index);
            Provide(quantity);
        }

        return quantity.Stage;
    }

    /// <summary>Fills the slots of one stage. The model and the earlier slots must have reached it.</summary>
    /// <param name="stage">The stage.</param>
    /// <param name="slots">One value for each of <see cref="Names"/>.</param>
    /// <returns>False where the values give no spectrum.</returns>
    public bool Compute(DerivedStage stage, Span<double> slots)
    {
        if (stage == DerivedStage.Blob)
        {
            TakeParameters(slots);
        }

        if (stage == DerivedStage.Photons)
        {
            if (!UpdatePhotons())
            {
                return false;
            }

            foreach ((int slot, PredictionEvaluator prediction) in _predicted)
            {
                slots[slot] = prediction.Compute();
            }

            _flareTimes?.Compute(_model.Parameters, slots[FirstFlareTime..Names.Length]);
        }

        foreach (int index in _requested)
        {
            DerivedQuantity quantity = Quantities[index];
            if (quantity.Stage == stage)
            {
                slots[FirstQuantity + index] = quantity.Compute(_zones[quantity.ZoneIndex]);
            }
        }

        return true;
    }

    private void Provide(DerivedQuantity quantity)
    {
        ZoneEnergetics zone = _zones[quantity.ZoneIndex];
        if (quantity.Needs.HasFlag(DerivedNeeds.Spectra))
        {
            // Electrons cool on their synchrotron photons whether or not the model shows them.
            _spectra ??= new SourceEvaluator(
                _jet.WithEveryZone(Components.Synchrotron), ZoneHumps.Grid, mayInterpolate: false, _model.Source);
            zone.Humps ??= new ZoneHumps(_spectra.Zones[quantity.ZoneIndex]);
        }

        if (quantity.Needs.HasFlag(DerivedNeeds.Opacity))
        {
            zone.Opacity ??= new ZoneOpacity(_model.Source.Zones[quantity.ZoneIndex], _highestGammaRay!);
        }
    }

    private void TakeParameters(Span<double> slots)
    {
        _model.Parameters.CopyTo(slots);
        double mass = _massSlot >= 0 ? slots[_massSlot] : UsualMass;
        foreach (ZoneEnergetics zone in _zones)
        {
            zone.EddingtonLuminosity = Constants.EddingtonPerSolarMass * mass;
        }
    }

    private bool UpdatePhotons()
    {
        if (_spectra?.EvaluateBorrowed(_model.Parameters) is not null)
        {
            return false;
        }

        foreach (ZoneEnergetics zone in _zones)
        {
            zone.Humps?.Update();
            zone.Opacity?.Update();
        }

        return true;
    }
}
