using System.Runtime.CompilerServices;

namespace JetSet.Fit.Physics;

/// <summary>
/// Reduces a shell that radiates one line to seeds. The photons differ only in direction, so G2 is the share of them
/// that lie beyond each angle ψ from the line of sight, and G1 follows from G2 by one more integral.
/// </summary>
internal abstract class LineSeeds
{
    /// <param name="fineness">How many times the usual number of nodes to take.</param>
    public static LineSeeds Create(int fineness) =>
        Lanes.Use512 ? new WithLanes<Lanes512>(fineness) : new WithLanes<LanesPortable>(fineness);

    /// <param name="shell">The shell, as the blob sees it.</param>
    /// <param name="strength">Its luminosity over 4πc.</param>
    /// <param name="theta">The viewing angle, in radians.</param>
    /// <param name="seeds">What is filled.</param>
    public abstract void Reduce(in Shell shell, double strength, double theta, SeedTable seeds);

    private sealed class WithLanes<TLanes>(int fineness) : LineSeeds
        where TLanes : struct, ILanes<TLanes>
    {
        /// <summary>The tables are uniform in ln(h/(h_max − h)), for h = hav α or hav ψ. Both start here.</summary>
        private const double FirstLogit = -10;

        /// <summary>The table in α runs closer to its edge than that in ψ, which is read from it.</summary>
        private const double LastLogitOfAlpha = 14;
        private const double LastLogitOfPsi = 9;

        /// <summary>Each cone about the line of sight is cut into this many rings about the axis.</summary>
        private const int UsualRings = 12;

        /// <summary>Exactly on the axis the rings are not cut at all, and the formulas are 0/0.</summary>
        private const double SmallestTheta = 1e-7;

        /// <summary>Room for the finest grid, at the highest accuracy.</summary>
        private const int MostEntries = 1100;

        /// <summary>A blob between these shares of the inner and the outer radius is close to the shell.</summary>
        private const double CloseInside = 0.8;
        private const double CloseOutside = 1.1;

        /// <summary>Each of these thicknesses, as a share of the radius, doubles the nodes close to a shell.</summary>
        private const double Thin = 0.05;
        private const double VeryThin = 0.01;

        /// <summary>
        /// The rings' edges and middles on [0, 1]. They crowd at the ends, where the integrand has square roots.
        /// </summary>
        private readonly float[] _rings = [.. Enumerable.Range(0, 2 * UsualRings * fineness + 1)
            .Select(i => (float)Math.Pow(Math.Sin(Math.PI * i / (4 * UsualRings * fineness)), 2))];

        private readonly LaneBuffer _lnBeyondAlpha = new(MostEntries);
        private readonly LaneBuffer _g2 = new(MostEntries);
        private readonly LaneBuffer _havPsi = new(MostEntries);
        private readonly LaneBuffer _beyondEdges = new((UsualRings * fineness + 1) * Lanes.Widest);
        private readonly LaneBuffer _havPhi = new(UsualRings * fineness * Lanes.Widest);
        private readonly Memo _geometry = new();

        private int RingCount => UsualRings * fineness;

        public override void Reduce(in Shell shell, double strength, double theta, SeedTable seeds)
        {
            int refinement = fineness * RefinementFor(shell);
            double step = KernelPair.Step / refinement;
            double total = shell.Beyond(0);
            double widest = PhotonField.Haversine(shell.WidestAngle);
            int angles = (int)((LastLogitOfAlpha - FirstLogit) / step);
            if (_geometry.Changed(shell.Inner, shell.Outer, shell.Height))
            {
                TabulateAngles(shell, angles, step, widest, total);
            }

            double top = PhotonField.Haversine(Math.Min(shell.WidestAngle + theta, Math.PI));
            seeds.Resize(FirstLogit, (int)((LastLogitOfPsi - FirstLogit) / step), refinement);
            seeds.Reference = BroadLineRegion.LineEnergy * top;
            seeds.LnUnit = Math.Log(strength * total * top * top);
            seeds.HasEdge = true;
            seeds.IsNarrow = theta > shell.WidestAngle;
            TurnToLineOfSight(angles, (float)widest, top, Math.Max(theta, SmallestTheta), seeds);
            Integrate(seeds);
        }

        /// <summary>Close to a thin shell most photons graze it, and so crowd into a narrow range of angles.</summary>
        private static int RefinementFor(in Shell shell)
        {
            bool isClose = shell.Height > CloseInside * shell.Inner && shell.Height < CloseOutside * shell.Outer;
            double thickness = shell.Outer - shell.Inner;
            if (!isClose || thickness > Thin * shell.Outer)
            {
                return 1;
            }

            return thickness > VeryThin * shell.Outer ? 2 : 4;
        }

        /// <summary>Tabulates ln of the share of the photons beyond each angle α from the axis.</summary>
        [MethodImpl(Lanes.Kernel)]
        private void TabulateAngles(in Shell shell, int count, double step, double widest, double total)
        {
            const float SmallestShare = 1e-15f;
            Floats table = _lnBeyondAlpha.Reserve(count);
            double odds = Math.Exp(FirstLogit);
            double growth = Math.Exp(step);
            for (int i = 0; i < count; i++)
            {
                table[i] = (float)double.MaxNative(shell.Beyond(widest * odds / (1 + odds)) / total, SmallestShare);
                odds *= growth;
            }

            for (int i = 0; i < count; i += TLanes.Count)
            {
                LaneMath.Log(TLanes.Max(TLanes.Load(table, i), SmallestShare)).Store(table, i);
            }

            // A flat start carries the table on as a constant, down to the axis.
            table[0] = table[1];
        }

        /// <summary>G2: the share beyond each angle ψ, from the rings about the axis that the cone of ψ cuts.</summary>
        [MethodImpl(Lanes.Kernel)]
        private void TurnToLineOfSight(int angleCount, float widest, double top, double theta, SeedTable seeds)
        {
            // Every sine and cosine here is of half the angle.
            var angles = new LogTable(_lnBeyondAlpha.Values, angleCount);
            float sinTheta = (float)Math.Sin(theta / 2);
            float cosTheta = (float)Math.Cos(theta / 2);
            float limb = MathF.Sqrt(widest);
            float perStep = (float)(1 / seeds.Step);
            Floats g2 = _g2.Reserve(seeds.Count);
            Floats havPsi = _havPsi.Reserve(seeds.Count);
            for (int i = 0; i < seeds.Count; i += TLanes.Count)
            {
                TLanes odds = LaneMath.Exp(TLanes.Fma(TLanes.Indices + i, (float)seeds.Step, (float)FirstLogit));
                TLanes rest = 1f / (odds + 1f);
                TLanes hav = odds * rest * (float)top;
                TLanes sinPsi = TLanes.Sqrt(hav);
                TLanes cosPsi = TLanes.Sqrt(TLanes.Fma(rest, (float)top, (float)(1 - top)));

                // The cone cuts the rings from |ψ − θ| to ψ + θ. Those within lie beyond ψ if θ is the larger.
                TLanes difference = sinPsi * cosTheta - cosPsi * sinTheta;
                TLanes from = TLanes.Min(TLanes.Abs(difference), limb);
                TLanes span = TLanes.Min(sinPsi * cosTheta + cosPsi * sinTheta, limb) - from;
                Floats beyond = BeyondEdges(angles, from, span, widest, perStep);
                TLanes sum = TLanes.IfLess(difference, 0f, 1f - TLanes.Load(beyond, 0), 0f);
                sum += CutRings(beyond, from, span, hav, sinTheta, cosTheta);

                // The rings past ψ + θ lie wholly beyond ψ, unless that sum exceeds π.
                TLanes beyondLast = TLanes.Load(beyond, RingCount * TLanes.Count);
                TLanes outerRings = TLanes.IfLess(sinPsi * sinTheta, cosPsi * cosTheta, beyondLast, 0f);
                TLanes.Max(sum + outerRings, 1e-12f).Store(g2, i);
                (odds * rest).Store(havPsi, i);
            }
        }

        /// <summary>
        /// For each edge of the rings, a vector of the share of the photons beyond it. In each lane, sin(α/2) runs
        /// from some value across a span.
        /// </summary>
        [MethodImpl(Lanes.Kernel)]
        private Floats BeyondEdges(in LogTable angles, TLanes from, TLanes span, float widest, float perStep)
        {
            // The bounds keep every value a normal float.
            Floats beyond = _beyondEdges.Values;
            int count = (RingCount + 1) * TLanes.Count;
            TLanes least = 1e-9f * widest;
            for (int edge = 0; edge <= RingCount; edge++)
            {
                TLanes halfSine = TLanes.Fma(span, _rings[2 * edge], from);
                TLanes hav = TLanes.Max(halfSine * halfSine, least);
                LaneMath.Log(hav / TLanes.Max(widest - hav, least)).Store(beyond, edge * TLanes.Count);
            }

            angles.ReadAll<TLanes>(beyond, count, start: (float)-FirstLogit * perStep, perStep);
            for (int i = 0; i < count; i += TLanes.Count)
            {
                LaneMath.Exp(TLanes.Max(TLanes.Load(beyond, i), -40f)).Store(beyond, i);
            }

            return beyond;
        }

        /// <summary>The share of the photons that lie on those rings and outside the cone of some hav ψ.</summary>
        [MethodImpl(Lanes.Kernel)]
        private TLanes CutRings(Floats beyond, TLanes from, TLanes span, TLanes hav, float sinTheta, float cosTheta)
        {
            // hav ψ = hav(α − θ) + sin α sin θ hav φ gives the azimuth φ at which the cone cuts a ring.
            Floats havPhi = _havPhi.Values;
            for (int ring = 0; ring < RingCount; ring++)
            {
                TLanes sine = TLanes.Fma(span, _rings[2 * ring + 1], from);
                TLanes cosine = TLanes.Sqrt(TLanes.Max(1f - sine * sine, 1e-12f));
                TLanes apart = sine * cosTheta - cosine * sinTheta;
                TLanes sines = TLanes.Max(sine * cosine * (4 * sinTheta * cosTheta), 1e-30f);
                ((hav - apart * apart) / sines).Store(havPhi, ring * TLanes.Count);
            }

            TLanes sum = 0f;
            for (int i = 0; i < RingCount * TLanes.Count; i += TLanes.Count)
            {
                TLanes angleOutside = LaneMath.Acos(TLanes.Fma(TLanes.Load(havPhi, i), 2f, -1f));
                sum = TLanes.Fma(TLanes.Load(beyond, i) - TLanes.Load(beyond, i + TLanes.Count), angleOutside, sum);
            }

            return sum * (1 / MathF.PI);
        }

        /// <summary>By parts, G1 = G2 + ∫ G2 (2q − 4q²) dln hav ψ over the larger angles.</summary>
        [MethodImpl(Lanes.Kernel)]
        private void Integrate(SeedTable seeds)
        {
            Floats g2 = _g2.Values;
            Floats hav = _havPsi.Values;
            Floats g1 = seeds.LnG1;
            double weight = seeds.Step / 24;
            Moments sum = default;
            Moments twoAbove = default;
            Moments above = default;
            Moments here = Integrands(g2, hav, seeds.Count - 1);
            for (int i = seeds.Count - 1; i >= 0; i--)
            {
                // The cell above entry i, by the cubic through four entries. Below the table they go on as powers.
                Moments below = i > 0
                    ? Integrands(g2, hav, i - 1)
                    : new Moments(here.Q * here.Q / above.Q, here.Q2 * here.Q2 / above.Q2);
                sum = new Moments(
                    sum.Q + weight * (13 * (here.Q + above.Q) - below.Q - twoAbove.Q),
                    sum.Q2 + weight * (13 * (here.Q2 + above.Q2) - below.Q2 - twoAbove.Q2));

                // The kernel 1 − 2q + 2q² is never below 1/2, so a much smaller G1 is only rounding.
                g1[i] = (float)Math.Max(g2[i] + hav[i] * (2 * sum.Q - 4 * hav[i] * sum.Q2), 0.4 * g2[i]);
                twoAbove = above;
                above = here;
                here = below;
            }

            for (int i = 0; i < seeds.Count; i += TLanes.Count)
            {
                TLanes first = TLanes.Max(TLanes.Load(g1, i), 1e-13f);
                TLanes w = TLanes.Load(hav, i);
                (TLanes.Load(g2, i) / first).Store(seeds.Ratio, i);
                LaneMath.Log(first * w * w).Store(g1, i);
            }

            seeds.Saturate();
        }

        /// <summary>G2/h and G2/h², each times dln h for a unit of the table's variable, which is 1 − h.</summary>
        [MethodImpl(Lanes.Inline)]
        private static Moments Integrands(Floats g2, Floats hav, int i)
        {
            double inverse = 1.0 / hav[i];
            double first = g2[i] * (inverse - 1);
            return new Moments(first, first * inverse);
        }
    }

    /// <summary>The integrals, or the integrands, that multiply q and q².</summary>
    private readonly record struct Moments(double Q, double Q2);
}
