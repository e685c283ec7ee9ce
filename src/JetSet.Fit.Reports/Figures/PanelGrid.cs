using OxyPlot;

namespace JetSet.Fit.Reports;

/// <summary>Places equal panels on a sheet, row by row, each with room for its own vertical axis.</summary>
/// <param name="sheet">The sheet.</param>
/// <param name="columns">The panels in a row.</param>
/// <param name="aspect">A panel's height over its width.</param>
/// <param name="gap">The points between rows.</param>
internal sealed class PanelGrid(Sheet sheet, int columns, double aspect, double gap)
{
    private double Pitch => sheet.Width / columns;

    private double Width => Pitch - sheet.LeftMargin - sheet.RightMargin;

    public OxyRect this[int index] =>
        new(sheet.LeftMargin + (index % columns * Pitch), (0.6 * sheet.FontSize) + (index / columns * ((aspect * Width) + gap)), Width, aspect * Width);

    public Figure Draw(IReadOnlyList<Panel> panels, IEnumerable<LegendEntry> key) =>
        Legend.Under(new OxyRect(this[0].TopLeft, new ScreenPoint(this[columns - 1].Right, this[panels.Count - 1].Bottom)), sheet, panels, key);
}
