using System.Runtime.CompilerServices;

namespace JetSet.Fit.Physics;

/// <summary>A spectrum that is costly at each frequency.</summary>
internal interface ICostlySpectrum
{
    /// <summary>Writes it with headroom, into a buffer that has room for whole vectors.</summary>
    /// <param name="hz">Ascending observed frequencies.</param>
    /// <param name="logs">Their <see cref="Frequencies.Logs"/>.</param>
    /// <param name="values">Receives the spectrum.</param>
    void Compute(ReadOnlySpan<double> hz, Floats logs, Floats values);
}

/// <summary>
/// A costly spectrum at many frequencies. It is computed on a coarser grid, itself perhaps interpolated, and read off
/// by cubics in the logarithm. Where the differences show an edge or a kink, the frequencies are computed exactly.
/// </summary>
internal sealed class SpectrumInterpolator<TLanes>
    where TLanes : struct, ILanes<TLanes>
{
    /// <summary>
    /// The steps in ln ν of the two grids. The coarse one serves smooth stretches, and the fine one the rest.
    /// </summary>
    private const double FineStep = 0.11;
    private const double CoarseStep = 4 * FineStep;

    /// <summary>The sixth differences of a cell reach this many nodes below it, and one more above.</summary>
    private const int Margin = 3;

    /// <summary>A grid pays for itself when there are this many targets for each node that must be computed.</summary>
    private const double TargetsPerNode = 1.5;

    /// <summary>The margins and the rough cells cost about this many nodes.</summary>
    private const int ExtraNodes = 12;

    /// <summary>The error in the logarithm that a cell may have.</summary>
    private const float Tolerance = 0.0015f;

    /// <summary>The stated accuracy ends this many e-folds below the peak. Lower down, more error is borne.</summary>
    private const float CoveredFall = 7;

    private const int SpansManyCells = -1;

    private readonly Frequencies _targets;
    private readonly double _step;
    private readonly SpectrumInterpolator<TLanes>? _grid;
    private readonly LaneBuffer _onGrid = new(0);
    private readonly LaneBuffer _exact = new(0);
    private readonly LaneBuffer _cellErrors = new(Lanes.Widest);

    /// <summary>For each cell of the grid, the first target in it or above it.</summary>
    private readonly int[] _firstTarget = [];

    /// <summary>For each vector of targets that lies within two cells, the first node that it needs.</summary>
    private readonly int[] _firstNode = [];

    public SpectrumInterpolator(Frequencies targets, bool mayInterpolate)
        : this(targets, mayInterpolate ? [FineStep, CoarseStep] : [])
    {
    }

    private SpectrumInterpolator(Frequencies targets, ReadOnlySpan<double> steps)
    {
        _targets = targets;
        double span = targets.Count > 0 ? Math.Log(targets.Hz[^1] / targets.Hz[0]) : 0;
        if (steps.IsEmpty || targets.Count < TargetsPerNode * (span / steps[^1] + ExtraNodes))
        {
            return;
        }

        _step = steps[0];
        int count = (int)(span / _step) + 2 * (Margin + 1);
        double[] nodes = [.. Enumerable.Range(-Margin, count).Select(i => targets.Hz[0] * Math.Exp(i * _step))];
        if (nodes[0] < Frequencies.Lowest || nodes[^1] > Frequencies.Highest)
        {
            return;
        }

        _grid = new SpectrumInterpolator<TLanes>(new Frequencies(nodes), steps[1..]);
        _firstTarget = Array.ConvertAll(nodes, nu => SortedValues.FirstAtOrAbove(targets.Hz, nu));
        _firstNode = [.. targets.Hz.Chunk(TLanes.Count).Select(vector => FirstNodeOf(vector, nodes[0]))];
        _onGrid.Reserve(nodes.Length);
        _exact.Reserve(targets.Count);
    }

    /// <summary>The number of targets.</summary>
    public int Count => _targets.Count;

    /// <summary>Writes the spectrum at the targets, with headroom.</summary>
    public void Compute(ICostlySpectrum spectrum, Floats values)
    {
        if (_grid is null)
        {
            spectrum.Compute(_targets.Hz, _targets.Logs, values);
            return;
        }

        int nodes = _grid._targets.Count;
        Floats onGrid = _onGrid.Values;
        _grid.Compute(spectrum, onGrid);
        float lnPeak = TakeLogarithms(onGrid, nodes);

        // A spectrum ends at some frequency, and nothing need be read beyond it.
        int end = nodes - 1;
        while (end > 0 && onGrid[end - 1] < LaneMath.LnNegligible)
        {
            end--;
        }

        int lit = _firstTarget[end];
        Read(_grid._targets.Logs[0], nodes, lit, values);
        values.From(lit).Take(_targets.Count - lit).Clear();
        RecomputeRoughCells(spectrum, nodes, lnPeak, values);
    }

    /// <summary>Replaces a spectrum by its logarithm, and returns the largest.</summary>
    [MethodImpl(Lanes.Kernel)]
    private static float TakeLogarithms(Floats spectrum, int count)
    {
        TLanes largest = LaneMath.LnZero;
        for (int i = 0; i < count; i += TLanes.Count)
        {
            TLanes log = LaneMath.LogOfSum(TLanes.Load(spectrum, i));
            log = TLanes.IfLess(TLanes.Indices, count - i, log, LaneMath.LnZero);
            log.Store(spectrum, i);
            largest = TLanes.Max(log, largest);
        }

        return largest.Largest();
    }

    /// <summary>
    /// What a cubic may miss in the cell above each node. On a smooth curve that is 3/128 of the fourth difference,
    /// taken here as 0.04 to be safe. At a kink it is up to 3/32 of the sixth differences, which a smooth curve lacks.
    /// </summary>
    [MethodImpl(Lanes.Inline)]
    private static TLanes ErrorAbove(Floats log, int node)
    {
        TLanes here = FourthDifference(log, node);
        TLanes next = FourthDifference(log, node + 1);
        TLanes sixth = FourthDifference(log, node - 1) + FourthDifference(log, node + 2) - here - next;
        return TLanes.Max(TLanes.Max(TLanes.Abs(here), TLanes.Abs(next)) * 0.04f, TLanes.Abs(sixth) * (3f / 32));
    }

    [MethodImpl(Lanes.Inline)]
    private static TLanes FourthDifference(Floats log, int node)
    {
        TLanes near = TLanes.Load(log, node - 1) + TLanes.Load(log, node + 1);
        TLanes far = TLanes.Load(log, node - 2) + TLanes.Load(log, node + 2);
        return TLanes.Fma(TLanes.Load(log, node), 6f, TLanes.Fma(near, -4f, far));
    }

    private int FirstNodeOf(double[] vector, double lowestNode)
    {
        int firstCell = (int)(Math.Log(vector[0] / lowestNode) / _step);
        int lastCell = (int)(Math.Log(vector[^1] / lowestNode) / _step);
        return lastCell - firstCell < 2 ? firstCell - 1 : SpansManyCells;
    }

    [MethodImpl(Lanes.Kernel)]
    private void RecomputeRoughCells(ICostlySpectrum spectrum, int nodes, float lnPeak, Floats values)
    {
        Floats log = _onGrid.Values;
        Floats errors = _cellErrors.Values;
        int cells = nodes - (Margin + 1);
        float lnCovered = lnPeak - CoveredFall;
        for (int first = Margin; first < cells; first += TLanes.Count)
        {
            // Beside the cliff where a spectrum ends, the cubic overshoots its nodes by its error.
            TLanes error = ErrorAbove(log, first);
            TLanes highest = error + TLanes.Max(TLanes.Load(log, first), TLanes.Load(log, first + 1));

            // Below what is covered, the error that is borne grows as the cube root of the fall.
            error *= LaneMath.Exp(TLanes.Min(highest - lnCovered, 0f) * (1f / 3));
            if (error.Largest() <= Tolerance)
            {
                continue;
            }

            error.Store(errors, 0);
            for (int cell = first; cell < Math.Min(first + TLanes.Count, cells); cell++)
            {
                int from = _firstTarget[cell];
                int length = _firstTarget[cell + 1] - from;
                if (errors[cell - first] > Tolerance && length > 0)
                {
                    spectrum.Compute(_targets.Hz.AsSpan(from, length), _targets.Logs.From(from), _exact.Values);
                    _exact.Values.Take(length).CopyTo(values.From(from).Take(length));
                }
            }
        }
    }

    /// <summary>Reads the grid at the first targets. Two short loops run faster than one long one.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void Read(float origin, int nodes, int count, Floats values)
    {
        Floats log = _onGrid.Values;
        Floats targets = _targets.Logs;
        float perStep = (float)(1 / _step);
        float start = (float)(-origin / _step - 1);
        for (nint i = 0; i < count; i += TLanes.Count)
        {
            TLanes position = TLanes.Fma(TLanes.Load(targets, i), perStep, start);
            int firstNode = _firstNode[i / TLanes.Count];
            if (firstNode >= 0)
            {
                ReadTwoCells(log.From(firstNode), position - firstNode).Store(values, i);
                continue;
            }

            position = LaneMath.Clamp(position, 0f, nodes - 4);
            TLanes first = TLanes.Floor(position);
            TLanes.Cubic(log, first, position - first).Store(values, i);
        }

        for (nint i = 0; i < count; i += TLanes.Count)
        {
            LaneMath.Exp(TLanes.Load(values, i), LaneMath.Headroom).Store(values, i);
        }
    }

    /// <summary>Dense targets lie in two neighbouring cells, so they need no look-up for each lane.</summary>
    [MethodImpl(Lanes.Inline)]
    private static TLanes ReadTwoCells(Floats nodes, TLanes position)
    {
        TLanes a = TLanes.IfLess(position, 1f, nodes[0], nodes[1]);
        TLanes b = TLanes.IfLess(position, 1f, nodes[1], nodes[2]);
        TLanes c = TLanes.IfLess(position, 1f, nodes[2], nodes[3]);
        TLanes d = TLanes.IfLess(position, 1f, nodes[3], nodes[4]);
        return LogTable.Cubic(a, b, c, d, TLanes.IfLess(position, 1f, position, position - 1f));
    }
}
