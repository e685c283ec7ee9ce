using System.Runtime.CompilerServices;

namespace JetSet.Fit.Physics;

/// <summary>
/// Measures how well a zone's last steps foretold its photons: those that it emits, those that escape, and the seeds.
/// All frequencies count, so the steps do not depend on which of them are observed.
/// </summary>
internal sealed class ErrorGauge<TLanes>(ElementGrid grid)
    where TLanes : struct, ILanes<TLanes>
{
    /// <summary>A frequency need not be followed closely below this share of its own peak so far.</summary>
    private const float FadedShare = 5e-3f;

    /// <summary>
    /// Nor below this share of the peak of any lower one, as in the tail above the fastest electrons.
    /// </summary>
    private const float TailShare = 3e-5f;

    /// <summary>Nor below this share of the highest peak, as deep in self-absorption.</summary>
    private const float OpaqueShare = 1e-8f;

    /// <summary>
    /// A frequency far below the peak gives few seeds, so for scattered light this replaces the tail's share.
    /// </summary>
    private const float TailShareOfSquare = 0.01f;

    /// <summary>The product of the distances from the middle of a step to the last four ends of equal steps.</summary>
    private const double MidwayInEqualSteps = 0.5 * 0.5 * 1.5 * 2.5;

    private const float LeastPeak = 1e-10f;

    /// <summary>
    /// The measures of scattered light are rough, and may err this many times as much as the photons.
    /// </summary>
    private const float ComptonLeniency = 4;

    /// <summary>
    /// Below this entry only the emission counts. It stands for the slowest electrons, which still scatter.
    /// </summary>
    private readonly int _firstSeen = 3 * Lanes.Widest * grid.Refinement;

    /// <summary>The peak so far of each kind of photons, at each frequency.</summary>
    private readonly ElementRows _peaks = new(FlareSnapshot.KindsOfPhotons, grid.MostSeeds);

    private readonly LaneBuffer _floors = new(grid.MostSeeds);
    private readonly LaneBuffer _misses = new(grid.MostSeeds);

    public void Begin() => _peaks.Clear();

    /// <summary>Notes a moment that has been accepted.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void Remember(FlareSnapshot snapshot)
    {
        for (int kind = 0; kind < FlareSnapshot.KindsOfPhotons; kind++)
        {
            Floats photons = snapshot.Photons[kind];
            Floats peaks = _peaks[kind];
            for (int i = 0; i < snapshot.SeedCount; i += TLanes.Count)
            {
                TLanes.Max(TLanes.Load(photons, i), TLanes.Load(peaks, i)).Store(peaks, i);
            }
        }
    }

    /// <summary>The error of the newest step. It is 0 for the first few after a break, which are very short.</summary>
    public StepError Measure(FlareHistory history)
    {
        if (history.Count < FlareHistory.Capacity)
        {
            return default;
        }

        SetFloors(history[0], FlareSnapshot.EscapingRow);
        double derivative = MissOfSquare(history) / ComptonLeniency;
        for (int kind = 0; kind < FlareSnapshot.LineRow; kind++)
        {
            derivative = Math.Max(derivative, Miss(history, kind));
        }

        if (ElementSums<TLanes>.Largest(history[0].ScatteredLine, history[0].SeedCount) > 0)
        {
            SetFloors(history[0], FlareSnapshot.LineRow);
            derivative = Math.Max(derivative, Miss(history, FlareSnapshot.LineRow) / ComptonLeniency);
        }

        // The miss is a fourth derivative times the distances to the points, and so is the error midway in the step.
        double step = history.Step;
        double midway = 1;
        for (int age = 0; age < StepPolynomial.MostPoints; age++)
        {
            derivative /= (history[0].Time - history[age + 1].Time) / step;
            midway *= Math.Abs((history[0].Time - history[age].Time) / step - 0.5);
        }

        return new StepError(derivative * midway, derivative * MidwayInEqualSteps);
    }

    [MethodImpl(Lanes.Kernel)]
    private void SetFloors(FlareSnapshot newest, int kind)
    {
        int count = newest.SeedCount;
        Floats peaks = _peaks[kind];
        Floats floors = _floors.Values;
        Floats photons = newest.Photons[kind];
        float highest =
            Math.Max(ElementSums<TLanes>.Largest(peaks, count), ElementSums<TLanes>.Largest(photons, count));
        float least = OpaqueShare * Math.Max(highest, LeastPeak);
        for (int i = 0; i < count; i += TLanes.Count)
        {
            (TLanes.Max(TLanes.Load(peaks, i), TLanes.Load(photons, i)) * TailShare).Store(floors, i);
        }

        for (int i = 0; i < count; i++)
        {
            least = float.MaxNative(least, floors[i]);
            floors[i] = least;
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private float Miss(FlareHistory history, int kind)
    {
        int count = history[0].SeedCount;
        Floats actual = history[0].Photons[kind];
        Floats misses = _misses.Values;
        ReadOnlySpan<double> weights = history.Ahead.At(1);
        for (int i = 0; i < weights.Length; i++)
        {
            ElementSums<TLanes>.Add(i == 0 ? actual : misses, -weights[i], history[i + 1].Photons[kind], count, misses);
        }

        Floats peaks = _peaks[kind];
        Floats floors = _floors.Values;
        TLanes largest = 0f;
        int first = kind is FlareSnapshot.EmittedRow or FlareSnapshot.LineRow ? 0 : _firstSeen;
        for (int i = first; i < count; i += TLanes.Count)
        {
            TLanes size =
                TLanes.Fma(TLanes.Load(peaks, i), FadedShare, TLanes.Load(actual, i) + TLanes.Load(floors, i));
            largest = TLanes.Max(TLanes.Abs(TLanes.Load(misses, i)) / size, largest);
        }

        return largest.Largest();
    }

    /// <summary>The same for the electrons' light times the seeds, which changes twice as fast as either.</summary>
    [MethodImpl(Lanes.Kernel)]
    private float MissOfSquare(FlareHistory history)
    {
        ReadOnlySpan<double> weights = history.Ahead.At(1);
        Floats peaks = _peaks[FlareSnapshot.EmittedRow];
        TLanes largest = 0f;
        for (int i = _firstSeen; i < history[0].SeedCount; i += TLanes.Count)
        {
            TLanes emitted = TLanes.Load(history[0].Emitted, i);
            TLanes floor = TLanes.Load(_floors.Values, i);
            TLanes peak = TLanes.Fma(floor, TailShareOfSquare / TailShare, TLanes.Load(peaks, i));
            TLanes perPeak = 1f / TLanes.Max(peak, emitted);
            TLanes actual = Square(history[0], i, perPeak);
            TLanes miss = actual;
            for (int age = 1; age <= weights.Length; age++)
            {
                miss = TLanes.Fma(Square(history[age], i, perPeak), (float)-weights[age - 1], miss);
            }

            largest = TLanes.Max(TLanes.Abs(miss) / (actual + FadedShare / 2), largest);
        }

        return largest.Largest();
    }

    [MethodImpl(Lanes.Inline)]
    private static TLanes Square(FlareSnapshot snapshot, int entry, TLanes perPeak)
    {
        // The floor keeps the product from underflowing.
        TLanes emitted = TLanes.Max(TLanes.Load(snapshot.Emitted, entry) * perPeak, 1e-9f);
        return emitted * TLanes.Max(TLanes.Load(snapshot.Seeds, entry) * perPeak, 1e-9f);
    }
}
