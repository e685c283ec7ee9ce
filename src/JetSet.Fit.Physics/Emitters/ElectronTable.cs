using static JetSet.Fit.NumberText;

namespace JetSet.Fit.Physics;

/// <summary>f(γ) from a table, interpolated linearly in ln f against ln γ.</summary>
internal sealed class ElectronTable : ElectronShape
{
    public const int MaxRows = 100_000;

    /// <summary>A row that stands this far in ln f from the line through its neighbours is a break.</summary>
    private const double Kink = 0.01;

    private readonly double[] _lnGamma;
    private readonly double[] _lnN;
    private readonly double[] _breaks;

    /// <summary>Checks the rows, and trims those with n = 0 at the ends.</summary>
    public ElectronTable(IReadOnlyList<double> gamma, IReadOnlyList<double> n)
    {
        if (gamma.Count != n.Count || n.Count > MaxRows)
        {
            throw Fault($"has {gamma.Count} values of gamma and {n.Count} of n. "
                + $"It needs as many of each, and at most {MaxRows}.");
        }

        int first = n.TakeWhile(value => value == 0).Count();
        int end = n.Count - n.Reverse().TakeWhile(value => value == 0).Count();
        for (int row = 0; row < n.Count; row++)
        {
            CheckGamma(gamma, row);
            if (row >= first && row < end && !(n[row] > 0 && double.IsFinite(n[row])))
            {
                throw Fault($"has n = {Exact(n[row])} in row {row + 1}. "
                    + "n must be finite and above 0, but for zeros at the ends.");
            }
        }

        if (end - first < 2)
        {
            throw Fault("needs at least two rows with n above 0.");
        }

        Gamma = [.. gamma.Take(first..end)];
        N = [.. n.Take(first..end)];
        _lnGamma = [.. Gamma.Select(value => Math.Log(value))];
        _lnN = [.. N.Select(value => Math.Log(value))];
        _breaks = [.. Enumerable.Range(1, N.Count - 2).Where(IsKink).Select(row => Gamma[row])];
    }

    public IReadOnlyList<double> Gamma { get; }

    public IReadOnlyList<double> N { get; }

    public override int BreakCount => _breaks.Length;

    /// <summary>
    /// Between rows that are no breaks, straight lines stray from a smooth curve by a quarter of a kink.
    /// </summary>
    public override double Roughness => Kink / 4;

    public override void Breaks(ReadOnlySpan<double> values, Span<double> gamma) => _breaks.CopyTo(gamma);

    public override void LogShape(ReadOnlySpan<double> values, ReadOnlySpan<double> lnGamma, Span<double> lnF)
    {
        for (int i = 0; i < lnF.Length; i++)
        {
            int above = Math.Clamp(SortedValues.FirstAtOrAbove(_lnGamma, lnGamma[i]), 1, _lnGamma.Length - 1);
            lnF[i] = LineThrough(above - 1, above, lnGamma[i]);
        }
    }

    private static void CheckGamma(IReadOnlyList<double> gamma, int row)
    {
        if (!(gamma[row] >= 1 && gamma[row] <= SampledElectrons.HighestGamma))
        {
            throw Fault($"has gamma = {Exact(gamma[row])} in row {row + 1}. "
                + "A Lorentz factor is from 1 to 1e15, and not a logarithm.");
        }

        if (row > 0 && gamma[row] <= gamma[row - 1])
        {
            throw Fault($"is not sorted: gamma = {Exact(gamma[row])} in row {row + 1} follows {Exact(gamma[row - 1])}. "
                + "Sort it by increasing gamma, with no value twice.");
        }
    }

    private static InputException Fault(string fault) =>
        new($"The electron table {fault}") { Subject = Subject.Electrons(key: "table") };

    private bool IsKink(int row) => Math.Abs(LineThrough(row - 1, row + 1, _lnGamma[row]) - _lnN[row]) > Kink;

    /// <summary>ln f on the straight line through two rows.</summary>
    private double LineThrough(int from, int to, double lnGamma) =>
        double.Lerp(_lnN[from], _lnN[to], (lnGamma - _lnGamma[from]) / (_lnGamma[to] - _lnGamma[from]));
}
