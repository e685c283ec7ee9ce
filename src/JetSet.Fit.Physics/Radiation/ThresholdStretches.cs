using System.Runtime.CompilerServices;

namespace JetSet.Fit.Physics;

/// <summary>
/// The terms of the Compton sum near the threshold, where the integrand can be a spike that a panel's own nodes miss.
/// The panel is cut into stretches of ln P, each with a Gauss rule, and n(γ) comes from the panel's polynomial.
/// </summary>
internal sealed class ThresholdStretches<TLanes>(SampledElectrons electrons, ComptonTerms<TLanes> terms)
    where TLanes : struct, ILanes<TLanes>
{
    /// <summary>The widest stretch of ln P that sixteen nodes resolve on the seeds' usual grid.</summary>
    private const double WidestStretch = 6.4;

    /// <summary>
    /// A panel's polynomial is relative to its top. This bound stops it overshooting beside a zero of f.
    /// </summary>
    private const float MostOvershoot = 0.5f;

    /// <summary>The panels, each at one frequency, that are gathered before their logarithms are taken.</summary>
    private const int MostPending = 2 * Lanes.Widest;

    /// <summary>A bound that keeps a ratio of two P within a float.</summary>
    private const double WidestRatio = 1e37;

    /// <summary>For each of those, its P at the top, and that over its P at the bottom.</summary>
    private readonly LaneBuffer _tops = new(MostPending);
    private readonly LaneBuffer _ratios = new(MostPending);
    private readonly Origin[] _pending = new Origin[MostPending];

    /// <summary>One for each group of the terms' present batch.</summary>
    private readonly Stretch[] _stretches = new Stretch[ComptonTerms<TLanes>.Capacity];

    private int _count;

    /// <summary>Adds every panel's terms at the frequencies at which it is near the threshold.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void Add(ReadOnlySpan<Regimes> regimes, in ComptonTarget target)
    {
        SeedScale scale = target.Scale;
        ReadOnlySpan<GammaRange> ranges = electrons.Ranges;
        Floats tops = _tops.Values;
        Floats ratios = _ratios.Values;
        int pending = 0;
        for (int p = 0; p < regimes.Length; p++)
        {
            for (int f = regimes[p].NearThreshold; f < regimes[p].TooSlow; f++)
            {
                double energy = scale.EnergyPerHz * target.Hz[f];
                var threshold = new ComptonThreshold(energy, scale.Edge);
                double bottom = double.MaxNative(threshold.P(ranges[p].From), energy * scale.AtEnd);
                double top = double.MaxNative(threshold.P(ranges[p].To), bottom);
                tops[pending] = (float)top;
                ratios[pending] = (float)double.MinNative(top / bottom, WidestRatio);
                _pending[pending++] = new Origin(p, f, (float)threshold.Gamma0, (float)threshold.Gap);
                if (pending == MostPending)
                {
                    Cut(pending, target);
                    pending = 0;
                }
            }
        }

        Cut(pending, target);
        Flush(target);
    }

    /// <summary>Cuts the pending panels into stretches, from the top down.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void Cut(int pending, in ComptonTarget target)
    {
        Floats tops = _tops.Values;
        Floats spans = _ratios.Values;
        for (int i = 0; i < pending; i += TLanes.Count)
        {
            LaneMath.Log(TLanes.Load(tops, i)).Store(tops, i);
            LaneMath.Log(TLanes.Load(spans, i)).Store(spans, i);
        }

        double widest = double.MinNative(2 * electrons.Panels.Widest, WidestStretch / target.Seeds.Refinement);
        float width = (float)(target.Seeds.IsNarrow ? widest / 2 : widest);
        for (int i = 0; i < pending; i++)
        {
            for (float above = 0; above < spans[i]; above += width)
            {
                float half = float.MinNative(width, spans[i] - above) / 2;
                terms.Append(_pending[i].Frequency, 1);
                _stretches[_count++] = new Stretch(_pending[i], Centre: tops[i] - (above + half), half);
                if (_count == _stretches.Length)
                {
                    Flush(target);
                }
            }
        }
    }

    /// <summary>Adds the stretches so far to the sums.</summary>
    private void Flush(in ComptonTarget target)
    {
        if (_count > 0)
        {
            PlaceNodes(target);
            FindLorentzFactors();
            TakeLogarithms();
            WeighByPolynomial(target.Seeds);
            terms.Flush(target.Seeds, haveG2: true, target.Sums);
            _count = 0;
        }
    }

    /// <summary>Writes each term's position. P stands in for its weight.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void PlaceNodes(in ComptonTarget target)
    {
        Floats nodes = Gauss.Nodes.Values;
        Floats vector = terms.Values;
        Floats starts = target.Starts;
        TLanes perLnP = -target.Scale.PerStep;
        foreach (ref readonly Stretch stretch in _stretches.AsSpan(0, _count))
        {
            TLanes half = stretch.HalfWidth;
            TLanes centre = stretch.Centre;
            TLanes start = starts[stretch.Origin.Frequency];
            for (nint i = 0; i < Gauss.Order; i += TLanes.Count)
            {
                TLanes lnP = TLanes.Fma(TLanes.Load(nodes, i), half, centre);
                TLanes.Fma(lnP, perLnP, start).Store(vector, ComptonTerms<TLanes>.Position);
                LaneMath.Exp(lnP).Store(vector, ComptonTerms<TLanes>.LnWeight);
                vector = vector.From(ComptonTerms<TLanes>.VectorStride);
            }
        }
    }

    /// <summary>Writes the factors of G1 and G2, and replaces P by γ over the panel's lowest.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void FindLorentzFactors()
    {
        ReadOnlySpan<GammaRange> ranges = electrons.Ranges;
        Floats weights = Gauss.Weights.Values;
        Floats vector = terms.Values;
        foreach (ref readonly Stretch stretch in _stretches.AsSpan(0, _count))
        {
            TLanes gamma0 = stretch.Origin.Gamma0;
            TLanes gap = stretch.Origin.Gap;
            TLanes half = stretch.HalfWidth;
            TLanes linear = gamma0 + gap;
            TLanes perLowestGamma = (float)(1 / ranges[stretch.Origin.Panel].From);
            for (nint i = 0; i < Gauss.Order; i += TLanes.Count)
            {
                TLanes p = TLanes.Load(vector, ComptonTerms<TLanes>.LnWeight);
                (TLanes excess, TLanes slope) = ComptonThreshold.Invert(p, linear);
                TLanes gamma = excess + gamma0;
                TLanes y = (excess + gap) / gamma;
                TLanes factor = p / (slope * gamma) * (TLanes.Load(weights, i) * half) * y;
                (gamma * perLowestGamma).Store(vector, ComptonTerms<TLanes>.LnWeight);
                (factor * y).Store(vector, ComptonTerms<TLanes>.OfG1);
                (factor * ((1f - y) * (1f - y) * 0.5f)).Store(vector, ComptonTerms<TLanes>.OfG2);
                vector = vector.From(ComptonTerms<TLanes>.VectorStride);
            }
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private void TakeLogarithms()
    {
        Floats gammas = terms.Values.From(ComptonTerms<TLanes>.LnWeight);
        nint end = _count * ComptonTerms<TLanes>.GroupStride;
        for (nint at = 0; at < end; at += ComptonTerms<TLanes>.VectorStride)
        {
            LaneMath.Log(TLanes.Load(gammas, at)).Store(gammas, at);
        }
    }

    /// <summary>Replaces each ln γ, which is counted from the panel's lower end, by ln(n γ³) there.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void WeighByPolynomial(SeedTable seeds)
    {
        TableBounds<TLanes> table = seeds.Interpolated.Bounds<TLanes>();
        Floats values = terms.Values;
        ReadOnlySpan<Stretch> stretches = _stretches.AsSpan(0, _count);
        nint at = 0;
        for (int next = 0; next < stretches.Length;)
        {
            int index = stretches[next].Origin.Panel;
            while (next < stretches.Length && stretches[next].Origin.Panel == index)
            {
                next++;
            }

            ref readonly ElectronPanel panel = ref electrons.Panels[index];
            Floats polynomial = electrons.Panels.PolynomialOf(panel);
            bool isTapered = electrons.IsTapered(panel);
            TLanes perHalfWidth = (float)(2 / panel.Width);
            TLanes slope = (float)(1.5 * panel.Width);
            TLanes offset = (float)(panel.LnTop + 3 * panel.Centre - electrons.LnPeak);
            for (; at < next * ComptonTerms<TLanes>.GroupStride; at += ComptonTerms<TLanes>.VectorStride)
            {
                Floats vector = values.From(at);
                TLanes lnGamma = TLanes.Load(vector, ComptonTerms<TLanes>.LnWeight);
                TLanes x = LaneMath.Clamp(TLanes.Fma(lnGamma, perHalfWidth, -1f), -1f, 1f);
                TLanes lnF = TLanes.Min(PanelPolynomial.At(polynomial, x), MostOvershoot);
                if (isTapered)
                {
                    lnF += electrons.LnTaper(panel, x);
                }

                TLanes position = TLanes.Load(vector, ComptonTerms<TLanes>.Position);
                ComptonTerms<TLanes>.Locate(vector, table, position, lnF + TLanes.Fma(x, slope, offset));
            }
        }
    }

    /// <summary>A panel at one frequency, both by their indices, with the γ0 and the gap of that frequency.</summary>
    private readonly record struct Origin(int Panel, int Frequency, float Gamma0, float Gap);

    /// <summary>A part of such a panel, with its middle and half its width in ln P.</summary>
    private readonly record struct Stretch(Origin Origin, float Centre, float HalfWidth);
}
