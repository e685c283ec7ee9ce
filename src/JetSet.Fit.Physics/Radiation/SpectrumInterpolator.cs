using System.Runtime.CompilerServices;

namespace JetSet.Fit.Physics;

/// <summary>A spectrum that is costly at each frequency.</summary>
internal unsafe interface ISpectrum
{
    /// <summary>Writes it, with headroom, from the start of <paramref name="values"/>, which has room for whole vectors.</summary>
    void Compute(Frequencies frequencies, int from, int to, float* values);
}

/// <summary>
/// A costly spectrum at many frequencies. It is computed on a coarser grid, itself perhaps interpolated, and read off by cubics
/// in the logarithm. Where the differences show an edge or a kink, the frequencies there are computed exactly.
/// </summary>
internal sealed unsafe class SpectrumInterpolator<TLanes>
    where TLanes : struct, ILanes<TLanes>
{
    private const double FineStep = 0.11, CoarseStep = 0.44;

    /// <summary>The error in the logarithm that a cell may have.</summary>
    private const float Tolerance = 0.0015f;

    /// <summary>
    /// The stated accuracy ends at e^−7 of the peak. Below that, the error that is borne grows as the cube root of the fall.
    /// </summary>
    private const float Covered = 7;

    /// <summary>A spectrum this low is at the floor of single precision, and stands for 0.</summary>
    private const float LnFloor = -100;

    private readonly Frequencies _targets;
    private readonly double _step;
    private readonly SpectrumInterpolator<TLanes>? _grid;
    private readonly Buffer _onGrid = new(0), _exact = new(0);

    /// <summary>For each cell of the grid, the first target in it or above it.</summary>
    private readonly int[] _firstTarget = [];

    /// <summary>For each vector of targets, the first node that it needs; −1 if it spans more than two cells.</summary>
    private readonly int[] _cellOfVector = [];

    public SpectrumInterpolator(Frequencies targets, bool mayInterpolate)
        : this(targets, mayInterpolate ? [FineStep, CoarseStep] : [])
    {
    }

    private SpectrumInterpolator(Frequencies targets, ReadOnlySpan<double> steps)
    {
        _targets = targets;
        double span = targets.Count > 0 ? Math.Log(targets.Hz[^1] / targets.Hz[0]) : 0;
        if (steps.IsEmpty || targets.Count < 1.5 * (span / steps[^1] + 12))
        {
            return;
        }

        // Three nodes lie beyond each end, for the differences.
        double step = _step = steps[0];
        double[] nodes = [.. Enumerable.Range(-3, (int)(span / step) + 8).Select(i => targets.Hz[0] * Math.Exp(i * step))];
        if (nodes[0] < Frequencies.Lowest || nodes[^1] > Frequencies.Highest)
        {
            return;
        }

        _grid = new(new Frequencies(nodes), steps[1..]);
        _firstTarget = Array.ConvertAll(nodes, nu => Array.BinarySearch(targets.Hz, nu) is var found && found < 0 ? ~found : found);
        _cellOfVector = [.. targets.Hz.Chunk(TLanes.Count).Select(hz => Cell(hz[^1]) - Cell(hz[0]) < 2 ? Cell(hz[0]) - 1 : -1)];
        _onGrid.Reserve(nodes.Length);
        _exact.Reserve(targets.Count);

        int Cell(double nu) => (int)(Math.Log(nu / nodes[0]) / step);
    }

    [MethodImpl(Lanes.Kernel)]
    public void Compute(ISpectrum spectrum, float* values)
    {
        int count = _targets.Count;
        if (_grid is null)
        {
            spectrum.Compute(_targets, 0, count, values);
            return;
        }

        int nodes = _grid._targets.Count;
        float* log = _onGrid.Start;
        _grid.Compute(spectrum, log);
        TLanes largest = LaneMath.LnZero;
        for (int i = 0; i < nodes; i += TLanes.Count)
        {
            TLanes value = TLanes.IfLess(TLanes.Indices, nodes - i, LaneMath.LogOfSum(TLanes.Load(log + i)), LaneMath.LnZero);
            value.Store(log + i);
            largest = TLanes.Max(value, largest);
        }

        // A spectrum ends at some frequency, and nothing need be read beyond it.
        int end = nodes - 1;
        while (end > 0 && log[end - 1] < LnFloor)
        {
            end--;
        }

        int lit = _firstTarget[end];
        Read(_grid._targets.Logs[0], nodes, lit, values);
        new Span<float>(values + lit, count - lit).Clear();
        float covered = largest.Largest() - Covered;
        float* roughness = stackalloc float[Lanes.Widest];
        for (int first = 3; first < nodes - 4; first += TLanes.Count)
        {
            float* p = log + first;
            TLanes error = Error(p);

            // Beside the cliff where a spectrum ends, the cubic overshoots its nodes.
            TLanes highest = error + TLanes.Max(TLanes.Load(p), TLanes.Load(p + 1));
            TLanes rough = error * LaneMath.Exp(TLanes.Min(highest - covered, 0f) * (1f / 3));
            rough.Store(roughness);
            for (int cell = first, last = rough.Largest() > Tolerance
                ? Math.Min(first + TLanes.Count, nodes - 4)
                : 0; cell < last; cell++)
            {
                int from = _firstTarget[cell], length = _firstTarget[cell + 1] - from;
                if (roughness[cell - first] > Tolerance && length > 0)
                {
                    spectrum.Compute(_targets, from, from + length, _exact.Start);
                    new ReadOnlySpan<float>(_exact.Start, length).CopyTo(new Span<float>(values + from, length));
                }
            }
        }
    }

    /// <summary>
    /// What a cubic may miss in the cell above each node. On a smooth curve that is 3/128 of the fourth difference. At a kink it is far
    /// more, and up to 3/32 of the sixth differences, which a smooth curve hardly has.
    /// </summary>
    [MethodImpl(Lanes.Inline)]
    private static TLanes Error(float* p)
    {
        TLanes here = FourthDifference(p), next = FourthDifference(p + 1),
            sixth = FourthDifference(p - 1) + FourthDifference(p + 2) - here - next;
        TLanes smooth = TLanes.Max(TLanes.Max(here, next), 0f - TLanes.Min(here, next));
        return TLanes.Max(smooth * 0.04f, TLanes.Max(sixth, 0f - sixth) * (3f / 32));
    }

    [MethodImpl(Lanes.Inline)]
    private static TLanes FourthDifference(float* p) =>
        TLanes.Fma(TLanes.Load(p), 6f, TLanes.Fma(TLanes.Load(p - 1) + TLanes.Load(p + 1), -4f, TLanes.Load(p - 2) + TLanes.Load(p + 2)));

    /// <summary>Reads the grid at the first targets, in two short loops, which run faster than one long one.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void Read(float origin, int nodes, int count, float* values)
    {
        float* log = _onGrid.Start, targets = _targets.Logs;
        float perStep = (float)(1 / _step), start = (float)(-origin / _step - 1), last = nodes - 4;
        for (nint i = 0; i < count; i += TLanes.Count)
        {
            TLanes position = TLanes.Fma(TLanes.Load(targets + i), perStep, start);
            int cell = _cellOfVector[i / TLanes.Count];
            if (cell >= 0)
            {
                // Dense targets: the whole vector lies in two neighbouring cells, and needs no look-up for each lane.
                float* p = log + cell;
                TLanes t = position - cell;
                TLanes a = TLanes.IfLess(t, 1f, p[0], p[1]), b = TLanes.IfLess(t, 1f, p[1], p[2]);
                TLanes c = TLanes.IfLess(t, 1f, p[2], p[3]), d = TLanes.IfLess(t, 1f, p[3], p[4]);
                LogTable.Cubic(a, b, c, d, TLanes.IfLess(t, 1f, t, t - 1f)).Store(values + i);
                continue;
            }

            position = TLanes.Min(TLanes.Max(position, 0f), last);
            TLanes first = TLanes.Floor(position);
            TLanes.Cubic(log, first, position - first).Store(values + i);
        }

        for (nint i = 0; i < count; i += TLanes.Count)
        {
            LaneMath.Exp(TLanes.Load(values + i), LaneMath.Headroom).Store(values + i);
        }
    }
}
