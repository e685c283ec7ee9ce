using JetSet.Fit.Objective;
using JetSet.Fit.Physics;

namespace JetSet.Fit;

/// <summary>Tells what each row of a light curve measures, by its file and by the key <c>band</c>.</summary>
internal sealed class CurveBands(ColumnMap map, FrequencyRange? given, bool? namesTotal)
{
    /// <summary>A band that is typed with two digits still finds the file's.</summary>
    private const double Tolerance = 0.05;

    /// <summary>The edges of a band that are typed with all their digits differ only by rounding.</summary>
    private const double Rounding = 1e-6;

    /// <summary>A file with more has a band for each row, as where the threshold follows the weather.</summary>
    private const int MostBands = 200;

    private readonly FrequencyRange? _inName = CurveNames.BandIn(map.Table.Columns[map[ColumnRole.Y]].Name);

    /// <summary>Each band as the file states it, in the order of its first row.</summary>
    private readonly OrderedDictionary<Stated, FluxBand> _bands = [];

    /// <summary>Such as "photon flux from 0.1 GeV to 100 GeV".</summary>
    public static string Describe(FluxBand band)
    {
        string kind = band.Kind == FluxKind.PhotonFlux ? "photon flux" : "energy flux";
        return band switch
        {
            { Kind: FluxKind.NuFnu } => $"nuFnu at {Describe(band.MinHz)}",
            { MaxHz: double.PositiveInfinity } => $"{kind} above {Describe(band.MinHz)}",
            _ => $"{kind} from {Describe(band.MinHz)} to {Describe(band.MaxHz)}",
        };
    }

    /// <summary>A row's band, with what the key supplies. <see cref="Picked"/> says whether it is wanted.</summary>
    public FluxBand Of(SedRow row, SedUnits units)
    {
        Stated stated = StatedIn(row, units);
        if (_bands.TryGetValue(stated, out FluxBand known))
        {
            return known;
        }

        if (_bands.Count == MostBands)
        {
            throw InputLimits.Exceeded(map.Table.Path, "different bands", MostBands);
        }

        FluxBand band = stated.IsTotal ? Total(row, stated) : AtOneFrequency(row, stated);
        if (!BlazarScales.IsPossibleFrequency(band.MinHz) || (stated.IsTotal && !(band.MaxHz > band.MinHz)))
        {
            throw row.Fault(
                $"the row would be the {Describe(band)}, which is no band from 1e5 to 1e32 Hz. "
                + "Check its edges, data.light_curves.units.x and data.light_curves.band.");
        }

        // One band that the key supplies must not merge rows that the file sets apart.
        if (stated is { IsTotal: true, Min: null } && _bands.ContainsValue(band))
        {
            throw row.Fault(
                "the row has another frequency than those above it, and no edges of its band. Give each row its "
                + "edges, or remove data.light_curves.band if the fluxes are nuFnu.");
        }

        _bands[stated] = band;
        return band;
    }

    /// <summary>The bands that the key asks for, from the lowest up. One that it matches exactly comes alone.</summary>
    public FluxBand[] Picked()
    {
        FluxBand[] all = [.. _bands.Values.Distinct().OrderBy(band => band.MinHz).ThenBy(band => band.MaxHz)];
        if (given is not { } wanted || all.Length == 0)
        {
            return all;
        }

        FluxBand[] exact = Array.FindAll(all, band => Matches(band, wanted, Rounding));
        FluxBand[] picked = exact.Length > 0 ? exact : Array.FindAll(all, band => Matches(band, wanted, Tolerance));
        if (picked.Length == 0)
        {
            throw new InputException(
                $"{map.Table.Path} has no band that matches data.light_curves.band. It has the "
                + $"{WordList.Of(all.Select(Describe))}. Name one of those, or remove the key.");
        }

        return picked;
    }

    private static string Describe(double hz)
    {
        const double SoftestKeV = 0.05;
        const int Digits = 4;
        bool isInHertz = hz / Constants.HzPerKeV < SoftestKeV;
        return isInHertz ? $"{NumberText.Rounded(hz, Digits)} Hz" : EnergyText.Of(hz, Digits);
    }

    /// <summary>One frequency picks the band that holds it, and a range picks the frequencies in it.</summary>
    private static bool Matches(FluxBand band, FrequencyRange wanted, double tolerance)
    {
        bool IsNear(double one, double other) => Math.Abs(one / other - 1) <= tolerance;

        if (band.Kind == FluxKind.NuFnu)
        {
            return wanted.Contains(band.MinHz) || IsNear(band.MinHz, wanted.Min) || IsNear(band.MinHz, wanted.Max);
        }

        return wanted.Min == wanted.Max
            ? band.MinHz <= wanted.Min && wanted.Min < band.MaxHz
            : IsNear(band.MinHz, wanted.Min) && (double.IsInfinity(wanted.Max) || IsNear(band.MaxHz, wanted.Max));
    }

    /// <summary>Null where the row has none. Tables write 0, −1 or inf for no edge.</summary>
    private static double? Frequency(SedRow row, SedUnits units, ColumnRole role)
    {
        if (!row.Map.Has(role))
        {
            return null;
        }

        double number = row.Value(role).Number;
        Unit unit = units.OfSpectral(role);
        bool isStated = double.IsFinite(number) && (number > 0 || unit.Scale != UnitScale.Linear);
        return isStated ? unit.ToFrequency(number) : null;
    }

    private Stated StatedIn(SedRow row, SedUnits units)
    {
        double? at = Frequency(row, units, ColumnRole.X);
        double? min = Frequency(row, units, ColumnRole.XMin) ?? _inName?.Min;
        double? max = Frequency(row, units, ColumnRole.XMax);
        max ??= _inName?.Max is < double.PositiveInfinity ? _inName.Value.Max : null;
        if (min > max && map.Has(ColumnRole.XMin) && units.OfSpectral(ColumnRole.XMin).IsLength)
        {
            (min, max) = (max, min);
        }

        // With nothing but a frequency, ergs for each area and time are νFν.
        bool hasEdge = min is not null || max is not null || given?.Max > given?.Min;
        bool isTotal = units.Y.IsRate && (namesTotal ?? (units.Y.IsPhotonRate || hasEdge));
        return isTotal
            ? new Stated(IsTotal: true, units.Y.IsPhotonRate, min is null ? at : null, min, max)
            : new Stated(IsTotal: false, IsPhotons: false, at, min, max);
    }

    private FluxBand Total(SedRow row, Stated stated)
    {
        FrequencyRange? edges = given?.Max > given?.Min ? given : null;
        double min = stated.Min ?? edges?.Min ?? throw row.Fault(
            "the row is the total of a band, whose lower edge the file does not give. "
            + "Set data.light_curves.band, as in [0.1 GeV, 100 GeV] or [0.2 TeV].");
        double max = stated.Max ?? (edges?.Max > min ? edges.Value.Max : double.PositiveInfinity);
        return new FluxBand(stated.IsPhotons ? FluxKind.PhotonFlux : FluxKind.EnergyFlux, min, max);
    }

    private FluxBand AtOneFrequency(SedRow row, Stated stated)
    {
        double? centre = stated is { Min: double min, Max: double max } ? Math.Sqrt(min * max) : null;
        double? supplied = given?.Min == given?.Max ? given?.Min : null;
        return FluxBand.At(stated.At ?? centre ?? supplied ?? throw row.Fault(
            "the file does not say where in the spectrum the row lies. Set data.light_curves.band to one frequency, "
            + "such as 15 GHz or 640 nm, or for an energy flux to its edges, as in [0.3 keV, 10 keV]."));
    }

    /// <summary>What a row says of its band, in Hz.</summary>
    private readonly record struct Stated(bool IsTotal, bool IsPhotons, double? At, double? Min, double? Max);
}
