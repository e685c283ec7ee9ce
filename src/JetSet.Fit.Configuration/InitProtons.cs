using JetSet.Fit.Objective;
using JetSet.Fit.Physics;

namespace JetSet.Fit;

/// <summary>What <c>init --protons</c> adds to the leptonic model that it has chosen.</summary>
internal static class InitProtons
{
    public const string CutOff = "gamma_cut_p";

    /// <summary>The protons start too faint to be seen, so the fit begins as the leptonic one.</summary>
    private const double FaintLuminosity = 1e42;

    /// <summary>The data cannot tell where the protons begin, so that is fixed at a usual value.</summary>
    private const double LowestGamma = 10;

    /// <summary>The index that acceleration at a strong shock gives.</summary>
    private const double Index = 2;

    /// <summary>The cut-off starts near the middle of its range, in the logarithm.</summary>
    private const double FirstCutOff = 1e6;

    /// <summary>gmax_p is this many times the highest cut-off, so that it does not show.</summary>
    private const double ReachAboveCutOff = 10;

    /// <summary>In erg/s in the blob's frame, from far below the electrons' to far above Eddington's.</summary>
    private static readonly FitRange Luminosities = new(1e41, 1e50);

    /// <summary>These give neutrinos from about 10 TeV to 1 EeV.</summary>
    private static readonly FitRange CutOffs = new(1e4, 1e9);

    public static InitChoice AddTo(InitChoice leptonic)
    {
        Jet jet = leptonic.Jet.WithProtons("plc")
            .Fix("gmin_p", LowestGamma)
            .Fix("gmax_p", ReachAboveCutOff * CutOffs.Max)
            .Fix("p_p", Index)
            .With(ProtonParameters.LuminosityName, FaintLuminosity)
            .Free(ProtonParameters.LuminosityName, Luminosities.Min, Luminosities.Max, log: true)
            .With(CutOff, FirstCutOff)
            .Free(CutOff, CutOffs.Min, CutOffs.Max, log: true);
        var confined = new ExplainedPrior(
            new DerivedPrior(HadronicQuantities.HillasRatio) { Max = 1 }, "the field must hold the protons");
        return leptonic with { Jet = jet, Priors = [.. leptonic.Priors, confined] };
    }
}
