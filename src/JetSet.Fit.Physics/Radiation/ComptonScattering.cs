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
    /// <summary>ln of the unit of the sums, in erg/s.</summary>
    public double LnUnit(SeedTable seeds, double radius) =>
        electrons.LnScale + seeds.LnUnit + Math.Log(12 * Constants.ThomsonCrossSection * Constants.SpeedOfLight * Sphere.Volume(radius));

    /// <summary>Writes the sum, with headroom, at each ε1 = <paramref name="energyPerHz"/> ν.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void Spectrum(SeedTable seeds, Frequencies frequencies, int from, int to, double energyPerHz, float* sums)
    {
        var table = new LogTable(seeds.LnG1, seeds.Count);
        var ends = electrons.Ends;
        float* ratio = seeds.Ratio, gamma = electrons.Gamma, lnWeight = electrons.LnWeight, logs = frequencies.Logs;
        double step = seeds.Step, toThreshold = 1 / (4 * seeds.Reference), toLowest = toThreshold * Math.Exp(-seeds.Origin - table.End * step);
        double start = (Math.Log(energyPerHz * toThreshold) + Frequencies.LnUnit - seeds.Origin) / step;
        float perStep = (float)(1 / step);
        double clearance = seeds.Refinement == 1 ? 1.5 : double.PositiveInfinity;
        for (int f = from; f < to; f++)
        {
            // An electron needs γ above γ0, which is ε1 itself unless the seeds have an edge. With d = γ − γ0, the table's
            // variable is a constant less ln P, P = d (d + γ0 + gap), for both kinds of seeds.
            double energy = energyPerHz * frequencies.Hz[f], lowest = energy * toLowest;
            double gamma0 = seeds.HasEdge ? (energy + Math.Sqrt(energy * (energy + 4 * toThreshold))) / 2 : energy;
            double gap = seeds.HasEdge ? energy * toThreshold / gamma0 : 0;
            float position = (float)(start + logs[f] / step);
            TLanes sum = 0f;
            for (int p = 0; p < ends.Length; p++)
            {
                double highest = (ends[p].To - gamma0) * (ends[p].To + gap);
                if (highest <= lowest)
                {
                    continue;
                }

                if (ends[p].From < clearance * gamma0)
                {
                    double low = double.MaxNative((ends[p].From - gamma0) * (ends[p].From + gap), lowest);
                    sum += NearThreshold(seeds, p, gamma0, gap, Math.Log(low), Math.Log(highest), position);
                    continue;
                }

                float threshold = (float)gamma0, shift = (float)gap, recoil = (float)double.MaxNative(energy, 1e-9);
                for (int i = p * Gauss.Order; i < (p + 1) * Gauss.Order; i += TLanes.Count)
                {
                    TLanes g = TLanes.Load(gamma + i);
                    TLanes at = TLanes.Fma(LaneMath.Log((g - threshold) * (g + shift)), -perStep, position);
                    sum += Integrand(table, ratio, at, TLanes.Load(lnWeight + i), 1f - recoil / g);
                }
            }

            sums[f - from] = sum.Sum();
        }
    }

    [MethodImpl(Lanes.Inline)]
    private static TLanes Integrand(in LogTable table, float* ratios, TLanes position, TLanes lnWeight, TLanes y)
    {
        TLanes lnG1 = table.At(position, out TLanes first, out TLanes fraction);
        TLanes.Gather(ratios, first, out _, out TLanes below, out TLanes above, out _);
        TLanes ratio = TLanes.Fma(above - below, fraction, below), loss = 1f - y;
        TLanes log = lnWeight + lnG1;
        return TLanes.IfLess(log, -100f, 0f, LaneMath.Exp(log, LaneMath.Headroom)) * (y * TLanes.Fma(loss * loss, ratio * 0.5f, y));
    }

    /// <summary>
    /// A panel near γ0, where the integrand can be a spike that the panel's own nodes miss. The nodes are placed in ln P instead,
    /// and n(γ) comes from the panel's polynomial.
    /// </summary>
    [MethodImpl(Lanes.Kernel)]
    private TLanes NearThreshold(SeedTable seeds, int index, double gamma0, double gap, double lnLow, double lnHigh, float position)
    {
        var table = new LogTable(seeds.LnG1, seeds.Count);
        ref readonly Panel panel = ref electrons.Panels[index];
        float* polynomial = electrons.Panels.Stored(panel) + Gauss.Order, nodes = Gauss.Nodes.Start, weights = Gauss.Weights.Start;
        double centre = (panel.From + panel.To) / 2, width = Math.Min(2 * electrons.Panels.Width, 6.4 / seeds.Refinement);
        float halfWidth = (float)(panel.To - centre), perHalfWidth = 1 / halfWidth, perFrom = (float)(1 / electrons.Ends[index].From);
        float offset = (float)(panel.LnTop + 3 * centre - electrons.LnPeak), e = (float)(gamma0 + gap), perStep = (float)(1 / seeds.Step);
        TLanes sum = 0f;
        for (double top = lnHigh; top > lnLow; top -= width)
        {
            double half = Math.Min(width, top - lnLow) / 2;
            for (int i = 0; i < Gauss.Order; i += TLanes.Count)
            {
                TLanes lnP = TLanes.Fma(TLanes.Load(nodes + i), (float)half, (float)(top - half)), p = LaneMath.Exp(lnP);
                TLanes root = TLanes.Sqrt(TLanes.Fma(p, 4f, e * e)), d = (p + p) / (root + e), gamma = d + (float)gamma0, perGamma = 1f / gamma;
                TLanes x = TLanes.Min(TLanes.Max(TLanes.Fma(LaneMath.Log(gamma * perFrom), perHalfWidth, -1f), -1f), 1f);
                TLanes lnWeight = TLanes.Min(ElectronPanels.Polynomial(polynomial, x), 0.5f) + TLanes.Fma(x, 3 * halfWidth, offset);
                TLanes jacobian = p / root * perGamma * (TLanes.Load(weights + i) * (float)half);
                sum = TLanes.Fma(Integrand(table, seeds.Ratio, TLanes.Fma(lnP, -perStep, position), lnWeight, (d + (float)gap) * perGamma), jacobian, sum);
            }
        }

        return sum;
    }
}
