using JetSet.Fit.Physics;
using MathNet.Numerics;

namespace JetSet.Fit.Objective;

/// <summary>
/// A steady state leaves out cooling on the zone's own Compton photons. This warns where that matters.
/// </summary>
internal static class ComptonCoolingCheck
{
    /// <summary>A larger share of the losses would move the electrons by ten times the solver's tolerance.</summary>
    private const double NotableShare = 0.05;

    /// <summary>Only Lorentz factors at which γ² n is above this share of its peak are looked at.</summary>
    private const double FaintestElectrons = 1e-3;

    private const int LorentzFactors = 60;

    /// <summary>The warning for the zone and epoch that are affected most, at the best fit. Null if none is.</summary>
    public static FitWarning? Of(FitResult result)
    {
        double largest = 0;
        string worst = "";
        foreach (EpochFit epoch in result.Epochs)
        {
            foreach ((int index, Zone zone) in epoch.Jet.Zones.Index())
            {
                double share = zone is { IsInjected: true, Protons: null } ? AddedShare(epoch.Jet, index) : 0;
                if (share > largest)
                {
                    largest = share;
                    worst = PlaceText.Of(epoch.Name, zone.Name);
                }
            }
        }

        if (largest <= NotableShare)
        {
            return null;
        }

        string where = worst.Length > 0 ? $" ({worst})" : "";
        return new FitWarning(
            WarningKind.CoolingOnComptonPhotons,
            $"At the best fit{where}, scattering the zone's own Compton photons would add up to {100 * largest:F0}% to "
            + "the electrons' losses and escape. The model leaves that out, and the second-order hump with it.",
            "Take L_inj and the electrons as uncertain by that much, or look for a less compact solution "
            + "with a prior on R or on t_var.");
    }

    /// <summary>The most that the loss would add to b + γ/T, as a share of it.</summary>
    public static double AddedShare(Jet jet, int zone)
    {
        var losses = new ZoneLosses(jet, zone);
        if (losses.Population is not SteadyState state)
        {
            return AtPeakOfFlare(jet, zone);
        }

        ReadOnlySpan<GammaRange> panels = state.Electrons.Ranges;
        double[] gammas = Generate.LogSpaced(LorentzFactors, Math.Log10(panels[0].From), Math.Log10(panels[^1].To));
        double[] energies = [.. gammas.Zip(state.Electrons.DensityAt(gammas), (gamma, n) => gamma * gamma * n)];
        double floor = FaintestElectrons * energies.Max();

        double Share(double gamma) =>
            1 / losses.OnComptonPhotons(gamma) / (1 / state.CoolingTime(gamma) + 1 / state.EscapeTime(gamma));

        return gammas.Where((_, i) => energies[i] > floor).Select(Share).DefaultIfEmpty().Max();
    }

    /// <summary>
    /// An estimate for a zone that evolves: the steady state of its highest L_inj, with no acceleration.
    /// </summary>
    private static double AtPeakOfFlare(Jet jet, int index)
    {
        Zone zone = jet.Zones[index];
        Parameter luminosity = jet.Find(CooledElectrons.LuminosityName, zone.Name)!;
        double peak = luminosity.Value;
        if (zone.Evolution!.Vary.ContainsKey(CooledElectrons.LuminosityName))
        {
            var formula = new TimeFormula(jet, zone, CooledElectrons.LuminosityName);
            formula.Set(jet.ParameterSet.Values());
            peak = formula.PeakUntil(double.PositiveInfinity);
        }

        try
        {
            return peak > 0 ? AddedShare(jet.MadeSteady().With(luminosity.Name, peak), index) : 0;
        }
        catch (InputException)
        {
            // That state may not exist although the flare does, and then it says nothing.
            return 0;
        }
    }
}
