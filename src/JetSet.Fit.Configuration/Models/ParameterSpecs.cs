using JetSet.Fit.Physics;
using static JetSet.Fit.NumberText;

namespace JetSet.Fit;

/// <summary>Describes a parameter as its entry in a config. A flag that is false is left out.</summary>
internal static class ParameterSpecs
{
    /// <summary>Its value, and how a fit treats it.</summary>
    public static ParameterSpec StateOf(Parameter parameter)
    {
        if (parameter.Expression is not null)
        {
            return new ParameterSpec { Expression = parameter.Expression, PerEpoch = TrueOrAbsent(parameter.PerEpoch) };
        }

        if (parameter is { Frozen: true, FitRange: null, Prior: null, PerEpoch: false })
        {
            return Bare(parameter);
        }

        return new ParameterSpec
        {
            Val = Exact(parameter.Value),
            FitRange = parameter.FitRange is { } range ? (Exact(range.Min), Exact(range.Max)) : null,
            Log = parameter.FitRange is null ? TrueOrAbsent(parameter.Log) : parameter.Log,
            Prior = parameter.Prior is null ? null : PriorBuilder.SpecOf(parameter.Prior),
            Frozen = TrueOrAbsent(parameter.Frozen),
            PerEpoch = TrueOrAbsent(parameter.PerEpoch),
        };
    }

    /// <summary>Its value alone, which fixes it.</summary>
    public static ParameterSpec Bare(Parameter parameter) => new() { Val = Exact(parameter.Value), IsBare = true };

    /// <summary>What it is: its type, its physical bounds and its unit.</summary>
    public static ParameterSpec DeclarationOf(Parameter parameter) => Declaring(parameter, new ParameterSpec());

    /// <summary>
    /// Both, as under <c>user_parameters</c>. It is never a bare number, which could declare nothing.
    /// </summary>
    public static ParameterSpec OfUser(Parameter parameter) =>
        Declaring(parameter, StateOf(parameter) with { IsBare = false, Frozen = TrueOrAbsent(parameter.Frozen) });

    /// <summary>A bound as text, or null for an infinite one, which is not written.</summary>
    public static string? Bound(double value) => double.IsFinite(value) ? Exact(value) : null;

    private static ParameterSpec Declaring(Parameter parameter, ParameterSpec state) => state with
    {
        Type = parameter.Type,
        Min = Bound(parameter.Min),
        Max = Bound(parameter.Max),
        Unit = parameter.Unit.Length > 0 ? parameter.Unit : null,
    };

    private static bool? TrueOrAbsent(bool flag) => flag ? true : null;
}
