using System.Numerics;
using System.Runtime.CompilerServices;

namespace JetSet.Fit.Physics;

/// <summary>
/// Cuts a population's range of ln γ into panels. It cuts first at every edge, and then halves each panel on which f is
/// too steep or too rough. An edge that moves only stretches a panel, so the fluxes do not jump.
/// </summary>
internal sealed class ElectronPanels(Accuracy accuracy)
{
    /// <summary>Room for this many panels serves all ordinary models, which have under twenty.</summary>
    public const int UsualPanels = 64;

    /// <summary>An f that needs more halvings than this is noise, or oscillates without end.</summary>
    private const int MostHalvings = 4000;

    /// <summary>No panel is halved below this width in ln γ, so an undeclared jump costs a bounded number.</summary>
    private const double Narrowest = 1e-5;

    /// <summary>Edges closer than this in ln γ are one edge.</summary>
    private const double SameEdge = 1e-12;

    /// <summary>
    /// The ends are sampled this share of the width inside, so that each side of a jump sees its own value.
    /// </summary>
    public const double Inset = 1e-7;

    /// <summary>
    /// A panel this many e-folds below the leading one, in every moment, adds nothing that is ever seen.
    /// </summary>
    private const double NegligibleDeficit = 50;

    /// <summary>
    /// The stiffness that sixteen nodes integrate to the stated accuracy, for each unit of the widest panel.
    /// </summary>
    private const double BearableStiffness = 80;

    /// <summary>A panel may be one more time as stiff for each so many e-folds by which it falls short.</summary>
    private const double DeficitPerStiffness = 15;

    /// <summary>A panel may be e times rougher for each so many e-folds by which it falls short.</summary>
    private const double DeficitPerRoughness = 4;

    /// <summary>Stands for infinity where a true infinity would turn a difference into NaN.</summary>
    private const double Huge = 1e300;

    private static readonly double[] UnitNodes = [.. Gauss.Rule(Gauss.Order, 0, 1).Select(node => node.X)];

    private readonly LaneBuffer _stored = new(UsualPanels * PanelPolynomial.StoredFloats);

    /// <summary>How far a polynomial may miss ln f on the leading panel.</summary>
    private readonly double _tolerance = accuracy == Accuracy.High ? 5e-5 : 5e-4;

    private ElectronPanel[] _panels = new ElectronPanel[UsualPanels];
    private ElectronPanel[] _nextPanels = new ElectronPanel[UsualPanels];
    private double[] _edges = new double[UsualPanels];
    private double[] _lnGamma = new double[UsualPanels * PanelPolynomial.Samples];
    private double[] _lnF = new double[UsualPanels * PanelPolynomial.Samples];
    private int _slotsUsed;

    /// <summary>The greatest width in ln γ. Sixteen nodes resolve the synchrotron kernel across it.</summary>
    public double Widest { get; } = accuracy == Accuracy.High ? 1.6 : 3.2;

    public int Count { get; private set; }

    /// <summary>The ln γ at which the last panel ends.</summary>
    public double HighestLnGamma
    {
        [MethodImpl(Lanes.Inline)]
        get => _panels[Count - 1].To;
    }

    /// <summary>After a failure, the γ at which f was negative or not finite. NaN if there was none.</summary>
    public double BadGamma { get; private set; }

    public ref readonly ElectronPanel this[int index] => ref _panels[index];

    /// <summary>ln f at a panel's nodes, less its top.</summary>
    public Floats SamplesOf(in ElectronPanel panel) => _stored.Values.From(panel.Slot * PanelPolynomial.StoredFloats);

    /// <summary>The coefficients of a panel's polynomial.</summary>
    public Floats PolynomialOf(in ElectronPanel panel) => SamplesOf(panel).From(Gauss.Order);

    /// <summary>False if f is negative or not finite somewhere, is zero everywhere, or is too rough.</summary>
    [MethodImpl(Lanes.Kernel)]
    public bool Cut<TLanes>(LogDensity density)
        where TLanes : struct, ILanes<TLanes>
    {
        BadGamma = double.NaN;
        CutAtEdges(density);
        int mostSlots = Count + MostHalvings;
        _slotsUsed = 0;
        while (_slotsUsed < mostSlots)
        {
            SampleNewPanels(density);
            if (!FitNewPanels<TLanes>())
            {
                return false;
            }

            if (!HalveUnresolved(density.Roughness))
            {
                return Count > 0;
            }
        }

        return false;
    }

    [MethodImpl(Lanes.Inline)]
    private static void Append(ref ElectronPanel[] panels, ref int count, in ElectronPanel panel)
    {
        if (count == panels.Length)
        {
            Array.Resize(ref panels, 2 * count);
        }

        panels[count++] = panel;
    }

    [MethodImpl(Lanes.Kernel)]
    private void CutAtEdges(LogDensity density)
    {
        double lowest = density.LowestGamma;
        double highest = density.HighestGamma;
        ReadOnlySpan<double> given = density.Edges();
        if (_edges.Length <= given.Length)
        {
            _edges = new double[given.Length + 1];
        }

        Span<double> edges = _edges.AsSpan(0, given.Length + 1);
        given.CopyTo(edges);
        edges[^1] = highest;
        edges.Sort();

        int count = 0;
        double from = Math.Log(lowest);
        foreach (double edge in edges)
        {
            double end = edge > lowest && edge <= highest ? Math.Log(edge) : from;
            while (end - from > SameEdge)
            {
                double to = Math.Min(from + Widest, end);
                Append(ref _panels, ref count, new ElectronPanel(from, to));
                from = to;
            }
        }

        Count = count;
    }

    /// <summary>
    /// Samples f on all the new panels in one call, since a user's formula works best on long arrays.
    /// </summary>
    [MethodImpl(Lanes.Kernel)]
    private void SampleNewPanels(LogDensity density)
    {
        if (_lnF.Length < Count * PanelPolynomial.Samples)
        {
            _lnGamma = new double[2 * Count * PanelPolynomial.Samples];
            _lnF = new double[_lnGamma.Length];
        }

        int used = 0;
        foreach (ref readonly ElectronPanel panel in _panels.AsSpan(0, Count))
        {
            if (panel.Slot != ElectronPanel.NotSampled)
            {
                continue;
            }

            Span<double> lnGamma = _lnGamma.AsSpan(used, PanelPolynomial.Samples);
            for (int i = 0; i < Gauss.Order; i += Vector<double>.Count)
            {
                (new Vector<double>(UnitNodes, i) * panel.Width + new Vector<double>(panel.From)).CopyTo(lnGamma[i..]);
            }

            lnGamma[^2] = panel.From + Inset * panel.Width;
            lnGamma[^1] = panel.To - Inset * panel.Width;
            used += PanelPolynomial.Samples;
        }

        density.Evaluate(_lnGamma.AsSpan(0, used), _lnF.AsSpan(0, used));
        _stored.Reserve((_slotsUsed + used / PanelPolynomial.Samples) * PanelPolynomial.StoredFloats);
    }

    /// <summary>False if a sample is not a finite value of f.</summary>
    [MethodImpl(Lanes.Kernel)]
    private bool FitNewPanels<TLanes>()
        where TLanes : struct, ILanes<TLanes>
    {
        int used = 0;
        foreach (ref ElectronPanel panel in _panels.AsSpan(0, Count))
        {
            if (panel.Slot != ElectronPanel.NotSampled)
            {
                continue;
            }

            ReadOnlySpan<double> lnF = _lnF.AsSpan(used, PanelPolynomial.Samples);
            double top = -Huge;
            for (int i = 0; i < lnF.Length; i++)
            {
                if (!(lnF[i] < Huge))
                {
                    BadGamma = Math.Exp(_lnGamma[used + i]);
                    return false;
                }

                top = double.MaxNative(lnF[i], top);
            }

            panel.LnTop = top;
            panel.Slot = _slotsUsed++;
            PanelPolynomial.Fit<TLanes>(ref panel, lnF, SamplesOf(panel));
            used += PanelPolynomial.Samples;
        }

        return true;
    }

    /// <summary>Drops what is negligible, and halves what is not resolved. False if nothing was halved.</summary>
    [MethodImpl(Lanes.Kernel)]
    private bool HalveUnresolved(double noise)
    {
        // These start far above a panel on which f is zero, so that such a panel is always dropped.
        double absorption = -Math.Sqrt(Huge);
        double number = absorption;
        double power = absorption;
        ReadOnlySpan<ElectronPanel> panels = _panels.AsSpan(0, Count);
        foreach (ref readonly ElectronPanel panel in panels)
        {
            absorption = double.MaxNative(panel.LnAbsorption, absorption);
            number = double.MaxNative(panel.LnNumber, number);
            power = double.MaxNative(panel.LnPower, power);
        }

        int count = 0;
        bool halved = false;
        foreach (ref readonly ElectronPanel panel in panels)
        {
            // The e-folds by which it falls short of the leading panel, in the moment where it counts most.
            double deficit = double.MinNative(number - panel.LnNumber, power - panel.LnPower);
            deficit = double.MinNative(absorption - panel.LnAbsorption, deficit);
            if (deficit > NegligibleDeficit)
            {
                continue;
            }

            if (IsResolved(panel, deficit, noise))
            {
                Append(ref _nextPanels, ref count, panel);
                continue;
            }

            double middle = panel.From + panel.Width / 2;
            Append(ref _nextPanels, ref count, new ElectronPanel(panel.From, middle));
            Append(ref _nextPanels, ref count, new ElectronPanel(middle, panel.To));
            halved = true;
        }

        (_panels, _nextPanels) = (_nextPanels, _panels);
        Count = count;
        return halved;
    }

    [MethodImpl(Lanes.Inline)]
    private bool IsResolved(in ElectronPanel panel, double deficit, double noise)
    {
        // A miss on a narrow panel, or on a faint one, moves the flux less.
        double excess = (panel.Residual - noise) / _tolerance;
        bool isRough = excess > 1
            && excess * Math.Sqrt(Math.Min(panel.Width, 1)) > Math.Exp(deficit / DeficitPerRoughness);
        bool isStiff = panel.Stiffness > BearableStiffness * Widest * (1 + deficit / DeficitPerStiffness);
        return panel.Width <= Narrowest || !(isRough || isStiff);
    }
}
