using JetSet.Fit.Objective;
using OxyPlot;

namespace JetSet.Fit.Reports;

/// <summary>The profile likelihood of a least-squares fit.</summary>
internal static class ProfileFigure
{
    private static readonly OxyColor Colour = Palette.Colour(0);

    /// <summary>Δχ² along each parameter, with the interval in which it is below 1.</summary>
    public static Figure Curves(FitResult result, PlotOptions options)
    {
        IReadOnlyList<ProfileInterval> profiles = result.LeastSquares!.Profiles;
        (Sheet sheet, PanelGrid grid) = GridFor(profiles.Count, options, aspect: 0.7, sharesY: true);
        var rise = new Scale(0, 4.4) { Title = RichText.Markup("$Δχ^{2}$") };
        var pen = new Pen(Colour, 1.4);
        Panel[] panels = [.. profiles.Select((profile, index) =>
        {
            var x = new Coordinate(profile.Name, [result], profile.Values.Min(), profile.Values.Max());
            var panel = new Panel(grid[index], x.Scale, rise, sheet) { IsInGrid = true, LabelsY = grid.LabelsY(index) };
            panel.Band([x.Of(profile.Lower), x.Of(profile.Upper)], [rise.Start, rise.Start], [rise.End, rise.End], Colour.Tint(0.16));
            panel.Horizontal(1, new Pen(Palette.Grey, 0.7, Palette.Dots));
            panel.Line([.. profile.Values.Select(x.Of)], profile.DeltaChi2, pen);
            return panel;
        })];
        return grid.Draw(panels, [new("Profile", pen), new(RichText.Markup("$Δχ^{2} < 1$"), Fill: Colour.Tint(0.16))]);
    }

    /// <summary>The confidence regions of each pair that was asked for.</summary>
    public static Figure Contours(FitResult result, PlotOptions options)
    {
        IReadOnlyList<ProfileContour> contours = result.LeastSquares!.Contours;
        IGrouping<ParameterPair, ProfileContour>[] pairs = [.. contours.GroupBy(contour => contour.Parameters)];
        (Sheet sheet, PanelGrid grid) = GridFor(pairs.Length, options, aspect: 0.9, sharesY: false);
        static OxyColor Fill(double level) => Colour.Tint(level < 0.8 ? 0.62 : 0.22);
        var best = new Marker(4, Palette.Colour(1));
        Panel[] panels = [.. pairs.Select((pair, index) =>
        {
            var x = new Coordinate(pair.Key.X, [result], pair.Min(contour => contour.X.Min()), pair.Max(contour => contour.X.Max()));
            var y = new Coordinate(pair.Key.Y, [result], pair.Min(contour => contour.Y.Min()), pair.Max(contour => contour.Y.Max()));
            var panel = new Panel(grid[index], x.Scale, y.Scale, sheet) { IsInGrid = true };
            foreach (ProfileContour contour in pair.OrderByDescending(contour => contour.Level))
            {
                panel.Region([[.. contour.X.Zip(contour.Y, (a, b) => new DataPoint(x.Of(a), y.Of(b)))]], Fill(contour.Level),
                    new Pen(Colour, 0.8));
            }

            panel.Points([new(x.BestFit, y.BestFit, 0, 0)], best, 3);
            return panel;
        })];
        IEnumerable<LegendEntry> levels = contours.Select(contour => contour.Level).Distinct().Order()
            .Select(level => new LegendEntry(Rounding.Percent(level), Fill: Fill(level)));
        return grid.Draw(panels, [.. levels, new("Best fit", Marker: best)]);
    }

    private static (Sheet Sheet, PanelGrid Grid) GridFor(int count, PlotOptions options, double aspect, bool sharesY)
    {
        Sheet sheet = options.SheetOr(count == 1 ? FigureSize.Column : FigureSize.Page) with { FontSize = 8 };
        int columns = Math.Min(count, sheet.Width == Sheet.ColumnWidth ? 2 : count is 5 or 6 or 9 ? 3 : 4);
        return (sheet, new PanelGrid(sheet, columns, aspect, sheet.BottomMargin + sheet.FontSize) { SharesY = sharesY });
    }
}
