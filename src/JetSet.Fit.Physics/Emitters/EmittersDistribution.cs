namespace JetSet.Fit.Physics;

/// <summary>
/// Electrons in the blob's frame: n(γ) = N f(γ) between gmin and gmax, divided by ∫f dγ if it is normalised. It is immutable.
/// </summary>
public sealed record EmittersDistribution
{
    internal EmittersDistribution(string name, SpectralType type, ElectronShape shape, IReadOnlyList<Parameter> parameters) =>
        (Name, SpectralType, Shape, Parameters) = (name, type, shape, parameters);

    /// <summary>pl, plc, bkn, lp, lppl, lpep and superexp.</summary>
    public static IReadOnlyList<string> BuiltInNames => [.. BuiltInDistributions.All.Select(d => d.Name)];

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
    public double Density => Sampled().Moment(0);

    /// <summary>m c² ∫γ n dγ, in erg cm⁻³.</summary>
    public double EnergyDensity => Constants.ElectronRestEnergy * Sampled().Moment(1);

    internal static IReadOnlyList<Parameter> CommonParameters { get; } =
    [
        new("gmin", ParType.LowEnergyCutOff, 2) { Min = 1, Max = 1e9, Unit = "lorentz-factor" },
        new("gmax", ParType.HighEnergyCutOff, 1e6) { Min = 1, Max = 1e15, Unit = "lorentz-factor" },
        new("N", ParType.EmittersDensity, 100) { Min = 0, Unit = "cm-3" },
    ];

    /// <summary>The breaks that the user declared.</summary>
    internal IReadOnlyList<string> Breaks { get; init; } = [];

    internal ElectronShape Shape { get; }

    internal ElectronTable? Table => Shape as ElectronTable;

    internal bool IsBuiltIn { get; init; }

    internal bool IsLambda => Shape is FormulaShape && Formula is null;

    /// <summary>A parameter by name.</summary>
    public Parameter this[string name] => Parameters[Spelling.IndexOf(name, Parameters.Select(p => p.Name), $"a parameter of {Name}")];

    /// <summary>One of <see cref="BuiltInNames"/>, normalised, with its default values.</summary>
    public static EmittersDistribution BuiltIn(string name) =>
        BuiltInDistributions.All[Spelling.IndexOf(name, BuiltInNames, "a built-in electron distribution")];

    /// <summary>Begins a distribution of one's own. It is not normalised by default.</summary>
    public static EmittersDefinition Define(string name, SpectralType spectralType) => new(name, spectralType, [.. CommonParameters]);

    /// <summary>A tabulated distribution, interpolated in logarithms. N scales it, and is 1; it is not normalised by default.</summary>
    /// <param name="name">What tables and figures call it.</param>
    /// <param name="gamma">Increasing Lorentz factors, from 1 up.</param>
    /// <param name="n">n(γ) in cm⁻³, above 0. Zeros at the ends are trimmed.</param>
    public static EmittersDistribution FromTable(string name, IReadOnlyList<double> gamma, IReadOnlyList<double> n)
    {
        var table = new ElectronTable(gamma, n);
        double first = table.Gamma[0], last = table.Gamma[^1];
        return new(name, SpectralType.Array, table,
        [
            CommonParameters[ElectronShape.Gmin] with { Value = first, Min = first, Max = last },
            CommonParameters[ElectronShape.Gmax] with { Value = last, Min = first, Max = last },
            new("N", ParType.ScalingFactor, 1) { Min = 0 },
        ]);
    }

    /// <summary>This distribution with one value changed.</summary>
    public EmittersDistribution With(string name, double value) => With(this[name] with { Value = value, IsGiven = true });

    /// <summary>This distribution with normalisation switched on or off.</summary>
    public EmittersDistribution WithNormalization(bool normalize) => this with { Normalize = normalize };

    /// <summary>n(γ) in cm⁻³ at each Lorentz factor: 0 outside [gmin, gmax].</summary>
    public double[] Evaluate(IReadOnlyList<double> gamma)
    {
        double[] values = [.. Parameters.Select(p => p.Value)];
        double gmin = values[ElectronShape.Gmin], gmax = values[ElectronShape.Gmax], lnFactor = Sampled().LnFactor;
        double[] lnF = new double[gamma.Count];
        if (lnF.Length > 0)
        {
            Shape.ForThread().LogShape(values, [.. gamma.Select(g => Math.Log(Math.Clamp(g, gmin, gmax)))], lnF);
        }

        return [.. gamma.Select((g, i) => g >= gmin && g <= gmax && double.IsFinite(lnF[i]) ? Math.Exp(lnFactor + lnF[i]) : 0)];
    }

    /// <summary>The same n(γ) as a table, which can be saved where a lambda cannot. Only N, a factor, remains to be fitted.</summary>
    public EmittersDistribution ToTable()
    {
        double[] gamma = Sampled().TableNodes();
        (gamma[0], gamma[^1]) = (Math.Max(gamma[0], this["gmin"].Value), Math.Min(gamma[^1], this["gmax"].Value));
        return FromTable(Name, gamma, [.. Evaluate(gamma).Select(n => Math.Max(n, 1e-300))]);
    }

    /// <summary>The distribution's name.</summary>
    public override string ToString() => Name;

    internal EmittersDistribution With(Parameter changed)
    {
        string name = this[changed.Name].Name;
        return this with { Parameters = [.. Parameters.Select(p => p.Name == name ? changed.Validated() : p)] };
    }

    /// <summary>The quadrature of the present values; bad input if they give no distribution.</summary>
    internal ElectronSpectrum Sampled(Accuracy accuracy = Accuracy.High)
    {
        var spectrum = new ElectronSpectrum(this, accuracy);
        return spectrum.Update([.. Parameters.Select(p => p.Value)]) ? spectrum : throw spectrum.Fault();
    }
}
