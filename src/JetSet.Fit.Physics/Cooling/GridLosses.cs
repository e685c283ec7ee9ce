using System.Runtime.CompilerServices;

namespace JetSet.Fit.Physics;

/// <summary>
/// Finds the losses of a steady state on one grid. The electrons cool on photons that they make themselves, so the two
/// are iterated until they agree. Every solution starts afresh, and so depends on the parameters alone.
/// </summary>
internal sealed class GridLosses<TLanes>
    where TLanes : struct, ILanes<TLanes>
{
    /// <summary>
    /// The iteration ends when the losses change by less than this share. Rounding is ten times smaller.
    /// </summary>
    private const float Settled = 2e-5f;

    /// <summary>Ten passes serve nearly every model.</summary>
    private const int MostPasses = 100;

    private readonly Blob _blob;
    private readonly CoolingProcesses _processes;
    private readonly CoolingGrid _grid;
    private readonly GridElectrons<TLanes> _electrons;
    private readonly SelfComptonLosses<TLanes> _selfCompton;
    private readonly ExternalLosses<TLanes>[] _external;
    private readonly AndersonMixer<TLanes> _mixer;

    /// <summary>ℓ of the magnetic field and the external photons, at the nodes of the losses.</summary>
    private readonly LaneBuffer _given;

    /// <summary>ln of the whole ℓ there, as assumed and as it then comes out.</summary>
    private readonly LaneBuffer _lnAssumed;
    private readonly LaneBuffer _lnResulting;

    private readonly LaneBuffer _lnSlowness;

    public GridLosses(ZoneInputs zone, CoolingProcesses processes, CoolingGrid grid)
    {
        _blob = zone.Blob;
        _processes = processes;
        _grid = grid;
        _electrons = new GridElectrons<TLanes>(_grid);
        _selfCompton = new SelfComptonLosses<TLanes>(_grid, zone.Options.SelfAbsorption);
        PhotonField[] fields = processes.HasFlag(CoolingProcesses.External) ? zone.ScatteredFields : [];
        _external = Array.ConvertAll(fields, field => new ExternalLosses<TLanes>(field, _grid));

        int capacity = CoolingGrid.LossNodes(_grid.MostElectronNodes);
        _mixer = new AndersonMixer<TLanes>(capacity);
        _given = new LaneBuffer(capacity);
        _lnAssumed = new LaneBuffer(capacity);
        _lnResulting = new LaneBuffer(capacity);
        _lnSlowness = new LaneBuffer(_grid.MostElectronNodes);
    }

    /// <summary>The passes that the last solution took.</summary>
    public int Passes { get; private set; }

    /// <summary>The result: how slowly the electrons cool, against how fast they escape.</summary>
    public Slowness Slowness => new(new LogTable(_lnSlowness.Values, _electrons.Count), _grid.Step, _grid.FirstLnGamma);

    /// <summary>
    /// The largest share of the losses that the seeds' roughness makes up. The grid errs by under 1% of it.
    /// </summary>
    public float Roughness { get; private set; }

    /// <param name="injection">The shape that is injected.</param>
    /// <param name="luminosity">L_inj, in erg/s.</param>
    /// <param name="times">Escape and adiabatic losses.</param>
    /// <param name="coarser">A coarser grid that has just solved the same, and gives the start. It may be null.</param>
    /// <returns>False if the iteration did not settle.</returns>
    [MethodImpl(Lanes.Kernel)]
    public bool Solve(SampledElectrons injection, double luminosity, in SinkTimes times, GridLosses<TLanes>? coarser)
    {
        _electrons.Prepare(injection.Panels.HighestLnGamma, times);
        int count = CoolingGrid.LossNodes(_electrons.Count);
        StartWithGivenLosses(count);
        Passes = 0;
        Roughness = 0;
        if ((_processes & CoolingProcesses.Ssc) != 0 && _blob.IsMagnetised)
        {
            coarser?.Refine(_lnAssumed.Values, count);
            _electrons.Inject(injection);
            _selfCompton.Prepare(_blob, luminosity, _electrons.Count);
            if (!Iterate(count))
            {
                return false;
            }

            Roughness = MeasureRoughness(count);
        }

        _electrons.SetLosses(_lnAssumed.Values);
        for (int i = 0; i < _electrons.Count; i += TLanes.Count)
        {
            TLanes slowness = TLanes.Load(_electrons.EscapeRate, i) / TLanes.Load(_electrons.CoolingRate, i);
            LaneMath.Log(TLanes.Max(slowness, LaneMath.SmallestNormal)).Store(_lnSlowness.Values, i);
        }

        return true;
    }

    /// <summary>Moves the result some share of the way to that of a coarser grid.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void BlendWith(in Slowness coarser, float shareOfCoarser)
    {
        Floats own = _lnSlowness.Values;
        for (int i = 0; i < _electrons.Count; i += TLanes.Count)
        {
            TLanes lnGamma = _grid.LnGammaFrom<TLanes>(i);
            TLanes difference = coarser.LnAt(lnGamma) - TLanes.Load(own, i);
            TLanes.Fma(difference, shareOfCoarser, TLanes.Load(own, i)).Store(own, i);
        }
    }

    /// <summary>Writes ln ℓ at the nodes of a grid of half the step.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void Refine(Floats lnCompactness, int count)
    {
        var table = new LogTable(_lnAssumed.Values, CoolingGrid.LossNodes(_electrons.Count));
        for (int i = 0; i < count; i += TLanes.Count)
        {
            // The last nodes may lie past the end of this grid's table.
            TLanes position = TLanes.Fma(TLanes.Indices + (i - CoolingGrid.Margin), 0.5f, CoolingGrid.Margin);
            TLanes.Min(position, table.End - 0.01f).Store(lnCompactness, i);
        }

        table.ReadAll<TLanes>(lnCompactness, count, start: 0, perStep: 1);
    }

    [MethodImpl(Lanes.Inline)]
    private float MeasureRoughness(int count)
    {
        Floats rough = _lnResulting.Values;
        _selfCompton.ComputeRoughness(rough);

        // The losses of electrons that are too few to be seen do not count. They fade out across one node.
        TLanes lastCounted = Math.Min(_selfCompton.HighestRadiating(), count - 1);
        TLanes largest = 0f;
        for (int i = 0; i < count; i += TLanes.Count)
        {
            TLanes share = TLanes.Load(rough, i) / LaneMath.Exp(TLanes.Load(_lnAssumed.Values, i));
            TLanes weight = TLanes.Min(lastCounted + (1 - i) - TLanes.Indices, 1f);
            largest = TLanes.Max(TLanes.IfLess(0f, weight, share * weight, 0f), largest);
        }

        return largest.Largest();
    }

    [MethodImpl(Lanes.Kernel)]
    private void StartWithGivenLosses(int count)
    {
        bool feelsField = (_processes & CoolingProcesses.Synchrotron) != 0;
        double magnetic = feelsField ? _blob.MagneticEnergyDensity * Compactness.PerEnergyDensity(_blob.Radius) : 0;
        Floats given = _given.Values;
        given.Take(count + TLanes.Count).Fill((float)magnetic + Compactness.Least);
        foreach (ExternalLosses<TLanes> field in _external)
        {
            field.AddTo(given, count, _blob);
        }

        LaneMath.LogOfEach<TLanes>(given, count, _lnAssumed.Values);
    }

    [MethodImpl(Lanes.Kernel)]
    private bool Iterate(int count)
    {
        Floats assumed = _lnAssumed.Values;
        Floats resulting = _lnResulting.Values;
        _mixer.Restart();
        while (Passes < MostPasses)
        {
            Passes++;
            _electrons.SetLosses(assumed);
            _electrons.Solve();
            _selfCompton.Compute(_electrons, resulting);
            for (int i = 0; i < count; i += TLanes.Count)
            {
                LaneMath.Log(TLanes.Load(resulting, i) + TLanes.Load(_given.Values, i)).Store(resulting, i);
            }

            if (_mixer.Advance(assumed, resulting, count) < Settled)
            {
                return true;
            }
        }

        return false;
    }
}
