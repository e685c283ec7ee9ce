using JetSet.Fit.Physics;

namespace JetSet.Fit;

/// <summary>Writes a frequency as the energy of its photons.</summary>
internal static class EnergyText
{
    /// <summary>0.3 keV and 0.1 GeV are the usual spellings, so a unit takes over just below a tenth of it.</summary>
    private const double SmallestShareOfUnit = 0.0999;

    private static readonly (string Name, double KeV)[] Units = [("TeV", 1e9), ("GeV", 1e6), ("MeV", 1e3), ("keV", 1)];

    /// <summary>The edge of a band of X-rays or γ-rays, in keV or a larger unit.</summary>
    public static string Of(double hz, int digits)
    {
        double keV = hz / Constants.HzPerKeV;
        (string name, double size) = Units.FirstOrDefault(unit => keV > SmallestShareOfUnit * unit.KeV, Units[^1]);
        return $"{NumberText.Rounded(keV / size, digits)} {name}";
    }
}
