using System.Numerics.Tensors;
using static JetSet.Fit.Physics.Constants;

namespace JetSet.Fit.Physics;

/// <summary>
/// The steady state of a zone's protons, leptons and photons together. Each sweep finds the protons among the photons,
/// then the leptons, and then new photons. It always starts from the external photons alone, since some parameters have
/// two steady states. It allocates nothing, and serves one thread.
/// </summary>
internal sealed class Cascade
{
    public const int MostSweeps = 400;

    /// <summary>The sweeps end when no photons that matter change by this share.</summary>
    private const double Tolerance = 2e-5;

    /// <summary>
    /// A bright start is flat from this ln ε over this span, as a cascade is from the infrared to the γ rays.
    /// </summary>
    private const double BrightFrom = -18;
    private const double BrightSpan = 22;

    private readonly ZoneInputs _zone;
    private readonly PhotonMixer _mixer;
    private readonly double[] _assumed;
    private readonly double[] _resulting;

    public Cascade(ZoneInputs zone)
    {
        _zone = zone;
        Grid = CascadeGrid.For(zone.Options.Accuracy);
        var sums = YieldSums.Create(Grid);
        Photons = new CascadePhotons(zone, Grid, sums);
        Protons = new CascadeProtons(zone.Zone, Grid, sums, Photons.All);
        Leptons = new CascadeLeptons(Grid, sums);
        Electrons = new NodeInjection(Grid);
        KeepsPairs = zone.Zone.Radiated.Contains(Components.Cascade);
        AbsorbedPairs = Grid.NewNodes();
        LeptonSource = Grid.NewNodes();
        _mixer = PhotonMixer.Create(Grid);
        _assumed = Grid.NewNodes();
        _resulting = Grid.NewNodes();
    }

    public CascadeGrid Grid { get; }

    public CascadePhotons Photons { get; }

    public CascadeProtons Protons { get; }

    public CascadeLeptons Leptons { get; }

    /// <summary>The electrons that are injected.</summary>
    public NodeInjection Electrons { get; }

    /// <summary>Whether the pairs of absorbed photons join the leptons.</summary>
    public bool KeepsPairs { get; }

    /// <summary>The power of those pairs on each node.</summary>
    public double[] AbsorbedPairs { get; }

    /// <summary>The power of the leptons of every origin on each node.</summary>
    public double[] LeptonSource { get; }

    /// <summary>The luminosity, in erg/s in the blob's frame, for which a power is 1.</summary>
    public double PowerUnit =>
        4 * Math.PI / 3 * _zone.Blob.Radius * ElectronRestEnergy * SpeedOfLight / ThomsonCrossSection;

    /// <summary>The sweeps that the last solution took.</summary>
    public int Sweeps { get; private set; }

    /// <summary>Takes the present blob and fields.</summary>
    /// <param name="electrons">The electrons, whose injection is up to date.</param>
    /// <param name="protons">The same of the protons.</param>
    /// <param name="gasDensity">The cold protons, in cm⁻³.</param>
    public void Set(SteadyState electrons, SteadyState protons, double gasDensity)
    {
        Electrons.Set(electrons.Injection, electrons.Luminosity / PowerUnit);
        Protons.Injection.Set(protons.Injection, protons.Luminosity / PowerUnit);
        Leptons.Cooling.SetTimes(electrons.Times);
        Protons.Cooling.SetTimes(protons.Times);
        Leptons.Set(_zone.Blob);
        Protons.Set(_zone.Blob, gasDensity);
    }

    /// <summary>False if it does not settle.</summary>
    /// <param name="startsBright">Starts as if the protons radiated all their power, to seek a second state.</param>
    /// <param name="mostSweeps">When to give up.</param>
    public bool Solve(bool startsBright = false, int mostSweeps = MostSweeps)
    {
        Photons.Restart();
        Array.Clear(_assumed);
        if (startsBright)
        {
            Span<double> flat = _assumed.AsSpan((int)Grid.Position(BrightFrom), (int)(BrightSpan / Grid.Step));
            flat.Fill(OrderedSum.Of(Protons.Injection.Powers) / flat.Length);
        }

        for (Sweeps = 1; Sweeps <= mostSweeps; Sweeps++)
        {
            Sweep();
            double change = _mixer.Advance(Sweeps - 1, _assumed, _resulting);
            if (!(change > Tolerance))
            {
                return !double.IsNaN(change);
            }
        }

        return false;
    }

    private void Sweep()
    {
        Photons.Set(_assumed);
        Array.Clear(_resulting);
        if (KeepsPairs)
        {
            Photons.WritePairs(AbsorbedPairs);
        }

        TensorPrimitives.Add<double>(Electrons.Powers, AbsorbedPairs, LeptonSource);
        Protons.Settle(LeptonSource, _resulting);

        Leptons.CoolOn(Photons.All);
        Leptons.Follow(LeptonSource);
        Leptons.AddSynchrotron(_resulting);
        Leptons.AddCompton(Photons.All, _resulting);
        if (_zone.Options.SelfAbsorption)
        {
            Leptons.WriteSelfAbsorption(Photons.SelfAbsorption);
        }

        Photons.Hold(_resulting);
    }
}
