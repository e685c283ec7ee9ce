using JetSet.Fit.Physics;

namespace JetSet.Fit.Objective;

/// <summary>One epoch as the fit sees it.</summary>
/// <param name="Epoch">Its name and data.</param>
/// <param name="Jet">The jet with the epoch's own parameters.</param>
/// <param name="Names">The jet's free parameters.</param>
/// <param name="Slots">The place of each among all free parameters.</param>
internal sealed record EpochModel(Epoch Epoch, Jet Jet, string[] Names, int[] Slots)
{
    /// <summary>The fluxes and indices that are derived from it.</summary>
    public IReadOnlyList<Prediction> Predictions { get; init; } = [];

    /// <summary>The frequencies of its fitted detections, in Hz, from the lowest up.</summary>
    public IEnumerable<double> DetectedHz =>
        Epoch.Sed.FittedDetections.Select(point => point.Nu)
            .Concat(Epoch.Terms.SelectMany(term => term.DetectedHz))
            .Order();

    /// <summary>The highest of those, or 0 if there is none.</summary>
    public double HighestHz => DetectedHz.LastOrDefault();

    /// <summary>The model's time that its data span.</summary>
    public TimeBin Observed => Jet.Spanning(Epoch.Dates);

    /// <summary>The times of a flare that are derived from it, in the band of each light curve.</summary>
    public FlareTimes FlareTimes => Jet.Evolves && Epoch.LightCurves.Count > 0
        ? new FlareTimes([.. Epoch.LightCurves.Select(curve => curve.Watched)], Observed)
        : FlareTimes.None;

    /// <summary>The values that this epoch's jet takes out of all the free parameters.</summary>
    public double[] Pick(double[] all) => Array.ConvertAll(Slots, slot => all[slot]);

    /// <summary>Copies the values that this epoch's jet takes out of all the free parameters.</summary>
    public void Pick(ReadOnlySpan<double> all, Span<double> own)
    {
        for (int i = 0; i < Slots.Length; i++)
        {
            own[i] = all[Slots[i]];
        }
    }

    /// <summary>The epoch's jet at some values of all the free parameters.</summary>
    public Jet At(double[] all) => Jet.With(Names.Zip(Slots, (name, slot) => Jet[name] with { Value = all[slot] }));
}
