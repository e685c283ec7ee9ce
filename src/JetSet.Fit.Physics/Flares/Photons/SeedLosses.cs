using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace JetSet.Fit.Physics;

/// <summary>
/// The Compton losses of evolving electrons, b/γ² = (4σ_T/3mc) ∫ u' f_KN(4γε') dε' (Moderski et al. 2005), at the
/// elements' edges and for each of the observer's seconds.
/// </summary>
internal sealed class SeedLosses<TLanes>
    where TLanes : struct, ILanes<TLanes>
{
    /// <summary>f_KN is tabulated between these ln(γε'), which hold every electron and every seed.</summary>
    private const double LowestLnProduct = -72;
    private const double HighestLnProduct = 140;

    /// <summary>Above this ln(γε'), f_KN is under 1e-24 and is taken as 0.</summary>
    private const double LnNoLoss = 29;

    /// <summary>Seeds below this, with headroom, and rates below this, are made 0. Then nothing underflows.</summary>
    private const float LeastSeed = 1e-3f;
    private const float LeastRate = 1e-28f;

    private static readonly ConcurrentDictionary<ElementGrid, LaneBuffer> FactorsByGrid = new();

    private readonly ElementGrid _grid;
    private readonly ZoneSchedule _schedule;
    private readonly Blob _blob;
    private readonly CoolingGrid? _externalGrid;
    private readonly ExternalLosses<TLanes>[] _fields = [];
    private readonly LaneBuffer _factors;
    private readonly LaneBuffer _scaled;
    private readonly LaneBuffer _coarse;
    private readonly ElementRows _external;

    public SeedLosses(ZoneInputs zone, ZoneSchedule schedule, CoolingProcesses processes)
    {
        _grid = ElementGrid.For(zone.Options.Accuracy);
        _schedule = schedule;
        _blob = zone.Blob;
        _factors = FactorsByGrid.GetOrAdd(_grid, TabulateFactors);
        _scaled = new LaneBuffer(_grid.MostSeeds);
        _coarse = new LaneBuffer(_grid.MostElements);
        _external = _grid.NewRows(1);
        if (processes.HasFlag(CoolingProcesses.External))
        {
            _externalGrid = CoolingGrid.For(zone.Options.Accuracy)[0].Value;
            _fields = Array.ConvertAll(zone.ScatteredFields, field => new ExternalLosses<TLanes>(field, _externalGrid));
        }
    }

    /// <summary>The losses on the external fields, which do not change in time.</summary>
    public Floats External => _external[0];

    /// <summary>The entries of a row of losses that serve so many elements, and one block more.</summary>
    public static int Entries(int elements) => elements + 2 * ElementGrid.Block;

    /// <summary>Brings <see cref="External"/> up to date with the blob and the fields.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void UpdateExternal()
    {
        if (_externalGrid is null)
        {
            return;
        }

        int count = CoolingGrid.LossNodes(_externalGrid.MostElectronNodes);
        Floats compactness = _coarse.Values;
        compactness.Take(count + Lanes.Widest).Fill(Compactness.Least);
        foreach (ExternalLosses<TLanes> field in _fields)
        {
            field.AddTo(compactness, count, _blob);
        }

        LaneMath.LogOfEach<TLanes>(compactness, count, compactness);
        var table = new LogTable(compactness, count);
        float perEdge = (float)(_grid.Width / _externalGrid.LossStep);
        float lnPerSecond = (float)-Math.Log(_schedule.CrossingTime);
        for (int i = 0; i < _external.Length; i += TLanes.Count)
        {
            TLanes position =
                TLanes.Fma(TLanes.Indices + (i - KineticTerms<TLanes>.LossMargin), perEdge, CoolingGrid.Margin);
            TLanes rate = LaneMath.Exp(table.At(position) + lnPerSecond);
            TLanes.IfLess(rate, LeastRate, 0f, rate).Store(External, i);
        }
    }

    /// <summary>Writes the losses on a snapshot's own seeds.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void Feel(FlareSnapshot snapshot, Floats losses)
    {
        int seeds = snapshot.SeedCount;
        double perSeed = LaneMath.HeadroomFactor / Math.Max(ElementSums<TLanes>.Largest(snapshot.Seeds, seeds), 1e-20);
        ElementSums<TLanes>.Scale(snapshot.Seeds, perSeed, LeastSeed, seeds, _scaled.Values);

        // The sums are taken at every other edge, from four below the first, so that they share the seeds' step.
        int entries = Entries(snapshot.Elements);
        int count = entries / 2 + 3;
        int start = snapshot.Units.FirstSeed - 2 - (int)Math.Round(LowestLnProduct / _grid.SeedStep);
        Floats coarse = _coarse.Values;
        for (int i = 0; i < count; i += Convolution.Vectors * TLanes.Count)
        {
            Convolution.Sum<TLanes>(_scaled.Values, 0, seeds, _factors.Values, start + i, stride: 1, coarse.From(i));
        }

        double density = snapshot.Units.Luminosity * Sphere.EnergyDensityPerLuminosity(snapshot.Rates.Radius);
        ElementSums<TLanes>.Scale(
            coarse, _schedule.LossRate(density * _grid.SeedStep / perSeed), LeastRate, count, coarse);
        for (int i = 0; i < entries / 2; i++)
        {
            losses[2 * i] = coarse[i + 1];
            losses[2 * i + 1] = (9 * (coarse[i + 1] + coarse[i + 2]) - (coarse[i] + coarse[i + 3])) / 16;
        }

        ElementSums<TLanes>.HoldAbove(losses, 0, entries);
    }

    private static LaneBuffer TabulateFactors(ElementGrid grid)
    {
        static double FactorAt(double lnProduct) => lnProduct > LnNoLoss
            ? 0
            : KleinNishina.Factor(4 * Math.Exp(lnProduct));

        int count = (int)((HighestLnProduct - LowestLnProduct) / grid.SeedStep);
        return new LaneBuffer(
            [.. Enumerable.Range(0, count).Select(i => FactorAt(LowestLnProduct + i * grid.SeedStep))]);
    }
}
