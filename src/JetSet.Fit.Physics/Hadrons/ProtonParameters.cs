namespace JetSet.Fit.Physics;

/// <summary>The parameters that protons bring to a zone. They are their distribution's, with _p at the end.</summary>
internal static class ProtonParameters
{
    public const string Suffix = "_p";
    public const string LuminosityName = CooledElectrons.LuminosityName + Suffix;
    public const string EscapeName = CooledElectrons.EscapeName + Suffix;

    /// <summary>The highest Lorentz factor of a proton, which then has 1e21 eV.</summary>
    public const double HighestGamma = 1e12;

    /// <summary>The density of the cold protons that pp needs.</summary>
    public static Parameter Gas { get; } = Parameter.Positive("NH_pp", ParType.TargetDensity, 1, "cm-3");

    public static IEnumerable<Parameter> Of(EmittersDistribution protons) =>
    [
        .. OfShape(protons),
        Parameter.Positive(LuminosityName, ParType.InjectedLuminosity, 1e44, "erg s-1"),
        CooledElectrons.Time(EscapeName, ParType.EscapeTime, 1),
    ];

    /// <summary>Those of them that belong to the distribution.</summary>
    public static IEnumerable<Parameter> OfShape(EmittersDistribution protons) =>
        protons.ShapeParameters.Select(each => each with { Name = NameOf(protons, each.Name), Max = MaxOf(each) });

    /// <summary>
    /// The zone's name for a parameter of the distribution. A user's own may have the suffix already.
    /// </summary>
    public static string NameOf(EmittersDistribution protons, string name) =>
        !protons.IsBuiltIn && name.EndsWith(Suffix, StringComparison.Ordinal) ? name : name + Suffix;

    /// <summary>The bounds on the Lorentz factors of electrons give way to that of protons.</summary>
    private static double MaxOf(Parameter parameter) =>
        parameter is { Unit: "lorentz-factor", Max: 1e9 or 1e15 } ? HighestGamma : parameter.Max;
}
