using System.Runtime.CompilerServices;

namespace JetSet.Fit.Physics;

/// <summary>
/// Compton scattering with the full Klein-Nishina kernel, in the blob's frame. With y = 1 − ε1/γ and the seeds' G1 and G2,
/// <code>
/// ν' L' = 12 σ_T c V ∫ n γ³ y² w² (G1 + k G2) dln γ        y² k = y (1 − y)²/2
/// </code>
/// which is Blumenthal &amp; Gould (1970, eq. 2.48) for isotropic seeds, and Dermer et al. (2009) for external ones.
/// </summary>
internal sealed unsafe class ComptonScattering<TLanes>(ElectronSpectrum electrons)
    where TLanes : struct, ILanes<TLanes>
{
    /// <summary>The γ/γ0 above which <see cref="AddThomson"/> serves.</summary>
    private const double ThomsonClearance = 40;

    private readonly ComptonTerms<TLanes> _terms = new();
    private readonly Buffer _weights = new(1024);

    /// <summary>For each panel, Σ n dln γ/γ from it upward, with headroom.</summary>
    private readonly Buffer _saturated = new(65);

    private double _lnSaturatedUnit;

    /// <summary>ln of the unit of the sums, in erg/s.</summary>
    public double LnUnit(SeedTable seeds, double radius) =>
        electrons.LnScale + seeds.LnUnit + Math.Log(12 * Constants.ThomsonCrossSection * Constants.SpeedOfLight * Sphere.Volume(radius));

    /// <summary>Sums what <see cref="Spectrum"/> needs of the present electrons for seeds that saturate.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void PrepareForSaturation()
    {
        int count = electrons.Panels.Count;
        float* weights = _weights.Reserve(electrons.NodeCount), sums = _saturated.Reserve(count + 1);
        _lnSaturatedUnit = electrons.Weights<TLanes>(-1, weights);
        sums[count] = 0;
        TLanes sum = 0f;
        for (int i = electrons.NodeCount - TLanes.Count; i >= 0; i -= TLanes.Count)
        {
            sum += TLanes.Load(weights + i);
            sums[i / Gauss.Order] = sum.Sum();
        }
    }

    /// <summary>Writes the sum, with headroom, at each ε1 = <paramref name="energyPerHz"/> ν.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void Spectrum(SeedTable seeds, Frequencies frequencies, int from, int to, double energyPerHz, float* sums)
    {
        var ends = electrons.Ends;
        double step = seeds.Step, toThreshold = 1 / (4 * seeds.Reference), perFirst = Math.Exp(-seeds.Origin - step) * toThreshold;
        double perLast = toThreshold * Math.Exp(-seeds.Origin - (seeds.Count - 2) * step), clearance = seeds.Refinement == 1
            ? 1.5
            : double.PositiveInfinity;
        double start = (Math.Log(energyPerHz * toThreshold) + Frequencies.LnUnit - seeds.Origin) / step, perStep = 1 / step;

        // Where G1 is constant, y² w² G1 is that constant times ε1²/(16γ⁴).
        double saturation = seeds.Saturates ? Math.Exp(seeds.LnG1[1] + _lnSaturatedUnit) * perFirst * perFirst : 0;
        double width = Math.Min(2 * electrons.Panels.Width, 6.4 / seeds.Refinement) / (seeds.IsNarrow ? 2 : 1);
        float* unfinished = sums;
        for (int f = from; f < to; f++)
        {
            // An electron needs γ above γ0, which is ε1 itself unless the seeds have an edge. With d = γ − γ0, the table's
            // variable is a constant less ln P, P = d (d + γ0 + gap), for both kinds of seeds.
            double energy = energyPerHz * frequencies.Hz[f], lowest = energy * perLast, gamma0 = energy, gap = 0;
            if (seeds.HasEdge)
            {
                gamma0 = (energy + Math.Sqrt(energy * (energy + 4 * toThreshold))) / 2;
                gap = energy * toThreshold / gamma0;
            }

            // From the lowest up, the panels are: too slow to scatter; near γ0; recoiling; in the Thomson limit; saturated.
            int p = 0;
            while (p < ends.Length && (ends[p].To - gamma0) * (ends[p].To + gap) <= lowest)
            {
                p++;
            }

            float position = (float)(start + frequencies.Logs[f] * perStep);
            for (; p < ends.Length && ends[p].From < clearance * gamma0; p++)
            {
                AddNearThreshold(p, gamma0, gap, lowest, width, position, (float)perStep);
            }

            int thomson = p;
            while (thomson < ends.Length && ends[thomson].From < ThomsonClearance * gamma0)
            {
                thomson++;
            }

            int saturated = seeds.Saturates ? thomson : ends.Length;
            while (saturated < ends.Length && ends[saturated].From * ends[saturated].From < energy * perFirst)
            {
                saturated++;
            }

            if (p < thomson)
            {
                AddRecoiling(p, thomson, (float)gamma0, (float)gap, (float)energy, position, (float)perStep);
            }

            if (thomson < saturated)
            {
                AddThomson(thomson, saturated, (float)energy, (float)(gamma0 * gap), position, (float)perStep);
            }

            sums[f - from] = saturated < ends.Length ? (float)(saturation * energy * energy * _saturated.Start[saturated]) : 0;
            _terms.EndFrequency();
            if (_terms.IsFull || f == to - 1)
            {
                unfinished = _terms.Flush(seeds, unfinished);
            }
        }
    }

    /// <summary>Panels far enough above γ0 for their own nodes to serve.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void AddRecoiling(int from, int to, float gamma0, float gap, float energy, float position, float perStep)
    {
        float* gamma = electrons.Gamma, lnWeight = electrons.LnWeight, term = _terms.Append((to - from) * Gauss.Order, needsG2: true);
        for (nint i = from * Gauss.Order; i < to * Gauss.Order; i += TLanes.Count)
        {
            TLanes g = TLanes.Load(gamma + i), loss = energy / g, y = 1f - loss;
            TLanes at = TLanes.Fma(LaneMath.Log((g - gamma0) * (g + gap)), -perStep, position);
            term = ComptonTerms<TLanes>.Write(term, at, TLanes.Load(lnWeight + i), y * y, loss * loss * (y * 0.5f));
        }
    }

    /// <summary>Panels so far above γ0 that ln P is a short series about 2 ln γ, and k G2 a small correction.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void AddThomson(int from, int to, float energy, float edge, float position, float perStep)
    {
        float* gamma = electrons.Gamma, lnGamma = electrons.LnGamma, lnWeight = electrons.LnWeight;
        float* term = _terms.Append((to - from) * Gauss.Order, needsG2: false);
        TLanes recoil = float.MaxNative(energy, 1e-7f), slope = -2 * perStep;
        for (nint i = from * Gauss.Order; i < to * Gauss.Order; i += TLanes.Count)
        {
            // P = γ² (1 − x). y² (1 + k G2/G1) is taken with G2/G1 = 0.7, which errs by under 2e-4.
            TLanes inverse = 1f / TLanes.Load(gamma + i), loss = recoil * inverse, x = TLanes.Fma(inverse * edge, inverse, loss);
            TLanes at = TLanes.Fma(x * perStep, TLanes.Fma(x, 0.5f, 1f), TLanes.Fma(TLanes.Load(lnGamma + i), slope, position));
            term = ComptonTerms<TLanes>.Write(term, at, TLanes.Load(lnWeight + i), TLanes.Fma(TLanes.Fma(loss, 1.35f, -2f), loss, 1f), 0f);
        }
    }

    /// <summary>
    /// A panel near γ0, where the integrand can be a spike that the panel's own nodes miss. The nodes are placed in ln P instead,
    /// on stretches up to <paramref name="width"/> wide, and n(γ) comes from the panel's polynomial.
    /// </summary>
    [MethodImpl(Lanes.Kernel)]
    private void AddNearThreshold(int index, double gamma0, double gap, double lowest, double width, float position, float perStep)
    {
        ref readonly Panel panel = ref electrons.Panels[index];
        var (from, to) = electrons.Ends[index];
        double lnLow = Math.Log(double.MaxNative((from - gamma0) * (from + gap), lowest)), lnHigh = Math.Log((to - gamma0) * (to + gap));
        double centre = (panel.From + panel.To) / 2;
        float halfWidth = (float)(panel.To - centre), perHalfWidth = 1 / halfWidth, perFrom = (float)(1 / from);
        float offset = (float)(panel.LnTop + 3 * centre - electrons.LnPeak), e = (float)(gamma0 + gap);
        int stretches = (int)((lnHigh - lnLow) / width) + 1;
        float* polynomial = electrons.Panels.Stored(panel) + Gauss.Order, nodes = Gauss.Nodes.Start, weights = Gauss.Weights.Start;
        float* first = _terms.Append(stretches * Gauss.Order, needsG2: true), term = first;
        for (int s = 0; s < stretches; s++)
        {
            double top = lnHigh - s * width, half = double.MinNative(width, top - lnLow) / 2;
            for (int i = 0; i < Gauss.Order; i += TLanes.Count)
            {
                TLanes lnP = TLanes.Fma(TLanes.Load(nodes + i), (float)half, (float)(top - half)), p = LaneMath.Exp(lnP);
                TLanes root = TLanes.Sqrt(TLanes.Fma(p, 4f, e * e)), d = (p + p) / (root + e), gamma = d + (float)gamma0,
                    perGamma = 1f / gamma;
                TLanes y = (d + (float)gap) * perGamma, factor = p / root * (TLanes.Load(weights + i) * (float)half) * (perGamma * y);
                term = ComptonTerms<TLanes>.Write(
                    term, TLanes.Fma(lnP, -perStep, position), gamma * perFrom, factor * y, factor * ((1f - y) * (1f - y) * 0.5f));
            }
        }

        // γ stood in for each weight, so that this loop need not wait for that one.
        for (float* weight = first + TLanes.Count; weight < term; weight += ComptonTerms<TLanes>.Fields * TLanes.Count)
        {
            TLanes x = TLanes.Min(TLanes.Max(TLanes.Fma(LaneMath.Log(TLanes.Load(weight)), perHalfWidth, -1f), -1f), 1f);
            (TLanes.Min(ElectronPanels.Polynomial(polynomial, x), 0.5f) + TLanes.Fma(x, 3 * halfWidth, offset)).Store(weight);
        }
    }
}
