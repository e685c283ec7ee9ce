using JetSet.Fit.Objective;
using JetSet.Fit.Physics;

namespace JetSet.Fit;

/// <summary>The grid that <c>eval</c> was asked for, as it was typed. What is not given comes from the model.</summary>
/// <param name="Nu">Observed frequencies, split by commas.</param>
/// <param name="NuMin">The lowest observed frequency of a logarithmic grid.</param>
/// <param name="NuMax">The highest.</param>
/// <param name="Points">The number of points in that grid.</param>
internal sealed record OutputGrid(string? Nu, string? NuMin, string? NuMax, int? Points)
{
    /// <summary>Whether nothing was typed.</summary>
    public bool IsUnset => (Nu ?? NuMin ?? NuMax) is null && Points is null;

    /// <summary>The SED and its components.</summary>
    public ColumnTable Sed(Jet jet) => SedTables.Model(jet.Evaluate(Frequencies(jet)));

    /// <summary>νFν of the neutrinos of all flavours.</summary>
    public ColumnTable Neutrinos(Jet jet) => SedTables.Neutrinos(jet.Evaluate(Frequencies(jet)));

    /// <summary>The observed frequencies, in Hz.</summary>
    public double[] Frequencies(Jet jet) => Nu is null ? Spaced(jet) : Listed(Nu);

    /// <summary>n(γ) from gmin to gmax. One zone's table can be read back as <c>electrons.table</c>.</summary>
    public ColumnTable Electrons(Jet jet)
    {
        double[] gamma = LorentzFactors(jet);
        IEnumerable<Column> densities = jet.Zones.Select(zone => Density(zone, jet.ElectronsAt(gamma, zone.Name)));
        return new ColumnTable([new Column("gamma", gamma), .. densities]);
    }

    /// <summary>A grid across the electrons of all the zones.</summary>
    public double[] LorentzFactors(Jet jet)
    {
        if ((Nu ?? NuMin ?? NuMax) is not null)
        {
            throw new InputException(
                "--electrons gives n(gamma) from gmin to gmax, so it takes no frequencies. Use --points alone.");
        }

        if (jet.Zones.Count == 0)
        {
            throw new InputException("The model has no electrons. Give model.electrons, or leave out --electrons.");
        }

        GammaRange[] ranges = [.. jet.Zones.Select((_, zone) => ElectronSpectrum.Of(jet, zone).Range)];
        return LogGrid(ranges.Min(range => range.From), ranges.Max(range => range.To), jet);
    }

    /// <summary>The column of a zone's n(γ).</summary>
    public static Column Density(Zone zone, double[] densities) =>
        new(Names.Qualify(zone.Name, "n"), densities, "1 / cm3");

    public static double Frequency(string option, string text)
    {
        double nu = Quantity.IsFrequency(text) ? Quantity.Frequency(text) : double.NaN;
        if (!(nu > 0 && double.IsFinite(nu)))
        {
            throw new InputException(
                $"{option}: '{text}' is not a frequency above 0. Write a number in Hz, or add a unit: 230GHz, 10keV.");
        }

        return nu;
    }

    private double[] Listed(string list)
    {
        if (NuMin is not null || NuMax is not null || Points is not null)
        {
            throw new InputException(
                "--nu lists the frequencies, so it cannot be used with --nu-min, --nu-max or --points.");
        }

        return [.. list.Split(',').Select(text => Frequency("--nu", text))];
    }

    private double[] Spaced(Jet jet)
    {
        double min = NuMin is null ? jet.Options.NuMin : Frequency("--nu-min", NuMin);
        double max = NuMax is null ? jet.Options.NuMax : Frequency("--nu-max", NuMax);
        if (min >= max)
        {
            throw new InputException(
                $"--nu-min ({NumberText.Rounded(min)} Hz) must be below --nu-max ({NumberText.Rounded(max)} Hz).");
        }

        return LogGrid(min, max, jet);
    }

    private double[] LogGrid(double min, double max, Jet jet)
    {
        if (Points is < 2 or > GridSpec.MaxPoints)
        {
            throw new InputException($"--points must be from 2 to {GridSpec.MaxPoints}.");
        }

        return SortedValues.LogSpaced(min, max, Points ?? jet.Options.Points);
    }
}
