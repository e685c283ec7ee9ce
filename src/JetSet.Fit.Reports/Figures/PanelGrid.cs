using OxyPlot;

namespace JetSet.Fit.Reports;

/// <summary>Places equal panels on a sheet, row by row.</summary>
/// <param name="sheet">The sheet.</param>
/// <param name="columns">The panels in a row.</param>
/// <param name="aspect">A panel's height over its width.</param>
/// <param name="gap">The points between rows.</param>
internal sealed class PanelGrid(Sheet sheet, int columns, double aspect, double gap)
{
    /// <summary>Whether a row has one vertical axis, so that its panels need no room between them.</summary>
    public bool SharesY { get; init; }

    private double Between => SharesY ? sheet.RightMargin : sheet.LeftMargin + sheet.RightMargin;

    private double Width => ((sheet.Width - sheet.LeftMargin - sheet.RightMargin + Between) / columns) - Between;

    public OxyRect this[int index] =>
        new(sheet.LeftMargin + (index % columns * (Width + Between)), (0.6 * sheet.FontSize) + (index / columns * ((aspect * Width) + gap)),
            Width, aspect * Width);

    public bool LabelsY(int index) => !SharesY || index % columns == 0;

    public Figure Draw(IReadOnlyList<Panel> panels, IEnumerable<LegendEntry> key) =>
        Legend.Under(new OxyRect(this[0].TopLeft, new ScreenPoint(this[columns - 1].Right, this[panels.Count - 1].Bottom)), sheet,
            panels, key);
}
