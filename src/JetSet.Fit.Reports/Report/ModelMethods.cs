using JetSet.Fit.Physics;

namespace JetSet.Fit.Reports;

/// <summary>The sentences of the methods paragraph that describe the jet.</summary>
internal static class ModelMethods
{
    private static readonly Dictionary<string, string> Distributions = new()
    {
        ["pl"] = "a power law",
        ["plc"] = "a power law with an exponential cut-off",
        ["bkn"] = "a broken power law",
        ["lp"] = "a log-parabola",
        ["lppl"] = "a log-parabola with a low-energy power law",
        ["lpep"] = "a log-parabola about its peak",
        ["superexp"] = "a power law with a super-exponential cut-off",
    };

    private static readonly (string Component, string Words)[] Fields =
    [
        (Components.EcDisk, "the accretion disk"), (Components.EcBlr, "the broad-line region"), (Components.EcTorus, "the dusty torus"),
        (Components.EcCmb, "the cosmic microwave background"),
    ];

    public static IEnumerable<Phrase> Of(Jet jet)
    {
        JetOptions options = jet.Options;
        bool Has(string component) => jet.Zones.Any(zone => zone.Components.Contains(component));
        Phrase[] fields = [.. Fields.Where(field => Has(field.Component)).Select(field => new Phrase(field.Words))];
        Phrase[] processes =
        [
            .. Phrase.If(Has(Components.Synchrotron), options.SelfAbsorption
                ? new("synchrotron emission with self-absorption", "Crusius1986", "Gould1979")
                : new Phrase("synchrotron emission without self-absorption", "Crusius1986")),
            .. Phrase.If(Has(Components.Ssc),
                new Phrase("synchrotron self-Compton emission with the full Klein-Nishina cross section", "Jones1968", "Blumenthal1970")),
            .. jet.SourceComponents.Select(component => SourceComponent(component, options)),
        ];
        Phrase[] pairs =
        [
            .. Phrase.If(options.InternalPairAbsorption, "the synchrotron photons"),
            .. Phrase.If(options.ExternalPairAbsorption, "the external fields"),
        ];
        return
        [
            $"We modelled the spectral energy distribution with JetSet.Fit {Product.Version}, as the emission of ",
            jet.Zones.Count == 1
                ? "one homogeneous sphere in a relativistic jet"
                : $"{jet.Zones.Count} homogeneous spheres in a relativistic jet",
            ", with electrons that follow ",
            .. Phrase.List(
                [.. jet.Zones.Select(zone => new Phrase(Distribution(zone.Electrons) + (zone.Name.Length > 0 ? $" ({zone.Name})" : "")))]),
            ".",
            .. Phrase.If(processes.Length > 0, [" The model has ", .. Phrase.List(processes), "."]),
            .. Phrase.If(fields.Length > 0,
                [" Photons of ", .. Phrase.List(fields),
                    new(" are Compton scattered, with the angle-dependent Klein-Nishina cross section", "Dermer2009", "Finke2016"), "."]),
            .. Phrase.If(pairs.Length > 0,
                [new(" Gamma rays are absorbed by pair production", "Gould1967"), " on ", .. Phrase.List(pairs), "."]),
            .. options.Ebl is { } ebl ? Absorption(ebl) : [],
            .. Distance(options),
        ];
    }

    private static string Distribution(EmittersDistribution electrons) =>
        electrons.IsBuiltIn ? Distributions.GetValueOrDefault(electrons.Name, electrons.Name)
        : electrons.Table is not null ? $"the tabulated distribution {electrons.Name}"
        : electrons.Formula is { } formula ? $"the distribution {electrons.Name}, proportional to {formula}"
        : $"the distribution {electrons.Name}";

    private static Phrase SourceComponent(string component, JetOptions options) => component switch
    {
        Components.Disk when options.DiskType == DiskType.MultiColour => new Phrase("a multicolour accretion disk", "Shakura1973"),
        Components.Disk => "an accretion disk of one temperature",
        Components.Torus => "the thermal emission of a dusty torus",
        Components.Host =>
            options.HostTemplate is { } template ? $"a host galaxy with the template {template.Name}" : "an elliptical host galaxy",
        Components.PowerLaw => "an added power law",
        Components.LogParabola => "an added log-parabola",
        _ => $"an added {component}",
    };

    private static Phrase[] Absorption(EblModel ebl) =>
        Bibliography.KeyIn(ebl.Name) is { } paper && EblModel.BuiltInNames.Contains(ebl.Name)
            ? [new(" The extragalactic background light absorbs by a smooth fit to a published optical depth", paper), "."]
            : [$" The extragalactic background light absorbs with the optical depth of {ebl.Name}."];

    private static Phrase[] Distance(JetOptions options) =>
        options.LuminosityDistance is { } distance ? [" The luminosity distance is " + Rounding.Exact(distance) + " cm."]
        : options.Cosmology == Cosmology.Planck13 ? [new(" Distances are for the Planck 2013 cosmology", "Planck2014"), "."]
        : [RichText.Markup(
            $" Distances are for a flat cosmology with $H_{{0}} = {options.Cosmology.H0}$ km s$^{{−1}}$ Mpc$^{{−1}}$"
            + $" and $Ω_{{m}} = {options.Cosmology.Om0}$.")];
}
