using JetSet.Fit.Objective;

namespace JetSet.Fit.Reports;

/// <summary>Each free parameter and χ² along the chains, after the warm-up.</summary>
internal static class TraceFigure
{
    /// <summary>More than this is only ink.</summary>
    private const int MostWalkers = 8, MostSteps = 200;

    public static Figure Of(FitResult result, PlotOptions options)
    {
        Chain chain = result.Chain!;
        string[] names = Coordinate.Choose([result], options);
        int[][] all =
            [.. Enumerable.Range(0, chain.Count).GroupBy(row => (chain.Ensemble[row], chain.Walker[row])).Select(rows => rows.ToArray())];
        int[][] walkers = [.. Spread(all, MostWalkers).Select(rows => Spread(rows, MostSteps))];
        double[] Shown(IReadOnlyList<double> values) => [.. walkers.SelectMany(rows => rows.Select(row => values[row]))];

        Sheet sheet = options.SheetOr(FigureSize.Page) with { FontSize = 8 };
        int columns = sheet.Width == Sheet.PageWidth ? 2 : 1;
        var grid = new PanelGrid(sheet, columns, aspect: 0.27, gap: 3);
        var steps = new Scale(0, Math.Max(chain.Step.Max(), 1)) { Title = "Step after the warm-up" };
        Panel Trace(int index, IReadOnlyList<double> values, Func<double, double> transform, Scale scale)
        {
            var panel = new Panel(grid[index], steps, scale, sheet) { IsInGrid = true, LabelsX = index > names.Length - columns };
            foreach ((int walker, int[] rows) in walkers.Index())
            {
                var pen = new Pen(Palette.Colour(walker).Translucent(0.75), 0.3);
                panel.Line([.. rows.Select(row => (double)chain.Step[row])], [.. rows.Select(row => transform(values[row]))], pen);
            }

            return panel;
        }

        IEnumerable<Panel> parameters = names.Select((name, index) =>
        {
            double[] shown = Shown(chain[name]);
            var coordinate = new Coordinate(name, [result], shown.Min(), shown.Max());
            return Trace(index, chain[name], coordinate.Of, coordinate.Scale);
        });
        Scale chi2 = Scale.Around(Shown(chain.Chi2).Min(), Shown(chain.Chi2).Max(), spare: 0.06) with { Title = Symbols.ChiSquared };
        return grid.Draw([.. parameters, Trace(names.Length, chain.Chi2, value => value, chi2)], []);
    }

    /// <summary>At most so many of the items, evenly spaced from the first to the last.</summary>
    private static T[] Spread<T>(T[] items, int most) =>
        items.Length <= most ? items : [.. Enumerable.Range(0, most).Select(k => items[(long)k * (items.Length - 1) / (most - 1)])];
}
