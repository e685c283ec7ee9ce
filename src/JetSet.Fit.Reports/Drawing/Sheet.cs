namespace JetSet.Fit.Reports;

/// <summary>The sizes of a figure, in points.</summary>
internal sealed record Sheet(double Width, double FontSize)
{
    /// <summary>88 mm and 180 mm: one column and the full width of a two-column journal.</summary>
    public const double ColumnWidth = 250, PageWidth = 510;

    public static Sheet Column { get; } = new(ColumnWidth, 8);

    public static Sheet Page { get; } = new(PageWidth, 10);

    /// <summary>What lines and markers are multiplied by.</summary>
    public double Weight => FontSize / 10;

    /// <summary>The room that an axis takes beside its panel, for labels such as 10^-12 and its title.</summary>
    public double LeftMargin => 4.7 * FontSize;

    public double BottomMargin => 3.3 * FontSize;

    public double RightMargin => 0.8 * FontSize;
}
