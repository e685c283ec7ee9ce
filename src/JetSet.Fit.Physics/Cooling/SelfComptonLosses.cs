using System.Runtime.CompilerServices;
using static JetSet.Fit.Physics.Constants;

namespace JetSet.Fit.Physics;

/// <summary>
/// The blob's own synchrotron photons as each electron feels them: ∫ u' f_KN(4γε') dε'. On the uniform grids the
/// emission, the absorption and this loss are all convolutions. The formulas are those of <see cref="Synchrotron{T}"/>.
/// </summary>
internal sealed class SelfComptonLosses<TLanes>(CoolingGrid grid, bool selfAbsorption)
    where TLanes : struct, ILanes<TLanes>
{
    /// <summary>
    /// The largest weight of a convolution is scaled to this, which leaves room both above and below.
    /// </summary>
    private const float LargestWeight = 1e15f;

    /// <summary>Electrons that radiate less than this in all lie beyond what the stated accuracy covers.</summary>
    private const float FaintWeight = 1e-3f * LargestWeight;

    /// <summary>A weight below this is made 0, so that its products do not underflow.</summary>
    private const float LeastWeight = 1e-6f;

    /// <summary>A bound that keeps τ within a float.</summary>
    private const float LnMostOpaque = 45;

    /// <summary>The photons of the electrons beside γ = 1 are off by up to 5%, and so count as this rough.</summary>
    private const float RoughnessAtOne = 5;

    private readonly KernelSum<TLanes> _shifted = new(grid.KleinNishinaKernels);
    private readonly LaneBuffer _oneShift = new(Lanes.Widest);
    private readonly LaneBuffer _oneWeight = new([1.0, 0.0]);
    private readonly LaneBuffer _factors = new(grid.MostSeedNodes + CoolingGrid.LossNodes(grid.MostElectronNodes));
    private readonly LaneBuffer _emitting = new(grid.MostElectronNodes);
    private readonly LaneBuffer _absorbing = new(grid.MostElectronNodes);
    private readonly LaneBuffer _seeds = new(grid.MostSeedNodes);
    private readonly LaneBuffer _roughness = new(grid.MostSeedNodes);
    private readonly LaneBuffer _depths = new(grid.MostSeedNodes);

    private int _electronCount;
    private int _seedCount;

    /// <summary>ℓ of the photons that escape, for a unit of the electrons' energy times γ.</summary>
    private double _compactnessUnit;

    /// <summary>ℓ for a unit of the last seeds.</summary>
    private float _seedUnit;

    /// <summary>τ at ν_0, for a unit of the electrons' energy over γ².</summary>
    private double _depthUnit;

    /// <summary>The nodes that one convolution writes.</summary>
    private static int Batch => Convolution.Vectors * TLanes.Count;

    /// <summary>Takes what does not depend on the electrons.</summary>
    /// <param name="blob">The blob, which is magnetised.</param>
    /// <param name="luminosity">L_inj, in erg/s.</param>
    /// <param name="electronCount">The nodes of the electrons.</param>
    [MethodImpl(Lanes.Kernel)]
    public void Prepare(Blob blob, double luminosity, int electronCount)
    {
        _electronCount = electronCount;
        _seedCount = grid.SeedNodes(electronCount);

        double radius = blob.Radius;
        double perEnergyDensity = Compactness.PerEnergyDensity(radius);
        double radiated = luminosity * perEnergyDensity * blob.MagneticEnergyDensity;
        _compactnessUnit = radiated * Sphere.EnergyDensityPerLuminosity(radius) * perEnergyDensity;

        double nu0 = SynchrotronHzPerGauss * blob.Field;
        double density = luminosity * radius / (SpeedOfLight * ElectronRestEnergy * Sphere.Volume(radius));
        _depthUnit = SynchrotronKernel.DepthUnit(density * radius, blob.Field);

        // Both grids have one step, so f_KN depends only on the sum of a seed's node and a loss's.
        _oneShift.Values[0] = (float)(Math.Log(4 * nu0 / ComptonFrequency) + grid.FirstLnFrequency);
        _shifted.Set(Lanes.Widest, _oneShift.Values, factor: -1, _oneWeight.Values, _oneWeight.Values);
        int factorCount = _seedCount + CoolingGrid.LossNodes(electronCount) + Batch;
        for (int i = 0; i < factorCount; i += TLanes.Count)
        {
            _shifted.Sum(function: 0, i - CoolingGrid.Margin, 0, 2).Store(_factors.Values, i);
        }
    }

    /// <summary>Writes the <see cref="Compactness"/> of these electrons' photons at each node of the losses.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void Compute(GridElectrons<TLanes> electrons, Floats compactness)
    {
        (double emittingUnit, double absorbingUnit) = Weigh(electrons);
        Emit();
        if (selfAbsorption)
        {
            Absorb((float)Math.Log(_depthUnit * absorbingUnit + double.Epsilon));
        }

        _seedUnit = (float)(_compactnessUnit * emittingUnit);
        Feel(_seeds.Values, 0, _seedCount, compactness);
    }

    /// <summary>The node of the losses above which the last electrons hardly radiate. It moves continuously.</summary>
    public float HighestRadiating()
    {
        Floats emitting = _emitting.Values;
        int node = _electronCount - 1;
        float above = 0;
        for (; node > 0 && above + Math.Abs(emitting[node]) < FaintWeight; node--)
        {
            above += Math.Abs(emitting[node]);
        }

        float electronNode = node + 1 - (FaintWeight - above) / Math.Max(Math.Abs(emitting[node]), FaintWeight - above);
        return (float)((grid.FirstLnGamma + electronNode * grid.Step) / grid.LossStep) + CoolingGrid.Margin;
    }

    /// <summary>
    /// Writes the same for the roughness of the last seeds, which is the size of their sixth differences. The grid's
    /// error in the losses is under 1% of that. It grows where a narrow spectrum is absorbed up to its peak.
    /// </summary>
    [MethodImpl(Lanes.Kernel)]
    public void ComputeRoughness(Floats compactness)
    {
        const int Reach = 3;
        Floats seeds = _seeds.Values;
        Floats roughness = _roughness.Values;
        for (int i = 0; i < _seedCount - 2 * Reach; i += TLanes.Count)
        {
            TLanes far = TLanes.Load(seeds, i) + TLanes.Load(seeds, i + 6);
            TLanes middle = TLanes.Load(seeds, i + 1) + TLanes.Load(seeds, i + 5);
            TLanes near = TLanes.Load(seeds, i + 2) + TLanes.Load(seeds, i + 4);
            TLanes sixth =
                TLanes.Fma(near, 15f, TLanes.Fma(middle, -6f, TLanes.Fma(TLanes.Load(seeds, i + 3), -20f, far)));
            TLanes.Abs(sixth).Store(roughness, i + Reach);
        }

        // The drop at γ = 1 is an edge that the grid does not resolve either, so the lowest nodes' photons count too.
        for (int node = CoolingGrid.Margin; node < CoolingGrid.Margin + Reach; node++)
        {
            int seedNode = grid.SeedsBelowElectrons + node;
            roughness[seedNode] += RoughnessAtOne * Math.Abs(seeds[seedNode]);
        }

        Feel(roughness, Reach, _seedCount - Reach, compactness);
    }

    /// <summary>Sets each node's energy times γ, and over γ². Returns the units of the two.</summary>
    [MethodImpl(Lanes.Inline)]
    private (double Emitting, double Absorbing) Weigh(GridElectrons<TLanes> electrons)
    {
        Floats emitting = _emitting.Values;
        Floats absorbing = _absorbing.Values;
        TLanes mostEmitting = 1e-20f;
        TLanes mostAbsorbing = 1e-20f;
        for (int i = 0; i < _electronCount; i += TLanes.Count)
        {
            TLanes gamma = TLanes.Load(electrons.Gamma, i);
            TLanes energy = TLanes.Load(electrons.Energy, i);
            TLanes emits = energy * gamma;
            TLanes absorbs = energy / (gamma * gamma);
            emits.Store(emitting, i);
            absorbs.Store(absorbing, i);
            mostEmitting = TLanes.Max(emits, mostEmitting);
            mostAbsorbing = TLanes.Max(absorbs, mostAbsorbing);
        }

        float emittingScale = LargestWeight / mostEmitting.Largest();
        float absorbingScale = LargestWeight / mostAbsorbing.Largest();
        for (int i = 0; i < _electronCount; i += TLanes.Count)
        {
            LaneMath.ZeroBelow(TLanes.Load(emitting, i) * emittingScale, LeastWeight).Store(emitting, i);
            LaneMath.ZeroBelow(TLanes.Load(absorbing, i) * absorbingScale, LeastWeight).Store(absorbing, i);
        }

        return (1.0 / emittingScale, 1.0 / absorbingScale);
    }

    /// <summary>Weighs some of the seed nodes by f_KN, for each node of the losses.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void Feel(Floats seeds, int from, int to, Floats compactness)
    {
        int count = CoolingGrid.LossNodes(_electronCount);
        for (int i = 0; i < count; i += Batch)
        {
            Convolution.Sum<TLanes>(seeds, from, to, _factors.Values, start: i, stride: 1, compactness.From(i));
        }

        for (int i = 0; i < count; i += TLanes.Count)
        {
            (TLanes.Max(TLanes.Load(compactness, i), 0f) * _seedUnit).Store(compactness, i);
        }
    }

    /// <summary>The power at each seed node, before absorption.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void Emit()
    {
        for (int i = 0; i < _seedCount; i += Batch)
        {
            SumOverElectrons(_emitting.Values, grid.Emission, i, _seeds.Values.From(i));
        }
    }

    [MethodImpl(Lanes.Inline)]
    private void SumOverElectrons(Floats weights, Floats kernel, int seedNode, Floats sums) => Convolution.Sum<TLanes>(
        weights, grid.FirstRadiating(seedNode), _electronCount, kernel, grid.KernelEntry(seedNode), stride: -1, sums);

    /// <summary>Keeps the share of the seeds that leaves the sphere.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void Absorb(float lnDepthUnit)
    {
        Floats depths = _depths.Values;
        float atFirst = lnDepthUnit - 2 * (float)grid.FirstLnFrequency;
        var sweep = new SelfAbsorptionSweep(atFirst, grid.LossStep, LnMostOpaque);
        int seed = 0;
        bool absorbs;
        do
        {
            SumOverElectrons(_absorbing.Values, grid.Absorption, seed, depths.From(seed));
            absorbs = sweep.Absorb<TLanes>(depths.From(seed), _seeds.Values, ref seed);
        }
        while (absorbs && seed < _seedCount);
    }
}
