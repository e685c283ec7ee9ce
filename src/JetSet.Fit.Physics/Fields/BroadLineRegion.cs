using System.Runtime.CompilerServices;
using static JetSet.Fit.Physics.Constants;

namespace JetSet.Fit.Physics;

/// <summary>A spherical shell from R_BLR_in to R_BLR_out that radiates tau_BLR L_Disk in Lyα (Finke 2016).</summary>
internal sealed unsafe class BroadLineRegion<TLanes>(Func<string, int> slotOf, int fineness)
    : PhotonField([slotOf("L_Disk"), slotOf("tau_BLR"), slotOf("R_BLR_in"), slotOf("R_BLR_out")])
    where TLanes : struct, ILanes<TLanes>
{
    /// <summary>Lyα, 1215.67 Å, in m c².</summary>
    private const double LineEnergy = SpeedOfLight / 1215.67e-8 / ComptonFrequency;

    /// <summary>The span of ln(h/(h_max − h)) in the tables, for h = hav α and for h = hav ψ.</summary>
    private const double First = -10, LastOfAlpha = 14, LastOfPsi = 9;

    /// <summary>Rings on [0, 1] and the middles between them, crowded at the ends, where the integrands have square roots.</summary>
    private readonly float[] _rings =
        [.. Enumerable.Range(0, 24 * fineness + 1).Select(i => (float)Math.Pow(Math.Sin(Math.PI * i / (48 * fineness)), 2))];

    private readonly (double X, double Weight)[] _path = Array.ConvertAll(
        Gauss.Rule(32 * fineness, 0, Math.PI), node => (Math.Pow(Math.Sin(node.X / 2), 2), Math.Sin(node.X) / 2 * node.Weight));

    private readonly Buffer _lnBeyond = new(1100), _g2 = new(900), _hav = new(900);
    private readonly Memo _geometry = new(3);
    private double _strength, _inner, _outer;

    public override bool DivergesAt(double height) => new Shell(_inner, _outer, height).IsThin && Math.Abs(height - _outer) < 1e-6 * _outer;

    public override double EnergyDensity(double height, double beta)
    {
        // By parts, so that only the cumulative density is needed: 1 − β cos α = 1 − β + 2β hav α.
        var shell = new Shell(_inner, _outer, height);
        double widest = Hav(shell.WidestAngle), sum = Math.Pow(1 - beta, 2) * shell.Beyond(0);
        foreach (var (x, weight) in _path)
        {
            sum += weight * widest * 4 * beta * (1 - beta + 2 * beta * x * widest) * shell.Beyond(x * widest);
        }

        return _strength * sum;
    }

    [MethodImpl(Lanes.Kernel)]
    public override void Reduce(double height, double theta, SeedTable seeds)
    {
        // Close to a thin shell, most photons graze it, and so crowd into a narrow range of angles.
        var shell = new Shell(_inner, _outer, height);
        bool isClose = height > 0.8 * _inner && height < 1.1 * _outer;
        int refinement = fineness * (!isClose || _outer - _inner > 0.05 * _outer ? 1 : _outer - _inner > 0.01 * _outer ? 2 : 4);
        double step = KernelPair.Step / refinement, total = shell.Beyond(0), widest = Hav(shell.WidestAngle);
        int angles = (int)((LastOfAlpha - First) / step);
        if (_geometry.Changed(_inner, _outer, height))
        {
            TabulateAngles(shell, angles, step, widest, total);
        }

        double top = Hav(Math.Min(shell.WidestAngle + theta, Math.PI));
        seeds.Resize(First, (int)((LastOfPsi - First) / step), refinement);
        (seeds.Reference, seeds.LnUnit, seeds.HasEdge) = (LineEnergy * top, Math.Log(_strength * total * top * top), true);
        seeds.IsNarrow = theta > shell.WidestAngle;
        TurnToLineOfSight(new LogTable(_lnBeyond.Start, angles), (float)widest, top, Math.Max(theta, 1e-7), seeds);
        Integrate(seeds);
    }

    public override void AddOpticalDepth(double height, ReadOnlySpan<double> hz, double energyPerHz, Span<double> tau)
    {
        var shell = new Shell(_inner, _outer, height);
        double widest = shell.WidestAngle;
        for (int i = hz.Length - 1; i >= 0 && hz[i] * energyPerHz * LineEnergy * Hav(widest) > 1; i--)
        {
            double headOn = hz[i] * energyPerHz * LineEnergy, threshold = 2 * Math.Asin(1 / Math.Sqrt(headOn));
            double span = Math.Log(widest / threshold), sum = 0;
            foreach (var (x, weight) in _path)
            {
                double alpha = threshold * Math.Exp(x * span), hav = Hav(alpha);
                sum += weight * span * alpha * shell.Column(alpha) * 2 * hav * PairProduction.CrossSection(headOn * hav);
            }

            tau[i] += _strength * sum / (LineEnergy * ElectronRestEnergy);
        }
    }

    protected override (string Subject, string Message)? Set(ReadOnlySpan<double> values)
    {
        (_strength, _inner, _outer) = (values[0] * values[1] / (4 * Math.PI * SpeedOfLight), values[2], values[3]);
        return !(_inner > 0) ? ("R_BLR_in", "R_BLR_in must be above 0.")
            : _outer < _inner ? ("R_BLR_out", "R_BLR_out is below R_BLR_in. Raise it, or make them equal for a thin shell.")
            : null;
    }

    private static double Hav(double angle)
    {
        double halfSine = Math.Sin(angle / 2);
        return halfSine * halfSine;
    }

    /// <summary>The share of the photons beyond an angle α, given sin(α/2).</summary>
    [MethodImpl(Lanes.Inline)]
    private static TLanes Beyond(in LogTable table, TLanes halfSine, float widest, float perStep)
    {
        TLanes hav = TLanes.Max(halfSine * halfSine, 1e-9f * widest);
        TLanes logit = LaneMath.Log(hav / TLanes.Max(widest - hav, 1e-9f * widest));
        return LaneMath.Exp(TLanes.Max(table.At((logit - (float)First) * perStep), -40f));
    }

    [MethodImpl(Lanes.Kernel)]
    private void TabulateAngles(in Shell shell, int count, double step, double widest, double total)
    {
        float* table = _lnBeyond.Reserve(count);
        double odds = Math.Exp(First), growth = Math.Exp(step);
        for (int i = 0; i < count; i++, odds *= growth)
        {
            table[i] = (float)double.MaxNative(shell.Beyond(widest * odds / (1 + odds)) / total, 1e-15);
        }

        for (int i = 0; i < count; i += TLanes.Count)
        {
            LaneMath.Log(TLanes.Max(TLanes.Load(table + i), 1e-15f)).Store(table + i);
        }

        table[0] = table[1];
    }

    /// <summary>
    /// G2: the share of the photons beyond each angle ψ from the line of sight, from the rings about the axis that it cuts.
    /// </summary>
    [MethodImpl(Lanes.Kernel)]
    private void TurnToLineOfSight(in LogTable angles, float widest, double top, double theta, SeedTable seeds)
    {
        // Every sine and cosine here is of half the angle.
        float sinTheta = (float)Math.Sin(theta / 2), cosTheta = (float)Math.Cos(theta / 2), limb = MathF.Sqrt(widest),
            perStep = (float)(1 / seeds.Step);
        float* g2 = _g2.Reserve(seeds.Count), havs = _hav.Reserve(seeds.Count);
        for (int i = 0; i < seeds.Count; i += TLanes.Count)
        {
            TLanes odds = LaneMath.Exp(TLanes.Fma(TLanes.Indices + i, (float)seeds.Step, (float)First)), rest = 1f / (odds + 1f);
            TLanes hav = odds * rest * (float)top, sinPsi = TLanes.Sqrt(hav),
                cosPsi = TLanes.Sqrt(TLanes.Fma(rest, (float)top, (float)(1 - top)));
            TLanes difference = sinPsi * cosTheta - cosPsi * sinTheta;
            TLanes from = TLanes.Min(TLanes.Max(difference, 0f - difference), limb),
                span = TLanes.Min(sinPsi * cosTheta + cosPsi * sinTheta, limb) - from;

            // Rings within |ψ − θ| of the axis lie wholly beyond ψ if θ is the larger; so do those past ψ + θ, unless that exceeds π.
            TLanes previous = Beyond(angles, from, widest, perStep), sum = TLanes.IfLess(difference, 0f, 1f - previous, 0f);
            for (int ring = 2; ring < _rings.Length; ring += 2)
            {
                TLanes sine = TLanes.Fma(span, _rings[ring - 1], from), cosine = TLanes.Sqrt(TLanes.Max(1f - sine * sine, 1e-12f));
                TLanes apart = sine * cosTheta - cosine * sinTheta;
                TLanes havPhi = (hav - apart * apart) / TLanes.Max(sine * cosine * (4 * sinTheta * cosTheta), 1e-30f);
                TLanes next = Beyond(angles, TLanes.Fma(span, _rings[ring], from), widest, perStep);
                sum = TLanes.Fma(previous - next, LaneMath.Acos(TLanes.Fma(havPhi, 2f, -1f)) * (1 / MathF.PI), sum);
                previous = next;
            }

            TLanes.Max(sum + TLanes.IfLess(sinPsi * sinTheta, cosPsi * cosTheta, previous, 0f), 1e-12f).Store(g2 + i);
            (odds * rest).Store(havs + i);
        }
    }

    /// <summary>By parts, G1 = G2 + ∫ G2 (2q − 4q²) dln hav ψ over the larger angles.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void Integrate(SeedTable seeds)
    {
        float* g2 = _g2.Start, hav = _hav.Start, g1 = seeds.LnG1;
        double weight = seeds.Step / 24;
        (double Q, double Q2) sum = default, after = default, next = default, here = Integrands(seeds.Count - 1);
        for (int i = seeds.Count - 1; i >= 0; i--)
        {
            // The cell above entry i, by the cubic through four entries.
            var before = i > 0 ? Integrands(i - 1) : (Q: here.Q * here.Q / next.Q, Q2: here.Q2 * here.Q2 / next.Q2);
            sum = (sum.Q + weight * (13 * (here.Q + next.Q) - before.Q - after.Q),
                sum.Q2 + weight * (13 * (here.Q2 + next.Q2) - before.Q2 - after.Q2));
            g1[i] = (float)Math.Max(g2[i] + hav[i] * (2 * sum.Q - 4 * hav[i] * sum.Q2), 0.4 * g2[i]);
            (after, next, here) = (next, here, before);
        }

        for (int i = 0; i < seeds.Count; i += TLanes.Count)
        {
            TLanes first = TLanes.Max(TLanes.Load(g1 + i), 1e-13f), w = TLanes.Load(hav + i);
            (TLanes.Load(g2 + i) / first).Store(seeds.Ratio + i);
            LaneMath.Log(first * w * w).Store(g1 + i);
        }

        seeds.Saturate();

        (double Q, double Q2) Integrands(int i)
        {
            double inverse = 1.0 / hav[i], first = g2[i] * (inverse - 1);
            return (first, first * inverse);
        }
    }
}
