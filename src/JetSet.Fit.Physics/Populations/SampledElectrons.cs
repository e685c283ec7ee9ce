using System.Runtime.CompilerServices;

namespace JetSet.Fit.Physics;

/// <summary>The lowest and the highest Lorentz factor of a panel or a population.</summary>
internal readonly record struct GammaRange(double From, double To);

/// <summary>
/// n(γ) as radiation sees it, whatever made it: Gauss nodes on ascending panels, each weighted by the power that it
/// radiates, n γ³ dln γ. It owns buffers, and so serves one thread.
/// </summary>
internal sealed class SampledElectrons(LogDensity density, Accuracy accuracy)
{
    /// <summary>Room for this many nodes serves all ordinary models.</summary>
    public const int UsualNodes = ElectronPanels.UsualPanels * Gauss.Order;

    /// <summary>No population reaches beyond this, where γ² would strain single precision.</summary>
    public const double HighestGamma = 1e15;

    /// <summary>
    /// A weight below this logarithm is made 0. It leaves room for a kernel's factor above a float's floor.
    /// </summary>
    private const float LnNegligibleWeight = -95;

    /// <summary>At this κ d below the top, a taper is within 1e-6 of 1.</summary>
    private const double TaperReach = 14;

    private static readonly LaneBuffer LnGaussWeights =
        new([.. Gauss.Rule(Gauss.Order, -1, 1).Select(node => Math.Log(node.Weight))]);

    private readonly LaneBuffer _lnGamma = new(UsualNodes);
    private readonly LaneBuffer _gamma = new(UsualNodes);
    private readonly LaneBuffer _lnWeight = new(UsualNodes);
    private readonly LaneBuffer _scratch = new(UsualNodes);
    private GammaRange[] _ranges = new GammaRange[ElectronPanels.UsualPanels];
    private double _lnHighestGamma;
    private double _taperRate;

    /// <summary>The ln γ above which the taper counts.</summary>
    private double _taperFrom;

    /// <summary>The shape f(γ) that is sampled.</summary>
    public LogDensity Shape => density;

    public ElectronPanels Panels { get; } = new(accuracy);

    /// <summary>Counts the samplings, so that what follows from the nodes alone is kept until the next.</summary>
    public long Version { get; private set; }

    public int NodeCount => Panels.Count * Gauss.Order;

    public Floats LnGamma => _lnGamma.Values;

    public Floats Gamma => _gamma.Values;

    /// <summary>ln(n γ³ dln γ) at each node, less <see cref="LnScale"/>.</summary>
    public Floats LnWeight => _lnWeight.Values;

    public ReadOnlySpan<GammaRange> Ranges
    {
        [MethodImpl(Lanes.Inline)]
        get => _ranges.AsSpan(0, Panels.Count);
    }

    /// <summary>The Lorentz factors from the start of the first panel to the end of the last.</summary>
    public GammaRange Range => new(Ranges[0].From, Ranges[^1].To);

    /// <summary>ln(n/f), with n in cm⁻³. The population sets it, and may change it without sampling again.</summary>
    public double LnFactor { get; set; }

    /// <summary>What was taken out of ln(f γ³), so that the largest weights are near 1.</summary>
    public double LnPeak { get; private set; }

    /// <summary>ln of the unit of the weights, in cm⁻³.</summary>
    public double LnScale => LnFactor + LnPeak;

    /// <summary>
    /// Samples the shape as it is now. False if it is no distribution: <see cref="Panels"/> shows why.
    /// </summary>
    public bool Sample()
    {
        Version++;
        bool hasRange = density.LowestGamma >= 1
            && density.LowestGamma < density.HighestGamma
            && density.HighestGamma <= HighestGamma;
        return hasRange && (Lanes.Use512 ? Sample<Lanes512>() : Sample<LanesPortable>());
    }

    /// <summary>∫γ^k n dγ, in cm⁻³.</summary>
    public double Moment(int k) => Math.Exp(LnScale + LnSum(k + 1));

    /// <summary>ln ∫γ^k f dγ.</summary>
    public double LnMomentOfShape(int k) => LnPeak + LnSum(k + 1);

    /// <summary>n(γ) in cm⁻³ at each Lorentz factor. It is 0 outside the population's range.</summary>
    public double[] DensityAt(IReadOnlyList<double> gamma)
    {
        double lowest = density.LowestGamma;
        double highest = density.HighestGamma;
        double[] lnF = new double[gamma.Count];
        if (gamma.Count > 0)
        {
            density.Evaluate([.. gamma.Select(value => Math.Log(Math.Clamp(value, lowest, highest)))], lnF);
        }

        bool IsPopulated(int i) => gamma[i] >= lowest && gamma[i] <= highest && double.IsFinite(lnF[i]);
        double Density(int i) => Math.Exp(LnFactor + lnF[i]) * TaperAt(gamma[i]);
        return [.. Enumerable.Range(0, gamma.Count).Select(i => IsPopulated(i) ? Density(i) : 0)];
    }

    /// <summary>Whether the <see cref="LogDensity.TaperRate"/> lowers n on a panel.</summary>
    [MethodImpl(Lanes.Inline)]
    public bool IsTapered(in ElectronPanel panel) => panel.To > _taperFrom;

    /// <summary>ln of that taper, at x from −1 to 1 across a panel.</summary>
    [MethodImpl(Lanes.Inline)]
    public TLanes LnTaper<TLanes>(in ElectronPanel panel, TLanes x)
        where TLanes : struct, ILanes<TLanes>
    {
        double rate = _taperRate;
        float atUpperEnd = (float)(rate * (_lnHighestGamma - panel.To));
        TLanes exponent = TLanes.Fma(1f - x, (float)(rate * panel.Width / 2), atUpperEnd);
        return LaneMath.Log(LaneMath.OneLessDecay(TLanes.Max(exponent, 1e-9f)));
    }

    /// <summary>Writes n γ^power dln γ at each node, with headroom.</summary>
    /// <returns>ln of its unit, less <see cref="LnScale"/>.</returns>
    [MethodImpl(Lanes.Kernel)]
    public float Weights<TLanes>(float power, Floats weights)
        where TLanes : struct, ILanes<TLanes>
    {
        int count = NodeCount;
        Floats lnGamma = LnGamma;
        Floats lnWeight = LnWeight;
        TLanes largest = float.MinValue;
        for (int i = 0; i < count; i += TLanes.Count)
        {
            largest = TLanes.Max(TLanes.Fma(TLanes.Load(lnGamma, i), power - 3, TLanes.Load(lnWeight, i)), largest);
        }

        float lnUnit = largest.Largest();
        for (int i = 0; i < count; i += TLanes.Count)
        {
            TLanes log = TLanes.Fma(TLanes.Load(lnGamma, i), power - 3, TLanes.Load(lnWeight, i) - lnUnit);
            LaneMath.ExpOrZero(log, LnNegligibleWeight).Store(weights, i);
        }

        return lnUnit;
    }

    private double TaperAt(double gamma) => double.IsFinite(density.TaperRate)
        ? -MathNet.Numerics.SpecialFunctions.Expm1(-density.TaperRate * Math.Log(density.HighestGamma / gamma))
        : 1;

    private bool Sample<TLanes>()
        where TLanes : struct, ILanes<TLanes>
    {
        if (!Panels.Cut<TLanes>(density))
        {
            return false;
        }

        _taperFrom = double.PositiveInfinity;
        _taperRate = density.TaperRate;
        if (double.IsFinite(_taperRate))
        {
            _lnHighestGamma = Math.Log(density.HighestGamma);
            _taperFrom = _lnHighestGamma - TaperReach / _taperRate;
        }

        PlaceNodes<TLanes>();
        return true;
    }

    /// <summary>ln ∫f γ^power dln γ, less <see cref="LnPeak"/>.</summary>
    private double LnSum(float power) => Lanes.Use512 ? LnSum<Lanes512>(power) : LnSum<LanesPortable>(power);

    [MethodImpl(Lanes.Kernel)]
    private double LnSum<TLanes>(float power)
        where TLanes : struct, ILanes<TLanes>
    {
        Floats weights = _scratch.Reserve(NodeCount);
        float lnUnit = Weights<TLanes>(power, weights);
        TLanes sum = 0f;
        for (int i = 0; i < NodeCount; i += TLanes.Count)
        {
            sum += TLanes.Load(weights, i);
        }

        return lnUnit + Math.Log(sum.Sum()) - LaneMath.LnHeadroom;
    }

    [MethodImpl(Lanes.Kernel)]
    private void PlaceNodes<TLanes>()
        where TLanes : struct, ILanes<TLanes>
    {
        MeasurePanels();
        Floats lnGamma = _lnGamma.Reserve(NodeCount);
        Floats gamma = _gamma.Reserve(NodeCount);
        Floats lnWeight = _lnWeight.Reserve(NodeCount);
        Floats nodes = Gauss.Nodes.Values;
        Floats lnGaussWeights = LnGaussWeights.Values;
        for (int p = 0; p < Panels.Count; p++)
        {
            ref readonly ElectronPanel panel = ref Panels[p];
            float half = (float)(panel.To - panel.Centre);
            float offset = (float)(panel.LnTop + 3 * panel.Centre + MathF.Log(half) - LnPeak);
            Floats samples = Panels.SamplesOf(panel);
            for (int i = 0; i < Gauss.Order; i += TLanes.Count)
            {
                int node = p * Gauss.Order + i;
                TLanes fromCentre = TLanes.Load(nodes, i) * half;
                TLanes lnPower = TLanes.Fma(fromCentre, 3f, TLanes.Load(samples, i));
                if (IsTapered(panel))
                {
                    lnPower += LnTaper(panel, TLanes.Load(nodes, i));
                }

                (fromCentre + (float)panel.Centre).Store(lnGamma, node);
                (LaneMath.Exp(fromCentre + half) * (float)_ranges[p].From).Store(gamma, node);
                (lnPower + (TLanes.Load(lnGaussWeights, i) + offset)).Store(lnWeight, node);
            }
        }
    }

    /// <summary>Sets each panel's range of γ, and <see cref="LnPeak"/>.</summary>
    [MethodImpl(Lanes.Inline)]
    private void MeasurePanels()
    {
        if (_ranges.Length < Panels.Count)
        {
            _ranges = new GammaRange[2 * Panels.Count];
        }

        double peak = double.MinValue;
        for (int p = 0; p < Panels.Count; p++)
        {
            ref readonly ElectronPanel panel = ref Panels[p];
            bool joinsPrevious = p > 0 && Panels[p - 1].To == panel.From;
            _ranges[p] = new GammaRange(joinsPrevious ? _ranges[p - 1].To : Math.Exp(panel.From), Math.Exp(panel.To));
            peak = double.MaxNative(panel.LnPower, peak);
        }

        LnPeak = peak;
    }
}
