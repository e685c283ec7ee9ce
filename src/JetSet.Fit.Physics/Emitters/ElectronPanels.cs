using System.Numerics;
using System.Runtime.CompilerServices;
using Matrix = MathNet.Numerics.LinearAlgebra.Matrix<double>;

namespace JetSet.Fit.Physics;

/// <summary>A stretch of ln γ on which ln f is close to a polynomial, and which one Gauss rule integrates.</summary>
internal struct Panel
{
    public double From;
    public double To;

    /// <summary>The largest ln f sampled. The stored samples and polynomial are relative to it.</summary>
    public double LnTop;

    /// <summary>ln of the width times the largest f γ^m, for m = −1, 1 and 3: its say in absorption, number and power.</summary>
    public double Absorption, Number, Power;

    /// <summary>How far the polynomial misses ln f.</summary>
    public float Residual;

    /// <summary>The width squared times the curvature of ln(integrand), which a Gauss rule can bear up to a limit.</summary>
    public float Stiffness;

    /// <summary>Where its samples are stored; −1 until it is sampled.</summary>
    public int Slot;
}

/// <summary>
/// Cuts [gmin, gmax] into panels: at every break, so that no edge falls inside one; then by halving, wherever f is too steep or
/// too rough. Panels that matter to no moment of f are dropped. An edge that moves only stretches a panel, so fluxes do not jump.
/// </summary>
internal sealed unsafe class ElectronPanels
{
    /// <summary>The coefficients of a panel's polynomial, in the powers of a variable that runs from −1 to 1.</summary>
    public const int Terms = 8;

    private const int SlotSize = 2 * Gauss.Order;
    private const int Samples = Gauss.Order + 2;
    private const int MostHalvings = 4000;
    private const double Narrowest = 1e-5;
    private const float Floor = -100;

    /// <summary>Row i holds what the sample at node i adds to each coefficient, in the least-squares fit with Gauss weights.</summary>
    private static readonly Buffer Projection = BuildProjection();

    private readonly ElectronShape _shape;
    private readonly int[] _turnOvers;
    private readonly double[] _edges;
    private readonly double[] _nodes = [.. Gauss.Rule(Gauss.Order, 0, 1).Select(node => node.X)];
    private readonly Buffer _slots = new(64 * SlotSize);
    private readonly double _tolerance;
    private Panel[] _panels = new Panel[64], _next = new Panel[64];
    private double[] _lnGamma = new double[64 * Samples], _lnF = new double[64 * Samples];
    private int _slotsUsed;

    public ElectronPanels(EmittersDistribution distribution, Accuracy accuracy)
    {
        _shape = distribution.Shape.ForThread();

        // A turn-over is an edge even where f is smooth: nodes crowd at edges, and so find a narrow peak.
        _turnOvers = [.. distribution.Parameters.Index().Where(p => p.Item.Type == ParType.TurnOverEnergy).Select(p => p.Index)];
        _edges = new double[_shape.BreakCount + _turnOvers.Length + 1];
        Width = accuracy == Accuracy.High ? 1.6 : 3.2;
        _tolerance = accuracy == Accuracy.High ? 5e-5 : 5e-4;
    }

    /// <summary>The greatest width in ln γ.</summary>
    public double Width { get; }

    public int Count { get; private set; }

    /// <summary>After a failure, the γ at which f was negative or not finite; NaN if there was none.</summary>
    public double BadGamma { get; private set; }

    public ref readonly Panel this[int index] => ref _panels[index];

    /// <summary>ln f − LnTop at the panel's nodes, then its polynomial.</summary>
    public float* Stored(in Panel panel) => _slots.Start + panel.Slot * SlotSize;

    /// <summary>False if f is negative or not finite somewhere, zero everywhere (Count is 0), or too rough.</summary>
    [MethodImpl(Lanes.Kernel)]
    public bool Cut<TLanes>(ReadOnlySpan<double> values)
        where TLanes : struct, ILanes<TLanes>
    {
        BadGamma = double.NaN;
        CutAtBreaks(values);
        int limit = Count + MostHalvings;
        for (_slotsUsed = 0; _slotsUsed < limit;)
        {
            if (!SampleNew<TLanes>(values))
            {
                return false;
            }

            if (!Halve())
            {
                return Count > 0;
            }
        }

        return false;
    }

    private static Buffer BuildProjection()
    {
        var rule = Gauss.Rule(Gauss.Order, -1, 1);
        var root = Matrix.Build.DenseOfDiagonalArray([.. rule.Select(node => Math.Sqrt(node.Weight))]);
        var fit = (root * Matrix.Build.Dense(Gauss.Order, Terms, (i, k) => Math.Pow(rule[i].X, k))).QR().Solve(root);
        return new([.. Enumerable.Range(0, Gauss.Order * Lanes.Widest)
            .Select(i => i % Lanes.Widest < Terms ? fit[i % Lanes.Widest, i / Lanes.Widest] : 0)]);
    }

    [MethodImpl(Lanes.Inline)]
    private static void Append(ref Panel[] panels, ref int count, in Panel panel)
    {
        if (count == panels.Length)
        {
            Array.Resize(ref panels, 2 * count);
        }

        panels[count++] = panel;
    }

    [MethodImpl(Lanes.Kernel)]
    private void CutAtBreaks(ReadOnlySpan<double> values)
    {
        double gmin = values[ElectronShape.Gmin], gmax = values[ElectronShape.Gmax];
        _shape.Breaks(values, _edges.AsSpan(0, _shape.BreakCount));
        for (int i = 0; i < _turnOvers.Length; i++)
        {
            _edges[_shape.BreakCount + i] = values[_turnOvers[i]];
        }

        _edges[^1] = gmax;
        _edges.AsSpan().Sort();
        int count = 0;
        double from = Math.Log(gmin);
        foreach (double edge in _edges)
        {
            for (double to = edge > gmin && edge <= gmax ? Math.Log(edge) : from; to - from > 1e-12;)
            {
                Append(ref _panels, ref count, new Panel { From = from, To = from = Math.Min(from + Width, to), Slot = -1 });
            }
        }

        Count = count;
    }

    /// <summary>Samples f on all the new panels in one call: at their nodes, and just inside their ends.</summary>
    [MethodImpl(Lanes.Kernel)]
    private bool SampleNew<TLanes>(ReadOnlySpan<double> values)
        where TLanes : struct, ILanes<TLanes>
    {
        if (_lnF.Length < Count * Samples)
        {
            (_lnGamma, _lnF) = (new double[2 * Count * Samples], new double[2 * Count * Samples]);
        }

        int used = 0;
        Span<Panel> panels = _panels.AsSpan(0, Count);
        foreach (ref Panel panel in panels)
        {
            if (panel.Slot < 0)
            {
                double from = panel.From, width = panel.To - from;
                Span<double> lnGamma = _lnGamma.AsSpan(used, Samples);
                for (int i = 0; i < Gauss.Order; i += Vector<double>.Count)
                {
                    (new Vector<double>(_nodes, i) * width + new Vector<double>(from)).CopyTo(lnGamma[i..]);
                }

                (lnGamma[^2], lnGamma[^1]) = (from + 1e-7 * width, panel.To - 1e-7 * width);
                used += Samples;
            }
        }

        _shape.LogShape(values, _lnGamma.AsSpan(0, used), _lnF.AsSpan(0, used));
        _slots.Reserve((_slotsUsed + used / Samples) * SlotSize);
        used = 0;
        foreach (ref Panel panel in panels)
        {
            if (panel.Slot < 0)
            {
                panel.Slot = _slotsUsed++;
                ReadOnlySpan<double> lnF = _lnF.AsSpan(used, Samples);
                double top = -1e300;
                for (int i = 0; i < lnF.Length; i++)
                {
                    if (!(lnF[i] < 1e300))
                    {
                        BadGamma = Math.Exp(_lnGamma[used + i]);
                        return false;
                    }

                    top = double.MaxNative(lnF[i], top);
                }

                panel.LnTop = top;
                Describe<TLanes>(ref panel, lnF);
                used += Samples;
            }
        }

        return true;
    }

    /// <summary>Stores a panel's samples and polynomial, and measures what <see cref="Halve"/> judges it by.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void Describe<TLanes>(ref Panel panel, ReadOnlySpan<double> lnF)
        where TLanes : struct, ILanes<TLanes>
    {
        float* samples = Stored(panel), c = samples + Gauss.Order, projection = Projection.Start, nodes = Gauss.Nodes.Start;
        double top = panel.LnTop;
        var (tops, floor) = (new Vector<double>(top), new Vector<double>(Floor));
        for (int i = 0, n = Vector<double>.Count; i < Gauss.Order; i += 2 * n)
        {
            Vector.Store(Vector.Narrow(
                Vector.MaxNative(new Vector<double>(lnF[i..]) - tops, floor),
                Vector.MaxNative(new Vector<double>(lnF[(i + n)..]) - tops, floor)), samples + i);
        }

        // The fit is to what is left when the chord is taken out, which keeps a steep power law exact in single precision.
        float first = (float)double.MaxNative(lnF[^2] - top, Floor), last = (float)double.MaxNative(lnF[^1] - top, Floor);
        float middle = (samples[0] + samples[Gauss.Order - 1]) / 2, slope = (samples[Gauss.Order - 1] - middle) / nodes[Gauss.Order - 1];
        for (int k = 0; k < Terms; k += TLanes.Count)
        {
            TLanes even = 0f, odd = 0f;
            for (int i = 0; i < Gauss.Order; i += 2)
            {
                even = TLanes.Fma(TLanes.Load(projection + i * Lanes.Widest + k), samples[i] - middle - slope * nodes[i], even);
                odd = TLanes.Fma(TLanes.Load(projection + (i + 1) * Lanes.Widest + k), samples[i + 1] - middle - slope * nodes[i + 1], odd);
            }

            (even + odd).Store(c + k);
        }

        c[0] += middle;
        c[1] += slope;
        float half = (float)(panel.To - panel.From) / 2;
        TLanes absorption = float.MaxNative(first + half, last - half), number = float.MaxNative(first - half, last + half);
        TLanes power = float.MaxNative(first - 3 * half, last + 3 * half), depth = 0f, miss = 0f;
        for (int i = 0; i < Gauss.Order; i += TLanes.Count)
        {
            TLanes x = TLanes.Load(nodes + i), sample = TLanes.Load(samples + i), error = Polynomial(c, x) - sample;
            absorption = TLanes.Max(TLanes.Fma(x, -half, sample), absorption);
            number = TLanes.Max(TLanes.Fma(x, half, sample), number);
            power = TLanes.Max(TLanes.Fma(x, 3 * half, sample), power);
            depth = TLanes.Max(0f - sample, depth);
            miss = TLanes.Max(TLanes.Max(error, 0f - error), miss);
        }

        // The ends count only where f rises or falls unseen by the nodes, and only for the sliver that it can fill.
        float evenSum = c[0] + c[2] + c[4] + c[6], oddSum = c[1] + c[3] + c[5] + c[7];
        float unseen = float.MaxNative(Math.Abs(evenSum - oddSum - first), Math.Abs(evenSum + oddSum - last));
        double centre = (panel.From + panel.To) / 2, lnWidth = top + MathF.Log(2 * half);
        panel.Absorption = lnWidth - centre + absorption.Largest();
        panel.Number = lnWidth + centre + number.Largest();
        panel.Power = lnWidth + 3 * centre + power.Largest();
        panel.Residual = float.MaxNative(miss.Largest(), 0.05f * unseen);

        // Against a slope s in ln γ, a kernel's exponential cut-off makes a peak of curvature 2s.
        panel.Stiffness = 4 * half * depth.Largest() + 8 * Math.Abs(evenSum - c[0]);
    }

    /// <summary>A panel's polynomial, by Estrin's scheme.</summary>
    [MethodImpl(Lanes.Inline)]
    public static TLanes Polynomial<TLanes>(float* c, TLanes x)
        where TLanes : struct, ILanes<TLanes>
    {
        TLanes x2 = x * x;
        TLanes low = TLanes.Fma(TLanes.Fma(x, c[3], c[2]), x2, TLanes.Fma(x, c[1], c[0]));
        TLanes high = TLanes.Fma(TLanes.Fma(x, c[7], c[6]), x2, TLanes.Fma(x, c[5], c[4]));
        return TLanes.Fma(high, x2 * x2, low);
    }

    /// <summary>Drops what is negligible and halves what is unresolved. False if nothing was halved.</summary>
    [MethodImpl(Lanes.Kernel)]
    private bool Halve()
    {
        ReadOnlySpan<Panel> panels = _panels.AsSpan(0, Count);
        double absorption = -1e200, number = -1e200, power = -1e200;
        foreach (ref readonly Panel panel in panels)
        {
            absorption = double.MaxNative(panel.Absorption, absorption);
            number = double.MaxNative(panel.Number, number);
            power = double.MaxNative(panel.Power, power);
        }

        int count = 0;
        bool halved = false;
        foreach (ref readonly Panel panel in panels)
        {
            // The e-folds by which it falls short of the leading panel, in the moment where it counts most.
            double deficit = double.MinNative(absorption - panel.Absorption, double.MinNative(number - panel.Number, power - panel.Power));
            if (deficit > 50)
            {
                continue;
            }

            double width = panel.To - panel.From, excess = (panel.Residual - _shape.Roughness) / _tolerance;
            bool isRough = excess > 1 && excess * Math.Sqrt(Math.Min(width, 1)) > Math.Exp(deficit / 4);
            if (width > Narrowest && (isRough || panel.Stiffness > 80 * Width * (1 + deficit / 15)))
            {
                Append(ref _next, ref count, new Panel { From = panel.From, To = panel.From + width / 2, Slot = -1 });
                Append(ref _next, ref count, new Panel { From = panel.From + width / 2, To = panel.To, Slot = -1 });
                halved = true;
            }
            else
            {
                Append(ref _next, ref count, panel);
            }
        }

        (_panels, _next, Count) = (_next, _panels, count);
        return halved;
    }
}
