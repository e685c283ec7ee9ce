using JetSet.Fit.Physics;

namespace JetSet.Fit.Reports;

/// <summary>Describes a model as plain text, as <c>jetfit show</c> prints it.</summary>
public static class ModelText
{
    /// <summary>Enough for a value to be typed into a config and give the same spectrum.</summary>
    private const int Digits = 7;

    /// <summary>
    /// A jet's geometry, emitters, grids, components and parameters, and last its electrons' density.
    /// </summary>
    /// <param name="jet">The jet.</param>
    public static string Describe(this Jet jet)
    {
        JetOptions options = jet.Options;
        string inside = OnOrOff(options.InternalPairAbsorption);
        string outside = OnOrOff(options.ExternalPairAbsorption);
        return Lines(
        [
            "geometry: spherical",
            .. jet.Zones.SelectMany(zone => Emitters(zone, options.Accuracy)),
            $"nu grid: {options.Points} points from {Number(options.NuMin)} to {Number(options.NuMax)} Hz",
            $"accuracy: {EnumText.Of(options.Accuracy)}",
            $"luminosity distance: {Distance(jet)}",
            $"self-absorption: {OnOrOff(options.SelfAbsorption)}",
            $"pair absorption: internal {inside}, external {outside}",
            $"EBL: {options.Ebl?.Name ?? "none"}",
            .. options.Photoelectric is { } gas ? [$"photoelectric absorption: {gas.Name}"] : Array.Empty<string>(),
            $"Lyman absorption: {OnOrOff(options.LymanAbsorption)}",
            "",
            ComponentStates.Table(jet),
            ParameterTable(jet.Parameters),
            .. jet.Zones.Select((zone, index) => Density(ElectronSpectrum.Of(jet, index), zone.Name)),
        ]);
    }

    /// <summary>A distribution's name, type and parameters, and last its density.</summary>
    /// <param name="electrons">The distribution.</param>
    public static string Describe(this EmittersDistribution electrons) => Lines(
    [
        .. Emitters(electrons, zone: "", Accuracy.Standard),
        "",
        ParameterTable(electrons.Parameters),
        Density(ElectronSpectrum.Of(electrons), zone: ""),
    ]);

    private static string Lines(IEnumerable<string> lines) => string.Concat(lines.Select(line => $"{line}\n"));

    private static string OnOrOff(bool isOn) => isOn ? "on" : "off";

    private static string YesOrNo(bool isSo) => isSo ? "yes" : "no";

    private static string Number(double value)
    {
        if (double.IsFinite(value))
        {
            return NumberText.Rounded(value, Digits);
        }

        return value > 0 ? "inf" : "-inf";
    }

    /// <summary>The luminosity distance, and where it comes from.</summary>
    private static string Distance(Jet jet)
    {
        if (!jet.NeedsRedshift)
        {
            return "not needed";
        }

        if (jet.Options.LuminosityDistance is { } given)
        {
            return $"{Number(given)} cm (given)";
        }

        Cosmology cosmology = jet.Options.Cosmology;
        string name = cosmology == Cosmology.Planck13
            ? "Planck 2013"
            : $"flat, H0 = {Number(cosmology.H0)}, Om0 = {Number(cosmology.Om0)}";
        return $"{Number(cosmology.LuminosityDistance(jet[Jet.RedshiftName].Value))} cm ({name})";
    }

    private static IEnumerable<string> Emitters(Zone zone, Accuracy accuracy)
    {
        IEnumerable<string> lines = Emitters(zone.Electrons, zone.Name, accuracy);
        if (zone.Population is not CooledElectrons cooled)
        {
            return lines;
        }

        string losses = string.Join(", ", cooled.LossNames(zone).DefaultIfEmpty("none"));
        if (zone.Evolution is not { } evolution)
        {
            lines = lines.Append($"  injected, in a steady state with escape and these losses: {losses}");
            return zone.Protons is { } protons ? lines.Append($"  protons: {RichText.OneLine(protons.Name)}") : lines;
        }

        return
        [
            .. lines,
            $"  injected, and evolving with escape and these losses: {losses}",
            $"  start: {EnumText.Of(evolution.Start)}, seeds: {EnumText.Of(evolution.Seeds)}, "
                + $"light travel: {OnOrOff(evolution.LightTravel)}",
            .. evolution.TZero is double zero ? [$"  t = 0: MJD {NumberText.Exact(zero)}"] : Array.Empty<string>(),
            .. evolution.FedBy is { } feeder ? [$"  fed by: {feeder}"] : Array.Empty<string>(),
            .. evolution.Vary.Select(entry => $"  {entry.Key}(t) = {RichText.OneLine(entry.Value)}"),
        ];
    }

    private static IEnumerable<string> Emitters(EmittersDistribution electrons, string zone, Accuracy accuracy)
    {
        yield return zone.Length > 0 ? $"emitters of {zone}: electrons" : "emitters: electrons";
        yield return $"  distribution: {RichText.OneLine(electrons.Name)}";
        yield return $"  spectral type: {TypeNames.Of(electrons.SpectralType)}";
        if (electrons.Formula is not null)
        {
            yield return $"  formula: {RichText.OneLine(electrons.Formula)}";
        }

        if (electrons.Table is not null)
        {
            yield return $"  table: {electrons.Table.Gamma.Count} rows";
        }

        if (!electrons.IsOnlyShape)
        {
            yield return $"  normalized: {YesOrNo(electrons.Normalize)}";
        }

        string range = $"from {Number(electrons["gmin"].Value)} to {Number(electrons["gmax"].Value)}";
        yield return $"  gamma grid: {electrons.Sampled(accuracy).NodeCount} nodes {range}";
    }

    private static string ParameterTable(IEnumerable<Parameter> parameters) => TextTable.Format(
        ["name", "par type", "units", "value", "phys. min", "phys. max", "log", "frozen", "prior or tie"],
        parameters.Select(ParameterRow));

    private static string[] ParameterRow(Parameter parameter) =>
    [
        parameter.Name,
        TypeNames.Of(parameter.Type),
        parameter.Unit,
        Number(parameter.Value),
        Number(parameter.Min),
        Number(parameter.Max),
        YesOrNo(parameter.Log),
        YesOrNo(!parameter.IsFree),
        PriorOrTie(parameter),
    ];

    private static string PriorOrTie(Parameter parameter)
    {
        if (parameter.Expression is not null)
        {
            return $"= {parameter.Expression}";
        }

        if (!parameter.IsFree)
        {
            return "";
        }

        RichText prior = PriorText.Of(parameter, value => Number(value));
        return parameter.PerEpoch ? $"{prior}, per epoch" : $"{prior}";
    }

    private static string Density(ElectronSpectrum electrons, string zone)
    {
        // The density is a sum in single precision, which supports six digits.
        string line = $"electron density: {NumberText.Rounded(electrons.Density, 6)} cm-3";
        return zone.Length > 0 ? $"{zone} {line}" : line;
    }
}
