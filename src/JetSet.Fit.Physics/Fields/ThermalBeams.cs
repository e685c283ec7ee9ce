using System.Runtime.CompilerServices;

namespace JetSet.Fit.Physics;

/// <summary>Blackbody photons that reach the blob from many directions, gathered and then reduced to seeds.</summary>
internal sealed unsafe class ThermalBeams<TLanes>(int capacity)
    where TLanes : struct, ILanes<TLanes>
{
    private const double Step = KernelPair.Step;

    /// <summary>A beam this many e-folds below the hardest is moved up to there: it counts only by its number of photons.</summary>
    private const float Span = 18;

    private readonly KernelSum<TLanes> _sums = new(PlanckKernels.Compton);
    private readonly Buffer _energies = new(capacity), _numbers = new(capacity);

    /// <summary>Sets one beam.</summary>
    /// <param name="index">Its place.</param>
    /// <param name="number">U/Θ², in the unit that is given to <see cref="Reduce"/>.</param>
    /// <param name="energy">Θ hav ψ.</param>
    [MethodImpl(Lanes.Inline)]
    public void Set(int index, double number, double energy)
    {
        _numbers.Start[index] = (float)number;
        _energies.Start[index] = (float)energy;
    }

    /// <summary>Fills the seeds from the first beams, a whole number of panels.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void Reduce(int count, double unit, SeedTable seeds)
    {
        float* shifts = _energies.Start, numbers = _numbers.Start;
        TLanes highest = LaneMath.LnZero, lowest = LaneMath.LnZero, largest = 1e-30f;
        for (int i = 0; i < count; i += TLanes.Count)
        {
            TLanes shift = LaneMath.Log(TLanes.Max(TLanes.Load(shifts + i), 1e-35f));
            shift.Store(shifts + i);
            (highest, lowest) = (TLanes.Max(shift, highest), TLanes.Max(0f - shift, lowest));
            largest = TLanes.Max(TLanes.Load(numbers + i), largest);
        }

        float top = highest.Largest(), bottom = Math.Max(-lowest.Largest(), top - Span), scale = largest.Largest();
        for (int i = 0; i < count; i += TLanes.Count)
        {
            (TLanes.Max(TLanes.Load(shifts + i), bottom) - top).Store(shifts + i);
            (TLanes.Load(numbers + i) / scale * (1L << LaneMath.Headroom)).Store(numbers + i);
        }

        _sums.Set(count, shifts, 1, numbers, numbers);
        int first = (int)Math.Floor(Math.Min(bottom - top - 3, -8.5) / Step);
        seeds.Resize(first * Step, (int)(PlanckKernels.End / Step) - first, refinement: 1);
        (seeds.Reference, seeds.LnUnit, seeds.HasEdge) = (Math.Exp(top), Math.Log(unit * scale) + 2 * top, false);
        for (int entry = 0; entry < seeds.Count; entry += TLanes.Count)
        {
            TLanes g1 = TLanes.Max(_sums.Sum(0, first + entry, 0, count), 1e-30f), g2 = _sums.Sum(1, first + entry, 0, count);
            TLanes.Fma(TLanes.Indices + (first + entry), (float)(2 * Step), LaneMath.LogOfSum(g1)).Store(seeds.LnG1 + entry);
            (g2 / g1).Store(seeds.Ratio + entry);
        }

        seeds.Saturate();
    }
}
