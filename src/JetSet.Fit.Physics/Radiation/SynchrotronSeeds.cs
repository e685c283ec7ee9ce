using System.Runtime.CompilerServices;

namespace JetSet.Fit.Physics;

/// <summary>
/// The blob's own synchrotron photons as seeds, isotropic in its frame. With q = w/ε, the kernel of Jones (1968) and
/// Blumenthal &amp; Gould (1970, eq. 2.48) gives
/// <code>
/// w² G1 = ∫ ε u(ε) q² (2q ln q + 1 + q − 2q²) dln ε        w² G2 = ∫ ε u(ε) q² (1 − q) dln ε
/// </code>
/// over ε above w. Each power of q is a running sum down the spectrum, so the whole table costs one pass.
/// </summary>
internal sealed unsafe class SynchrotronSeeds<TLanes>(ElectronSpectrum electrons, Synchrotron<TLanes> synchrotron, Accuracy accuracy)
    where TLanes : struct, ILanes<TLanes>
{
    private const int Margin = Lanes.Widest;

    private readonly Buffer _seeds = new(640), _lnSeeds = new(640), _sums = new(4 * 640), _lnExcess = new(640), _weights = new(1024);

    /// <summary>Over the electrons, weighted as they scatter in the Thomson limit: the means of q, q ln q and q² at q = 1/(4γ²).</summary>
    private float _meanQ, _meanQLnQ, _meanQ2;

    /// <summary>ln of the sum of the electrons' weights times q² there.</summary>
    private float _lnThomsonWeight;

    public SeedTable Table { get; } = new();

    /// <summary>ln ε u(ε), on the grid and in the unit of <see cref="Table"/>.</summary>
    public LogTable Spectrum => new(_lnSeeds.Start + Margin, Table.Count);

    /// <param name="radius">R, in cm.</param>
    [MethodImpl(Lanes.Kernel)]
    public void Update(double radius)
    {
        // A blob that is opaque into the exponential tail of its spectrum has seeds almost as sharp as a line.
        float slope = synchrotron.TurnOverSlope;
        int refinement = (slope < 4.5f ? 1 : slope < 9 ? 2 : slope < 18 ? 4 : 8) * (accuracy == Accuracy.High ? 2 : 1);
        Table.Resize(synchrotron.Origin, (synchrotron.Count - 2) * refinement, refinement);
        Table.Reference = synchrotron.BaseFrequency / Constants.ComptonFrequency;
        Table.LnUnit = synchrotron.LnUnit + Math.Log(Sphere.EnergyDensityPerLuminosity(radius));
        AverageElectrons();
        Sample();
        Accumulate();
        Combine();
    }

    /// <summary>
    /// The table counts every seed above w, but the kernel holds only for q ≥ 1/(4γ²), which bars the seeds above ε1. This takes
    /// them out of scattered spectra, which matters only under the synchrotron hump.
    /// </summary>
    /// <param name="logs">ln ε1 less <paramref name="lnOffset"/>.</param>
    /// <param name="count">How many.</param>
    /// <param name="lnOffset">What to add for ln ε1.</param>
    /// <param name="spectrum">The sums over the electrons, with headroom.</param>
    [MethodImpl(Lanes.Kernel)]
    public void RemoveDownScattering(float* logs, int count, double lnOffset, float* spectrum)
    {
        LogTable excess = new(_lnExcess.Start, Table.Count), seeds = Spectrum;
        float perStep = (float)(1 / Table.Step), start = (float)((lnOffset - Math.Log(Table.Reference) - Table.Origin) / Table.Step);
        float lnRecoil = (float)lnOffset + MathF.Log(4 * _meanQ) / 2;
        for (int i = 0; i < count && logs[i] * perStep + start < excess.End; i += TLanes.Count)
        {
            // With recoil the bar is at ε1/y, y = 1 − ε1/γ. The electrons that feel it are the slowest: one mean γ serves.
            TLanes log = TLanes.Load(logs + i), position = TLanes.Fma(log, perStep, start);
            TLanes y = TLanes.Max(1f - LaneMath.Exp(log + lnRecoil), 1e-9f);
            TLanes lnBarred = excess.At(TLanes.Fma(LaneMath.Log(y), -perStep, position)) + _lnThomsonWeight;
            TLanes all = TLanes.Max(TLanes.Load(spectrum + i), 1e-30f);
            TLanes kept = all - LaneMath.Exp(TLanes.Max(lnBarred, -100f), LaneMath.Headroom) * y * TLanes.Fma((1f - y) * (1f - y), 0.5f, y);

            // Far into self-absorption nearly all are barred and the difference is noise. There the seeds rise as a power law,
            // and so does what is scattered from below: under 1e-3 of its peak, and good to a few tenths.
            TLanes fromBelow = LaneMath.Exp(seeds.At(position) + (_lnThomsonWeight - 0.2f), LaneMath.Headroom);
            TLanes trust = TLanes.Min(TLanes.Max(TLanes.Fma(kept / all, 40f, -0.4f), 0f), 1f);
            TLanes.Fma(kept, trust, TLanes.Min(fromBelow, all) * (1f - trust)).Store(spectrum + i);
        }
    }

    /// <summary>
    /// What the first point adds to ∫ e^(−ζ s) ds beyond the sum over the later ones, in steps: 1/ζ − 1/(e^ζ − 1), as a Padé form.
    /// </summary>
    [MethodImpl(Lanes.Inline)]
    private static TLanes EndWeight(TLanes zeta) => 1f / TLanes.Fma(TLanes.Fma(zeta, 1f / 18, 1f / 3), zeta, 2f);

    /// <summary>
    /// The Euler-Maclaurin terms for a kernel that rises from 0 with unit slope, as a Padé form that stays positive in steep tails.
    /// </summary>
    [MethodImpl(Lanes.Inline)]
    private static TLanes ThresholdWeight(TLanes thirdDerivative)
    {
        TLanes e = TLanes.Max(thirdDerivative, -6f);
        return 1f / TLanes.Fma(TLanes.Fma(e, 0.006f, 0.6f), e, 12f);
    }

    [MethodImpl(Lanes.Kernel)]
    private void AverageElectrons()
    {
        int nodes = electrons.NodeCount;
        float* weights = _weights.Reserve(nodes);
        float unit = electrons.Weights<TLanes>(-1, weights);
        TLanes sum = 0f, sumQ = 0f, sumQLnQ = 0f, sumQ2 = 0f;
        for (int i = 0; i < nodes; i += TLanes.Count)
        {
            TLanes lnQ = TLanes.Max(TLanes.Fma(TLanes.Load(electrons.LnGamma + i), -2f, -1.3862944f), -25f), q = LaneMath.Exp(lnQ);
            TLanes weight = TLanes.Max(TLanes.Load(weights + i), 1e-10f), weighted = weight * q;
            sum += weight;
            sumQ += weighted;
            sumQLnQ = TLanes.Fma(weighted, lnQ, sumQLnQ);
            sumQ2 = TLanes.Fma(weighted, q, sumQ2);
        }

        float total = sum.Sum();
        (_meanQ, _meanQLnQ, _meanQ2) = (sumQ.Sum() / total, sumQLnQ.Sum() / total, sumQ2.Sum() / total);
        _lnThomsonWeight = (float)(unit + Math.Log(total / 16) - LaneMath.LnHeadroom);
    }

    [MethodImpl(Lanes.Kernel)]
    private void Sample()
    {
        int count = Table.Count;
        float* seeds = _seeds.Reserve(count), lnSeeds = _lnSeeds.Reserve(count + Margin) + Margin;
        synchrotron.Sample(count, Table.Refinement, seeds);
        for (int i = 0; i < count; i += TLanes.Count)
        {
            LaneMath.LogOfSum(TLanes.Load(seeds + i)).Store(lnSeeds + i);
        }

        lnSeeds[-1] = 2 * lnSeeds[0] - lnSeeds[1];
        lnSeeds[count] = 2 * lnSeeds[count - 1] - lnSeeds[count - 2];
    }

    /// <summary>At each entry, the sums over the later ones, m steps on, of the seeds times q², q³, q⁴ and m q³.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void Accumulate()
    {
        nint count = Table.Count;
        float* seeds = _seeds.Start, sums = _sums.Reserve(4 * (int)count);
        float q = MathF.Exp(-(float)Table.Step), q2 = q * q, q3 = q2 * q, q4 = q2 * q2;
        float s2 = 0, s3 = 0, s4 = 0, m3 = 0;
        for (nint i = count - 1; i >= 0; i--)
        {
            (sums[i], sums[count + i], sums[2 * count + i], sums[3 * count + i]) = (s2, s3, s4, m3);
            float seed = seeds[i];
            s2 = float.MultiplyAddEstimate(s2, q2, seed * q2);
            s3 = float.MultiplyAddEstimate(s3, q3, seed * q3);
            s4 = float.MultiplyAddEstimate(s4, q4, seed * q4);
            m3 = float.MultiplyAddEstimate(m3, q3, s3);
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private void Combine()
    {
        int count = Table.Count;
        float h = (float)Table.Step;
        float* sums = _sums.Start, seeds = _seeds.Start, lnSeeds = _lnSeeds.Start + Margin, lnExcess = _lnExcess.Reserve(count);
        float* lnG1 = Table.LnG1, ratio = Table.Ratio;
        for (int i = 0; i < count; i += TLanes.Count)
        {
            TLanes s2 = TLanes.Load(sums + i), s3 = TLanes.Load(sums + count + i), s4 = TLanes.Load(sums + 2 * count + i);
            TLanes m3 = TLanes.Load(sums + 3 * count + i), seed = TLanes.Load(seeds + i);
            TLanes below = TLanes.Load(lnSeeds + i - 1), above = TLanes.Load(lnSeeds + i + 1);
            TLanes slope = (above - below) * 0.5f,
                bend = TLanes.Fma(slope, slope, TLanes.Fma(TLanes.Load(lnSeeds + i), -2f, above + below));

            // The kernels' second and third derivatives at q = 1 are −7 and 39, and −5 and 19.
            TLanes end1 = ThresholdWeight(TLanes.Fma(slope, -7 * h, bend + 13 * h * h)),
                end2 = ThresholdWeight(TLanes.Fma(slope, -5 * h, bend + 19 * h * h / 3));
            TLanes g1 = TLanes.Max(TLanes.Fma(seed * h, end1, TLanes.Fma(m3, -2 * h, s2 - s4 + (s3 - s4))), 1e-35f);
            TLanes g2 = TLanes.Fma(seed * h, end2, s2 - s3);
            LaneMath.LogOfSum(g1 * h).Store(lnG1 + i);
            TLanes.Min(g2 / g1, 2f).Store(ratio + i);

            // The same kernel from q = 1/(4γ²) down, averaged over the electrons.
            TLanes excess = TLanes.Fma(seed, EndWeight(2 * h - slope), s2)
                + TLanes.Fma(seed, EndWeight(3 * h - slope), s3) * (_meanQ + 2 * _meanQLnQ)
                - TLanes.Fma(seed, EndWeight(4 * h - slope), s4) * (2 * _meanQ2)
                - TLanes.Fma(seed, 1f / 12, m3) * (2 * h * _meanQ);
            LaneMath.LogOfSum(excess * h).Store(lnExcess + i);
        }
    }
}
