using System.Runtime.CompilerServices;

namespace JetSet.Fit.Physics;

/// <summary>
/// The terms of the Compton sum for a batch of frequencies. They are gathered first and then worked through in short loops, as one
/// long loop leaves the CPU waiting on each table look-up.
/// </summary>
internal sealed unsafe class ComptonTerms<TLanes>
    where TLanes : struct, ILanes<TLanes>
{
    public const int Fields = 4;

    /// <summary>A batch ends past this many terms, so that it stays in the first-level cache.</summary>
    private const int BatchSize = 512;

    /// <summary>A vector each of table positions, ln weights, and the factors of G1 and G2; then the next.</summary>
    private readonly Buffer _terms = new(Fields * 4 * BatchSize);

    /// <summary>For each frequency, where its terms end, and where those that need G2 end.</summary>
    private readonly (int Recoiling, int End)[] _frequencies = new (int, int)[BatchSize];

    private int _count, _finished;

    public bool IsFull => _count >= BatchSize || _finished == _frequencies.Length;

    [MethodImpl(Lanes.Inline)]
    public static float* Write(float* term, TLanes position, TLanes lnWeight, TLanes ofG1, TLanes ofG2)
    {
        position.Store(term);
        lnWeight.Store(term + TLanes.Count);
        ofG1.Store(term + 2 * TLanes.Count);
        ofG2.Store(term + 3 * TLanes.Count);
        return term + Fields * TLanes.Count;
    }

    /// <summary>Room for more terms of the present frequency, for <see cref="Write"/>. Those that need G2 come first.</summary>
    [MethodImpl(Lanes.Inline)]
    public float* Append(int count, bool needsG2)
    {
        float* room = _terms.Reserve(Fields * (_count + count)) + Fields * _count;
        _count += count;
        if (needsG2)
        {
            _frequencies[_finished].Recoiling = _count;
        }

        return room;
    }

    [MethodImpl(Lanes.Inline)]
    public void EndFrequency() => _frequencies[_finished++].End = _count;

    /// <summary>Adds each frequency's terms to its sum, and starts a new batch. Returns the place after the last sum.</summary>
    [MethodImpl(Lanes.Kernel)]
    public float* Flush(SeedTable seeds, float* sums)
    {
        var table = new LogTable(seeds.LnG1, seeds.Count);
        float* terms = _terms.Start, ratio = seeds.Ratio;
        for (float* term = terms, end = terms + Fields * _count; term < end; term += Fields * TLanes.Count)
        {
            (TLanes.Load(term + TLanes.Count) + table.At(TLanes.Load(term))).Store(term + TLanes.Count);
        }

        float* next = terms;
        foreach (ref var frequency in _frequencies.AsSpan(0, _finished))
        {
            for (float* term = next; term < terms + Fields * frequency.Recoiling; term += Fields * TLanes.Count)
            {
                TLanes.Fma(table.CompanionAt(ratio, TLanes.Load(term)), TLanes.Load(term + 3 * TLanes.Count),
                    TLanes.Load(term + 2 * TLanes.Count))
                    .Store(term + 2 * TLanes.Count);
            }

            next = terms + Fields * frequency.End;
            frequency.Recoiling = 0;
        }

        next = terms;
        foreach (var (_, end) in _frequencies.AsSpan(0, _finished))
        {
            TLanes sum = 0f;
            for (; next < terms + Fields * end; next += Fields * TLanes.Count)
            {
                // What is negligible is made 0, as products that underflow are very slow on some CPUs.
                TLanes log = TLanes.Load(next + TLanes.Count);
                sum = TLanes.Fma(
                    TLanes.IfLess(log, -100f, 0f, LaneMath.Exp(log, LaneMath.Headroom)), TLanes.Load(next + 2 * TLanes.Count), sum);
            }

            *sums++ += sum.Sum();
        }

        (_count, _finished) = (0, 0);
        return sums;
    }
}
