using JetSet.Fit.Objective;
using JetSet.Fit.Physics;

namespace JetSet.Fit;

/// <summary>
/// What <c>init</c> chooses for spectra of counts: their ranges, and the gas that they are seen through.
/// </summary>
internal static class InitCounts
{
    public const string GasWarning =
        "The Galaxy's column N_H is not known, so it is fitted. Fix model.parameters.N_H at the value of a survey.";

    /// <summary>A usual column at a high Galactic latitude, and the range of all, in cm⁻².</summary>
    private const double UsualColumn = 3e20;
    private static readonly FitRange Columns = new(3e19, 3e22);

    /// <summary>The points that stand for counts get the systematic error that the other points have.</summary>
    private static readonly DataOptions AsOtherPoints = new() { Systematics = [InitData.UsualSystematic] };

    /// <summary>The energies, in keV, that are usually fitted, by how TELESCOP and INSTRUME begin.</summary>
    private static readonly (string Telescope, string Instrument, double Low, double High)[] UsualRanges =
    [
        ("swift", "xrt", 0.3, 10), ("nustar", "fpm", 3, 79), ("chandra", "acis", 0.5, 7), ("xmm", "epn", 0.3, 10),
        ("xmm", "emos", 0.3, 10), ("nicer", "xti", 0.3, 10),
    ];

    /// <summary>The options, with the usual range for each spectrum of a known instrument that has none.</summary>
    public static DataOptions WithRanges(DataOptions data) => data with
    {
        Counts = [.. data.Counts.Select(counts => counts with { Range = counts.Range ?? UsualRange(counts) })],
    };

    /// <summary>The jet behind the Galaxy's gas, if the data need that.</summary>
    public static Jet BehindGas(Jet jet, SedReading reading)
    {
        if (!reading.Spectra.Any(GasWarnings.HasSoftXRays) && !reading.Sed.Points.Any(point => point.GasAbsorbed))
        {
            return jet;
        }

        string column = PhotoelectricAbsorber.GalacticColumn.Name;
        return jet.WithOptions(jet.Options with { Photoelectric = PhotoelectricModel.Wabs })
            .With(column, UsualColumn)
            .Free(column, Columns.Min, Columns.Max, log: true);
    }

    /// <summary>An SED, with points that stand for the counts of a reading.</summary>
    public static ObservedSed AddTo(ObservedSed sed, SedReading reading)
    {
        Jet gas = BehindGas(Jet.WithoutElectrons(Components.PowerLaw.Name), reading);
        var ofCounts = new ObservedSed(reading.Spectra.SelectMany(spectrum => spectrum.ToPoints(gas)));
        return new ObservedSed([.. sed.Points, .. ofCounts.Prepare(AsOtherPoints).Points], sed.Name, sed.Redshift)
        {
            UnbinnedRadio = sed.UnbinnedRadio,
        };
    }

    private static FrequencyRange? UsualRange(CountsOptions counts)
    {
        FitsHeader header = OgipCompanions.SpectrumOf(counts, []).Header;
        bool Begins(string keyword, string start) =>
            Cells.Key(header.Text(keyword)).StartsWith(start, StringComparison.Ordinal);

        foreach ((string telescope, string instrument, double low, double high) in UsualRanges)
        {
            if (Begins("TELESCOP", telescope) && Begins("INSTRUME", instrument))
            {
                return new FrequencyRange(low * Constants.HzPerKeV, high * Constants.HzPerKeV);
            }
        }

        return null;
    }
}
