namespace JetSet.Fit.Physics;

/// <summary>
/// A model of a blazar: one or more zones of electrons, the fields around them, and the parameters of all.
/// It is immutable: each change gives a new jet.
/// </summary>
public sealed partial class Jet
{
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

    /// <summary>The jet of a layout. Each parameter that it needs is taken from <paramref name="kept"/>, or else has its default.</summary>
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

    /// <summary>The emitting blobs.</summary>
    public IReadOnlyList<Zone> Zones => _layout.Zones;

    /// <summary>The electrons of a jet of one zone.</summary>
    public EmittersDistribution Electrons => Zones[ZoneIndex("")].Electrons;

    /// <summary>The choices that are not parameters.</summary>
    public JetOptions Options => _layout.Options;

    /// <summary>The components, as an SED's columns are named. With several zones, a zone's own are qualified: <c>blob.ssc</c>.</summary>
    public IReadOnlyList<string> ComponentNames =>
        [.. Zones.SelectMany(zone => zone.Components.Select(c => Names.Qualify(zone.Name, c))), .. SourceComponents];

    /// <summary>The components that belong to no zone: the disk, the torus, the host and the plain ones.</summary>
    internal IReadOnlyList<string> SourceComponents => _layout.SourceComponents;

    /// <summary>The names of the zones' parameters that are one for all.</summary>
    internal IReadOnlyList<string> SharedNames => _layout.Shared;

    /// <summary>The parameters that the user added.</summary>
    internal IEnumerable<Parameter> UserParameters => _layout.UserParameters.Select(p => this[p.Name]);

    internal ParameterSet ParameterSet { get; }

    /// <summary>A parameter by name.</summary>
    public Parameter this[string name] => Parameters[ParameterSet.SlotOf(name)];

    /// <summary>This jet with one value changed. A tied parameter is untied; a free one stays free, and starts there.</summary>
    public Jet With(string name, double value) => With(this[name] with { Value = value, Expression = null, IsGiven = true });

    /// <summary>This jet with several values changed.</summary>
    public Jet With(IEnumerable<KeyValuePair<string, double>> values) =>
        With(values.Select(pair => this[pair.Key] with { Value = pair.Value, Expression = null, IsGiven = true }));

    /// <summary>
    /// This jet with a parameter replaced, as in <c>jet.With(jet["s"] with { Prior = ParameterPrior.Normal(2.2, 0.2) })</c>.
    /// </summary>
    public Jet With(Parameter parameter) => With([parameter]);

    /// <summary>This jet with a parameter held at a value, which neither a fit nor the constraints change.</summary>
    public Jet Fix(string name, double value) => With(this[name] with { Value = value, Expression = null, Frozen = true, IsGiven = true });

    /// <summary>This jet with a parameter free between two physical values, with a uniform or log-uniform prior.</summary>
    public Jet Free(string name, double min, double max, bool log = false) =>
        With(this[name] with { FitRange = new(min, max), Log = log, Expression = null, Frozen = false });

    /// <summary>This jet with a parameter tied to others, as in <c>Tie("R", "c * t_var * beam_obj / (1 + z_cosm)")</c>.</summary>
    public Jet Tie(string name, string expression) => With(this[name] with { Expression = expression });

    /// <summary>This jet with a parameter of one's own, for expressions to use.</summary>
    public Jet AddParameter(Parameter parameter)
    {
        _ = Names.Checked(parameter.Name, "parameter");
        Parameter added = (parameter.Expression is null ? parameter.Validated() : parameter) with { IsGiven = true };
        return new(_layout with { UserParameters = [.. _layout.UserParameters, added] }, Parameters);
    }

    /// <summary>The SED on the output grid of <see cref="Options"/>.</summary>
    public ModelSed Evaluate() => Evaluate(Options.Grid());

    /// <summary>The SED at observed frequencies, in Hz.</summary>
    public ModelSed Evaluate(IReadOnlyList<double> frequencies) => ModelSed.Compute(this, [.. frequencies]);

    /// <summary>An evaluator for many calls at the same frequencies. It serves one thread.</summary>
    /// <param name="frequencies">Observed frequencies in Hz, in any order.</param>
    /// <param name="free">The parameters whose values each call gives.</param>
    /// <param name="eblCorrected">For each frequency, whether to leave out the EBL. Empty means that none is corrected.</param>
    public JetEvaluator Prepare(IReadOnlyList<double> frequencies, IReadOnlyList<string> free, ReadOnlySpan<bool> eblCorrected = default) =>
        new(this, frequencies, free, eblCorrected);

    /// <summary>Bad input unless the values make sense together, as with gmin below gmax. Each alone was checked when it was set.</summary>
    internal void Validate() => Evaluate([1e15]);

    /// <summary>A zone's own parameter, or the common one that stands for it; null if the zone has none of that name.</summary>
    internal Parameter? Find(string name, string zone = "") => ParameterSet.Find(name, zone) is >= 0 and var slot ? Parameters[slot] : null;

    /// <summary>This jet with several parameters replaced at once, so that their ties are judged together.</summary>
    internal Jet With(IEnumerable<Parameter> changed)
    {
        Parameter[] parameters = [.. Parameters];
        foreach (Parameter parameter in changed)
        {
            ref Parameter old = ref parameters[ParameterSet.SlotOf(parameter.Name)];
            bool isChosen = parameter.Value != old.Value || parameter.FitRange is not null || parameter.Prior is not null;
            bool dropsScaling = isChosen && old.Expression is not null && parameter.Expression == old.Expression
                && old.Expression == Components.DefaultScaling(old.Name);
            old = dropsScaling ? parameter with { Expression = null } : parameter;
            if (old.Expression is null)
            {
                _ = old.Validated();
            }
        }

        return new(_layout, new ParameterSet(parameters));
    }

    private Zone WithPresentValues(Zone zone) => zone with
    {
        Electrons = zone.Electrons with
        {
            Parameters =
                [.. zone.Electrons.Parameters.Select(p => Parameters[ParameterSet.SlotOf(p.Name, zone.Name)] with { Name = p.Name })],
        },
    };
}
