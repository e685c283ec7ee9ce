using static JetSet.Fit.Physics.Constants;

namespace JetSet.Fit.Physics;

/// <summary>
/// Where one zone's power goes, and how far it lies from what the model leaves out. This solves the zone anew, and is
/// too slow for a likelihood.
/// </summary>
internal sealed class CascadeLimits
{
    /// <summary>Protons above this γ B, in gauss, make muons that cool before they decay.</summary>
    public const double MuonCoolingField = 4e10;

    /// <summary>Above this γ B, in gauss, a lepton's synchrotron photons take a notable share of its energy.</summary>
    public const double QuantumField = 4e12;

    /// <summary>The rate of bremsstrahlung, in s⁻¹ for each cold proton in a cm³.</summary>
    private const double BremsstrahlungRate = 1e-15;

    /// <param name="jet">The jet.</param>
    /// <param name="zone">The index of a zone that has protons.</param>
    public CascadeLimits(Jet jet, int zone)
    {
        var source = SourceEvaluator.Populated(jet);
        var state = (HadronicState)source.Zones[zone].Population;
        Cascade cascade = state.Cascade;
        Blob blob = source.Zones[zone].Inputs.Blob;
        double unit = cascade.PowerUnit;
        Sweeps = cascade.Sweeps;

        double[] neutrinos = cascade.Grid.NewNodes();
        cascade.Protons.WriteNeutrinos(neutrinos, above: MuonCoolingField / blob.Field);
        NeutrinosOfCoolingMuons = neutrinos.Sum() * unit / state.Spectra.NeutrinoLuminosity;

        cascade.Leptons.Follow(cascade.LeptonSource);
        QuantumShare = cascade.Leptons.ShareAbove(QuantumField / blob.Field);
        Bremsstrahlung =
            BremsstrahlungRate * state.GasDensity * blob.Radius / SpeedOfLight / cascade.Leptons.Cooling.SlowestRate();

        CascadePhotons photons = cascade.Photons;
        double dropped = photons.AbsorbedBy(photons.PairDepths) - cascade.AbsorbedPairs.Sum();
        double atRest = cascade.LeptonSource.Take(cascade.Grid.One).Sum();
        ProtonLosses = cascade.Protons.Lost * unit;
        LeftInPairs = (cascade.Leptons.Cooling.Unradiated(cascade.Leptons.Numbers) + atRest + dropped) * unit;
        Heat = photons.AbsorbedBy(photons.SelfAbsorption) * unit;

        ScatteredExternal = state.Spectra.ScatteredExternal();

        double density = photons.Own.Sum();
        SecondState = cascade.Solve(startsBright: true) ? photons.Own.Sum() / density : double.PositiveInfinity;

        // The second sweep has the first photons of electrons and protons, and none that feed back on those.
        cascade.Solve(mostSweeps: 2);
        Feedback = ProtonLosses / (cascade.Protons.Lost * unit);
    }

    public int Sweeps { get; }

    /// <summary>
    /// The share of the neutrinos' power that comes from protons above <see cref="MuonCoolingField"/>.
    /// </summary>
    public double NeutrinosOfCoolingMuons { get; }

    /// <summary>The share of the leptons' radiated power that comes from above <see cref="QuantumField"/>.</summary>
    public double QuantumShare { get; }

    /// <summary>The rate of bremsstrahlung over the leptons' other rates, where those are least.</summary>
    public double Bremsstrahlung { get; }

    /// <summary>
    /// The photons' density after a bright start, over that after the usual one. It is 1 where the zone has one steady
    /// state, and infinite where the bright start does not settle.
    /// </summary>
    public double SecondState { get; }

    /// <summary>The factor by which the cascade's own photons raise the protons' losses.</summary>
    public double Feedback { get; }

    /// <summary>The power that the protons give to all that they make, in erg/s in the blob's frame.</summary>
    public double ProtonLosses { get; }

    /// <summary>
    /// The power that leptons do not radiate, since they escape, expand, come to rest or are dropped.
    /// </summary>
    public double LeftInPairs { get; }

    /// <inheritdoc cref="CascadeSpectra.ScatteredExternal"/>
    public double ScatteredExternal { get; }

    /// <summary>The power that is self-absorbed.</summary>
    public double Heat { get; }
}
