using System.Runtime.CompilerServices;
using static JetSet.Fit.Physics.ElementBasis;

namespace JetSet.Fit.Physics;

/// <summary>
/// Solves one implicit stage of the kinetic equation. Each element is solved alone: for its own source, and for a unit
/// of u on each edge. What leaves one element must enter the next, and that gives u on all the edges.
/// </summary>
internal sealed class ElementSolver<TLanes>(ElementGrid grid, KineticTerms<TLanes> terms)
    where TLanes : struct, ILanes<TLanes>
{
    /// <summary>
    /// The electrons' unit puts their peak near 1e10. Less than this is made 0, and so cannot underflow.
    /// </summary>
    private const float Negligible = 1e-18f;

    /// <summary>Added to u on every edge, this keeps a tail from underflowing, and is too small to be kept.</summary>
    private const float Trace = 1e-22f;

    // The rows of the flows. Those of a unit on an edge either stay in the element or pass through it.
    private const int OwnDown = 0;
    private const int OwnUp = 1;
    private const int KeptFromAbove = 2;
    private const int PassedDown = 3;
    private const int KeptFromBelow = 4;
    private const int PassedUp = 5;

    /// <summary>For each node: its weight, its value at each edge, and its diffusive outflow at each.</summary>
    private static readonly LaneBuffer Factors = Table(Nodes, 5, (node, factor) => factor switch
    {
        0 => Rule[node].Weight,
        1 or 2 => Value(node, 2 * factor - 3),
        _ => ElementMatrices<TLanes>.DiffusiveOutflow(node, 2 * factor - 7),
    });

    private readonly LaneBuffer _factors = Factors;
    private readonly ElementMatrices<TLanes> _matrices = new(terms);
    private readonly LaneBuffer _rightSides = new(3 * Nodes * Lanes.Widest);
    private readonly ElementRows _own = grid.NewRows();
    private readonly ElementRows _fromAbove = grid.NewRows();
    private readonly ElementRows _fromBelow = grid.NewRows();
    private readonly ElementRows _flows = grid.NewRows(PassedUp + 1);
    private readonly LaneBuffer _onEdges = new(grid.MostElements + 1);
    private readonly double[] _offsets = new double[grid.MostElements + 1];
    private readonly double[] _slopes = new double[grid.MostElements + 1];

    /// <summary>Makes what is negligible exactly 0.</summary>
    [MethodImpl(Lanes.Inline)]
    public static TLanes Flushed(TLanes value) => LaneMath.ZeroBelow(value, Negligible);

    /// <summary>Solves (inertia + 1/T) u + ∂/∂x (v u − K ∂u/∂x) = source, with the present terms.</summary>
    public void Solve(ElementRows source, float inertia, int count, ElementRows electrons)
    {
        for (int first = 0; first < count; first += TLanes.Count)
        {
            _matrices.Prepare(first, inertia);
            SetRightSides(source, first);
            Respond(0, first, _own);
            Respond(1, first, _fromAbove);
            if (terms.Rise)
            {
                Respond(2, first, _fromBelow);
            }
        }

        MeasureFlows(_fromAbove, -1, inertia, count, _flows[PassedDown], _flows[KeptFromAbove]);
        MeasureFlows(_own, -1, inertia, count, _flows[OwnDown], _onEdges.Values);
        if (terms.Rise)
        {
            MeasureFlows(_fromBelow, 1, inertia, count, _flows[PassedUp], _flows[KeptFromBelow]);
            MeasureFlows(_own, 1, inertia, count, _flows[OwnUp], _onEdges.Values);
            SolveEdges(count);
        }
        else
        {
            SweepDown(count);
        }

        Combine(count, electrons);
    }

    /// <summary>The sum of a vector at each node times one of the <see cref="Factors"/>.</summary>
    [MethodImpl(Lanes.Inline)]
    private static TLanes Weighted(TLanes u0, TLanes u1, TLanes u2, TLanes u3, Floats factors) =>
        TLanes.Fma(u0, factors[0], u1 * factors[5]) + TLanes.Fma(u2, factors[10], u3 * factors[15]);

    [MethodImpl(Lanes.Kernel)]
    private void SetRightSides(ElementRows source, int first)
    {
        Floats sides = _rightSides.Values;
        Floats drift = terms.Drift[ElementGrid.EdgeRow];
        Floats spread = terms.Spread[ElementGrid.EdgeRow];
        TLanes inBelow = TLanes.Max(TLanes.Load(drift, first), 0f);
        TLanes inAbove = TLanes.Max(0f - TLanes.Load(drift, first + 1), 0f);
        TLanes spreadBelow = terms.Diffuse ? TLanes.Load(spread, first) : 0f;
        TLanes spreadAbove = terms.Diffuse ? TLanes.Load(spread, first + 1) : 0f;
        Floats allFactors = _factors.Values;
        for (int node = 0; node < Nodes; node++)
        {
            Floats factors = allFactors.From(5 * node);
            (TLanes.Load(source[node], first) * factors[0]).Store(sides, node * TLanes.Count);
            TLanes.Fma(inAbove, factors[2], spreadAbove * factors[4]).Store(sides, (Nodes + node) * TLanes.Count);
            TLanes.Fma(inBelow, factors[1], spreadBelow * factors[3]).Store(sides, (2 * Nodes + node) * TLanes.Count);
        }
    }

    /// <summary>Writes the elements' response to one of the right sides.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void Respond(int side, int first, ElementRows response)
    {
        Floats sides = _rightSides.Values.From(side * Nodes * TLanes.Count);
        TLanes r0 = TLanes.Load(sides, 0);
        TLanes r1 = TLanes.Load(sides, TLanes.Count);
        TLanes r2 = TLanes.Load(sides, 2 * TLanes.Count);
        TLanes r3 = TLanes.Load(sides, 3 * TLanes.Count);
        Floats inverse = _matrices.Inverse;
        for (int node = 0; node < Nodes; node++)
        {
            Floats row = inverse.From(node * Nodes * TLanes.Count);
            TLanes lower = TLanes.Fma(TLanes.Load(row, 0), r0, TLanes.Load(row, TLanes.Count) * r1);
            TLanes upper = TLanes.Fma(TLanes.Load(row, 2 * TLanes.Count), r2, TLanes.Load(row, 3 * TLanes.Count) * r3);
            Flushed(lower + upper).Store(response[node], first);
        }
    }

    /// <summary>
    /// Writes what flows out of a response through an edge, at ξ = −1 or 1, and what stays or escapes.
    /// </summary>
    [MethodImpl(Lanes.Kernel)]
    private void MeasureFlows(ElementRows response, int edge, float inertia, int count, Floats passed, Floats kept)
    {
        int side = (edge + 1) / 2;
        Floats drift = terms.Drift[ElementGrid.EdgeRow].From(side);
        Floats spread = terms.Spread[ElementGrid.EdgeRow].From(side);
        Floats factors = _factors.Values;
        Floats nodes = response[0];
        Floats escape = terms.Escape[0];
        nint stride = response.Stride;
        bool diffuse = terms.Diffuse;
        for (nint e = 0; e < count; e += TLanes.Count)
        {
            TLanes u0 = TLanes.Load(nodes, e);
            TLanes u1 = TLanes.Load(nodes, e + stride);
            TLanes u2 = TLanes.Load(nodes, e + 2 * stride);
            TLanes u3 = TLanes.Load(nodes, e + 3 * stride);
            TLanes speed = TLanes.Max(TLanes.Load(drift, e) * (float)edge, 0f);
            TLanes outflow = Weighted(u0, u1, u2, u3, factors.From(1 + side)) * speed;
            if (diffuse)
            {
                outflow = TLanes.Fma(Weighted(u0, u1, u2, u3, factors.From(3 + side)), TLanes.Load(spread, e), outflow);
            }

            outflow.Store(passed, e);
            u0 *= TLanes.Load(escape, e) + inertia;
            u1 *= TLanes.Load(escape, e + stride) + inertia;
            u2 *= TLanes.Load(escape, e + 2 * stride) + inertia;
            u3 *= TLanes.Load(escape, e + 3 * stride) + inertia;
            Weighted(u0, u1, u2, u3, factors).Store(kept, e);
        }
    }

    /// <summary>Where electrons only cool, each edge follows from the one above it.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void SweepDown(int count)
    {
        Floats own = _flows[OwnDown];
        Floats passed = _flows[PassedDown];
        Floats keptBelow = _flows.WithMargin(KeptFromAbove).From(ElementRows.Margin - 1);
        Floats passedBelow = _flows.WithMargin(PassedDown).From(ElementRows.Margin - 1);
        Floats slopes = _flows[PassedUp];
        Floats onEdges = _onEdges.Values;
        for (int e = 0; e < count; e += TLanes.Count)
        {
            TLanes taken = TLanes.Load(keptBelow, e) + TLanes.Load(passedBelow, e);
            TLanes perFlow = TLanes.IfLess(taken, Trace, 0f, 1f / TLanes.Max(taken, Trace));
            TLanes.Fma(TLanes.Load(own, e), perFlow, Trace).Store(onEdges, e);
            (TLanes.Load(passed, e) * perFlow).Store(slopes, e);
        }

        float onEdge = 0;
        onEdges[count] = 0;
        for (nint edge = count - 1; edge > 0; edge--)
        {
            onEdge = float.MultiplyAddEstimate(slopes[edge], onEdge, onEdges[edge]);
            onEdges[edge] = onEdge;
        }
    }

    /// <summary>
    /// Otherwise the edges obey a tridiagonal system. What an edge loses is written as the sum of what its two elements
    /// keep and pass on. So the electrons are conserved, however the elements' equations were rounded.
    /// </summary>
    [MethodImpl(Lanes.Kernel)]
    private void SolveEdges(int count)
    {
        Floats drift = terms.Drift[ElementGrid.EdgeRow];
        Floats passedDown = _flows[PassedDown];
        Floats passedUp = _flows[PassedUp];

        Floats keptFromAbove = _flows[KeptFromAbove];
        Floats keptFromBelow = _flows[KeptFromBelow];
        Floats ownDown = _flows[OwnDown];
        Floats ownUp = _flows[OwnUp];
        Span<double> offsets = _offsets.AsSpan(0, count);
        Span<double> slopes = _slopes.AsSpan(0, count);

        // Electrons that drift out of the grid are lost. The trace keeps a still edge from dividing by 0.
        double lost = Math.Max(-drift[0], 0) + (double)keptFromBelow[0] + passedUp[0] + Trace;
        double gained = 0;
        for (int edge = 0; edge < count; edge++)
        {
            double down = passedDown[edge];
            double up = passedUp[edge];
            double upward = edge + 1 < count
                ? (double)keptFromBelow[edge + 1] + passedUp[edge + 1]
                : Math.Max(drift[count], 0);
            double perFlow = 1 / lost;
            offsets[edge] = (gained + ownDown[edge]) * perFlow;
            slopes[edge] = down * perFlow;
            lost = double.MultiplyAddEstimate(-up * down, perFlow, keptFromAbove[edge] + down + upward + Trace);
            gained = double.MultiplyAddEstimate(up, offsets[edge], ownUp[edge] + Trace * (double)Trace);
        }

        double onEdge = gained / lost;
        Floats onEdges = _onEdges.Values;
        onEdges[count] = (float)(onEdge + Trace);
        for (int edge = count - 1; edge >= 0; edge--)
        {
            onEdge = double.MultiplyAddEstimate(slopes[edge], onEdge, offsets[edge] + Trace);
            onEdges[edge] = (float)onEdge;
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private void Combine(int count, ElementRows electrons)
    {
        Floats onEdges = _onEdges.Values;
        bool rise = terms.Rise;
        for (int node = 0; node < Nodes; node++)
        {
            Floats own = _own[node];
            Floats fromAbove = _fromAbove[node];
            Floats fromBelow = _fromBelow[node];
            Floats target = electrons[node];
            for (int e = 0; e < count; e += TLanes.Count)
            {
                TLanes u =
                    TLanes.Fma(TLanes.Load(fromAbove, e), Flushed(TLanes.Load(onEdges, e + 1)), TLanes.Load(own, e));
                u = rise ? TLanes.Fma(TLanes.Load(fromBelow, e), Flushed(TLanes.Load(onEdges, e)), u) : u;
                Flushed(u).Store(target, e);
            }
        }
    }
}
