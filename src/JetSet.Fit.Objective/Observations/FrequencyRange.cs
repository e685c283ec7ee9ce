namespace JetSet.Fit.Objective;

/// <summary>A closed range of observed frequencies.</summary>
/// <param name="Min">Its lower end (Hz).</param>
/// <param name="Max">Its upper end (Hz).</param>
public readonly record struct FrequencyRange(double Min, double Max)
{
    /// <summary>The range between two frequencies, energies or wavelengths, in either order. A bare number is in Hz.</summary>
    /// <param name="from">One end, such as <c>1 mm</c>.</param>
    /// <param name="to">The other, such as <c>100 TeV</c>.</param>
    public static FrequencyRange Parse(string from, string to)
    {
        double a = Quantity.Frequency(from), b = Quantity.Frequency(to);
        return new FrequencyRange(Math.Min(a, b), Math.Max(a, b));
    }

    internal bool Contains(double nu) => nu >= Min && nu <= Max;
}
