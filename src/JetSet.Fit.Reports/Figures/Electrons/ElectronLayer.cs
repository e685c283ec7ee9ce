using JetSet.Fit.Objective;
using JetSet.Fit.Physics;

namespace JetSet.Fit.Reports;

/// <summary>A distribution of electrons, and others drawn from its posterior.</summary>
internal sealed record ElectronLayer(string Label, ElectronSpectrum Best, IReadOnlyList<ElectronSpectrum> Draws)
{
    public GammaRange Range { get; } = Best.Range;

    /// <summary>
    /// The injection and the time scales of <see cref="Best"/>. Null for electrons that are prescribed.
    /// </summary>
    public CoolingLayer? Cooling { get; private init; }

    /// <summary>The curves that the axes must hold.</summary>
    public IEnumerable<ElectronCurve> Curves => Cooling is null ? [Best] : [Best, Cooling.Uncooled];

    /// <summary>One layer for each zone of a jet.</summary>
    public static ElectronLayer[] Of(Jet jet) => [.. jet.Zones.Select((zone, index) => Of(zone.Name, jet, index, []))];

    /// <summary>One layer for each zone of each epoch.</summary>
    public static List<ElectronLayer> Of(IReadOnlyList<RunEpoch> epochs)
    {
        List<ElectronLayer> layers = [];
        foreach (RunEpoch epoch in epochs)
        {
            Jet[] draws = [.. EvenlySpacedRows(epoch.Result.Chain).Select(row => epoch.Result.JetAt(row, epoch.Index))];
            foreach ((int index, Zone zone) in epoch.Fit.Jet.Zones.Index())
            {
                string[] names = [epochs.Count > 1 ? epoch.Label : "", zone.Name];
                string label = string.Join(", ", names.Where(name => name.Length > 0));
                layers.Add(Of(label, epoch.Fit.Jet, index, draws));
            }
        }

        return layers;
    }

    private static ElectronLayer Of(string label, Jet best, int zone, Jet[] draws) =>
        new(label, ElectronSpectrum.Of(best, zone), [.. draws.Select(jet => ElectronSpectrum.Of(jet, zone))])
        {
            Cooling = CoolingLayer.Of(best, zone),
        };

    private static IEnumerable<int> EvenlySpacedRows(Chain? chain)
    {
        int rows = chain?.Count ?? 0;
        int count = Math.Min(rows, PosteriorBands.DrawsOfFigure);
        return Enumerable.Range(0, count).Select(draw => (int)((draw + 0.5) * rows / count));
    }
}
