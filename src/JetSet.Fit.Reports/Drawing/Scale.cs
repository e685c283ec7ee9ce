namespace JetSet.Fit.Reports;

/// <summary>The range of an axis, and its ticks. On a logarithmic scale a position is the log10 of a value.</summary>
/// <param name="Start">The position of the lower end.</param>
/// <param name="End">The position of the upper end.</param>
/// <param name="IsLog">Whether the scale is logarithmic.</param>
internal sealed record Scale(double Start, double End, bool IsLog = false)
{
    public RichText Title { get; init; } = RichText.Empty;

    public double Span => End - Start;

    public static Scale Log(double min, double max) => new(Math.Log10(min), Math.Log10(max), IsLog: true);

    /// <summary>A linear scale round the values, with a share of their range to spare at each end.</summary>
    public static Scale Around(double min, double max, double spare)
    {
        double pad = max - min > 1e-12 * Math.Abs(max) ? spare * (max - min) : max == 0 ? 1 : 0.01 * Math.Abs(max);
        return new(min - pad, max + pad);
    }

    /// <summary>
    /// Where a value lies. Zero and far values are held just out of sight, where lines to them still have the right slope.
    /// </summary>
    public double Position(double value) =>
        Math.Clamp(IsLog ? Math.Log10(Math.Max(value, double.Epsilon)) : value, Start - (5 * Span), End + (5 * Span));

    public bool Shows(double value) => Position(value) is var position && position >= Start && position <= End;

    /// <summary>1 if the value lies below the scale, 2 if above, and otherwise 0.</summary>
    public int Side(double value) => Position(value) < Start ? 1 : Position(value) > End ? 2 : 0;

    /// <summary>The closest round ticks whose labels do not touch.</summary>
    /// <param name="length">The axis's length in points.</param>
    /// <param name="room">The points that a label needs along the axis, with its gap.</param>
    public Ticks ChooseTicks(double length, Func<RichText, double> room)
    {
        // Less than a decade may hold no power of ten, so it takes round values instead.
        bool decades = IsLog && Span >= 1.5;
        (double low, double high) = IsLog && !decades ? (Math.Pow(10, Start), Math.Pow(10, End)) : (Start, End);
        for (double power = decades ? 1 : Math.Pow(10, Math.Floor(Math.Log10((high - low) / 10))); ; power *= 10)
        {
            foreach (int factor in (int[])[1, 2, 3, 4, 5])
            {
                double step = factor * power;
                int decimals = Math.Max(0, -(int)Math.Round(Math.Log10(power)));
                (double Position, RichText Label)[] major = [.. Multiples(step, low, high).Select(value =>
                    decades ? (value, Decade((int)value)) : (Position(value),
                        IsLog ? Rounding.Exact(value) : Rounding.Fixed(value, decimals)))];
                if (major.Zip(major.Skip(1))
                    .All(p => (p.Second.Position - p.First.Position) / Span * length >= (room(p.First.Label) + room(p.Second.Label)) / 2))
                {
                    return new(major, [.. decades ? MinorDecades(step,
                        length) : Multiples(step / (factor switch { 1 => 5, 2 => 4, _ => factor }), low, high).Select(Position)]);
                }
            }
        }
    }

    private static RichText Decade(int power) =>
        RichText.Markup(power switch { 0 => "$1$", 1 => "$10$", _ => $"${Rounding.PowerOfTen(power)}$" });

    private static IEnumerable<double> Multiples(double step, double low, double high)
    {
        for (double k = Math.Ceiling((low / step) - 1e-9); k <= (high / step) + 1e-9; k++)
        {
            yield return k * step;
        }
    }

    private IEnumerable<double> MinorDecades(double step, double length) =>
        step > 1 || length / Span < 22
            ? Multiples(step > 5 ? step / 5 : 1, Start, End)
            : Multiples(1, Start - 1, End).SelectMany(decade => Enumerable.Range(2, 8).Select(k => decade + Math.Log10(k)))
                .Where(position => position >= Start && position <= End);
}

internal sealed record Ticks(IReadOnlyList<(double Position, RichText Label)> Major, IReadOnlyList<double> Minor);
