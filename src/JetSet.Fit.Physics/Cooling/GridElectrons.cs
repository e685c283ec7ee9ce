using System.Runtime.CompilerServices;

namespace JetSet.Fit.Physics;

/// <summary>
/// The steady state on the uniform grid, for given losses. Its values are not n(γ) but the weights of a quadrature: any
/// smooth sum over the electrons comes out right, however sharp the edges of n are. That holds because each injected
/// electron's share of such a sum is smooth in its Lorentz factor. The scheme is the transpose of one for that share.
/// </summary>
internal sealed class GridElectrons<TLanes>(CoolingGrid grid)
    where TLanes : struct, ILanes<TLanes>
{
    /// <summary>
    /// Every node is injected this share of the power, which keeps what follows among the normal floats.
    /// </summary>
    private const float LeastInjected = 1e-20f;

    /// <summary>Cooling is held to at least this share of the escape rate. Slower cooling changes nothing.</summary>
    private const float SlowestCooling = 1e-12f;

    private readonly LaneBuffer _injected = new(grid.MostElectronNodes);
    private readonly LaneBuffer _gamma = new(grid.MostElectronNodes);
    private readonly LaneBuffer _escapeRate = new(grid.MostElectronNodes);
    private readonly LaneBuffer _coolingRate = new(grid.MostElectronNodes);
    private readonly LaneBuffer _passing = new(grid.MostElectronNodes);
    private readonly LaneBuffer _energy = new(grid.MostElectronNodes);
    private readonly LaneBuffer _powers = new(SampledElectrons.UsualNodes);
    private readonly LaneBuffer _stencil = new(5 * Lanes.Widest);

    /// <summary>The derivative's weights for the energy flux, which falls with γ as a number flux would not.</summary>
    private readonly float[] _history =
        [.. grid.Derivative.Select((weight, back) => (float)(-weight * Math.Exp(-back * grid.Step)))];

    private float _adiabaticRate;

    public int Count { get; private set; }

    public Floats Gamma => _gamma.Values;

    /// <summary>The energy of each node's electrons, in L_inj R/c, as of the last <see cref="Solve"/>.</summary>
    public Floats Energy => _energy.Values;

    /// <summary>1/T at each node, in c/R.</summary>
    public Floats EscapeRate => _escapeRate.Values;

    /// <summary>b/γ at each node, in c/R, as of the last <see cref="SetLosses"/>.</summary>
    public Floats CoolingRate => _coolingRate.Values;

    /// <summary>Sizes the grid for an injection, and takes the times that do not depend on the photons.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void Prepare(double highestLnGamma, in SinkTimes times)
    {
        Count = grid.ElectronNodes(highestLnGamma);
        _adiabaticRate = (float)times.AdiabaticRate;
        float lnEscapeRate = (float)-Math.Log(times.Escape);
        for (int i = 0; i < Count; i += TLanes.Count)
        {
            TLanes lnGamma = grid.LnGammaFrom<TLanes>(i);
            LaneMath.Exp(lnGamma).Store(Gamma, i);
            LaneMath.Exp(TLanes.Fma(lnGamma, (float)-times.EscapeIndex, lnEscapeRate)).Store(EscapeRate, i);
        }
    }

    /// <summary>Shares the injected power out among the nodes, by the weights of cubic interpolation.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void Inject(SampledElectrons injection)
    {
        Floats injected = _injected.Values;
        Floats powers = _powers.Reserve(injection.NodeCount);
        injection.Weights<TLanes>(2, powers);
        injected.Take(Count).Clear();
        TLanes total = 0f;
        for (int i = 0; i < injection.NodeCount; i += TLanes.Count)
        {
            TLanes power = TLanes.Load(powers, i);
            Spread(TLanes.Load(injection.LnGamma, i), power, injected);
            total += power;
        }

        float perTotal = 1 / total.Sum();
        for (int i = 0; i < Count; i += TLanes.Count)
        {
            TLanes.Fma(TLanes.Load(injected, i), perTotal, LeastInjected).Store(injected, i);
        }
    }

    /// <param name="lnCompactness">ln ℓ of all that the electrons radiate on, at the nodes of the losses.</param>
    [MethodImpl(Lanes.Kernel)]
    public void SetLosses(Floats lnCompactness)
    {
        var table = new LogTable(lnCompactness, CoolingGrid.LossNodes(Count));
        float first = (float)(grid.FirstLnGamma / grid.LossStep + CoolingGrid.Margin);
        Floats logs = CoolingRate;
        for (int i = 0; i < Count; i += TLanes.Count)
        {
            (TLanes.Indices + i).Store(logs, i);
        }

        table.ReadAll<TLanes>(logs, Count, first, perStep: 0.5f);
        for (int i = 0; i < Count; i += TLanes.Count)
        {
            TLanes compactness = LaneMath.Exp(TLanes.Load(logs, i));
            TLanes rate = TLanes.Fma(compactness, TLanes.Load(Gamma, i), _adiabaticRate);
            TLanes.Max(rate, TLanes.Load(EscapeRate, i) * SlowestCooling).Store(CoolingRate, i);
        }
    }

    /// <summary>Finds <see cref="Energy"/> for the present losses.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void Solve()
    {
        float step = (float)grid.Step;
        float own = grid.Derivative[0];
        Floats passing = _passing.Values;
        for (int i = 0; i < Count; i += TLanes.Count)
        {
            TLanes cooling = TLanes.Load(CoolingRate, i);
            (cooling / TLanes.Fma(cooling, own, TLanes.Load(EscapeRate, i) * step)).Store(passing, i);
        }

        SweepDown(passing);
        for (int i = 0; i < Count; i += TLanes.Count)
        {
            // The lanes outside the grid hold no electrons.
            TLanes node = TLanes.Indices + i;
            TLanes energy = TLanes.Load(passing, i) * step / TLanes.Load(CoolingRate, i);
            energy = TLanes.IfLess(node, CoolingGrid.Margin, 0f, energy);
            TLanes.IfLess(node, Count, energy, 0f).Store(Energy, i);
        }
    }

    /// <summary>Adds a vector of powers to the four nodes about each.</summary>
    [MethodImpl(Lanes.Inline)]
    private void Spread(TLanes lnGamma, TLanes power, Floats injected)
    {
        // Beside γ = 1 all four nodes lie above it.
        TLanes position = (lnGamma - (float)grid.FirstLnGamma) * (float)(1 / grid.Step);
        TLanes first = TLanes.Max(TLanes.Floor(position) - 1f, CoolingGrid.Margin);
        TLanes a = position - first;
        TLanes b = a - 1f;
        TLanes c = a - 2f;
        TLanes d = a - 3f;
        Floats stencil = _stencil.Values;
        first.StoreIntegers(stencil, 0);
        (power * (-1f / 6) * b * (c * d)).Store(stencil, TLanes.Count);
        (power * 0.5f * a * (c * d)).Store(stencil, 2 * TLanes.Count);
        (power * -0.5f * d * (a * b)).Store(stencil, 3 * TLanes.Count);
        (power * (1f / 6) * c * (a * b)).Store(stencil, 4 * TLanes.Count);
        for (int lane = 0; lane < TLanes.Count; lane++)
        {
            Floats nodes = injected.From(stencil.IntegerAt(lane));
            nodes[0] += stencil[TLanes.Count + lane];
            nodes[1] += stencil[2 * TLanes.Count + lane];
            nodes[2] += stencil[3 * TLanes.Count + lane];
            nodes[3] += stencil[4 * TLanes.Count + lane];
        }
    }

    /// <summary>Replaces the share that passes each node by the power that cools through it.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void SweepDown(Floats passing)
    {
        Floats injected = _injected.Values;
        float weight1 = _history[1];
        float weight2 = _history[2];
        float weight3 = _history[3];
        float weight4 = _history[4];
        float weight5 = _history[5];
        float above1 = 0;
        float above2 = 0;
        float above3 = 0;
        float above4 = 0;
        float above5 = 0;
        for (nint i = Count - 1; i >= CoolingGrid.Margin; i--)
        {
            // The nearest node is added last, so that each step waits for only one operation of the step before.
            float share = passing[i];
            float far = injected[i] + weight5 * above5 + weight4 * above4 + weight3 * above3;
            float rest = share * float.MultiplyAddEstimate(weight2, above2, far);
            above5 = above4;
            above4 = above3;
            above3 = above2;
            above2 = above1;
            above1 = float.MultiplyAddEstimate(share * weight1, above1, rest);
            passing[i] = above1;
        }
    }
}
