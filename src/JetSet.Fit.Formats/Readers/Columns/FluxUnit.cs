using JetSet.Fit.Objective;
using static JetSet.Fit.Physics.Constants;

namespace JetSet.Fit;

/// <summary>A unit of flux or luminosity, and the power of the frequency that makes νFν or νLν of it.</summary>
/// <param name="Unit">As it is stated.</param>
/// <param name="Constant">The constants of nature that the conversion needs.</param>
/// <param name="Power">The power of ν.</param>
/// <param name="IsLuminosity">Whether it still has to be spread over 4π d_L².</param>
internal readonly record struct FluxUnit(Unit Unit, double Constant, int Power, bool IsLuminosity)
{
    public UnitScale Scale => Unit.Scale;

    /// <summary>Whether it is photons for each area and time.</summary>
    public bool IsPhotonRate => IsRate && Unit.Dimension.Energy == 0;

    /// <summary>Whether it is not per frequency, energy or wavelength, and so could be the total of a bin.</summary>
    public bool IsRate => Unit.Dimension is { Energy: 0 or 1, Length: -2 or 0, Frequency: 0 };

    /// <summary>The unit that a text names, which may count photons. Null if it is no unit of a flux.</summary>
    public static FluxUnit? Parse(string text) =>
        UnitParser.Parse(text) is { } unit ? Of(unit, countsPhotons: true) : null;

    /// <summary>Null for any other unit.</summary>
    /// <param name="unit">As it is stated.</param>
    /// <param name="countsPhotons">Whether to accept photons for each area and time, as E dN/dE.</param>
    public static FluxUnit? Of(Unit unit, bool countsPhotons = false)
    {
        Dimension dimension = unit.Dimension;
        if (dimension is not { Time: -1, Field: 0, Angle: 0 })
        {
            return null;
        }

        return (dimension.Energy, dimension.Length, dimension.Frequency) switch
        {
            // νFν, Fν and Fλ, and their luminosities.
            (1, -2 or 0, 0) => new(unit, 1, Power: 0, IsLuminosity: dimension.Length == 0),
            (1, -2 or 0, -1) => new(unit, 1, Power: 1, IsLuminosity: dimension.Length == 0),
            (1, -3 or -1, 0) => new(unit, SpeedOfLight, Power: -1, IsLuminosity: dimension.Length == -1),

            // Photons for each unit of energy, of frequency and of wavelength, and then E dN/dE.
            (-1, -2, 0) => new(unit, Planck * Planck, Power: 2, IsLuminosity: false),
            (0, -2, -1) => new(unit, Planck, Power: 2, IsLuminosity: false),
            (0, -3, 0) => new(unit, Planck * SpeedOfLight, Power: 0, IsLuminosity: false),
            (0, -2, 0) when countsPhotons => new(unit, Planck, Power: 1, IsLuminosity: false),
            _ => null,
        };
    }

    /// <summary>This unit, with its numbers on another scale.</summary>
    public FluxUnit On(UnitScale scale) => this with { Unit = Unit with { Scale = scale } };

    /// <summary>νFν (erg cm⁻² s⁻¹), observed.</summary>
    /// <param name="number">As the file has it.</param>
    /// <param name="nu">The observed frequency (Hz).</param>
    /// <param name="source">Needed for a luminosity, whose density is per unit of the source's own frequency.</param>
    public double ToNuFnu(double number, double nu, SourceDistance source)
    {
        double ownNu = IsLuminosity ? nu * (1 + source.Redshift) : nu;
        double value = Unit.ToCgs(number) * Constant * (Power == 0 ? 1 : Math.Pow(ownNu, Power));
        return IsLuminosity ? value / source.Sphere : value;
    }

    /// <summary>
    /// What turns <see cref="ToNuFnu"/> of a bin's total into νFν, if νFν is flat across the bin (a photon index of 2).
    /// The energy in the bin is then νFν ln(ν₂/ν₁), and the photons are νFν (1/ν₁ − 1/ν₂)/h.
    /// </summary>
    public double BinFactor(FrequencyRange bin, double nu) =>
        IsPhotonRate ? 1 / (nu / bin.Min - nu / bin.Max) : 1 / Math.Log(bin.Max / bin.Min);
}

/// <summary>A source's redshift, and the area 4π d_L² (cm²) over which its luminosity is spread.</summary>
internal readonly record struct SourceDistance(double Redshift, double Sphere);
