using System.Runtime.CompilerServices;
using static JetSet.Fit.Physics.Constants;

namespace JetSet.Fit.Physics;

/// <summary>
/// The self-absorbed synchrotron spectrum of a sphere, in the blob's frame (Rybicki &amp; Lightman 1979, §6.2 and 6.8).
/// With ν_c = ν_0 γ², ν_0 = 3eB/(4π m c) and C = √3 e³ B/(m c²):
/// <code>
/// ν' L' = C ν_0 V · escape(2Rα) · ∫ n γ³ x S(x) dln γ
/// α = C/(4π m ν'²) · ∫ n (S − x dS/dx) dln γ
/// </code>
/// This α is the usual one integrated by parts, so it needs no dn/dγ and counts the edges of n. Both integrals are
/// tabulated against t = ln(ν'/ν_0), in which they are convolutions.
/// </summary>
internal sealed class Synchrotron<TLanes>(SampledElectrons electrons, bool selfAbsorption)
    where TLanes : struct, ILanes<TLanes>
{
    private const double Step = KernelPair.Step;

    /// <summary>
    /// Above the frequency at which ln τ falls to this, the absorption is under 1e-6 and is left out.
    /// </summary>
    private const float LnTransparent = -13;

    /// <summary>
    /// Past this ln τ the escaping share is 3/(2τ). That is applied in the exponent, where it cannot underflow.
    /// </summary>
    private const float LnVeryOpaque = 20;

    /// <summary>The tables start where τ is e to this power, about 1e6. No seed photon of note lies lower.</summary>
    private const double LnDepthAtStart = 14;

    /// <summary>The tables start at least this far in t below the lowest ν_c, where both are pure power laws.</summary>
    private const double LeastReachBelow = 12;

    /// <summary>
    /// They start at most this far below it. A spectrum that is still thin there holds no more seeds of note.
    /// </summary>
    private const double MostReachBelowAbsorbed = 25;
    private const double MostReachBelowThin = 16;

    /// <summary>The turn-over's sharpness is measured where ln τ falls to this.</summary>
    private const float LnDepthAtTurnOver = 0.5f;

    /// <summary>An emission is held above this logarithm, which the conversion to a flux takes for 0.</summary>
    private const float LnEmissionFloor = -105;

    private readonly KernelSum<TLanes> _sums = new(SynchrotronKernel.Tables);
    private readonly SynchrotronSeries<TLanes> _series = new(electrons);
    private readonly LaneBuffer _emitting = new(SampledElectrons.UsualNodes);
    private readonly LaneBuffer _absorbing = new(SampledElectrons.UsualNodes);
    private readonly LaneBuffer _lnEmission = new(SeedTable.UsualEntries);
    private readonly LaneBuffer _lnDepth = new(SeedTable.UsualEntries);

    /// <summary>From this entry on, nothing is absorbed.</summary>
    private int _firstTransparent;

    /// <summary>ν_0, in Hz.</summary>
    public double BaseFrequency { get; private set; }

    /// <summary>ln of the unit of ν' L', in erg/s.</summary>
    public double LnUnit { get; private set; }

    /// <summary>The t of the first entry.</summary>
    public double Origin { get; private set; }

    /// <summary>The entries of the tables.</summary>
    public int Count { get; private set; }

    /// <summary>−dln τ/dln ν where the blob turns transparent. It says how sharp the spectrum's turn-over is.</summary>
    public float TurnOverSlope { get; private set; }

    /// <summary>Tabulates the emission and the optical depth of the present electrons.</summary>
    /// <param name="field">B in gauss, above 0.</param>
    /// <param name="radius">R in cm.</param>
    [MethodImpl(Lanes.Kernel)]
    public void Update(double field, double radius)
    {
        double nu0 = SynchrotronHzPerGauss * field;
        double power = SynchrotronPowerPerGauss * field;
        int nodes = electrons.NodeCount;
        Floats emitting = _emitting.Reserve(nodes);
        Floats absorbing = _absorbing.Reserve(nodes);
        double lnEmitting = electrons.LnScale + electrons.Weights<TLanes>(3, emitting);
        double lnAbsorbing = electrons.LnScale + electrons.Weights<TLanes>(0, absorbing);
        double lnDepthUnit = lnAbsorbing + Math.Log(SynchrotronKernel.DepthUnit(radius, field));
        lnDepthUnit = selfAbsorption ? Math.Clamp(lnDepthUnit, LaneMath.LnZero, -LaneMath.LnZero) : LaneMath.LnZero;
        BaseFrequency = nu0;
        LnUnit = lnEmitting + Math.Log(power * nu0 * Sphere.Volume(radius));

        // ν_c goes as γ², so each electron shifts the kernels by 2 ln γ.
        _sums.Set(nodes, electrons.LnGamma, factor: 2, emitting, absorbing);
        _series.Update(emitting, absorbing);
        int first = PlaceGrid(lnDepthUnit);
        TabulateEmission(first);
        TabulateDepth(first, (float)lnDepthUnit);
        MeasureTurnOver();
    }

    /// <summary>
    /// Writes ν' L' with headroom on the tables' own grid, or on one that is finer by a whole factor.
    /// </summary>
    [MethodImpl(Lanes.Kernel)]
    public void Sample(int count, int refinement, Floats luminosity)
    {
        if (refinement > 1)
        {
            // The output holds the grid's own logarithms until each is replaced by its luminosity.
            for (int i = 0; i < count; i++)
            {
                luminosity[i] = (float)(i * Step / refinement);
            }

            Spectrum(luminosity, count, Origin, luminosity);
            return;
        }

        Floats emission = _lnEmission.Values;
        Floats depth = _lnDepth.Values;
        for (int i = 0; i < count; i += TLanes.Count)
        {
            TLanes lnEmission = TLanes.Load(emission, i);
            TLanes value = i < _firstTransparent ? Luminosity(lnEmission, TLanes.Load(depth, i)) : Emitted(lnEmission);
            value.Store(luminosity, i);
        }
    }

    /// <summary>Writes ν' L' with headroom at t = offset + each of the ascending logarithms.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void Spectrum(Floats logs, int count, double offset, Floats luminosity)
    {
        const float PerStep = (float)(1 / Step);
        var emission = new LogTable(_lnEmission.Values, Count);
        var depth = new LogTable(_lnDepth.Values, Count);
        float start = (float)((offset - Origin) / Step);
        for (int i = 0; i < count; i += TLanes.Count)
        {
            TLanes value = 0f;
            float lowestPosition = logs[i] * PerStep + start;
            if (lowestPosition <= emission.End)
            {
                TLanes position = TLanes.Fma(TLanes.Load(logs, i), PerStep, start);
                TLanes lnEmission = emission.At(position);
                value = lowestPosition < _firstTransparent
                    ? Luminosity(lnEmission, depth.At(position))
                    : Emitted(lnEmission);
            }

            value.Store(luminosity, i);
        }
    }

    /// <summary>The signed degree of polarisation at t, in a field of some order from 0 to 1.</summary>
    public double Polarisation(double t, double order)
    {
        var emission = new LogTable(_lnEmission.Values, Count);
        var depth = new LogTable(_lnDepth.Values, Count);
        return SynchrotronPolarisation.Degree<TLanes>(emission, depth, (float)((t - Origin) / Step), order);
    }

    /// <summary>ν' L' with headroom, from the logarithms of the emission and of τ.</summary>
    [MethodImpl(Lanes.Inline)]
    private static TLanes Luminosity(TLanes lnEmission, TLanes lnDepth)
    {
        TLanes excess = TLanes.Max(lnDepth - LnVeryOpaque, 0f);
        return Emitted(lnEmission - excess) * Sphere.Escape(LaneMath.Exp(lnDepth - excess));
    }

    /// <summary>The same where the blob is transparent.</summary>
    [MethodImpl(Lanes.Inline)]
    private static TLanes Emitted(TLanes lnEmission) =>
        LaneMath.Exp(TLanes.Max(lnEmission, LnEmissionFloor), LaneMath.Headroom);

    /// <summary>Sets <see cref="Origin"/> and <see cref="Count"/>, and returns the origin in whole steps.</summary>
    private int PlaceGrid(double lnDepthUnit)
    {
        double lowest = 2 * electrons.Panels[0].From;
        double highest = 2 * electrons.Panels.HighestLnGamma;

        // Below every ν_c, τ falls as ν^(−5/3).
        double lnDepthAtZero = lnDepthUnit + Math.Log(_series.From(0).Absorption) - LaneMath.LnHeadroom;
        double opaque = 3.0 / 5 * (lnDepthAtZero - LnDepthAtStart);
        double mostReach = selfAbsorption ? MostReachBelowAbsorbed : MostReachBelowThin;
        int first = (int)Math.Floor(Math.Clamp(opaque, lowest - mostReach, lowest - LeastReachBelow) / Step);

        // The last entry stays half a step inside the kernel's end, so that it is not zero.
        int last = (int)Math.Floor((highest + SynchrotronKernel.End - Step / 2) / Step);
        Origin = first * Step;
        Count = last - first + 1;
        return first;
    }

    /// <summary>Writes ln of the emission.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void TabulateEmission(int first)
    {
        Floats emission = _lnEmission.Reserve(Count);

        // (ν'/ν_0)^(2/3) is its value at a vector's first entry, times a fixed factor in each lane.
        TLanes laneRoot = LaneMath.Exp(TLanes.Indices * (float)(2 * Step / 3));
        double root = Math.Exp(first * (2 * Step / 3));
        double rootPerVector = Math.Exp(TLanes.Count * (2 * Step / 3));
        KernelReach reach = default;
        for (int entry = 0; entry < Count; entry += TLanes.Count)
        {
            reach = ReachAt(first + entry, reach);
            SeriesSums series = _series.From(reach.FirstInSeries);
            TLanes sum = laneRoot * laneRoot * TLanes.Fma(
                laneRoot, (float)(series.Second * root * (root * root)), (float)(series.Leading * (root * root)));
            if (reach.FromNode < reach.ToNode)
            {
                sum += _sums.SumWithinRange(function: 0, first + entry, reach.FromNode, reach.ToNode);
            }

            sum.Store(emission, entry);
            root *= rootPerVector;
        }

        LaneMath.LogOfEachSum<TLanes>(emission, Count, emission);
    }

    /// <summary>Writes ln τ.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void TabulateDepth(int first, float lnDepthUnit)
    {
        const float FallPerStep = (float)(2 * Step);
        Floats lnDepth = _lnDepth.Reserve(Count);
        TLanes laneRoot = LaneMath.Exp(TLanes.Indices * (float)(Step / 3));
        double root = Math.Exp(first * (Step / 3));
        double rootPerVector = Math.Exp(TLanes.Count * (Step / 3));
        KernelReach reach = default;
        int entry = 0;
        float last = selfAbsorption ? 0 : LaneMath.LnZero;
        for (; entry < Count && last > LnTransparent; entry += TLanes.Count)
        {
            reach = ReachAt(first + entry, reach);
            TLanes sum = laneRoot * (float)(_series.From(reach.FirstInSeries).Absorption * root);
            if (reach.FromNode < reach.ToNode)
            {
                sum += _sums.SumWithinRange(function: 1, first + entry, reach.FromNode, reach.ToNode);
            }

            float lnFactor = (float)(lnDepthUnit - 2 * Step * (first + entry));
            (LaneMath.LogOfSum(sum) + TLanes.Fma(TLanes.Indices, -FallPerStep, lnFactor)).Store(lnDepth, entry);
            last = lnDepth[entry + TLanes.Count - 1];
            root *= rootPerVector;
        }

        // The depth no longer matters. It falls on smoothly, so that the interpolation sees no kink.
        _firstTransparent = entry > 0 ? entry : int.MinValue;
        for (TLanes log = TLanes.Fma(TLanes.Indices + 1f, -FallPerStep, last); entry < Count; entry += TLanes.Count)
        {
            log.Store(lnDepth, entry);
            log -= FallPerStep * TLanes.Count;
        }
    }

    /// <summary>
    /// Slow electrons radiate nothing at a vector of grid points, and fast ones are at small x. The rest need the
    /// kernel.
    /// </summary>
    /// <param name="k">The first of those points.</param>
    /// <param name="below">The result for a lower one.</param>
    [MethodImpl(Lanes.Inline)]
    private KernelReach ReachAt(int k, KernelReach below)
    {
        ElectronPanels panels = electrons.Panels;
        double lowestInSeries = ((k + TLanes.Count - 1) * Step - SynchrotronKernel.SeriesEnd) / 2;
        int panel = below.FirstInSeries;
        while (panel < panels.Count && panels[panel].From < lowestInSeries)
        {
            panel++;
        }

        // The sum takes its nodes in pairs.
        Floats lnGamma = electrons.LnGamma;
        float lowestRadiating = (float)((k * Step - SynchrotronKernel.End) / 2);
        int node = below.FromNode;
        while (node < panel * Gauss.Order && lnGamma[node + 1] < lowestRadiating)
        {
            node += 2;
        }

        return new KernelReach(node, panel);
    }

    [MethodImpl(Lanes.Inline)]
    private void MeasureTurnOver()
    {
        Floats lnDepth = _lnDepth.Values;
        int thin = 1;
        while (thin < Count - 1 && lnDepth[thin] > LnDepthAtTurnOver)
        {
            thin++;
        }

        TurnOverSlope = (lnDepth[thin - 1] - lnDepth[thin]) / (float)Step;
    }

    /// <summary>
    /// The nodes that need the kernel run from one node up to the first panel that the series serves.
    /// </summary>
    private readonly record struct KernelReach(int FromNode, int FirstInSeries)
    {
        public int ToNode => FirstInSeries * Gauss.Order;
    }
}
