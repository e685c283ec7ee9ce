using System.Runtime.CompilerServices;

namespace JetSet.Fit.Physics;

/// <summary>The upper end of the cell in which some ln γ lies: all that one more step down needs.</summary>
/// <param name="Distance">How far above it lies, in ln γ.</param>
/// <param name="LnFlux">ln F there.</param>
/// <param name="LnSource">ln q there. It is <see cref="FluxSweep{T}.LnNothing"/> where nothing is injected.</param>
/// <param name="Bend">d² ln q/dx² in the cell.</param>
internal readonly record struct CellTop(float Distance, float LnFlux, float LnSource, float Bend);

/// <summary>
/// The flux F = bN of electrons that cool through each Lorentz factor, swept down from the top of the injection. Each
/// panel of the injection is a block of equal cells, and more blocks cover the gaps and the tail below it.
/// </summary>
internal sealed class FluxSweep<TLanes>(SampledElectrons injection)
    where TLanes : struct, ILanes<TLanes>
{
    /// <summary>The ln q that stands for no injection.</summary>
    public const float LnNothing = -400;

    /// <summary>A block has one node for each lane of the widest vector.</summary>
    private const int Nodes = Lanes.Widest;
    private const int Cells = Nodes - 1;

    /// <summary>The bend of ln q is held to this much over a cell, which only a zero of q exceeds.</summary>
    private const float MostSecondDifference = 1;

    /// <summary>The tail below the injection ends at this τ, where n has fallen to under 1e-4 of its peak.</summary>
    private const float TailEnd = 16;

    private readonly LaneBuffer _lnSource = new(SampledElectrons.UsualNodes);
    private readonly LaneBuffer _lnFlux = new(SampledElectrons.UsualNodes);
    private readonly LaneBuffer _bend = new(SampledElectrons.UsualNodes);
    private readonly CoolingSteps<TLanes> _steps = new(Nodes);

    // These serve one block at a time.
    private readonly LaneBuffer _secondDifferences = new(Nodes);
    private readonly LaneBuffer _lowerEnds = new(Nodes);
    private readonly LaneBuffer _widths = new(Nodes);
    private readonly LaneBuffer _gained = new(Nodes);
    private readonly LaneBuffer _kept = new(Nodes);

    private double[] _lnGamma = new double[SampledElectrons.UsualNodes];
    private double[] _lnShape = new double[SampledElectrons.UsualNodes];

    /// <summary>From the top down.</summary>
    private Block[] _blocks = new Block[ElectronPanels.UsualPanels];
    private int _blockCount;

    /// <summary>The highest ln γ at which anything is injected.</summary>
    public double Top => injection.Panels.HighestLnGamma;

    /// <summary>The ln γ at which the tail ends.</summary>
    public double Bottom { get; private set; }

    /// <summary>ln of the unit of q and F, for an injection Q = f.</summary>
    public double LnUnit { get; private set; }

    /// <summary>−dln q/dln γ at the top.</summary>
    public double SlopeAtTop
    {
        get
        {
            Floats lnSource = _lnSource.Values;
            double cell = _blocks[0].Cell;
            return (lnSource[Cells - 1] - lnSource[Cells]) / cell - _bend.Values[Cells - 1] * cell / 2;
        }
    }

    [MethodImpl(Lanes.Kernel)]
    public void Sweep(in Slowness slowness)
    {
        ElectronPanels panels = injection.Panels;
        SampleInjection();
        _blockCount = 0;
        double reached = Top;
        for (int p = panels.Count - 1; p >= 0; p--)
        {
            while (reached > panels[p].To)
            {
                reached = AddEmptyBlock(slowness, reached, panels[p].To);
            }

            AddInjectedBlock(slowness, p);
            reached = panels[p].From;
        }

        SweepTail(slowness, reached);
    }

    /// <summary>The cell in which a Lorentz factor lies.</summary>
    /// <param name="lnGamma">Between <see cref="Bottom"/> and <see cref="Top"/>.</param>
    /// <param name="block">The block to look in first. It becomes the one that was found.</param>
    [MethodImpl(Lanes.Inline)]
    public CellTop CellAbove(double lnGamma, ref int block)
    {
        Block[] blocks = _blocks;
        while (block > 0 && lnGamma >= blocks[block - 1].From)
        {
            block--;
        }

        while (block < _blockCount - 1 && lnGamma < blocks[block].From)
        {
            block++;
        }

        ref readonly Block own = ref blocks[block];
        double position = (lnGamma - own.From) * own.PerCell;
        int cell = Math.Clamp(double.ConvertToIntegerNative<int>(position), 0, Cells - 1);
        int node = block * Nodes + cell + 1;
        float distance = (float)((cell + 1 - position) * own.Cell);
        return new CellTop(distance, _lnFlux.Values[node], _lnSource.Values[node], _bend.Values[node - 1]);
    }

    /// <summary>Samples f on the nodes of every panel in one call, since a formula works best on long arrays.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void SampleInjection()
    {
        ElectronPanels panels = injection.Panels;
        int count = panels.Count * Nodes;
        if (_lnGamma.Length < count)
        {
            _lnGamma = new double[2 * count];
            _lnShape = new double[2 * count];
        }

        LnUnit = double.MinValue;
        for (int p = 0; p < panels.Count; p++)
        {
            ref readonly ElectronPanel panel = ref panels[p];
            Span<double> lnGamma = _lnGamma.AsSpan(p * Nodes, Nodes);
            double cell = panel.Width / Cells;
            for (int i = 0; i < Nodes; i++)
            {
                lnGamma[i] = panel.From + i * cell;
            }

            lnGamma[0] += ElectronPanels.Inset * panel.Width;
            lnGamma[Cells] -= ElectronPanels.Inset * panel.Width;
            LnUnit = double.MaxNative(panel.LnNumber, LnUnit);
        }

        injection.Shape.Evaluate(_lnGamma.AsSpan(0, count), _lnShape.AsSpan(0, count));
    }

    [MethodImpl(Lanes.Kernel)]
    private void AddInjectedBlock(in Slowness slowness, int panel)
    {
        Block block = Append(injection.Panels[panel].From, injection.Panels[panel].To);
        Floats lnSource = _lnSource.Values.From((_blockCount - 1) * Nodes);
        Floats bend = _bend.Values.From((_blockCount - 1) * Nodes);
        for (int i = 0; i < Nodes; i++)
        {
            // An injected value stays above the mark of no injection.
            double log = _lnShape[panel * Nodes + i] + _lnGamma[panel * Nodes + i] - LnUnit;
            lnSource[i] = log > LnNothing + 1 ? (float)log : LnNothing + 1;
        }

        // A cell's bend is the mean of those at its two ends. The end nodes take their neighbours'.
        Floats second = _secondDifferences.Values;
        for (int i = 0; i < Nodes; i += TLanes.Count)
        {
            TLanes sides = TLanes.Load(lnSource, i) + TLanes.Load(lnSource, i + 2);
            TLanes difference = TLanes.Fma(TLanes.Load(lnSource, i + 1), -2f, sides);
            LaneMath.Clamp(difference, -MostSecondDifference, MostSecondDifference).Store(second, i + 1);
        }

        second[0] = second[1];
        second[Cells] = second[Cells - 1];
        second[Nodes] = 0;
        float scale = (float)(block.PerCell * block.PerCell / 2);
        for (int i = 0; i < Nodes; i += TLanes.Count)
        {
            ((TLanes.Load(second, i) + TLanes.Load(second, i + 1)) * scale).Store(bend, i);
        }

        lnSource[Nodes] = lnSource[Cells];
        SweepBlock(slowness, block);
    }

    /// <summary>
    /// Adds a block with no injection, from some ln γ down towards a lower one. Returns where it ends.
    /// </summary>
    private double AddEmptyBlock(in Slowness slowness, double to, double lowest)
    {
        Block block = Append(Math.Max(to - injection.Panels.Widest, lowest), to);
        _lnSource.Values.From((_blockCount - 1) * Nodes).Take(Nodes + 1).Fill(LnNothing);
        _bend.Values.From((_blockCount - 1) * Nodes).Take(Nodes).Clear();
        SweepBlock(slowness, block);
        return block.From;
    }

    /// <summary>Goes on below the injection until nearly all have escaped, or to γ = 1.</summary>
    private void SweepTail(in Slowness slowness, double reached)
    {
        float left = TailEnd;
        while (reached > 0)
        {
            reached = AddEmptyBlock(slowness, reached, lowest: 0);
            Floats escape = _steps.Escape;
            for (int cell = Cells - 1; cell >= 0; cell--)
            {
                if (escape[cell] >= left)
                {
                    Bottom = reached + (cell + 1.0 - left / escape[cell]) * _blocks[_blockCount - 1].Cell;
                    return;
                }

                left -= escape[cell];
            }
        }

        Bottom = 0;
    }

    private Block Append(double from, double to)
    {
        if (_blockCount == _blocks.Length)
        {
            Array.Resize(ref _blocks, 2 * _blockCount);
        }

        _blocks[_blockCount++] = new Block(from, (to - from) / Cells, Cells / (to - from));
        _lnSource.Reserve(_blockCount * Nodes);
        _lnFlux.Reserve(_blockCount * Nodes);
        _bend.Reserve(_blockCount * Nodes);
        return _blocks[_blockCount - 1];
    }

    /// <summary>Finds ln F at the nodes of the newest block.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void SweepBlock(in Slowness slowness, in Block block)
    {
        int first = (_blockCount - 1) * Nodes;
        for (int i = 0; i < Nodes; i += TLanes.Count)
        {
            // The last lane is no cell, and repeats the one before it.
            TLanes width = (float)block.Cell;
            TLanes.Fma(TLanes.Min(TLanes.Indices + i, Cells - 1), width, (float)block.From).Store(_lowerEnds.Values, i);
            width.Store(_widths.Values, i);
        }

        Floats lnSource = _lnSource.Values.From(first);
        _steps.Place(slowness, Nodes, _lowerEnds.Values, _widths.Values);
        _steps.Inject(Nodes, _widths.Values, lnSource, lnSource.From(1), _bend.Values.From(first));
        AddUpSteps(first == 0 ? LnNothing : _lnFlux.Values[first - Nodes], _lnFlux.Values.From(first));
    }

    [MethodImpl(Lanes.Kernel)]
    private void AddUpSteps(float lnFluxAtTop, Floats lnFlux)
    {
        // The sum is taken relative to its largest term, so that it fits a float.
        TLanes highest = lnFluxAtTop;
        for (int i = 0; i < Nodes; i += TLanes.Count)
        {
            highest = TLanes.Max(TLanes.Load(_steps.LnPeak, i), highest);
        }

        float lnScale = highest.Largest();
        for (int i = 0; i < Nodes; i += TLanes.Count)
        {
            LaneMath.Exp(0f - TLanes.Load(_steps.Escape, i)).Store(_kept.Values, i);
            LaneMath.Exp(TLanes.Load(_steps.LnPeak, i) - lnScale).Store(_gained.Values, i);
        }

        Accumulate(Math.Exp(lnFluxAtTop - lnScale), lnFlux);
        for (int i = 0; i < Nodes; i += TLanes.Count)
        {
            (LaneMath.LogOfSum(TLanes.Load(lnFlux, i)) + lnScale).Store(lnFlux, i);
        }

        lnFlux[Cells] = lnFluxAtTop;
    }

    /// <summary>Writes F with headroom at each node, from its value at the top.</summary>
    [MethodImpl(Lanes.Inline)]
    private void Accumulate(double flux, Floats fluxes)
    {
        Floats kept = _kept.Values;
        Floats peak = _gained.Values;
        Floats gain = _steps.Gain;
        fluxes[Cells] = 1;
        for (int cell = Cells - 1; cell >= 0; cell--)
        {
            flux = double.MultiplyAddEstimate(flux, kept[cell], (double)peak[cell] * gain[cell]);
            fluxes[cell] = (float)double.MaxNative(flux * LaneMath.HeadroomFactor, LaneMath.SmallestNormal);
        }
    }

    /// <param name="From">Its lowest ln γ.</param>
    /// <param name="Cell">The width of its cells in ln γ.</param>
    /// <param name="PerCell">One over that.</param>
    private readonly record struct Block(double From, double Cell, double PerCell);
}
