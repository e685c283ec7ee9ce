using System.Numerics.Tensors;

namespace JetSet.Fit.Physics;

/// <summary>
/// A distribution as Gauss nodes on pieces that end at its own edges and at those of a uniform grid in ln γ. So its
/// moments on each cell are right, wherever its edges lie.
/// </summary>
/// <param name="width">The width of a cell.</param>
/// <param name="mostCells">How many cells there can be.</param>
internal sealed class InjectionSamples(double width, int mostCells)
{
    private const int Order = 4;

    /// <summary>A panel is sampled in at least so many pieces, so that a narrow peak is resolved.</summary>
    private const int LeastPieces = 4;

    /// <summary>A smaller share of the peak is made 0, so that no product underflows.</summary>
    private const double LnNegligible = -55;

    private static readonly QuadratureNode[] Rule = Gauss.Rule(Order, -1, 1);

    private int[] _cells = new int[Capacity(mostCells)];
    private double[] _lnGamma = new double[Capacity(mostCells)];
    private double[] _widths = new double[Capacity(mostCells)];
    private double[] _numbers = new double[Capacity(mostCells)];

    /// <summary>The highest ln γ at which anything is injected.</summary>
    private double _top;

    public int Count { get; private set; }

    public ReadOnlySpan<int> Cells => _cells.AsSpan(0, Count);

    public ReadOnlySpan<double> LnGamma => _lnGamma.AsSpan(0, Count);

    /// <summary>The particles that each sample stands for, in any unit.</summary>
    public ReadOnlySpan<double> Numbers => _numbers.AsSpan(0, Count);

    /// <summary>Takes a distribution as it is now sampled.</summary>
    public void Take(SampledElectrons distribution)
    {
        Place(distribution.Panels);
        Span<double> numbers = _numbers.AsSpan(0, Count);
        distribution.Shape.Evaluate(LnGamma, numbers);
        TensorPrimitives.Add(numbers, LnGamma, numbers);
        TensorPrimitives.Subtract(numbers, TensorPrimitives.Max<double>(numbers), numbers);
        foreach (ref double number in numbers)
        {
            number = number < LnNegligible ? 0 : Math.Exp(number);
        }

        TensorPrimitives.Multiply(numbers, _widths.AsSpan(0, Count), numbers);
    }

    /// <summary>The Lorentz factor at which γ^power f is highest.</summary>
    public double PeakOf(double power)
    {
        double Height(int i) => Math.Log(_numbers[i] / _widths[i]) + (power - 1) * _lnGamma[i];

        int top = 0;
        for (int i = 1; i < Count; i++)
        {
            top = Height(i) >= Height(top) ? i : top;
        }

        if (top == 0 || top == Count - 1)
        {
            return Math.Exp(top == 0 ? _lnGamma[0] : _top);
        }

        // The vertex of the parabola through the highest three is where the slope passes 0.
        double rise = (Height(top) - Height(top - 1)) / (_lnGamma[top] - _lnGamma[top - 1]);
        double fall = (Height(top) - Height(top + 1)) / (_lnGamma[top + 1] - _lnGamma[top]);
        double share = double.IsFinite(rise + fall) ? rise / (rise + fall) : 0.5;
        return Math.Exp((_lnGamma[top] + double.Lerp(_lnGamma[top - 1], _lnGamma[top + 1], share)) / 2);
    }

    private static int Capacity(int cells) => Order * (cells + (LeastPieces + 1) * ElectronPanels.UsualPanels);

    private void Place(ElectronPanels panels)
    {
        Count = 0;
        _top = panels.HighestLnGamma;
        for (int p = 0; p < panels.Count; p++)
        {
            double end = panels[p].To / width;
            double widest = panels[p].Width / width / LeastPieces;
            for (double from = panels[p].From / width; from < end;)
            {
                int cell = (int)from;
                double to = Math.Min(cell + 1, end);
                int pieces = (int)Math.Clamp(Math.Ceiling((to - from) / widest), 1, LeastPieces);
                for (int piece = 0; piece < pieces; piece++)
                {
                    double half = (to - from) / (2 * pieces);
                    AddPiece(cell, from + (2 * piece + 1) * half, half);
                }

                from = to;
            }
        }
    }

    private void AddPiece(int cell, double centre, double half)
    {
        if (Count + Order > _cells.Length)
        {
            Array.Resize(ref _cells, 2 * Count);
            Array.Resize(ref _lnGamma, 2 * Count);
            Array.Resize(ref _widths, 2 * Count);
            Array.Resize(ref _numbers, 2 * Count);
        }

        foreach ((double x, double weight) in Rule)
        {
            _cells[Count] = cell;
            _lnGamma[Count] = (centre + x * half) * width;
            _widths[Count] = weight * half;
            Count++;
        }
    }
}
