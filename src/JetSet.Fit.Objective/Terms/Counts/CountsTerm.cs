using JetSet.Fit.Physics;

namespace JetSet.Fit.Objective;

/// <summary>A spectrum of counts as a data term.</summary>
internal sealed class CountsTerm(CountSpectrum spectrum) : DataTerm(spectrum.Name)
{
    public const string OwnKind = "counts";

    public CountSpectrum Spectrum => spectrum;

    internal override string Kind => OwnKind;

    internal override int Points => spectrum.Bins.Length;

    internal override bool FollowsChi2 => false;

    internal override IEnumerable<string> CalibrationSets => [SedBinning.CalibrationSet(Name)];

    internal override IEnumerable<double> DetectedHz =>
        CountBand.ForPoints(spectrum)
            .Where(band => band.IsDetection)
            .Select(band => band.Energy.CentreHz);

    internal override IEnumerable<TimeWindow> Dates => spectrum.Time is { } time ? [time] : [];

    internal override MethodsPhrase Methods => spectrum.HasBackground
        ? new(
            "Counts with a measured background were fitted through their instruments' responses, with a Poisson "
            + "likelihood from which the background of each bin is profiled out, the W statistic",
            "Wachter1979")
        : new(
            "Counts with no background were fitted through their instruments' responses, with a Poisson likelihood",
            "Cash1979");

    internal override IReadOnlyDictionary<string, ColumnTable> Inputs() => CountsTables.Of(spectrum);

    internal override TermLikelihood Prepare(TermSetup setup) => new CountsLikelihood(spectrum, setup);

    internal override IEnumerable<SeriesPlot> Figures(ColumnTable fit) =>
        [CountsPlot.Of(spectrum, fit.Get<double>(CountsTables.Model))];
}
