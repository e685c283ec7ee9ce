using System.Runtime.CompilerServices;
using static JetSet.Fit.Physics.ElementBasis;

namespace JetSet.Fit.Physics;

/// <summary>
/// The sum of <see cref="ComptonScattering{T}"/> over evolving electrons. The elements' own nodes serve, except on the
/// two elements at the threshold. There the integrand can be a spike, which gets new nodes in ln P.
/// </summary>
internal sealed class GridCompton<TLanes>(ElementGrid grid, ElementWeights<TLanes> weights)
    where TLanes : struct, ILanes<TLanes>
{
    private const int ThresholdElements = 2;

    /// <summary>The integrand falls at least as P, so nothing lies this far in ln P below an element's top.</summary>
    private const double LnReach = 14;

    /// <summary>One Gauss rule covers up to this range of ln P.</summary>
    private const double WidestPanel = 5;

    /// <summary>ε1 is held above this, which keeps ε1/γ a normal float.</summary>
    private const double LeastEnergy = 1e-21;

    /// <summary>The weights have their own headroom, so that of the terms is taken out again.</summary>
    private const float LnWeight = (float)-LaneMath.LnHeadroom;

    /// <summary>For each node, the coefficients of the powers of ξ in its cubic, over its Gauss weight.</summary>
    private readonly LaneBuffer _powers =
        Table(Nodes, Nodes, (node, power) => Coefficient(node, power) / Rule[node].Weight);

    private readonly double[] _edges =
        [.. Enumerable.Range(0, grid.MostElements + 1).Select(e => Math.Exp(e * grid.Width))];
    private readonly ComptonTerms<TLanes> _terms = new();
    private readonly LaneBuffer _cubic = new(Nodes);
    private readonly LaneBuffer _gaussNodes = Gauss.Nodes;
    private readonly LaneBuffer _gaussWeights = Gauss.Weights;

    /// <summary>Adds one frequency's sum, in the unit of the emitting weights times that of the seeds.</summary>
    /// <param name="target">The spectrum. Its sums are complete after <see cref="Finish"/>.</param>
    /// <param name="frequency">The frequency's place in it.</param>
    /// <param name="log">Its <see cref="Frequencies.Logs"/>.</param>
    public void Add(in GridTarget target, int frequency, float log)
    {
        double energy = Math.Max(target.Hz[frequency] * target.Scale.EnergyPerHz, LeastEnergy);
        var scattered =
            new Scattered(frequency, (float)energy, (float)(target.Scale.Start + log * target.Scale.PerStep));
        var threshold = new ComptonThreshold(energy, target.Scale.Edge);
        double leastP = energy * target.Scale.AtEnd;
        int first = Math.Max(ElementOf(threshold.GammaAt(leastP)), weights.From);
        int firstClear = Math.Min(ElementOf(threshold.Gamma0) + ThresholdElements, weights.To);
        for (; first < firstClear; first++)
        {
            AddNearThreshold(target, scattered, threshold, first, leastP);
        }

        for (; first < weights.To; first += Gauss.Order)
        {
            MakeRoom(target, Nodes);
            Floats room = _terms.AppendSame(scattered.Frequency, Nodes);
            WriteOwnNodes(room, scattered.Energy, (float)target.Scale.Edge, first);
            Locate(target, scattered, room, Nodes);
        }
    }

    public void Finish(in GridTarget target) => _terms.Flush(target.Seeds, haveG2: true, target.Sums);

    private static double Coefficient(int node, int power)
    {
        double even = (Value(node, 1) + Value(node, -1)) / 2;
        double odd = (Value(node, 1) - Value(node, -1)) / 2;
        return power switch
        {
            0 => Value(node, 0),
            1 => Slope(node, 0),
            2 => even - Value(node, 0),
            _ => odd - Slope(node, 0),
        };
    }

    /// <summary>
    /// Writes a vector of terms' factors of G1 and G2, which are y² and y (1 − y)²/2 times the weight.
    /// </summary>
    [MethodImpl(Lanes.Inline)]
    private static void WriteFactors(Floats vector, TLanes weight, TLanes y)
    {
        TLanes loss = TLanes.Max(1f - y, 1e-6f);
        TLanes weighted = weight * y;
        (weighted * y).Store(vector, ComptonTerms<TLanes>.OfG1);
        (weighted * loss * (loss * 0.5f)).Store(vector, ComptonTerms<TLanes>.OfG2);
    }

    private int ElementOf(double gamma) => (int)Math.Floor(Math.Log(gamma) / grid.Width);

    private void MakeRoom(in GridTarget target, int groups)
    {
        if (_terms.Room < groups)
        {
            Finish(target);
        }
    }

    /// <summary>Writes the terms of a group's worth of elements, from one on.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void WriteOwnNodes(Floats vector, float energy, float edge, int first)
    {
        // The grid has made both sets of rows, so they have one stride.
        Floats gammas = grid.Gamma[0].From(first);
        Floats emitting = weights.Emitting[0].From(first);
        nint stride = grid.Gamma.Stride;
        for (nint row = 0; row < Nodes * stride; row += stride)
        {
            for (nint e = row; e < row + Gauss.Order; e += TLanes.Count)
            {
                TLanes gamma = TLanes.Load(gammas, e);
                LaneMath.Log(gamma * gamma - energy * (gamma + edge)).Store(vector, ComptonTerms<TLanes>.Position);
                WriteFactors(vector, TLanes.Load(emitting, e), 1f - energy / gamma);
                vector = vector.From(ComptonTerms<TLanes>.VectorStride);
            }
        }
    }

    /// <summary>Turns some groups' ln P into their places in the seeds' table.</summary>
    [MethodImpl(Lanes.Kernel)]
    private static void Locate(in GridTarget target, in Scattered scattered, Floats room, int groups)
    {
        TableBounds<TLanes> table = target.Seeds.Interpolated.Bounds<TLanes>();
        for (nint at = 0; at < groups * ComptonTerms<TLanes>.GroupStride; at += ComptonTerms<TLanes>.VectorStride)
        {
            Floats vector = room.From(at);
            TLanes lnP = TLanes.Load(vector, ComptonTerms<TLanes>.Position);
            ComptonTerms<TLanes>.Locate(
                vector, table, TLanes.Fma(lnP, -target.Scale.PerStep, scattered.Start), LnWeight);
        }
    }

    private void AddNearThreshold(
        in GridTarget target, in Scattered scattered, in ComptonThreshold threshold, int element, double leastP)
    {
        double highest = threshold.P(_edges[element + 1]);
        double lowest = Math.Max(threshold.P(_edges[element]), leastP);
        if (!(highest > lowest))
        {
            return;
        }

        SetCubic(element);
        double top = Math.Log(highest);
        double range = Math.Min(Math.Log(highest / lowest), LnReach);
        int panels = (int)(range / WidestPanel) + 1;
        double half = range / (2 * panels);
        MakeRoom(target, panels);
        for (int panel = 0; panel < panels; panel++)
        {
            Floats room = _terms.Append(scattered.Frequency, 1);
            WritePanel(room, threshold, element, (float)(top - (2 * panel + 1) * half), (float)half);
            Locate(target, scattered, room, 1);
        }
    }

    /// <summary>Writes the terms of a range of ln P in one element. There dln γ = P dln P/(γ (2γ − ε1)).</summary>
    [MethodImpl(Lanes.Kernel)]
    private void WritePanel(Floats vector, in ComptonThreshold threshold, int element, float centre, float half)
    {
        Floats cubic = _cubic.Values;
        float gamma0 = (float)threshold.Gamma0;
        float gap = (float)threshold.Gap;
        float perLowerEdge = (float)(1 / _edges[element]);
        float perHalfWidth = (float)(2 / grid.Width);
        for (int i = 0; i < Gauss.Order; i += TLanes.Count, vector = vector.From(ComptonTerms<TLanes>.VectorStride))
        {
            TLanes lnP = TLanes.Fma(TLanes.Load(_gaussNodes.Values, i), half, centre);
            TLanes p = LaneMath.Exp(lnP);
            (TLanes excess, TLanes slope) = ComptonThreshold.Invert<TLanes>(p, gamma0 + gap);
            TLanes gamma = excess + gamma0;
            TLanes xi = TLanes.Fma(LaneMath.Log(gamma * perLowerEdge), perHalfWidth, -1f);
            TLanes electrons = TLanes.Fma(TLanes.Fma(TLanes.Fma(xi, cubic[3], cubic[2]), xi, cubic[1]), xi, cubic[0]);
            TLanes width = p / (gamma * slope) * TLanes.Load(_gaussWeights.Values, i) * (half * perHalfWidth);
            lnP.Store(vector, ComptonTerms<TLanes>.Position);
            WriteFactors(vector, electrons * width, (excess + gap) / gamma);
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private void SetCubic(int element)
    {
        Floats powers = _powers.Values;
        Floats cubic = _cubic.Values;
        ElementRows emitting = weights.Emitting;
        float w0 = emitting[0][element];
        float w1 = emitting[1][element];
        float w2 = emitting[2][element];
        float w3 = emitting[3][element];
        for (int k = 0; k < Nodes; k++)
        {
            cubic[k] =
                w0 * powers[k] + w1 * powers[Nodes + k] + (w2 * powers[2 * Nodes + k] + w3 * powers[3 * Nodes + k]);
        }
    }

    /// <summary>One frequency's place, its ε1, and its position in the seeds' table at P = 1.</summary>
    private readonly record struct Scattered(int Frequency, float Energy, float Start);
}

/// <summary>One Compton spectrum of evolving electrons that is being summed.</summary>
internal readonly ref struct GridTarget
{
    public required SeedTable Seeds { get; init; }

    public required SeedScale Scale { get; init; }

    /// <summary>The observed frequencies.</summary>
    public required ReadOnlySpan<double> Hz { get; init; }

    /// <summary>For each, the sum with headroom.</summary>
    public required Floats Sums { get; init; }
}
