using System.Runtime.CompilerServices;

namespace JetSet.Fit.Physics;

/// <summary>Σ weight_i K(t − shift_i) on the grid t = k · Step, for both functions K of a pair, each with its own weights.</summary>
internal sealed unsafe class KernelSum<TLanes>(KernelPair kernels)
    where TLanes : struct, ILanes<TLanes>
{
    private const int Fields = 6;

    private readonly Buffer _terms = new(Fields * 512);
    private int _stride;

    /// <summary>
    /// Sets the terms. <paramref name="count"/> is a whole number of vectors, and each shift is <paramref name="factor"/> times the one
    /// given.
    /// </summary>
    [MethodImpl(Lanes.Kernel)]
    public void Set(int count, float* shifts, float factor, float* firstWeights, float* secondWeights)
    {
        int n = _stride = count;
        float* terms = _terms.Reserve(Fields * n);
        float scale = (float)(-factor / KernelPair.Step), origin = (float)(-kernels.Start / KernelPair.Step), rowPair = 2 * kernels.Length;
        for (int i = 0; i < n; i += TLanes.Count)
        {
            TLanes position = TLanes.Fma(TLanes.Load(shifts + i), scale, origin);
            TLanes column = TLanes.Floor(position);
            TLanes phases = (position - column) * KernelPair.Phases;
            TLanes phase = TLanes.Min(TLanes.Floor(phases), KernelPair.Phases - 1);
            TLanes blend = phases - phase, first = TLanes.Load(firstWeights + i), second = TLanes.Load(secondWeights + i);
            column.Store((int*)terms + i);
            (phase * rowPair).Store((int*)terms + n + i);
            (first - first * blend).Store(terms + 2 * n + i);
            (first * blend).Store(terms + 3 * n + i);
            (second - second * blend).Store(terms + 4 * n + i);
            (second * blend).Store(terms + 5 * n + i);
        }
    }

    /// <summary>The sum of an even run of terms, at a vector of grid points from <paramref name="k"/>, for function 0 or 1.</summary>
    [MethodImpl(Lanes.Kernel)]
    public TLanes Sum(int function, int k, int from, int to)
    {
        nint n = _stride, next = 2 * kernels.Length;
        int last = kernels.Length - TLanes.Count;
        int* columns = (int*)_terms.Start, rows = columns + n;
        float* lower = _terms.Start + (2 + 2 * function) * n, upper = lower + n;
        float* table = kernels.Rows.Start + function * kernels.Length;
        TLanes a = 0f, b = 0f, c = 0f, d = 0f;
        for (nint i = from; i < to; i += 2)
        {
            float* p = table + (rows[i] + Clamp(columns[i] + k, last));
            float* q = table + (rows[i + 1] + Clamp(columns[i + 1] + k, last));
            a = TLanes.Fma(TLanes.Load(p), lower[i], a);
            b = TLanes.Fma(TLanes.Load(p + next), upper[i], b);
            c = TLanes.Fma(TLanes.Load(q), lower[i + 1], c);
            d = TLanes.Fma(TLanes.Load(q + next), upper[i + 1], d);
        }

        return a + b + (c + d);
    }

    /// <summary>The rows are flat for a vector's length at both ends.</summary>
    [MethodImpl(Lanes.Inline)]
    private static int Clamp(int column, int last) => (uint)column <= (uint)last ? column : ~(column >> 31) & last;
}
