using JetSet.Fit.Objective;
using JetSet.Fit.Physics;

namespace JetSet.Fit;

/// <summary>
/// Describes a jet in a config's keys, with every default filled in. <see cref="JetBuilder"/> makes the same jet
/// from them.
/// </summary>
internal static class ModelSpecs
{
    /// <summary>The options of a model that states none, and starts from no saved model.</summary>
    public static ModelSpec Defaults =>
        Of(new Jet("pl")) with { Common = new ZoneSpec { Components = Components.DefaultNames } };

    /// <summary>
    /// The model of a fit, with an entry such as <c>flare.B</c> for each of an epoch's own parameters.
    /// </summary>
    /// <param name="problem">The fit.</param>
    /// <param name="written">The keys that it came from. A table that they name by its file is not copied in.</param>
    public static ModelSpec Of(FitProblem problem, ModelSpec? written = null)
    {
        ModelSpec spec = Of(problem.Jet, written);
        var entries = new OrderedDictionary<string, ParameterSpec>(spec.Common.Parameters!);
        foreach (Epoch epoch in problem.Epochs)
        {
            foreach (Parameter own in epoch.Parameters)
            {
                entries[epoch.Qualify(own.Name)] = ParameterSpecs.StateOf(own with { PerEpoch = false });
            }
        }

        return spec with { Common = spec.Common with { Parameters = entries } };
    }

    /// <summary>A jet.</summary>
    /// <param name="jet">The jet.</param>
    /// <param name="written">The keys that it came from. A table that they name by its file is not copied in.</param>
    public static ModelSpec Of(Jet jet, ModelSpec? written = null)
    {
        JetOptions options = jet.Options;
        bool isLone = jet.Zones is [{ Name: "" }];
        ZoneSpec? lone = isLone ? ZoneOf(jet, jet.Zones[0], written) : null;
        return new ModelSpec
        {
            Common = new ZoneSpec
            {
                Distributions = (lone ?? new ZoneSpec()).Distributions,
                Cooling = lone?.Cooling,
                Evolution = lone?.Evolution,
                Protons = lone?.Protons,
                Components = [.. lone?.Components ?? [], .. jet.SourceComponents.Select(component => component.Name)],
                Parameters = ParametersOf(jet, zone: ""),
            },
            Zones = isLone || jet.Zones.Count == 0
                ? null
                : jet.Zones.Select(zone => (zone.Name, ZoneOf(jet, zone, written))).InOrder(),
            UserParameters = jet.UserParameters.Select(own => (own.Name, ParameterSpecs.OfUser(own))).InOrder(),
            SelfAbsorption = options.SelfAbsorption,
            Accuracy = options.Accuracy,
            Cosmology = options.Cosmology,
            LuminosityDistance = options.LuminosityDistance,
            DiskType = options.DiskType,
            PairAbsorption = new PairAbsorptionSpec(options.ExternalPairAbsorption, options.InternalPairAbsorption),
            Ebl = written?.Ebl ?? Ebl(options.Ebl, jet[Jet.RedshiftName]),
            Photoelectric = written?.Photoelectric ?? Gas(options.Photoelectric),
            LymanAbsorption = options.LymanAbsorption ? true : written?.LymanAbsorption,
            Polarisation = options.Polarisation ? true : null,
            HostTemplate = written?.HostTemplate ?? Host(options.HostTemplate),
            Grid = new GridSpec(options.NuMin, options.NuMax, options.Points),
        };
    }

    private static ZoneSpec ZoneOf(Jet jet, Zone zone, ModelSpec? written)
    {
        ElectronsSpec? writtenElectrons =
            written?.Zones?.GetValueOrDefault(zone.Name)?.Electrons ?? written?.Common.Electrons;
        ElectronsSpec? writtenProtons =
            written?.Zones?.GetValueOrDefault(zone.Name)?.Protons ?? written?.Common.Protons;
        var spec = new ZoneSpec
        {
            Components = zone.Components,
            Cooling = Listed((zone.Population as CooledElectrons)?.Processes),
            Evolution = zone.Evolution is { } evolution ? EvolutionSpec.Of(evolution) : null,
            Protons = zone.Protons is { } protons
                ? Electrons(protons, writtenProtons?.Table) with { Normalize = null }
                : null,
            Parameters = ParametersOf(jet, zone.Name),
        };
        ElectronsSpec electrons = Electrons(zone.Electrons, writtenElectrons?.Table);
        return spec.With(
            zone.Population, zone.Population.SetsNormalisation ? electrons with { Normalize = null } : electrons);
    }

    private static CoolingProcesses[]? Listed(CoolingProcesses? processes)
    {
        if (processes is null)
        {
            return null;
        }

        IEnumerable<CoolingProcesses> acting =
            Enum.GetValues<CoolingProcesses>().Where(each => (processes & each) != 0);
        return [.. acting.DefaultIfEmpty(CoolingProcesses.None)];
    }

    /// <summary>
    /// The entries of the parameters that a zone qualifies, or for an empty name of those that none does.
    /// </summary>
    private static IReadOnlyDictionary<string, ParameterSpec> ParametersOf(Jet jet, string zone) =>
        jet.Parameters
            .Except(jet.UserParameters)
            .Where(parameter => Names.ZoneOf(parameter.Name) == zone)
            .Select(parameter => (parameter.LocalName, ParameterSpecs.StateOf(parameter)))
            .InOrder();

    private static ElectronsSpec Electrons(EmittersDistribution electrons, TableSpec? writtenTable)
    {
        if (electrons.IsLambda)
        {
            throw new InputException(
                $"The distribution {electrons.Name} is a lambda, which cannot be stored. Give its formula as text, "
                + "or save it as a table: jet.WithElectrons(jet.Electrons.ToTable()).");
        }

        var spec = new ElectronsSpec { Name = electrons.Name, Normalize = electrons.Normalize };
        if (electrons.Table is { } table)
        {
            return spec with { Table = writtenTable ?? Inline(("gamma", table.Gamma), ("n", table.N)) };
        }

        if (electrons.Formula is null && electrons.HostFunction is null)
        {
            return spec;
        }

        IEnumerable<Parameter> declared = electrons.Parameters.Where(own => !ElectronsBuilder.IsCommon(own.Name));
        return spec with
        {
            SpectralType = electrons.SpectralType,
            Formula = electrons.Formula,
            PythonFunction = electrons.HostFunction,
            Breaks = electrons.Breaks.Count > 0 ? electrons.Breaks : null,
            Parameters = declared.Select(own => (own.Name, ParameterSpecs.DeclarationOf(own))).InOrder(),
        };
    }

    private static NamedTableSpec? Gas(PhotoelectricModel? gas) => gas switch
    {
        null => null,
        { EnergiesKeV: { } energies } => new(gas.Name, Inline(("energy_keV", energies), ("sigma", gas.CrossSections!))),
        _ => new(gas.Name),
    };

    private static NamedTableSpec? Host(HostTemplate? host) =>
        host is null
            ? null
            : new NamedTableSpec(host.Name, Inline(("log10_nu", host.Log10Nu), ("log10_nufnu", host.Log10NuFnu)));

    /// <summary>A table keeps all the redshifts that the source's may take, and fewer of the others.</summary>
    private static NamedTableSpec? Ebl(EblModel? ebl, Parameter z)
    {
        if (ebl?.Table is not { } table)
        {
            return ebl is null ? null : new NamedTableSpec(ebl.Name);
        }

        (double low, double high) = z switch
        {
            { FitRange: { } range } => (Math.Min(range.Min, z.Value), Math.Max(range.Max, z.Value)),
            { Prior: null, Expression: null, PerEpoch: false } => (z.Value, z.Value),
            _ => (0, double.PositiveInfinity),
        };
        int[] kept = table.RedshiftsToKeep(low, high);
        IEnumerable<int> energies = Enumerable.Range(0, table.EnergiesTeV.Length);
        TableSpec trimmed = Inline(
            ("redshift", [.. kept.Select(redshift => table.Redshifts[redshift])]),
            ("energy_TeV", table.EnergiesTeV),
            ("tau", [.. energies.SelectMany(_ => kept, (energy, redshift) => table.Tau[energy, redshift])]));
        return new NamedTableSpec(ebl.Name, trimmed);
    }

    private static TableSpec Inline(params (string Name, IReadOnlyList<double> Values)[] columns) =>
        new(Path: null, columns.InOrder());
}
