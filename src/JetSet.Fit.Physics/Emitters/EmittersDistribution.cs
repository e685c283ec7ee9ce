namespace JetSet.Fit.Physics;

/// <summary>
/// Electrons in the blob's frame: n(γ) = N f(γ) between gmin and gmax, divided by ∫f dγ if it is normalised.
/// It is immutable.
/// </summary>
public sealed record EmittersDistribution
{
    /// <summary>
    /// Straight lines between this many rows for each panel follow any smooth f to the stated accuracy.
    /// </summary>
    private const int TableRowsPerPanel = 128;

    /// <summary>
    /// A table's rows stand this share of a panel inside its ends, so that a jump gets a row on each side.
    /// </summary>
    private const double TableInset = 1e-6;

    /// <summary>A table holds no zeros between its ends, so this stands for one.</summary>
    private const double TableZero = 1e-300;

    internal EmittersDistribution(
        string name, SpectralType type, ElectronShape shape, IReadOnlyList<Parameter> parameters)
    {
        Name = name;
        SpectralType = type;
        Shape = shape;
        Parameters = parameters;
    }

    /// <summary>pl, plc, bkn, lp, lppl, lpep and superexp.</summary>
    public static IReadOnlyList<string> BuiltInNames => [.. BuiltInDistributions.All.Select(each => each.Name)];

    /// <summary>What tables and figures call it.</summary>
    public string Name { get; }

    /// <summary>Its family, for the constraints.</summary>
    public SpectralType SpectralType { get; }

    /// <summary>Whether N is the density of electrons, or only a factor.</summary>
    public bool Normalize { get; internal init; }

    /// <summary>gmin, gmax and N, then its own.</summary>
    public IReadOnlyList<Parameter> Parameters { get; internal init; }

    /// <summary>f(γ) as the user wrote it; null for a built-in distribution, a table or a lambda.</summary>
    public string? Formula { get; internal init; }

    /// <summary>∫n dγ, in cm⁻³.</summary>
    public double Density => AsElectrons().Moment(0);

    /// <summary>m c² ∫γ n dγ, in erg cm⁻³.</summary>
    public double EnergyDensity => Constants.ElectronRestEnergy * AsElectrons().Moment(1);

    internal static IReadOnlyList<Parameter> CommonParameters { get; } =
    [
        new("gmin", ParType.LowEnergyCutOff, 2) { Min = 1, Max = 1e9, Unit = "lorentz-factor" },
        new("gmax", ParType.HighEnergyCutOff, 1e6) { Min = 1, Max = 1e15, Unit = "lorentz-factor" },
        new("N", ParType.EmittersDensity, 100) { Min = 0, Unit = "cm-3" },
    ];

    /// <summary>Its parameters without N, which an injection does not have.</summary>
    internal IEnumerable<Parameter> ShapeParameters =>
        Parameters.Where((_, slot) => slot != ElectronShape.Normalisation);

    /// <summary>The breaks that the user declared.</summary>
    internal IReadOnlyList<string> Breaks { get; init; } = [];

    internal ElectronShape Shape { get; }

    /// <summary>Whether it is only the shape of a zone's injection, and so has no density of its own.</summary>
    internal bool IsOnlyShape { get; init; }

    internal ElectronTable? Table => Shape as ElectronTable;

    /// <summary>What the methods text calls a built-in distribution. Null for any other.</summary>
    internal string? BuiltInWords { get; init; }

    internal bool IsBuiltIn => BuiltInWords is not null;

    /// <summary>Its key among the <see cref="HostFunctions"/>, if it is one of them.</summary>
    internal string? HostFunction => (Shape as HostShape)?.Key;

    internal bool IsLambda => Shape is LambdaShape;

    /// <summary>What the methods text calls it.</summary>
    internal string Words => this switch
    {
        { BuiltInWords: not null } => BuiltInWords,
        { Table: not null } => $"the tabulated distribution {Name}",
        { Formula: not null } => $"the distribution {Name}, proportional to {Formula}",
        _ => $"the distribution {Name}",
    };

    /// <summary>A parameter by name.</summary>
    public Parameter this[string name] =>
        Parameters[Spelling.IndexOf(name, Parameters.Select(parameter => parameter.Name), $"a parameter of {Name}")];

    /// <summary>One of <see cref="BuiltInNames"/>, normalised, with its default values.</summary>
    public static EmittersDistribution BuiltIn(string name) =>
        BuiltInDistributions.All[Spelling.IndexOf(name, BuiltInNames, "a built-in electron distribution")];

    /// <summary>Begins a distribution of one's own. It is not normalised by default.</summary>
    public static EmittersDefinition Define(string name, SpectralType spectralType) =>
        new(name, spectralType, [.. CommonParameters]);

    /// <summary>
    /// A tabulated distribution, interpolated in logarithms. N scales it, and is 1. It is not normalised by default.
    /// </summary>
    /// <param name="name">What tables and figures call it.</param>
    /// <param name="gamma">Increasing Lorentz factors, from 1 up.</param>
    /// <param name="n">n(γ) in cm⁻³, above 0. Zeros at the ends are trimmed.</param>
    public static EmittersDistribution FromTable(string name, IReadOnlyList<double> gamma, IReadOnlyList<double> n)
    {
        var table = new ElectronTable(gamma, n);
        double first = table.Gamma[0];
        double last = table.Gamma[^1];
        return new(name, SpectralType.Array, table,
        [
            CommonParameters[ElectronShape.Gmin] with { Value = first, Min = first, Max = last },
            CommonParameters[ElectronShape.Gmax] with { Value = last, Min = first, Max = last },
            new("N", ParType.ScalingFactor, 1) { Min = 0 },
        ]);
    }

    /// <summary>This distribution with one value changed.</summary>
    public EmittersDistribution With(string name, double value)
    {
        Parameter changed = (this[name] with { Value = value, IsGiven = true }).Validated();
        return this with { Parameters = [.. Parameters.Select(each => each.Name == name ? changed : each)] };
    }

    /// <summary>This distribution with normalisation switched on or off.</summary>
    public EmittersDistribution WithNormalization(bool normalize) => this with { Normalize = normalize };

    /// <summary>n(γ) in cm⁻³ at each Lorentz factor: 0 outside [gmin, gmax].</summary>
    public double[] Evaluate(IReadOnlyList<double> gamma) => AsElectrons().DensityAt(gamma);

    /// <summary>
    /// The same n(γ) as a table, which can be saved where a lambda cannot. Only N, a factor, remains to be fitted.
    /// </summary>
    public EmittersDistribution ToTable()
    {
        ElectronPanels panels = Sampled().Panels;
        double[] gamma =
            [.. Enumerable.Range(0, panels.Count).SelectMany(index => TableRows(panels[index])).Distinct()];
        gamma[0] = Math.Max(gamma[0], this["gmin"].Value);
        gamma[^1] = Math.Min(gamma[^1], this["gmax"].Value);
        return FromTable(Name, gamma, [.. Sampled().DensityAt(gamma).Select(n => Math.Max(n, TableZero))]);
    }

    /// <summary>The distribution's name.</summary>
    public override string ToString() => Name;

    /// <summary>The electrons at the present values. It is bad input if those give no distribution.</summary>
    internal SampledElectrons Sampled(Accuracy accuracy = Accuracy.High)
    {
        var sampled = new SampledDistribution(this, accuracy);
        if (!sampled.Update([.. Parameters.Select(parameter => parameter.Value)]))
        {
            throw sampled.Explain(zone: "");
        }

        return sampled.Electrons;
    }

    private static IEnumerable<double> TableRows(ElectronPanel panel) =>
        from row in Enumerable.Range(0, TableRowsPerPanel + 1)
        let share = Math.Clamp((double)row / TableRowsPerPanel, TableInset, 1 - TableInset)
        select Math.Exp(panel.From + panel.Width * share);

    private SampledElectrons AsElectrons()
    {
        if (IsOnlyShape)
        {
            throw new InputException(
                $"{Name} is only the shape of what is injected. For the electrons that result, "
                + "use the jet's ElectronsAt, ElectronDensity or PlotElectrons.");
        }

        return Sampled();
    }
}
