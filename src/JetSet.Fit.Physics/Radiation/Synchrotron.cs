using System.Runtime.CompilerServices;
using static JetSet.Fit.Physics.Constants;

namespace JetSet.Fit.Physics;

/// <summary>
/// The self-absorbed synchrotron spectrum of a sphere, in the blob's frame (Rybicki &amp; Lightman 1979, §6.2 and §6.8).
/// With ν_c = ν_0 γ², ν_0 = 3eB/(4π m c) and C = √3 e³ B/(m c²):
/// <code>
/// ν' L' = C ν_0 V · escape(2Rα) · ∫ n γ³ x S(x) dln γ
/// α = C/(4π m ν'²) · ∫ n (S − x dS/dx) dln γ
/// </code>
/// This α is the usual one integrated by parts: it needs no dn/dγ, and counts the edges of n. Both integrals are tabulated
/// against t = ln(ν'/ν_0), where they are convolutions.
/// </summary>
internal sealed unsafe class Synchrotron<TLanes>(ElectronSpectrum electrons, bool selfAbsorption)
    where TLanes : struct, ILanes<TLanes>
{
    private const double Step = KernelPair.Step;

    /// <summary>Above the frequency where ln τ falls to this, α is left out.</summary>
    private const float Transparent = -13;

    private readonly KernelSum<TLanes> _sums = new(SynchrotronKernel.Tables);
    private readonly Buffer _weights = new(2048), _lnEmission = new(640), _lnDepth = new(640);
    private SeriesSums[] _series = new SeriesSums[65];

    /// <summary>ν_0, in Hz.</summary>
    public double BaseFrequency { get; private set; }

    /// <summary>ln of the unit of <see cref="Luminosity"/>, in erg/s.</summary>
    public double LnUnit { get; private set; }

    /// <summary>The t of the first entry.</summary>
    public double Origin { get; private set; }

    /// <summary>The entries of the tables.</summary>
    public int Count { get; private set; }

    /// <summary>−dln τ/dln ν where the blob turns transparent, which says how sharp the spectrum's turn-over is.</summary>
    public float TurnOverSlope { get; private set; }

    private LogTable Emission => new(_lnEmission.Start, Count);

    private LogTable Depth => new(_lnDepth.Start, Count);

    /// <summary>ν' L', with headroom, from the logarithms of the emission and of τ.</summary>
    [MethodImpl(Lanes.Inline)]
    private static TLanes Luminosity(TLanes lnEmission, TLanes lnDepth)
    {
        // Past τ = e^20 the escaping share is 3/(2τ), and that is taken in the exponent, where it cannot underflow.
        TLanes excess = TLanes.Max(lnDepth - 20f, 0f);
        return LaneMath.Exp(TLanes.Max(lnEmission - excess, -105f), LaneMath.Headroom) * Sphere.Escape(LaneMath.Exp(lnDepth - excess));
    }

    /// <summary>Writes ν' L', with headroom, on the tables' own grid or one that is finer by a whole factor.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void Sample(int count, int refinement, float* luminosity)
    {
        float* emission = _lnEmission.Start, depth = _lnDepth.Start;
        if (refinement > 1)
        {
            for (int i = 0; i < count; i++)
            {
                luminosity[i] = (float)(i * Step / refinement);
            }

            Spectrum(luminosity, count, Origin, luminosity);
            return;
        }

        for (int i = 0; i < count; i += TLanes.Count)
        {
            Luminosity(TLanes.Load(emission + i), TLanes.Load(depth + i)).Store(luminosity + i);
        }
    }

    /// <summary>Writes ν' L', with headroom, at t = offset + each logarithm.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void Spectrum(float* logs, int count, double offset, float* luminosity)
    {
        LogTable emission = Emission, depth = Depth;
        float start = (float)((offset - Origin) / Step);
        for (int i = 0; i < count; i += TLanes.Count)
        {
            TLanes position = TLanes.Fma(TLanes.Load(logs + i), (float)(1 / Step), start);
            if (logs[i] * (float)(1 / Step) + start > emission.End)
            {
                ((TLanes)0f).Store(luminosity + i);
                continue;
            }

            Luminosity(emission.At(position), depth.At(position)).Store(luminosity + i);
        }
    }

    /// <param name="field">B, in gauss, above 0.</param>
    /// <param name="radius">R, in cm.</param>
    [MethodImpl(Lanes.Kernel)]
    public void Update(double field, double radius)
    {
        double nu0 = BaseFrequency = 3 * ElectronCharge / (4 * Math.PI * ElectronMass * SpeedOfLight) * field;
        double power = Math.Sqrt(3) * ElectronCharge * ElectronCharge * ElectronCharge / ElectronRestEnergy * field;
        int nodes = electrons.NodeCount;
        float* emitting = _weights.Reserve(2 * nodes), absorbing = emitting + nodes;
        LnUnit = electrons.LnScale + electrons.Weights<TLanes>(3, emitting) + Math.Log(power * nu0 * Sphere.Volume(radius));
        double lnDepth = electrons.LnScale + electrons.Weights<TLanes>(0, absorbing)
            + Math.Log(radius * power / (2 * Math.PI * ElectronMass * nu0 * nu0));
        lnDepth = selfAbsorption ? Math.Clamp(lnDepth, LaneMath.LnZero, 1000) : LaneMath.LnZero;
        _sums.Set(nodes, electrons.LnGamma, 2, emitting, absorbing);
        SumSeries(emitting, absorbing);

        // The tables start where both are pure power laws and, if it is in reach, where τ = 1e6: no seed photon of note lies lower.
        double lowest = 2 * electrons.Panels[0].From, highest = 2 * electrons.Panels[electrons.Panels.Count - 1].To;
        double opaque = 0.6 * (lnDepth + Math.Log(_series[0].Absorption) - LaneMath.LnHeadroom - 14);
        int first = (int)Math.Floor(Math.Clamp(opaque, lowest - (selfAbsorption ? 25 : 16), lowest - 12) / Step);
        (Origin, Count) = (first * Step, (int)Math.Floor((highest + SynchrotronKernel.End - 0.1) / Step) - first + 1);
        Tabulate(first, (float)lnDepth);
    }

    /// <summary>For each panel, the sums from it upward that multiply the powers of ν in the series for small x.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void SumSeries(float* emitting, float* absorbing)
    {
        int count = electrons.Panels.Count;
        if (_series.Length <= count)
        {
            _series = new SeriesSums[2 * count];
        }

        SeriesSums sums = _series[count] = default;
        for (int p = count - 1; p >= 0; p--)
        {
            float from = (float)electrons.Panels[p].From;
            TLanes leading = 0f, second = 0f, absorption = 0f;
            for (int i = p * Gauss.Order; i < (p + 1) * Gauss.Order; i += TLanes.Count)
            {
                TLanes r = LaneMath.Exp((from - TLanes.Load(electrons.LnGamma + i)) * (2f / 3)), r2 = r * r; // (γ/γ_from)^(−2/3)
                TLanes term = TLanes.Load(emitting + i) * (r2 * r2);
                leading += term;
                second = TLanes.Fma(term, r2, second);
                absorption = TLanes.Fma(TLanes.Load(absorbing + i), r, absorption);
            }

            double g = Math.Exp(from * (-2.0 / 3)), g2 = g * g;
            sums = _series[p] = new(
                sums.Leading + SynchrotronKernel.A * g2 * g2 * leading.Sum(),
                sums.Second - SynchrotronKernel.B * g2 * g2 * g2 * second.Sum(),
                sums.Absorption + 2.0 / 3 * SynchrotronKernel.A * g * absorption.Sum());
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private void Tabulate(int first, float lnDepthUnit)
    {
        float* lnEmission = _lnEmission.Reserve(Count), lnDepth = _lnDepth.Reserve(Count);
        ElectronPanels panels = electrons.Panels;
        TLanes cubeRoot = LaneMath.Exp(TLanes.Indices * (float)(Step / 3)), fourThirds = cubeRoot * cubeRoot * (cubeRoot * cubeRoot);
        double root = Math.Exp(first * Step / 3), rootStep = Math.Exp(TLanes.Count * Step / 3);
        bool absorbs = selfAbsorption;
        int cutOff = 0, series = 0;
        for (int entry = 0; entry < Count; entry += TLanes.Count, root *= rootStep)
        {
            // Panels before `cutOff` radiate nothing this high, and those from `series` on are at small x.
            double t = (first + entry) * Step;
            while (cutOff < panels.Count && t - 2 * panels[cutOff].To > SynchrotronKernel.End)
            {
                cutOff++;
            }

            while (series < panels.Count && t + (TLanes.Count - 1) * Step - 2 * panels[series].From > SynchrotronKernel.SeriesEnd)
            {
                series++;
            }

            SeriesSums sums = _series[series];
            double root2 = root * root, root4 = root2 * root2;
            TLanes emission =
                fourThirds * TLanes.Fma(cubeRoot * cubeRoot, (float)(sums.Second * root4 * root2), (float)(sums.Leading * root4));
            emission += _sums.Sum(0, first + entry, cutOff * Gauss.Order, series * Gauss.Order);
            LaneMath.LogOfSum(emission).Store(lnEmission + entry);

            TLanes depth =
                TLanes.Fma(TLanes.Indices, (float)(-2 * Step), entry > 0 ? lnDepth[entry - 1] - (float)(2 * Step) : LaneMath.LnZero);
            if (absorbs)
            {
                TLanes absorption = cubeRoot * (float)(sums.Absorption * root)
                    + _sums.Sum(1, first + entry, cutOff * Gauss.Order, series * Gauss.Order);
                depth = LaneMath.LogOfSum(absorption) + TLanes.Fma(TLanes.Indices, (float)(-2 * Step), (float)(lnDepthUnit - 2 * t));
            }

            depth.Store(lnDepth + entry);
            absorbs &= lnDepth[entry + TLanes.Count - 1] > Transparent;
        }

        int thin = 1;
        while (thin < Count - 1 && lnDepth[thin] > 0.5f)
        {
            thin++;
        }

        TurnOverSlope = (lnDepth[thin - 1] - lnDepth[thin]) / (float)Step;
    }

    private readonly record struct SeriesSums(double Leading, double Second, double Absorption);
}
