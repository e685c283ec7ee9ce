using OxyPlot;

namespace JetSet.Fit.Reports;

/// <summary>Traces contours by marching squares. OxyPlot's own are open lines, which cannot be filled.</summary>
internal static class Contours
{
    /// <summary>The closed outlines of where <paramref name="values"/>[i, j], at (xs[i], ys[j]), exceeds the level.</summary>
    public static List<DataPoint[]> Above(double level, double[,] values, IReadOnlyList<double> xs, IReadOnlyList<double> ys)
    {
        bool OnGrid((int I, int J) node) => node.I >= 0 && node.J >= 0 && node.I < xs.Count && node.J < ys.Count;
        bool Inside((int I, int J) node) => OnGrid(node) && values[node.I, node.J] > level;

        // An outline crosses the edges that join a node inside to one outside, and each cell links them in pairs.
        Dictionary<Edge, Edge> next = [];
        for (int i = -1; i < xs.Count; i++)
        {
            for (int j = -1; j < ys.Count; j++)
            {
                (int, int) Corner(int k) => (i + (((k + 1) >> 1) & 1), j + ((k >> 1) & 1));
                for (int k = 0; k < 4; k++)
                {
                    if (Inside(Corner(k)) && !Inside(Corner(k + 1)))
                    {
                        int back = k + 2;
                        while (!Inside(Corner(back)))
                        {
                            back++;
                        }

                        next[new(Corner(k), Corner(k + 1))] = new(Corner(back), Corner(back - 1));
                    }
                }
            }
        }

        DataPoint Crossing(Edge edge)
        {
            ((int i, int j), (int k, int l)) = (edge.Inner, OnGrid(edge.Outer) ? edge.Outer : edge.Inner);
            double share = (values[i, j] - level) / (values[i, j] - values[k, l]);
            share = double.IsFinite(share) ? share : 0;
            return new(double.Lerp(xs[i], xs[k], share), double.Lerp(ys[j], ys[l], share));
        }

        List<DataPoint[]> outlines = [];
        while (next.Count > 0)
        {
            List<DataPoint> outline = [];
            for (Edge edge = next.Keys.First(); next.Remove(edge, out Edge following); edge = following)
            {
                outline.Add(Crossing(edge));
            }

            outlines.Add([.. outline]);
        }

        return outlines;
    }

    private readonly record struct Edge((int I, int J) Inner, (int I, int J) Outer);
}
