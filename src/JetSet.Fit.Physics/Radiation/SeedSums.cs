using System.Runtime.CompilerServices;

namespace JetSet.Fit.Physics;

/// <summary>
/// Isotropic seed photons on a grid in ln ε, and their running sums. At each entry w, a sum runs over the entries
/// above it, with q = w/ε. Every term of the Compton kernel is one of these.
/// </summary>
internal sealed class SeedSums
{
    /// <summary>
    /// The logarithms start one vector into their buffer, which leaves room for an entry before the first.
    /// </summary>
    private const int Margin = Lanes.Widest;

    private const int PowersPerStep = 4;

    private readonly LaneBuffer _seeds = new(SeedTable.UsualEntries);
    private readonly LaneBuffer _lnSeeds = new(SeedTable.UsualEntries);
    private readonly LaneBuffer _timesQ2 = new(SeedTable.UsualEntries);
    private readonly LaneBuffer _timesQ3 = new(SeedTable.UsualEntries);
    private readonly LaneBuffer _timesQ4 = new(SeedTable.UsualEntries);
    private readonly LaneBuffer _timesStepsQ3 = new(SeedTable.UsualEntries);
    private readonly LaneBuffer _powers = new(PowersPerStep * (Lanes.Widest + 1));
    private float _stepOfPowers;

    public int Count { get; private set; }

    /// <summary>ε u(ε), with headroom.</summary>
    public Floats Seeds => _seeds.Values;

    /// <summary>ln ε u(ε).</summary>
    public Floats LnSeeds => _lnSeeds.Values.From(Margin);

    /// <summary>The same, from an extrapolated entry before the first, for central differences.</summary>
    public Floats LnSeedsFromBefore => _lnSeeds.Values.From(Margin - 1);

    public Floats TimesQ2 => _timesQ2.Values;

    public Floats TimesQ3 => _timesQ3.Values;

    public Floats TimesQ4 => _timesQ4.Values;

    /// <summary>
    /// The sum of the seeds times q³ and the number of steps from w to ε, which gives the term in q³ ln q.
    /// </summary>
    public Floats TimesStepsQ3 => _timesStepsQ3.Values;

    /// <summary>Makes room for so many seeds, which the caller writes before <see cref="Update"/>.</summary>
    public Floats Resize(int count)
    {
        Count = count;
        _lnSeeds.Reserve(count + Margin);
        _timesQ2.Reserve(count);
        _timesQ3.Reserve(count);
        _timesQ4.Reserve(count);
        _timesStepsQ3.Reserve(count);
        return _seeds.Reserve(count);
    }

    /// <summary>Takes the logarithms and the sums of the seeds that were written.</summary>
    /// <param name="step">The grid's step in ln ε.</param>
    [MethodImpl(Lanes.Kernel)]
    public void Update<TLanes>(float step)
        where TLanes : struct, ILanes<TLanes>
    {
        int count = Count;
        Floats lnSeeds = LnSeeds;
        LaneMath.LogOfEachSum<TLanes>(Seeds, count, lnSeeds);
        LnSeedsFromBefore[0] = 2 * lnSeeds[0] - lnSeeds[1];
        lnSeeds[count] = 2 * lnSeeds[count - 1] - lnSeeds[count - 2];
        Accumulate<TLanes>(step);
    }

    /// <summary>
    /// A sum at one entry is a vector's worth of the next seeds, plus the same sum one vector higher times a power of
    /// q. So one pass from the top gives them all, and no lane waits for its neighbour.
    /// </summary>
    [MethodImpl(Lanes.Kernel)]
    private void Accumulate<TLanes>(float step)
        where TLanes : struct, ILanes<TLanes>
    {
        Floats seeds = Seeds;
        seeds.From(Count).Take(2 * TLanes.Count).Clear();
        Floats powers = PowersOfQ(step);
        Floats acrossVector = powers.From(PowersPerStep * TLanes.Count);
        TLanes sum2 = 0f;
        TLanes sum3 = 0f;
        TLanes sum4 = 0f;
        TLanes stepSum3 = 0f;
        for (int i = (Count - 1) / TLanes.Count * TLanes.Count; i >= 0; i -= TLanes.Count)
        {
            TLanes near2 = 0f;
            TLanes near3 = 0f;
            TLanes near4 = 0f;
            TLanes nearSteps3 = 0f;
            for (nint m = 1; m <= TLanes.Count; m++)
            {
                TLanes seed = TLanes.Load(seeds, i + m);
                near2 = TLanes.Fma(seed, powers[PowersPerStep * m], near2);
                near3 = TLanes.Fma(seed, powers[PowersPerStep * m + 1], near3);
                near4 = TLanes.Fma(seed, powers[PowersPerStep * m + 2], near4);
                nearSteps3 = TLanes.Fma(seed, powers[PowersPerStep * m + 3], nearSteps3);
            }

            stepSum3 = TLanes.Fma(stepSum3, acrossVector[1], TLanes.Fma(sum3, acrossVector[3], nearSteps3));
            sum2 = TLanes.Fma(sum2, acrossVector[0], near2);
            sum3 = TLanes.Fma(sum3, acrossVector[1], near3);
            sum4 = TLanes.Fma(sum4, acrossVector[2], near4);
            sum2.Store(TimesQ2, i);
            sum3.Store(TimesQ3, i);
            sum4.Store(TimesQ4, i);
            stepSum3.Store(TimesStepsQ3, i);
        }
    }

    /// <summary>For each number of steps m across a vector: q², q³, q⁴ and m q³.</summary>
    private Floats PowersOfQ(float step)
    {
        Floats powers = _powers.Values;
        if (step == _stepOfPowers)
        {
            return powers;
        }

        for (int m = 1; m <= Lanes.Widest; m++)
        {
            double q = Math.Exp(-m * (double)step);
            powers[PowersPerStep * m] = (float)(q * q);
            powers[PowersPerStep * m + 1] = (float)(q * q * q);
            powers[PowersPerStep * m + 2] = (float)(q * q * q * q);
            powers[PowersPerStep * m + 3] = (float)(m * q * q * q);
        }

        _stepOfPowers = step;
        return powers;
    }
}
