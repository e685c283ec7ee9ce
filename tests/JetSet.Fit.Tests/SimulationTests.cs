using JetSet.Fit.Objective;
using JetSet.Fit.Physics;

namespace JetSet.Fit.Tests;

/// <summary>A simulated point is drawn about the flux that a fit would compare it with.</summary>
internal sealed class SimulationTests
{
    private const double HzPerKeV = 2.417989242e17;

    /// <summary>
    /// The EBL has τ = 2 at 1 TeV. At 1 keV the gas has 242.2e-24 cm² for each atom (Morrison and McCammon 1983).
    /// </summary>
    [TestCase(1e9, true, true, 0)]
    [TestCase(1e9, true, false, 0)]
    [TestCase(1e9, false, true, 2)]
    [TestCase(1, true, true, 0.2422)]
    [TestCase(1, true, false, 0)]
    public void The_gas_and_the_EBL_each_absorb_only_the_points_that_are_not_corrected_for_them(
        double keV, bool eblCorrected, bool gasAbsorbed, double depth)
    {
        Jet bare = Jet.WithoutElectrons(Components.PowerLaw.Name).With("z_cosm", 0.5);
        var ebl = EblModel.FromTable("even", [0.01, 2], [0.1, 10], new[,] { { 2.0, 2 }, { 2, 2 } });
        Jet jet = bare.WithOptions(new JetOptions { Ebl = ebl, Photoelectric = PhotoelectricModel.Wabs })
            .With("N_H", 1e21);
        double nu = keV * HzPerKeV;
        var precise = new SedPoint(nu, 1, 1e-6, 1e-6) { EblCorrected = eblCorrected, GasAbsorbed = gasAbsorbed };

        SedPoint drawn = Simulation.Draw(jet, new ObservedSed([precise])).Points.Single();

        Assert.That(drawn.NuFnu / bare.Evaluate([nu]).Total[0], Is.EqualTo(Math.Exp(-depth)).Within(0.1).Percent);
    }
}
