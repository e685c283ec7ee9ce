using System.Runtime.CompilerServices;
using static JetSet.Fit.Physics.Constants;

namespace JetSet.Fit.Physics;

/// <summary>
/// Pair opacity of blackbody rings to a γ ray that leaves along their axis. As it climbs, a ring of radius r is seen at a falling
/// angle α, and u dl = L dα/(4π c r). So τ = Σ L/(4π c r Θ m c²) ∫ 2 hav α · σ̄(ε Θ hav α) dα, with σ̄ the mean over a blackbody.
/// </summary>
internal sealed unsafe class ThermalOpacity<TLanes>(int rings)
    where TLanes : struct, ILanes<TLanes>
{
    private const int Angles = 2 * Gauss.Order;

    /// <summary>The span and step of the table of σ̄, against the threshold x = 1/(ε Θ hav α) in logarithm.</summary>
    private const double First = -30, Last = 4.2, Step = 0.1;

    private const int Entries = (int)((Last - First) / Step);

    private static readonly (double X, double Weight)[] Rule = Gauss.SquareRootRule(Angles);

    private static readonly Buffer LnMeanCrossSection = new([.. Enumerable.Range(0, Entries).Select(i => Math.Exp(First + i * Step))
        .Select(threshold => PlanckKernels.Above(threshold, x => x * x * PairProduction.CrossSection(x / threshold)))
        .Select(mean => Math.Log(mean / ThomsonCrossSection))]);

    private readonly Buffer _positions = new(rings * Angles), _weights = new(rings * Angles);

    [MethodImpl(Lanes.Kernel)]
    public void Add(
        ReadOnlySpan<(double Radius, double Luminosity, double Theta)> emitters, bool isSurface, double height,
        ReadOnlySpan<double> hz, double energyPerHz, Span<double> tau)
    {
        float* positions = _positions.Start, weights = _weights.Start;
        int count = 0;
        double hardest = 0;
        foreach (var (radius, luminosity, temperature) in emitters)
        {
            double widest = Math.Atan2(radius, height);
            double column =
                ThomsonCrossSection * luminosity * widest / (4 * Math.PI * SpeedOfLight * radius * temperature * ElectronRestEnergy);
            foreach (var (x, weight) in Rule)
            {
                double halfSine = Math.Sin(x * widest / 2), hav = halfSine * halfSine;
                hardest = double.MaxNative(hardest, temperature * hav);
                positions[count] = (float)double.MaxNative(temperature * hav, 1e-37);
                weights[count++] = (float)(column * weight * 2 * hav * (isSurface ? 1 - 2 * hav : 1));
            }
        }

        for (int n = 0; n < count; n += TLanes.Count)
        {
            (LaneMath.Log(TLanes.Load(positions + n)) * (float)(-1 / Step)).Store(positions + n);
        }

        var table = new LogTable(LnMeanCrossSection.Start, Entries);
        for (int i = hz.Length - 1; i >= 0 && hz[i] * energyPerHz * hardest > 1.0 / 60; i--)
        {
            float start = (float)((-Math.Log(hz[i] * energyPerHz) - First) / Step);
            TLanes sum = 0f;
            for (int n = 0; n < count; n += TLanes.Count)
            {
                sum = TLanes.Fma(
                    LaneMath.Exp(TLanes.Max(table.At(TLanes.Load(positions + n) + start), -55f)), TLanes.Load(weights + n), sum);
            }

            tau[i] += sum.Sum();
        }
    }
}
