using System.Runtime.CompilerServices;

namespace JetSet.Fit.Physics;

/// <summary>
/// Floats that never move, start on a cache line, and have room after them for whole vectors to run past the end. The pointer
/// is good while the buffer's owner lives.
/// </summary>
internal sealed unsafe class Buffer
{
    /// <summary>A gather reads up to four of the widest vectors.</summary>
    private const int Padding = 4 * Lanes.Widest;

    private float[] _array = [];
    private int _capacity = -1;

    public Buffer(int capacity) => Reserve(capacity);

    public Buffer(IReadOnlyList<double> values)
        : this(values.Count)
    {
        // The padding repeats the last value, so that lanes past the end stay sorted and finite.
        for (int i = 0; values.Count > 0 && i < values.Count + Padding; i++)
        {
            Start[i] = (float)values[Math.Min(i, values.Count - 1)];
        }
    }

    public float* Start { get; private set; }

    /// <summary>The start of at least this many floats. Growing keeps the contents; the first size serves all ordinary models.</summary>
    [MethodImpl(Lanes.Inline)]
    public float* Reserve(int count) => count <= _capacity ? Start : Grow(count);

    private float* Grow(int count)
    {
        float[] old = _array;
        var contents = new ReadOnlySpan<float>(Start, Math.Max(_capacity, 0));
        _capacity = Math.Max(count, 2 * _capacity);
        _array = GC.AllocateArray<float>(_capacity + Padding + Lanes.Widest, pinned: true);
        Start = (float*)(((nuint)Unsafe.AsPointer(ref _array[0]) + 63) & ~(nuint)63);
        contents.CopyTo(new Span<float>(Start, _capacity));
        GC.KeepAlive(old);
        return Start;
    }
}
