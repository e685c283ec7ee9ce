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
    private const float LargestDifference = 0.025f;

    /// <summary>Below e^−12 of the peak, an error in a tail does not matter.</summary>
    private const float Negligible = 12;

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
        nodes = [.. nodes.Select(nu => Math.Clamp(nu, 1e-3, 1e45)).Distinct()];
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
        float* log = _onGrid.Start, targets = _targets.Logs;
        _grid.Compute(spectrum, log);
        TLanes largest = LaneMath.LnZero;
        for (int i = 0; i < nodes; i += TLanes.Count)
        {
            TLanes value = TLanes.IfLess(TLanes.Indices, nodes - i, LaneMath.LogOfSum(TLanes.Load(log + i)), LaneMath.LnZero);
            value.Store(log + i);
            largest = TLanes.Max(value, largest);
        }

        float perStep = (float)(1 / _step), start = -_grid._targets.Logs[0] * perStep - 1;
        for (int i = 0; i < count; i += TLanes.Count)
        {
            TLanes position = TLanes.Min(TLanes.Max(TLanes.Fma(TLanes.Load(targets + i), perStep, start), 0f), nodes - 4), first = TLanes.Floor(position);
            TLanes.Gather(log, first, out TLanes a, out TLanes b, out TLanes c, out TLanes d);

            // Beside the cliff where a spectrum ends, a cubic would overshoot.
            LaneMath.Exp(TLanes.Min(LogTable.Cubic(a, b, c, d, position - first), TLanes.Max(b, c) + 0.2f), LaneMath.Headroom).Store(values + i);
        }

        float relevant = largest.Largest() - Negligible;
        for (int cell = 2; cell < nodes - 3; cell++)
        {
            float* p = log + cell;
            if (float.MaxNative(p[0], p[1]) > relevant && _firstTarget[cell] < _firstTarget[cell + 1] && (IsRough(p) || IsRough(p + 1)))
            {
                int from = _firstTarget[cell], length = _firstTarget[cell + 1] - from;
                spectrum.Compute(_targets, from, from + length, _exact.Start);
                new ReadOnlySpan<float>(_exact.Start, length).CopyTo(new Span<float>(values + from, length));
            }
        }
    }

    [MethodImpl(Lanes.Inline)]
    private static bool IsRough(float* p) => Math.Abs(p[-2] + p[2] - 4 * (p[-1] + p[1]) + 6 * p[0]) > LargestDifference;
}
