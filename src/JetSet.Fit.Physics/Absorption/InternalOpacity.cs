using System.Runtime.CompilerServices;
using static JetSet.Fit.Physics.Constants;

namespace JetSet.Fit.Physics;

/// <summary>
/// Pair opacity of the blob's own isotropic synchrotron photons, across its diameter. With x = ε1 ε and σ̄(x) the mean of
/// (1 − cos ψ) σ over directions, τ = (2R ε1/(m c²)) ∫ ε u(ε) σ̄(x)/x dln x.
/// </summary>
internal static unsafe class InternalOpacity
{
    /// <summary>In ln x: one panel for the threshold, then wider ones as far as any seed can matter.</summary>
    private static readonly (double LnX, double Weight)[] Rule =
        [.. Gauss.SquareRootRule(Gauss.Order),
            .. Enumerable.Range(0, 16).SelectMany(i => Gauss.Rule(Gauss.Order, 1 + 2.5 * i, 3.5 + 2.5 * i))];

    private static readonly Buffer Nodes = new([.. Rule.Select(node => node.LnX)]);

    private static readonly Buffer LnWeights = new([.. Rule.Select(node => Math.Log(node.Weight * MeanCrossSection(node.LnX)) - node.LnX)]);

    /// <summary>Writes the share that escapes at each ε1 = <paramref name="energyPerHz"/> ν.</summary>
    [MethodImpl(Lanes.Kernel)]
    public static void Escape<TLanes>(
        SynchrotronSeeds<TLanes> seeds, double radius, Frequencies frequencies, double energyPerHz, float* share)
        where TLanes : struct, ILanes<TLanes>
    {
        LogTable spectrum = seeds.Spectrum;
        SeedTable grid = seeds.Table;
        float* nodes = Nodes.Start, lnWeights = LnWeights.Start;
        float perStep = (float)(1 / grid.Step);
        double lnOffset = Math.Log(energyPerHz) + Frequencies.LnUnit, lnFirstSeed = Math.Log(grid.Reference) + grid.Origin;
        double unit = Math.Exp(grid.LnUnit - LaneMath.LnHeadroom) * 2 * radius * ThomsonCrossSection / ElectronRestEnergy * energyPerHz;
        for (int f = 0; f < frequencies.Count; f++)
        {
            float start = (float)(-frequencies.Logs[f] - lnOffset - lnFirstSeed) * perStep;
            TLanes sum = 0f;
            for (int n = 0; n < Rule.Length && nodes[n] * perStep + start < spectrum.End; n += TLanes.Count)
            {
                sum += LaneMath.Exp(
                    spectrum.At(TLanes.Fma(TLanes.Load(nodes + n), perStep, start)) + TLanes.Load(lnWeights + n), LaneMath.Headroom);
            }

            share[f] = (float)Math.Min(sum.Sum() * unit * frequencies.Hz[f], 1e30);
        }

        for (int f = 0; f < frequencies.Count; f += TLanes.Count)
        {
            Sphere.Escape(TLanes.Load(share + f)).Store(share + f);
        }
    }

    /// <summary>σ̄/σ_T = (2/x²) ∫ s σ(s)/σ_T ds from 1 to x.</summary>
    private static double MeanCrossSection(double lnX) => Gauss.SquareRootRule(64).Sum(node =>
        2 * lnX * node.Weight * Math.Exp(2 * lnX * (node.X - 1)) * PairProduction.CrossSection(Math.Exp(lnX * node.X)))
            / ThomsonCrossSection;
}
