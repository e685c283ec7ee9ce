using JetSet.Fit.Objective;
using static JetSet.Fit.Scalars;

namespace JetSet.Fit;

/// <summary>The keys of <c>constrain</c>.</summary>
internal static class ConstrainKeys
{
    private static readonly Codec<(double First, double Second)> FieldRange = Measure("G")
        .Pair("[min, max]")
        .Where(range => range.First < range.Second, "must have its lower end first.");

    public static Codec<ConstrainOptions> Options { get; } = new Section<ConstrainOptions>(new())
        .Optional("beaming", Positive,
            options => options.Beaming, (options, value) => options with { Beaming = value },
            "The Doppler factor to start from; by default the model's, or 25.")
        .Optional("theta", Between(0, 90),
            options => options.Theta, (options, value) => options with { Theta = value },
            "The viewing angle (degrees). With bulk_factor it replaces beaming.")
        .Optional("bulk_factor", Between(1, ConstrainOptions.HighestFactor),
            options => options.BulkFactor, (options, value) => options with { BulkFactor = value },
            "The bulk Lorentz factor.")
        .Key("B_range", FieldRange,
            options => options.BRange, (options, value) => options with { BRange = value },
            "The range of the magnetic field (gauss).")
        .Key("t_var", Duration,
            options => options.TVar, (options, value) => options with { TVar = value },
            "The variability time, in s or with a unit, that sets the region's first size. It is only a start: "
            + "to limit the fit, use priors: {t_var: {max: ...}}.")
        .Key("nu_cut_IR", Frequency,
            options => options.NuCutIR, (options, value) => options with { NuCutIR = value },
            "The observed frequency at which the least energetic electrons radiate.")
        .Build();
}
