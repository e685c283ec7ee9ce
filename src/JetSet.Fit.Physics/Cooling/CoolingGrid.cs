using System.Runtime.CompilerServices;
using Matrix = MathNet.Numerics.LinearAlgebra.Matrix<double>;

namespace JetSet.Fit.Physics;

/// <summary>
/// The uniform grids on which the losses are found, and the kernels tabulated on them. docs/numerics.md explains the
/// method. The electrons' nodes lie <see cref="Step"/> apart in ln γ. Since ν_c goes as γ², the seeds' nodes lie twice
/// as far apart in ln ν. So do the nodes of the losses in ln γ, which are smooth.
/// </summary>
internal sealed class CoolingGrid
{
    /// <summary>The nodes below γ = 1, which only serve interpolation. Both grids in ln γ have them.</summary>
    public const int Margin = 2;

    /// <summary>The nodes that a step of the kinetic equation looks back on.</summary>
    public const int History = 5;

    /// <summary>
    /// The seeds reach this far in ln x below the slowest electrons' ν_c, and this far above the fastest.
    /// </summary>
    private const double SeedsBelow = 4;
    private const double SeedsAbove = 3;

    /// <summary>Below this ln x an electron's spectrum is under 1e-18 of its peak, and is taken as 0.</summary>
    private const double LowestLnX = -32;

    /// <summary>Between these ln x, f_KN falls from within 1e-5 of 1 to under 1e-27.</summary>
    private const double LnThomsonLimit = -14;
    private const double LnNoLoss = 34;

    /// <summary>
    /// The derivative in ln γ is exact for these powers of γ. An electron's share of the seeds goes as γ² if it
    /// escapes, as γ if it cools, and as 1 if its own photons are too hard to count. Its share of the absorption falls
    /// with γ.
    /// </summary>
    private static readonly double[] ExactPowers = [-1.5, -0.6, 0, 1, 1.5, 2];

    /// <summary>Each has half the step of the one before. The first serves nearly all models.</summary>
    private static readonly Lazy<CoolingGrid>[] All =
        [new(() => new(1.0 / 4)), new(() => new(1.0 / 8)), new(() => new(1.0 / 16)), new(() => new(1.0 / 32))];

    private readonly LaneBuffer _emission;
    private readonly LaneBuffer _absorption;
    private readonly int _kernelOrigin;

    private CoolingGrid(double step)
    {
        Step = step;
        MostElectronNodes = ElectronNodes(Math.Log(SampledElectrons.HighestGamma));
        SeedsBelowElectrons = (int)(SeedsBelow / LossStep);
        MostSeedNodes = SeedNodes(MostElectronNodes);
        KleinNishinaKernels = new KernelPair(LnThomsonLimit, LnNoLoss, BothFactors, LossStep);
        Derivative = BackwardDerivative(step);

        _kernelOrigin = MostSeedNodes + Convolution.Vectors * Lanes.Widest;
        (double Emission, double Absorption)[] kernels =
            [.. Enumerable.Range(-_kernelOrigin, 2 * _kernelOrigin).Select(offset => SynchrotronAt(offset * LossStep))];
        double total = kernels.Sum(kernel => kernel.Emission);
        _emission = new LaneBuffer(Array.ConvertAll(kernels, kernel => kernel.Emission / total));
        _absorption = new LaneBuffer(Array.ConvertAll(kernels, kernel => kernel.Absorption));
    }

    /// <summary>The distance between the electrons' nodes, in ln γ.</summary>
    public double Step { get; }

    /// <summary>The distance between the nodes of the losses in ln γ, and between those of the seeds in ln ν.</summary>
    public double LossStep => 2 * Step;

    public int MostElectronNodes { get; }

    public int MostSeedNodes { get; }

    /// <summary>The seed node at the critical frequency of electron node 0.</summary>
    public int SeedsBelowElectrons { get; }

    /// <summary>The share of an electron's synchrotron power that falls on a seed node.</summary>
    public Floats Emission => _emission.Values;

    /// <summary>S − x dS/dx of an electron at a seed node.</summary>
    public Floats Absorption => _absorption.Values;

    /// <summary>f_KN against ln x, for a line and then for a blackbody.</summary>
    public KernelPair KleinNishinaKernels { get; }

    /// <summary>
    /// The weights of a node and of those before it that give <see cref="Step"/> times the derivative there.
    /// </summary>
    public float[] Derivative { get; }

    /// <summary>
    /// ln γ of electron node 0. γ = 1 lies midway between two nodes, where the electrons are dropped.
    /// </summary>
    public double FirstLnGamma => (0.5 - Margin) * Step;

    /// <summary>ln(ν'/ν_0) of seed node 0.</summary>
    public double FirstLnFrequency => 2 * FirstLnGamma - SeedsBelowElectrons * LossStep;

    /// <summary>The grids to try, the coarsest first.</summary>
    public static Lazy<CoolingGrid>[] For(Accuracy accuracy) => accuracy == Accuracy.High ? All[1..] : All;

    /// <summary>
    /// The electron nodes that serve up to some ln γ. A cubic needs two beyond it, and a table one more.
    /// </summary>
    public int ElectronNodes(double highestLnGamma) =>
        Math.Max((int)((highestLnGamma - FirstLnGamma) / Step) + 3, Margin + 4) + 1;

    public int SeedNodes(int electronNodes) => SeedsBelowElectrons + electronNodes + (int)(SeedsAbove / LossStep);

    /// <summary>ln γ at a vector of electron nodes, from one on.</summary>
    [MethodImpl(Lanes.Inline)]
    public TLanes LnGammaFrom<TLanes>(int node)
        where TLanes : struct, ILanes<TLanes> => TLanes.Fma(TLanes.Indices + node, (float)Step, (float)FirstLnGamma);

    /// <summary>Node c of the losses is at ln γ = (c − <see cref="Margin"/>) <see cref="LossStep"/>.</summary>
    public static int LossNodes(int electronNodes) => electronNodes / 2 + Margin + 2;

    /// <summary>
    /// The entry of both synchrotron kernels for electron node 0 at a seed node. Each next electron is one lower.
    /// </summary>
    public int KernelEntry(int seedNode) => _kernelOrigin - SeedsBelowElectrons + seedNode;

    /// <summary>The lowest electron node that radiates at a seed node or above it.</summary>
    public int FirstRadiating(int seedNode) =>
        Math.Max(seedNode - SeedsBelowElectrons - (int)(SynchrotronKernel.End / LossStep), Margin);

    private static (double Line, double Thermal) BothFactors(double lnX) =>
        (KleinNishina.Factor(Math.Exp(lnX)), KleinNishina.ThermalFactor(Math.Exp(lnX)));

    private static (double Emission, double Absorption) SynchrotronAt(double lnX) =>
        lnX is < LowestLnX or > SynchrotronKernel.End ? (0, 0) : SynchrotronKernel.EmissionAndAbsorption(lnX);

    /// <summary>A backward differentiation formula (Curtiss &amp; Hirschfelder 1952), fitted to powers of γ.</summary>
    private static float[] BackwardDerivative(double step)
    {
        Matrix powers = Matrix.Build.Dense(
            ExactPowers.Length, History + 1, (row, back) => Math.Exp(-ExactPowers[row] * back * step));
        Matrix slopes = Matrix.Build.Dense(ExactPowers.Length, 1, (row, _) => ExactPowers[row] * step);
        return [.. powers.Solve(slopes).Column(0).Select(weight => (float)weight)];
    }
}
