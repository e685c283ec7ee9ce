using JetSet.Fit.Physics;

namespace JetSet.Fit.Reports;

/// <summary>Says what a prediction is, under a table that lists it.</summary>
internal static class PredictionText
{
    /// <summary>A band from this energy up, in eV, is given as energies. Any other is given in Hz.</summary>
    private const double LowestEnergy = 50;

    private static readonly string[] EnergyUnits = ["eV", "keV", "MeV", "GeV", "TeV", "PeV"];

    /// <summary>A sentence such as "F_xray is the energy flux from 2 keV to 10 keV."</summary>
    public static RichText Of(Prediction prediction, Jet jet)
    {
        string kind = prediction.Kind switch
        {
            PredictionKind.EnergyFlux => "energy flux",
            PredictionKind.PhotonFlux => "photon flux",
            PredictionKind.PhotonIndex => "two-point photon index",
            _ => "two-point spectral index",
        };
        bool hasAbsorbers = Absorbers.BeforeTelescope(jet, [prediction.MinHz]).Any();
        string absorption = prediction.Absorbed ? "absorbed " : "unabsorbed ";
        string light = hasAbsorbers ? absorption : "";
        RichText part = prediction.Component is { } name ? " of " + Symbols.OfComponent(name) + " alone" : "";
        bool inEnergy = prediction.MinHz >= LowestEnergy * Constants.HzPerEv;
        return Symbols.Of(prediction.Name) + $" is the {light}{kind}" + part
            + " from " + End(prediction.MinHz, inEnergy) + " to " + End(prediction.MaxHz, inEnergy) + ".";
    }

    private static RichText End(double hz, bool inEnergy)
    {
        const int Digits = 4;
        if (!inEnergy)
        {
            return Rounding.Exact(hz, Digits) + " Hz";
        }

        double eV = NumberText.ToDigits(hz / Constants.HzPerEv, Digits);
        int unit = Math.Min((int)(Math.Log10(eV) / 3), EnergyUnits.Length - 1);
        return Rounding.Exact(eV / Math.Pow(1000, unit), Digits) + $" {EnergyUnits[unit]}";
    }
}
