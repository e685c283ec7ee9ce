namespace JetSet.Fit.Physics;

/// <summary>What is predicted of a band.</summary>
public enum PredictionKind
{
    /// <summary>The energy that arrives in it, in erg cm⁻² s⁻¹.</summary>
    EnergyFlux,

    /// <summary>The photons that arrive in it, in cm⁻² s⁻¹.</summary>
    PhotonFlux,

    /// <summary>Γ of the power law dN/dE ∝ E^−Γ through the spectrum at its two ends.</summary>
    PhotonIndex,

    /// <summary>α of the power law Fν ∝ ν^−α through the spectrum at its two ends, which is Γ − 1.</summary>
    SpectralIndex,
}

/// <summary>A flux or an index in a band, as a derived quantity: an entry of a config's <c>predict</c>.</summary>
/// <param name="Name">Its name in tables and in the formulas of priors.</param>
/// <param name="Kind">What is predicted.</param>
/// <param name="MinHz">The lower end of the band, as observed.</param>
/// <param name="MaxHz">Its upper end.</param>
public sealed record Prediction(string Name, PredictionKind Kind, double MinHz, double MaxHz)
{
    /// <summary>The model's rounding, about 1e-5, would show in the index of a narrower band.</summary>
    private const double NarrowestForIndex = 1.01;

    /// <summary>
    /// <c>absorbed</c>: whether it is of the light that reaches us, behind the EBL and any gas that the model has.
    /// False takes the light that leaves the source.
    /// </summary>
    public bool Absorbed { get; init; } = true;

    /// <summary>
    /// <c>component</c>: only the light of this component, such as <c>ssc</c> or <c>blob.ssc</c>, or of this zone. Null
    /// takes the total.
    /// </summary>
    public string? Component { get; init; }

    internal bool IsIndex => Kind is PredictionKind.PhotonIndex or PredictionKind.SpectralIndex;

    internal string Unit => Kind switch
    {
        PredictionKind.EnergyFlux => "erg cm-2 s-1",
        PredictionKind.PhotonFlux => "cm-2 s-1",
        _ => "",
    };

    /// <summary>Its value for a jet as it stands. An index is NaN if there is no flux at an end of the band.</summary>
    /// <param name="jet">The model.</param>
    public double Of(Jet jet)
    {
        ArgumentNullException.ThrowIfNull(jet);
        Check(jet);
        jet.Validate();
        JetEvaluator model = jet.Prepare([Jet.ProbeFrequency], []);
        return model.Place([]) && model.Populate() ? new PredictionEvaluator(this, jet, model).Compute() : double.NaN;
    }

    /// <summary>Whether it takes the light of a component, whose name may begin with its zone.</summary>
    internal bool Takes(string component) =>
        Component is null || Component == component || component.Split('.').Contains(Component);

    /// <summary>It is bad input unless the band and the component make sense for a jet.</summary>
    internal void Check(Jet jet)
    {
        if (!Frequencies.IsRange(MinHz, MaxHz))
        {
            throw Fault("needs a band of two different ends, from 1e-3 to 1e45 Hz, such as [2 keV, 10 keV].");
        }

        if (IsIndex && MaxHz < NarrowestForIndex * MinHz)
        {
            throw Fault("is an index, so the ends of its band must differ by 1% or more. Widen it.");
        }

        if (!jet.ComponentNames.Any(Takes))
        {
            string hint = Spelling.Hint(Component!, jet.ComponentNames);
            throw Fault($"is of the component {Component}, which the model lacks.{hint}");
        }
    }

    /// <param name="predicate">What follows its key in the message.</param>
    internal InputException Fault(string predicate) =>
        new($"predict.{Name} {predicate}") { Subject = Subject.Key("predict", Name) };
}
