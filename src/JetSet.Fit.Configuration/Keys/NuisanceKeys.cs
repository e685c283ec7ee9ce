using JetSet.Fit.Objective;
using JetSet.Fit.Physics;
using static JetSet.Fit.Scalars;

namespace JetSet.Fit;

/// <summary>The keys of <c>nuisance</c>.</summary>
internal static class NuisanceKeys
{
    private static readonly Codec<FitRange?> ScatterAsFlag =
        Flag.As<FitRange?>(on => on ? NuisanceTerms.DefaultScatterRange : null, range => range is not null);

    private static readonly Codec<FitRange?> ScatterAsRange = Between(0, NuisanceTerms.LargestScatter)
        .Pair("[min, max]")
        .As<FitRange?>(ends => new FitRange(ends.First, ends.Second), range => (range!.Value.Min, range.Value.Max));

    public static Codec<NuisanceTerms> Terms { get; } = new Section<NuisanceTerms>(new())
        .Key("scatter", ScatterAsFlag.Or(ScatterAsRange, range => range is not null),
            terms => terms.Scatter, (terms, value) => terms with { Scatter = value },
            "Fits a scatter, a fraction of the flux that is added to every error: true, or its range.")
        .Key("calibration", Between(0, 1).ByDataSet(),
            CalibrationOf, WithCalibration,
            "Fits a flux factor for each data set, with this fractional uncertainty; or a map of them by data set.")
        .Build();

    private static OrderedDictionary<string, double>? CalibrationOf(NuisanceTerms terms)
    {
        var widths = new OrderedDictionary<string, double>(terms.Calibration);
        if (terms.DefaultCalibration is { } width)
        {
            widths[Collections.OtherSets] = width;
        }

        return widths.Count > 0 ? widths : null;
    }

    private static NuisanceTerms WithCalibration(NuisanceTerms terms, IReadOnlyDictionary<string, double> widths) =>
        terms with
        {
            Calibration = widths.Where(set => set.Key != Collections.OtherSets).ToDictionary(),
            DefaultCalibration = widths.TryGetValue(Collections.OtherSets, out double width) ? width : null,
        };
}
