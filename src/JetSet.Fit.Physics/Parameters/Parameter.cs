using static JetSet.Fit.NumberText;

namespace JetSet.Fit.Physics;

/// <summary>One number of a model, and how a fit treats it.</summary>
/// <param name="Name">Case-sensitive. With several zones, a zone's own parameter is qualified: <c>blob.B</c>.</param>
/// <param name="Type">What it means.</param>
/// <param name="Value">Its physical value.</param>
public sealed record Parameter(string Name, ParType Type, double Value)
{
    /// <summary>A range of smaller numbers than this may have been meant as logarithms.</summary>
    private const double LargestLikelyLogarithm = 60;

    private readonly double _value = Value;
    private readonly NotCompared _isAsInJet;

    /// <summary>Its physical value, in <see cref="Unit"/>.</summary>
    public double Value
    {
        get => _value;
        init
        {
            _value = value;
            _isAsInJet = default;
        }
    }

    /// <summary>Empty for a pure number.</summary>
    public string Unit { get; init; } = "";

    /// <summary>The lower physical bound.</summary>
    public double Min { get; init; } = double.NegativeInfinity;

    /// <summary>The upper physical bound.</summary>
    public double Max { get; init; } = double.PositiveInfinity;

    /// <summary>A formula of other parameters that this one is tied to.</summary>
    public string? Expression { get; init; }

    /// <summary>The range of a fit.</summary>
    public FitRange? FitRange { get; init; }

    /// <summary>Whether the prior over the fit range is log-uniform.</summary>
    public bool Log { get; init; }

    /// <summary>A prior in place of the flat one.</summary>
    public ParameterPrior? Prior { get; init; }

    /// <summary>Whether it keeps its value, whatever its range or prior.</summary>
    public bool Frozen { get; init; }

    /// <summary>Whether each epoch of a fit has its own value.</summary>
    public bool PerEpoch { get; init; }

    /// <summary>Whether a fit varies it.</summary>
    public bool IsFree => (FitRange is not null || Prior is not null) && !Frozen && Expression is null;

    /// <summary>Whether the user chose the value, so that the constraints must keep it.</summary>
    internal bool IsGiven { get; init; }

    /// <summary>Whether its value has been set since it was taken from a jet, even if to the same number.</summary>
    internal bool HasNewValue
    {
        get => !_isAsInJet.Value;
        init => _isAsInJet = new NotCompared(!value);
    }

    /// <summary>The tie that it has until it is given a value, a range or a prior. Null if it has none.</summary>
    internal string? DefaultTie { get; init; }

    /// <summary>
    /// Whether it is a positive scale, on which the model depends as a power. A fit moves in its logarithm.
    /// </summary>
    internal bool IsScale => Log || Prior?.Kind == ParameterPriorKind.LogNormal || !IsLinearType;

    /// <summary>The name without its zone.</summary>
    internal string LocalName => Names.WithoutZone(Name);

    private bool IsLinearType => Type is ParType.LowEnergySlope or ParType.HighEnergySlope or ParType.SpectralCurvature
        or ParType.ViewingAngle or ParType.Redshift or ParType.SpectralShape or ParType.OpacityScale
        or ParType.UserDefined or ParType.CoefficientIndex or ParType.FieldOrder or ParType.PolarisationAngle
        or ParType.ExpansionSpeed or ParType.ExpansionStart or ParType.FieldIndex;

    private string Bounds => $"[{Exact(Min)}, {Exact(Max)}]";

    /// <summary>A parameter that cannot be negative.</summary>
    internal static Parameter Positive(string name, ParType type, double value, string unit = "") =>
        new(name, type, value) { Min = 0, Unit = unit };

    internal Parameter TiedByDefault(string expression) =>
        this with { Expression = expression, DefaultTie = expression };

    internal bool Admits(double value) => double.IsFinite(value) && value >= Min && value <= Max;

    /// <summary>
    /// This parameter, if it is consistent. A value outside the fit range is only a start, and may pass.
    /// </summary>
    internal Parameter Validated()
    {
        string? fault = FaultOfValue() ?? FaultOfRange() ?? FaultOfPrior();
        return fault is null ? this : throw new InputException(fault) { Subject = Subject.Parameter(Name) };
    }

    private static string NotLogarithms(FitRange range)
    {
        bool mayBeLogarithms = range.Min != 0
            && Math.Abs(range.Min) < LargestLikelyLogarithm
            && Math.Abs(range.Max) < LargestLikelyLogarithm;
        string meant = $": you may mean [{Rounded(Math.Pow(10, range.Min))}, {Rounded(Math.Pow(10, range.Max))}]";
        return $"A range holds physical values, not logarithms{(mayBeLogarithms ? meant : "")}.";
    }

    private string? FaultOfValue()
    {
        if (!(Min <= Max))
        {
            return $"{Name} has the physical bounds {Bounds}. Give the lower one first.";
        }

        if (Admits(Value))
        {
            return null;
        }

        return Expression is null
            ? $"{Name} = {Exact(Value)} is outside its physical bounds {Bounds}. Give a value between them."
            : $"{Name} is tied to {Expression}, which gives {Rounded(Value)}, outside its physical bounds {Bounds}.";
    }

    private string? FaultOfRange()
    {
        if (FitRange is not FitRange range)
        {
            return null;
        }

        if (!(range.Min < range.Max) || !double.IsFinite(range.Max - range.Min))
        {
            return $"The fit_range of {Name} must be two finite numbers, the lower one first.";
        }

        if (Log && range.Min <= 0)
        {
            return $"The fit_range of {Name} starts at {Exact(range.Min)}, but log: true needs a range above 0. "
                + NotLogarithms(range);
        }

        if (range.Min < Min || range.Max > Max)
        {
            return $"The fit_range [{Exact(range.Min)}, {Exact(range.Max)}] of {Name} goes beyond its physical bounds "
                + $"{Bounds}. {(Log ? NotLogarithms(range) : "Narrow it.")}";
        }

        return null;
    }

    private string? FaultOfPrior() => Log && Prior?.Kind == ParameterPriorKind.Normal
        ? $"{Name} has both log: true and a normal prior. "
            + "For a prior that is normal in the logarithm, write lognormal: [median, dex]."
        : null;

    /// <summary>A flag that says where a parameter has been, and so takes no part in its equality.</summary>
    private readonly record struct NotCompared(bool Value)
    {
        public bool Equals(NotCompared other) => true;

        public override int GetHashCode() => 0;
    }
}
