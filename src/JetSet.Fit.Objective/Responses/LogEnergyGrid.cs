namespace JetSet.Fit.Objective;

/// <summary>
/// Nodes that are even in ln E, with two on each side of every given energy, as a cubic needs. They are whole steps
/// from 1 keV, so that instruments which overlap share theirs.
/// </summary>
internal sealed class LogEnergyGrid
{
    /// <param name="keV">The energies that the nodes must surround.</param>
    /// <param name="step">The step in ln E.</param>
    public LogEnergyGrid(double[] keV, double step)
    {
        double[] positions = Array.ConvertAll(keV, energy => Math.Log(energy) / step);
        int first = (int)Math.Floor(positions.Min()) - 1;
        int last = (int)Math.Floor(positions.Max()) + 2;
        NodesKeV = [.. Enumerable.Range(first, last - first + 1).Select(node => Math.Exp(node * step))];
        Places = Array.ConvertAll(positions, position => GridPlace.At(position, first));
    }

    public double[] NodesKeV { get; }

    /// <summary>Where each given energy lies among the nodes.</summary>
    public GridPlace[] Places { get; }
}

/// <summary>An energy between two nodes, with Everett's weights (Abramowitz and Stegun 1964, eq. 25.2.31).</summary>
/// <param name="Node">The node below it.</param>
/// <param name="Share">How far it lies towards the next.</param>
/// <param name="OfLower">The weight of the second difference at the lower node.</param>
/// <param name="OfUpper">That of the one at the upper node.</param>
internal readonly record struct GridPlace(int Node, double Share, double OfLower, double OfUpper)
{
    /// <param name="position">Where it lies, in steps.</param>
    /// <param name="firstNode">Where the first node lies.</param>
    public static GridPlace At(double position, int firstNode)
    {
        double cell = Math.Floor(position);
        double t = position - cell;
        return new GridPlace((int)cell - firstNode, t, t * (t - 1) * (2 - t) / 6, t * (t - 1) * (t + 1) / 6);
    }
}
