namespace JetSet.Fit.Physics;

/// <summary>
/// What makes a zone's electrons from its distribution. This is the immutable description: a zone holds one, and each
/// evaluator makes its own <see cref="Population"/> from it. A new kind is a file of its own, and a line in
/// <see cref="Populations"/>.
/// </summary>
internal abstract record PopulationModel
{
    /// <summary>The key of a zone under which a config gives the distribution, and so chooses this kind.</summary>
    public abstract string Key { get; }

    /// <summary>What that key means, for the JSON Schema.</summary>
    public abstract string KeyDescription { get; }

    /// <summary>The parameters that it adds to a zone, beyond those of the distribution.</summary>
    public virtual IEnumerable<Parameter> Parameters => [];

    /// <summary>Parameters that a zone has only once they are named. Without one, its process does not act.</summary>
    public virtual IEnumerable<Parameter> OptionalParameters => [];

    /// <summary>Whether it scales the distribution itself, which then has no N.</summary>
    public virtual bool SetsNormalisation => false;

    /// <summary>The optional parameters that have been named.</summary>
    private IReadOnlyList<string> Admitted { get; init; } = [];

    /// <summary>Whether an optional parameter has been named.</summary>
    public bool Has(string name) => Admitted.Contains(name);

    /// <summary>Whether a zone has an optional parameter, because it or another one has been named.</summary>
    public virtual bool Brings(string name) => Has(name);

    /// <summary>This population with one more of its optional parameters.</summary>
    public PopulationModel Admitting(string name) => this with { Admitted = [.. Admitted, name] };

    /// <summary>Completes "with electrons that …" in the methods text.</summary>
    public abstract MethodsPhrase Describe(Zone zone);

    public abstract Population Create(ZoneInputs zone);
}

/// <summary>A zone's electrons at the values of the present evaluation. It serves one thread.</summary>
internal abstract class Population
{
    /// <summary>The Lorentz factors outside which there are none.</summary>
    public abstract GammaRange Range { get; }

    /// <summary>Brings the electrons up to date. The blob and the photon fields already are.</summary>
    /// <param name="values">The values of all the jet's parameters.</param>
    /// <returns>Why the values give no electrons, or null if they give some.</returns>
    public abstract ModelFault? Update(ReadOnlySpan<double> values);

    /// <summary>∫γ^power n dγ, in cm⁻³.</summary>
    public abstract double Moment(int power);

    /// <summary>n(γ) in cm⁻³ at each Lorentz factor.</summary>
    public abstract double[] DensityAt(IReadOnlyList<double> gamma);

    /// <summary>Their light, at the frequencies of this or another evaluator of the zone.</summary>
    public abstract ElectronRadiation CreateRadiation(ZoneInputs zone);
}

/// <summary>A population whose n(γ) is a function that can be sampled.</summary>
internal abstract class SampledPopulation : Population
{
    /// <summary>All that emission knows of the electrons.</summary>
    public abstract SampledElectrons Electrons { get; }

    public override GammaRange Range => Electrons.Range;

    public override double Moment(int power) => Electrons.Moment(power);

    public override double[] DensityAt(IReadOnlyList<double> gamma) => Electrons.DensityAt(gamma);

    public override ElectronRadiation CreateRadiation(ZoneInputs zone) => ElectronRadiation.Create(zone, Electrons);
}
