namespace JetSet.Fit.Reports;

/// <summary>The titles, as markup, of the axes that several figures have.</summary>
internal static class AxisTitles
{
    public const string Frequency = "Observed frequency $ν$ (Hz)";
    public const string NuFnu = "$νF_{ν}$ (erg cm$^{−2}$ s$^{−1}$)";
}
