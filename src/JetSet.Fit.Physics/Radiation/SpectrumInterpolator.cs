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
/// in the logarithm. Where the fourth differences show an edge or a kink, the frequencies there are computed exactly.
/// </summary>
internal sealed unsafe class SpectrumInterpolator<TLanes>
    where TLanes : struct, ILanes<TLanes>
{
    private const double FineStep = 0.11, CoarseStep = 0.44;

    /// <summary>The error of a cubic is 2% of the fourth difference on a smooth curve, and up to 9% at a kink.</summary>
    private const float LargestDifference = 0.012f;

    /// <summary>Below e^−18 of the peak, an error in a tail does not matter.</summary>
    private const float Negligible = 18;

    /// <summary>A spectrum this low is at the floor of single precision, and stands for 0.</summary>
    private const float LnFloor = -100;

    private readonly Frequencies _targets;
    private readonly double _step;
    private readonly SpectrumInterpolator<TLanes>? _grid;
    private readonly Buffer _onGrid = new(0), _exact = new(0);

    /// <summary>For each cell of the grid, the first target in it or above it.</summary>
    private readonly int[] _firstTarget = [];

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

        // Two nodes lie beyond each end, for the differences.
        double step = _step = steps[0];
        double[] nodes = [.. Enumerable.Range(-2, (int)(span / step) + 6).Select(i => targets.Hz[0] * Math.Exp(i * step))];
        if (nodes[0] < Frequencies.Lowest || nodes[^1] > Frequencies.Highest)
        {
            return;
        }

        _grid = new(new Frequencies(nodes), steps[1..]);
        _firstTarget = Array.ConvertAll(nodes, nu => Array.BinarySearch(targets.Hz, nu) is var found && found < 0 ? ~found : found);
        _onGrid.Reserve(nodes.Length);
        _exact.Reserve(targets.Count);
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
        float relevant = largest.Largest() - Negligible;
        float* roughness = stackalloc float[Lanes.Widest];
        for (int first = 2; first < nodes - 3; first += TLanes.Count)
        {
            float* p = log + first;
            TLanes difference = TLanes.Max(FourthDifference(p), FourthDifference(p + 1));

            // Beside the cliff where a spectrum ends, the cubic overshoots its nodes.
            TLanes highest = TLanes.Fma(difference, 0.1f, TLanes.Max(TLanes.Load(p), TLanes.Load(p + 1)));
            TLanes rough = TLanes.IfLess(relevant, highest, difference, 0f);
            rough.Store(roughness);
            for (int cell = first, last = rough.Largest() > LargestDifference
                ? Math.Min(first + TLanes.Count, nodes - 3)
                : 0; cell < last; cell++)
            {
                int from = _firstTarget[cell], length = _firstTarget[cell + 1] - from;
                if (roughness[cell - first] > LargestDifference && length > 0)
                {
                    spectrum.Compute(_targets, from, from + length, _exact.Start);
                    new ReadOnlySpan<float>(_exact.Start, length).CopyTo(new Span<float>(values + from, length));
                }
            }
        }
    }

    [MethodImpl(Lanes.Inline)]
    private static TLanes FourthDifference(float* p)
    {
        TLanes difference = TLanes.Fma(
            TLanes.Load(p), 6f, TLanes.Fma(TLanes.Load(p - 1) + TLanes.Load(p + 1), -4f, TLanes.Load(p - 2) + TLanes.Load(p + 2)));
        return TLanes.Max(difference, 0f - difference);
    }

    /// <summary>Reads the grid at the first targets, in two short loops, which run faster than one long one.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void Read(float origin, int nodes, int count, float* values)
    {
        float* log = _onGrid.Start, targets = _targets.Logs;
        TLanes perStep = (float)(1 / _step), start = (float)(-origin / _step - 1), last = nodes - 4;
        for (nint i = 0; i < count; i += TLanes.Count)
        {
            TLanes position = TLanes.Min(TLanes.Max(TLanes.Fma(TLanes.Load(targets + i), perStep, start), 0f), last),
                first = TLanes.Floor(position);
            TLanes.Cubic(log, first, position - first).Store(values + i);
        }

        for (nint i = 0; i < count; i += TLanes.Count)
        {
            LaneMath.Exp(TLanes.Load(values + i), LaneMath.Headroom).Store(values + i);
        }
    }
}
