using OxyPlot;
using OxyPlot.Axes;

namespace JetSet.Fit.Reports;

/// <summary>One side of a panel's frame, with inward ticks that were chosen for it.</summary>
internal sealed class TickedAxis : LinearAxis
{
    private readonly Ticks _ticks;
    private readonly Dictionary<double, string> _labels;

    /// <param name="side">The side of the frame.</param>
    /// <param name="scale">The range.</param>
    /// <param name="ticks">The ticks.</param>
    /// <param name="labels">The labels, by position.</param>
    /// <param name="fontSize">The labels' size, which the ticks follow.</param>
    public TickedAxis(AxisPosition side, Scale scale, Ticks ticks, Dictionary<double, string> labels, double fontSize)
    {
        (_ticks, _labels) = (ticks, labels);
        (Position, Minimum, Maximum, FontSize) = (side, scale.Start, scale.End, fontSize);
        (TickStyle, MajorTickSize, MinorTickSize) = (TickStyle.Inside, 0.42 * fontSize, 0.22 * fontSize);
        (AxisTickToLabelDistance, Layer) = ((side == AxisPosition.Top ? 0.15 : 0.3) * fontSize, AxisLayer.AboveSeries);
        TicklineColor = MinorTicklineColor = OxyColors.Transparent;
        LabelFormatter = position => _labels[position];
    }

    public override void GetTickValues(out IList<double> majorLabelValues, out IList<double> majorTickValues,
        out IList<double> minorTickValues) =>
        (majorLabelValues, majorTickValues, minorTickValues) =
            ([.. _labels.Keys], [.. _ticks.Major.Select(tick => tick.Position)], [.. _ticks.Minor]);

    /// <summary>OxyPlot draws ticks a point wide, which is heavy in print, so they are drawn here and only the labels there.</summary>
    public override void Render(IRenderContext rc, int pass)
    {
        base.Render(rc, pass);
        if (pass == 1)
        {
            ScreenPoint[] ends =
            [
                .. _ticks.Major.SelectMany(t => Tick(t.Position, MajorTickSize)), .. _ticks.Minor.SelectMany(t => Tick(t, MinorTickSize)),
            ];
            rc.DrawLineSegments(ends, OxyColors.Black, 0.05 * FontSize, EdgeRenderingMode.PreferGeometricAccuracy);
        }
    }

    private ScreenPoint[] Tick(double position, double length)
    {
        (OxyRect frame, double at) = (PlotModel.PlotArea, Transform(position));
        return Position switch
        {
            AxisPosition.Bottom => [new(at, frame.Bottom), new(at, frame.Bottom - length)],
            AxisPosition.Top => [new(at, frame.Top), new(at, frame.Top + length)],
            AxisPosition.Left => [new(frame.Left, at), new(frame.Left + length, at)],
            _ => [new(frame.Right, at), new(frame.Right - length, at)],
        };
    }
}
