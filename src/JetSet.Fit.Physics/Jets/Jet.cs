namespace JetSet.Fit.Physics;

/// <summary>
/// A model of a blazar: its zones of electrons, the fields around them, and the parameters of all.
/// It is immutable: each change gives a new jet.
/// </summary>
public sealed partial class Jet
{
    /// <summary>The parameter that holds the source's redshift.</summary>
    internal const string RedshiftName = "z_cosm";

    /// <summary>Any frequency serves to check a model. This one is in the optical.</summary>
    internal const double ProbeFrequency = 1e15;

    private readonly JetLayout _layout;

    /// <summary>A jet of one zone that radiates synchrotron and SSC, with the default parameters.</summary>
    public Jet(EmittersDistribution electrons)
        : this(new JetLayout([new Zone(electrons)]), [])
    {
    }

    /// <summary>A jet of one zone with a built-in distribution, such as <c>lppl</c>.</summary>
    public Jet(string electrons)
        : this(EmittersDistribution.BuiltIn(electrons))
    {
    }

    /// <summary>
    /// The jet of a layout. Each parameter comes from <paramref name="kept"/>, or else has its default.
    /// </summary>
    private Jet(JetLayout layout, IEnumerable<Parameter> kept)
        : this(layout, new ParameterSet(layout.Parameters(kept)))
    {
    }

    private Jet(JetLayout layout, ParameterSet parameters)
    {
        ParameterSet = parameters;
        _layout = layout with { Zones = [.. layout.Zones.Select(WithPresentValues)] };
    }

    /// <summary>Every parameter. A tied one holds its computed value.</summary>
    public IReadOnlyList<Parameter> Parameters => ParameterSet.Items;

    /// <summary>The emitting blobs. A model that was made by <see cref="WithoutElectrons"/> has none.</summary>
    public IReadOnlyList<Zone> Zones => _layout.Zones;

    /// <summary>The electrons of a jet of one zone, or the shape of what is injected if they cool.</summary>
    public EmittersDistribution Electrons => Zones[ZoneIndex("")].Electrons;

    /// <summary>The choices that are not parameters.</summary>
    public JetOptions Options => _layout.Options;

    /// <summary>
    /// The components, as an SED's columns are named. With several zones, a zone's own are qualified: <c>blob.ssc</c>.
    /// </summary>
    public IReadOnlyList<string> ComponentNames =>
    [
        .. Zones.SelectMany(zone => zone.Components.Select(name => Names.Qualify(zone.Name, name))),
        .. SourceComponents.Select(component => component.Name),
    ];

    /// <summary>The components that belong to no zone: the disk, the torus, the host and the plain ones.</summary>
    internal IReadOnlyList<SourceComponent> SourceComponents => _layout.SourceComponents;

    /// <inheritdoc cref="JetLayout.AllComponents"/>
    internal Component[] AllComponents => _layout.AllComponents;

    /// <summary>Whether any flux depends on the redshift. That of a bare power law does not.</summary>
    internal bool NeedsRedshift =>
        Zones.Count > 0 || Options.Ebl is not null || SourceComponents.Any(component => component.NeedsRedshift)
        || Options.LymanAbsorption || PhotoelectricAbsorber.ActsAtSource(this);

    /// <summary>The names of the zones' parameters that are one for all.</summary>
    internal IReadOnlyList<string> SharedNames => _layout.Shared;

    /// <summary>The parameters that the user added.</summary>
    internal IEnumerable<Parameter> UserParameters => _layout.UserParameters.Select(parameter => this[parameter.Name]);

    internal ParameterSet ParameterSet { get; }

    /// <summary>A parameter by name.</summary>
    public Parameter this[string name] => Parameters[ParameterSet.SlotOf(name)];

    /// <summary>
    /// This jet with one value changed. A tied parameter is untied. A free one stays free, and starts there.
    /// </summary>
    public Jet With(string name, double value) => Changing(name, old => Given(old, value));

    /// <summary>This jet with several values changed.</summary>
    public Jet With(IEnumerable<KeyValuePair<string, double>> values)
    {
        KeyValuePair<string, double>[] pairs = [.. values];
        Jet jet = pairs.Aggregate(this, (changed, pair) => changed.Admitting(pair.Key));
        return jet.With(pairs.Select(pair => Given(jet[pair.Key], pair.Value)));
    }

    /// <summary>
    /// This jet with a parameter replaced, as in
    /// <c>jet.With(jet["s"] with { Prior = ParameterPrior.Normal(2.2, 0.2) })</c>. A value that was set on it counts as
    /// given, so the constraints keep it.
    /// </summary>
    public Jet With(Parameter parameter) =>
        With([parameter with { IsGiven = parameter.IsGiven || parameter.HasNewValue }]);

    /// <summary>This jet with a parameter held at a value, which neither a fit nor the constraints change.</summary>
    public Jet Fix(string name, double value) => Changing(name, old => Given(old, value) with { Frozen = true });

    /// <summary>
    /// This jet with a parameter free between two physical values, with a uniform or log-uniform prior.
    /// </summary>
    public Jet Free(string name, double min, double max, bool log = false) =>
        Changing(name, old => old with { FitRange = new(min, max), Log = log, Expression = null, Frozen = false });

    /// <summary>
    /// This jet with a parameter tied to others, as in <c>Tie("R", "c * t_var * beam_obj / (1 + z_cosm)")</c>.
    /// </summary>
    public Jet Tie(string name, string expression) => Changing(name, old => old with { Expression = expression });

    /// <summary>This jet with a parameter of one's own, for expressions to use.</summary>
    public Jet AddParameter(Parameter parameter)
    {
        Names.Checked(parameter.Name, "parameter");

        // A tied parameter's value is checked once it has been computed.
        Parameter added = (parameter.Expression is null ? parameter.Validated() : parameter) with { IsGiven = true };
        return Rebuilt(_layout with { UserParameters = [.. _layout.UserParameters, added] });
    }

    /// <summary>The SED on the output grid of <see cref="Options"/>.</summary>
    public ModelSed Evaluate() => Evaluate(Options.Grid());

    /// <summary>The SED at observed frequencies, in Hz.</summary>
    public ModelSed Evaluate(IReadOnlyList<double> frequencies) => ModelSed.Compute(this, [.. frequencies]);

    /// <summary>An evaluator for many calls at the same frequencies. It serves one thread.</summary>
    /// <param name="frequencies">Observed frequencies in Hz, in any order.</param>
    /// <param name="free">The parameters whose values each call gives.</param>
    /// <param name="eblCorrected">
    /// For each frequency, whether to leave out the EBL. Empty means none is corrected.
    /// </param>
    public JetEvaluator Prepare(
        IReadOnlyList<double> frequencies, IReadOnlyList<string> free, ReadOnlySpan<bool> eblCorrected = default) =>
        new(this, frequencies, free, eblCorrected);

    /// <summary>It is bad input unless the values make sense together, as with gmin below gmax.</summary>
    internal void Validate() => Evaluate([ProbeFrequency]);

    /// <summary>Each zone's population at the present values, whatever makes it.</summary>
    internal Population[] Populate()
    {
        Jet exact = WithOptions(Options with { Accuracy = Accuracy.High });
        return [.. SourceEvaluator.Populated(exact).Zones.Select(zone => zone.Population)];
    }

    /// <summary>
    /// A zone's own parameter, or the common one that stands for it. Null if it has none of that name.
    /// </summary>
    internal Parameter? Find(string name, string zone = "")
    {
        int slot = ParameterSet.Find(name, zone);
        return slot >= 0 ? Parameters[slot] : null;
    }

    /// <summary>
    /// This jet with several parameters replaced at once, so that their ties are judged together. A new value does not
    /// count as given unless the parameter says so.
    /// </summary>
    internal Jet With(IEnumerable<Parameter> changed)
    {
        Parameter[] parameters = [.. Parameters];
        foreach (Parameter parameter in changed)
        {
            int slot = ParameterSet.SlotOf(parameter.Name);
            parameters[slot] = Replacing(parameters[slot], parameter);
        }

        return new Jet(_layout, new ParameterSet(parameters));
    }

    /// <summary>A radius follows the disk only until it gets a value, a range or a prior of its own.</summary>
    private static Parameter Replacing(Parameter old, Parameter changed)
    {
        bool isChosen = changed.Value != old.Value || changed.FitRange is not null || changed.Prior is not null;
        bool keepsDefaultTie = old.Expression == old.DefaultTie && changed.Expression == old.DefaultTie;
        Parameter replacement = changed with
        {
            DefaultTie = old.DefaultTie,
            Expression = isChosen && keepsDefaultTie ? null : changed.Expression,
        };
        return replacement.Expression is null ? replacement.Validated() : replacement;
    }

    private static Parameter Given(Parameter parameter, double value) =>
        parameter with { Value = value, Expression = null, IsGiven = true };

    private Jet Changing(string name, Func<Parameter, Parameter> change)
    {
        Jet jet = Admitting(name);
        return jet.With([change(jet[name])]);
    }

    private Zone WithPresentValues(Zone zone)
    {
        EmittersDistribution Present(EmittersDistribution distribution, Func<string, string> nameInZone)
        {
            Parameter Of(Parameter declared, int slot) =>
                zone.Population.SetsNormalisation && slot == ElectronShape.Normalisation
                    ? declared
                    : Find(nameInZone(declared.Name), zone.Name)! with { Name = declared.Name };

            return distribution with
            {
                Parameters = [.. distribution.Parameters.Select(Of)],
                IsOnlyShape = zone.Population.SetsNormalisation,
            };
        }

        return zone with
        {
            Electrons = Present(zone.Electrons, name => name),
            Population = zone.Population is CooledElectrons { Protons: { } protons } cooled
                ? cooled with { Protons = Present(protons, name => ProtonParameters.NameOf(protons, name)) }
                : zone.Population,
        };
    }
}
