using OxyPlot;

namespace JetSet.Fit.Reports;

/// <summary>A label, and the sample of what it names: a line, a fill, a marker, or several at once.</summary>
internal sealed record LegendEntry(RichText Label, Pen? Pen = null, OxyColor? Fill = null, Marker? Marker = null, int Limit = 0);

/// <summary>The key of a figure. It stands under the panels, where it can hide no point however many data sets there are.</summary>
internal sealed class Legend
{
    /// <summary>More entries than this are set smaller, and across the whole sheet.</summary>
    private const int Crowd = 24;

    private readonly List<(LegendEntry Entry, double X, double Y)> _placed = [];
    private readonly Sheet _sheet;
    private readonly double _font;

    /// <summary>
    /// Lays out each group of entries in rows of its own: in one column at the left, or centred in as many as fit the width.
    /// </summary>
    private Legend(Sheet sheet, double width, bool oneColumn, IEnumerable<LegendEntry>[] groups)
    {
        bool isCrowded = groups.Sum(group => group.Count()) > Crowd;
        (_sheet, _font) = (sheet, isCrowded ? 6 : Math.Max(6.5, 0.8 * sheet.FontSize));
        double longest = Math.Min(width - (3 * _font), (isCrowded ? 15 : 26) * _font);
        LegendEntry[][] parts = [.. groups.Select(group =>
            group.Select(entry => entry with { Label = Typesetter.Shorten(entry.Label, _font, longest) }).ToArray())
            .Where(part => part.Length > 0)];
        for (int i = 0; i < parts.Length; i++)
        {
            // Groups share a row where they fit on one.
            LegendEntry[] entries = parts[i];
            while (i + 1 < parts.Length && WidthIn([.. entries, .. parts[i + 1]], rows: 1) <= width)
            {
                entries = [.. entries, .. parts[++i]];
            }

            Height += 0.35 * _font;
            Place(entries, oneColumn ? 0 : width);
        }

        Height += 0.3 * _font;
    }

    private double Height { get; set; }

    private double Pitch => 1.35 * _font;

    public static Legend Column(Sheet sheet, double width, IEnumerable<LegendEntry> entries) =>
        new(sheet, width, oneColumn: true, [entries]);

    /// <summary>A figure of panels, which together fill <paramref name="frames"/>, with their key beneath.</summary>
    public static Figure Under(OxyRect frames, Sheet sheet, IEnumerable<Panel> panels, params IEnumerable<LegendEntry>[] groups)
    {
        double left = sheet.Width == Sheet.PageWidth && groups.Sum(group => group.Count()) <= Crowd ? frames.Left : sheet.RightMargin, top =
            frames.Bottom + sheet.BottomMargin;
        var legend = new Legend(sheet, frames.Right - left, oneColumn: false, groups);
        return new Figure(sheet.Width, top + legend.Height, context =>
        {
            foreach (Panel panel in panels)
            {
                panel.Draw(context);
            }

            legend.Draw(context, left, top);
        });
    }

    public void Draw(SkiaRenderContext context, double left, double top)
    {
        foreach ((LegendEntry entry, double x, double y) in _placed)
        {
            double sample = SampleWidth(entry);
            var centre = new ScreenPoint(left + x + (sample / 2), top + y);
            if (entry.Fill is { } fill)
            {
                context.DrawRectangle(new OxyRect(left + x, centre.Y - (0.38 * _font), sample, 0.76 * _font), fill, OxyColors.Transparent,
                    0, default);
            }

            if (entry.Pen is { } pen)
            {
                context.DrawLine([new(left + x, centre.Y), new(left + x + sample, centre.Y)], pen.Colour, pen.Width * _sheet.Weight,
                    default, pen.Dashes, default);
            }

            double radius = 0.27 * _font;
            if (entry.Limit != 0)
            {
                entry.Marker?.DrawLimit(context, new(centre.X, centre.Y - (entry.Limit * 1.7 * radius)), 0.85 * radius, entry.Limit);
            }
            else
            {
                entry.Marker?.Draw(context, centre, radius);
            }

            context.Write(entry.Label, new(left + x + sample + (0.45 * _font), centre.Y - (0.05 * _font)), _font, HorizontalAlignment.Left);
        }
    }

    private double SampleWidth(LegendEntry entry) => (entry is { Pen: null, Fill: null } ? 0.8 : 2.1) * _font;

    private double WidthOf(LegendEntry entry) => SampleWidth(entry) + (0.45 * _font) + Typesetter.Width(entry.Label, _font);

    private double WidthIn(LegendEntry[] entries, int rows) => entries.Chunk(rows).Sum(column => column.Max(WidthOf) + _font) - _font;

    private void Place(LegendEntry[] entries, double width)
    {
        int rows = 1;
        while (rows < entries.Length && WidthIn(entries, rows) > width)
        {
            rows++;
        }

        LegendEntry[][] columns = [.. entries.Chunk(rows)];
        double free = Math.Max(0, width - WidthIn(entries, rows)), spare = Math.Min(free / Math.Max(columns.Length - 1, 1), 1.5 * _font);
        double x = (free - (spare * (columns.Length - 1))) / 2;
        foreach (LegendEntry[] column in columns)
        {
            _placed.AddRange(column.Select((entry, row) => (entry, x, Height + ((row + 0.5) * Pitch))));
            x += column.Max(WidthOf) + _font + spare;
        }

        Height += rows * Pitch;
    }
}
