using System.Runtime.CompilerServices;
using static JetSet.Fit.Physics.Constants;

namespace JetSet.Fit.Physics;

/// <summary>
/// The synchrotron spectrum of evolving electrons on a fixed grid in ln ν', with the formulas of
/// <see cref="Synchrotron{T}"/>. It gives the seeds. The electrons are first moved to the elements' edges in a way
/// that keeps eight moments, and each sum is then a plain convolution.
/// </summary>
internal sealed class GridSynchrotron<TLanes>(ElementGrid grid, bool selfAbsorption)
    where TLanes : struct, ILanes<TLanes>
{
    /// <summary>The edges over which an element is spread, and how many of them lie below its own lower edge.</summary>
    private const int Reach = 8;
    private const int Below = 3;

    /// <summary>These bounds on the logarithm of τ's factor keep τ within a float.</summary>
    private const float LnMostOpaque = 40;
    private const float LnLeastOpaque = -60;

    /// <summary>A bound on τ that keeps the escaping photons within a float.</summary>
    private const float MostDepth = 1e15f;

    /// <summary>A smaller ν' L', in the snapshot's unit, is made 0.</summary>
    public const float LeastLuminosity = 1e-22f;

    private static readonly LaneBuffer Shares = ElementBasis.Table(
        ElementBasis.Nodes, Reach, (node, edge) =>
            ElementBasis.Lagrange([-3, -2, -1, 0, 1, 2, 3, 4], edge, ElementGrid.ShareOfWidth(node)));

    private readonly LaneBuffer _shares = Shares;
    private readonly ElementWeights<TLanes> _weights = new(grid);
    private readonly LaneBuffer _onEdges = new(grid.MostElements + 2 * ElementGrid.Block);
    private readonly LaneBuffer _emission = new(grid.MostElements + Reach + grid.MostSeeds + Batch);
    private readonly LaneBuffer _absorption = new(grid.MostElements + Reach + grid.MostSeeds + Batch);
    private readonly LaneBuffer _depths = new(grid.MostSeeds);
    private readonly Memo _memo = new();

    /// <summary>ln(ν'/ν_0) of the first seed.</summary>
    private double _firstLnFrequency;

    /// <summary>The edges that the kernels serve. The entry of seed k and edge j is this + k − j.</summary>
    private int _edges;

    /// <summary>The weights of the last spectrum.</summary>
    public ElementWeights<TLanes> Weights => _weights;

    private static int Batch => Convolution.Vectors * Lanes.Widest;

    /// <summary>Writes what a snapshot's electrons emit and what escapes, with enough seeds to hold that.</summary>
    public void Shine(FlareSnapshot snapshot)
    {
        _weights.Set(snapshot);
        double field = Math.Max(snapshot.Rates.Field, Blob.WeakestField);
        double nu0 = SynchrotronHzPerGauss * field;
        double power = SynchrotronPowerPerGauss * field;
        _firstLnFrequency = snapshot.Units.FirstSeed * grid.SeedStep + Math.Log(ComptonFrequency / nu0);
        int count = CountSeeds(snapshot);
        TabulateKernels(snapshot.Elements + Reach, count);

        Spread(_weights.Emitting);
        for (int seed = 0; seed < count; seed += Convolution.Vectors * TLanes.Count)
        {
            Convolve(_emission.Values, seed, snapshot.Emitted);
        }

        double unit = _weights.EmittingUnit * power * nu0 / snapshot.Units.Luminosity;
        ElementSums<TLanes>.HoldAbove(snapshot.Emitted, 0, count);
        ElementSums<TLanes>.Scale(snapshot.Emitted, unit, LeastLuminosity, count, snapshot.Emitted);
        snapshot.Emitted.Take(count).CopyTo(snapshot.Escaping.Take(count));
        if (selfAbsorption && !_weights.IsEmpty)
        {
            Spread(_weights.Absorbing);
            Absorb(Math.Log(DepthUnit(_weights, field, snapshot.Rates.Radius)), count, snapshot.Escaping);
        }
    }

    /// <summary>τ at ν_0 for a sum of 1 over the absorbing weights, given B in gauss and R in cm.</summary>
    public static double DepthUnit(ElementWeights<TLanes> weights, double field, double radius) =>
        SynchrotronKernel.DepthUnit(weights.AbsorbingUnit * radius / Sphere.Volume(radius), field);

    private int CountSeeds(FlareSnapshot snapshot)
    {
        double reach = (SynchrotronKernel.End - _firstLnFrequency) / grid.SeedStep + _weights.To + Reach;
        int batches = (int)Math.Clamp(reach / Batch + 1, 1, grid.MostSeeds / Batch);
        snapshot.SeedCount = Math.Max(snapshot.SeedCount, batches * Batch);
        return snapshot.SeedCount;
    }

    private void TabulateKernels(int edges, int seeds)
    {
        if (_memo.Changed(_firstLnFrequency, edges, seeds))
        {
            _edges = edges;
            double firstLnX = _firstLnFrequency + (Below - edges) * grid.SeedStep;
            SynchrotronLogs.Emission.Tabulate<TLanes>(firstLnX, grid.SeedStep, edges + seeds + 1, _emission.Values);
            SynchrotronLogs.Absorption.Tabulate<TLanes>(firstLnX, grid.SeedStep, edges + seeds + 1, _absorption.Values);
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private void Spread(ElementRows weights)
    {
        Floats onEdges = _onEdges.Values;
        for (int edge = _weights.From; edge < _weights.To + Reach; edge += TLanes.Count)
        {
            TLanes even = 0f;
            TLanes odd = 0f;
            for (int node = 0; node < ElementBasis.Nodes; node++)
            {
                Floats shares = _shares.Values.From(node * Reach);
                Floats row = weights.WithMargin(node).From(ElementRows.Margin + edge - (Reach - 1));
                for (int back = 0; back < Reach; back += 2)
                {
                    even = TLanes.Fma(TLanes.Load(row, Reach - 1 - back), shares[back], even);
                    odd = TLanes.Fma(TLanes.Load(row, Reach - 2 - back), shares[back + 1], odd);
                }
            }

            (even + odd).Store(onEdges, edge);
        }
    }

    /// <summary>
    /// Writes the sums over the edges at two vectors of seeds. Slower electrons radiate nothing there.
    /// </summary>
    [MethodImpl(Lanes.Kernel)]
    private void Convolve(Floats kernel, int seed, Floats sums)
    {
        int radiating = seed + Below + (int)Math.Floor((_firstLnFrequency - SynchrotronKernel.End) / grid.SeedStep);
        int from = Math.Max(_weights.From, radiating);
        int to = _weights.IsEmpty ? 0 : _weights.To + Reach;
        Convolution.Sum<TLanes>(_onEdges.Values, from, to, kernel, _edges + seed, stride: -1, sums.From(seed));
    }

    /// <summary>Keeps the share of the photons that leaves the sphere.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void Absorb(double lnDepthUnit, int count, Floats photons)
    {
        Floats depths = _depths.Values;
        float atFirst = (float)(lnDepthUnit - 2 * _firstLnFrequency);
        var sweep = new SelfAbsorptionSweep(atFirst, grid.SeedStep, LnMostOpaque, LnLeastOpaque, MostDepth);
        int seed = 0;
        bool absorbs;
        do
        {
            Convolve(_absorption.Values, seed, depths);
            absorbs = sweep.Absorb<TLanes>(depths.From(seed), photons, ref seed);
        }
        while (absorbs && seed < count);

        ElementSums<TLanes>.Scale(photons, 1, LeastLuminosity, seed, photons);
    }
}
