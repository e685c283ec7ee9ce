using JetSet.Fit.Physics;

namespace JetSet.Fit.Objective;

/// <summary>A range of observed energies.</summary>
/// <param name="Low">Its lower end, in keV.</param>
/// <param name="High">Its upper end, in keV.</param>
internal readonly record struct EnergyBin(double Low, double High)
{
    /// <summary>Photons below this energy, in keV, are ultraviolet or optical.</summary>
    public const double SoftestXRays = 0.03;

    /// <summary>The gas acts only below this energy, in keV, and the EBL only above it.</summary>
    public const double HardestXRays = 1e5;

    /// <summary>An edge that is stored in single precision may miss the end of a range by this share.</summary>
    private const double EdgeRounding = 2e-7;

    /// <summary>The geometric mean of its ends, or half its top if it begins at 0.</summary>
    public double Centre => Low > 0 ? Math.Sqrt(Low * High) : High / 2;

    public double CentreHz => Centre * Constants.HzPerKeV;

    public double Width => High - Low;

    /// <summary>The least range that holds all of these.</summary>
    public static EnergyBin Around(IReadOnlyCollection<EnergyBin> bins) =>
        new(bins.Min(bin => bin.Low), bins.Max(bin => bin.High));

    /// <summary>Whether it lies wholly inside a range of frequencies.</summary>
    public bool IsInside(FrequencyRange range) =>
        Low * Constants.HzPerKeV >= range.Min * (1 - EdgeRounding)
        && High * Constants.HzPerKeV <= range.Max * (1 + EdgeRounding);
}
