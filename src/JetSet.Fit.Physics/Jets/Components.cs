namespace JetSet.Fit.Physics;

/// <summary>The components that a model can have, and the parameters that each brings.</summary>
internal static class Components
{
    public const string Synchrotron = "synchrotron";
    public const string Ssc = "ssc";
    public const string Disk = "disk";
    public const string Torus = "torus";
    public const string EcDisk = "ec_disk";
    public const string EcBlr = "ec_blr";
    public const string EcTorus = "ec_torus";
    public const string EcCmb = "ec_cmb";
    public const string Host = "host";
    public const string Blackbody = "blackbody";
    public const string PowerLaw = "power_law";
    public const string LogParabola = "log_parabola";

    private const string Flux = "erg cm-2 s-1";

    public static IReadOnlyList<string> All { get; } =
        [Synchrotron, Ssc, Disk, Torus, EcDisk, EcBlr, EcTorus, EcCmb, Host, Blackbody, PowerLaw, LogParabola];

    public static IReadOnlyList<string> Default { get; } = [Synchrotron, Ssc];

    /// <summary>Whether a zone's electrons radiate it. The others belong to the source as a whole.</summary>
    public static bool IsOfZone(string component) => component is Synchrotron or Ssc or EcDisk or EcBlr or EcTorus or EcCmb;

    /// <summary>The named components, in the order of <see cref="All"/>.</summary>
    public static string[] Checked(IEnumerable<string> names) =>
        [.. names.Select(name => Spelling.IndexOf(name, All, "a component")).Distinct().Order().Select(index => All[index])];

    /// <summary>The parameters of the source as a whole, with their defaults, for a model with these components.</summary>
    public static IEnumerable<Parameter> SourceParameters(IEnumerable<string> components, JetOptions options) =>
        components.SelectMany(component => ParametersOf(component, options))
            .Prepend(new Parameter("z_cosm", ParType.Redshift, 0.1) { Min = 0 })
            .Concat(options.Ebl is null ? [] : [new Parameter("ebl_scale", ParType.OpacityScale, 1) { Min = 0 }])
            .DistinctBy(parameter => parameter.Name);

    /// <summary>The tie that a radius has unless it is given (Ghisellini &amp; Tavecchio 2009, eq. 2).</summary>
    public static string? DefaultScaling(string name) => name switch
    {
        "R_BLR_in" => "1e17 * sqrt(L_Disk / 1e45)",
        "R_BLR_out" => "1.1 * R_BLR_in",
        "R_DT" => "2.5e18 * sqrt(L_Disk / 1e45)",
        _ => null,
    };

    private static Parameter[] ParametersOf(string component, JetOptions options)
    {
        Parameter luminosity = Positive("L_Disk", ParType.Disk, 1e45, "erg s-1");
        return component switch
        {
            Disk or EcDisk =>
            [
                luminosity,
                Positive("M_BH", ParType.Disk, 1e9, "M_sun"),
                Positive("accr_eff", ParType.Disk, 0.08) with { Max = 0.42 },
                Positive("R_inner_Sw", ParType.Disk, 3, "R_S"),
                Positive("R_ext_Sw", ParType.Disk, 500, "R_S"),
                .. options.DiskType == DiskType.Blackbody ? [Positive("T_Disk", ParType.Disk, 1e5, "K")] : Array.Empty<Parameter>(),
            ],
            EcBlr =>
            [
                luminosity,
                Positive("tau_BLR", ParType.BroadLineRegion, 0.1) with { Max = 1 },
                Positive("R_BLR_in", ParType.BroadLineRegion, 1e17, "cm"),
                Positive("R_BLR_out", ParType.BroadLineRegion, 1.1e17, "cm"),
            ],
            Torus or EcTorus =>
            [
                luminosity,
                Positive("tau_DT", ParType.DustyTorus, 0.1) with { Max = 1 },
                Positive("R_DT", ParType.DustyTorus, 2.5e18, "cm"),
                Positive("T_DT", ParType.DustyTorus, 1000, "K"),
            ],
            Host => [Positive("nuFnu_p_host", ParType.FluxScale, 1e-11, Flux)],
            Blackbody => [Positive("nuFnu_p_bb", ParType.FluxScale, 1e-11, Flux), Positive("T_bb", ParType.Temperature, 1e4, "K")],
            PowerLaw =>
            [
                Positive("nuFnu_pl", ParType.FluxScale, 1e-12, Flux),
                Positive("nu_pl", ParType.Frequency, 1e17, "Hz"),
                new("slope_pl", ParType.SpectralShape, 0) { Min = -10, Max = 10 },
            ],
            LogParabola =>
            [
                Positive("nuFnu_p_lp", ParType.FluxScale, 1e-12, Flux),
                Positive("nu_p_lp", ParType.Frequency, 1e14, "Hz"),
                new("b_lp", ParType.SpectralShape, 0.2) { Min = 0, Max = 100 },
            ],
            _ => [],
        };
    }

    private static Parameter Positive(string name, ParType type, double value, string unit = "") =>
        new(name, type, value) { Min = 0, Unit = unit, Expression = DefaultScaling(name) };
}
