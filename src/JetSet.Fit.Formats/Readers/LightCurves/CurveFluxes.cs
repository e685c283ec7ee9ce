using JetSet.Fit.Objective;
using JetSet.Fit.Physics;

namespace JetSet.Fit;

/// <summary>
/// Reads the flux of each row by the rules for an SED's errors and limits. But a flux that is 0 or negative is kept if
/// it has an error, since dropping such bins would bias a faint state upwards.
/// </summary>
internal sealed class CurveFluxes(ColumnMap map, DataOptions shared, double zeroPointFactor, RowTally tally)
{
    private static readonly RowRule NoError = RowRule.NegativeFlux with
    {
        Text = "dropped: the flux is zero or negative, and is a limit or has no error",
    };

    private readonly RowRule _defaultError = RowRule.DefaultError(shared.DefaultError, mayBeLimit: false);
    private readonly LimitReader _limits = new(map, shared);
    private readonly double _median = map.MedianOf(map[ColumnRole.Y]);

    /// <summary>How many of the rows that gave a point have a flux that no blazar has.</summary>
    public int Impossible { get; private set; }

    /// <summary>A point whose fluxes are in the unit of its band, or null if the row is dropped.</summary>
    public SedPoint? Read(SedRow row, SedUnits units, FluxBand band)
    {
        var scale = new RowScale(units, band.MinHz, Source: default)
        {
            Reference = row.Reference,
            BinFactor = zeroPointFactor,
            KeepsPhotons = band.Kind == FluxKind.PhotonFlux,
        };
        var cell = FluxCell.Of(row, scale);
        bool isPlaceholder = IsPlaceholder(row, scale, cell);
        (PointKind kind, double flux, double measured) = _limits.FluxOrLimit(row, scale, cell, isPlaceholder);
        if (double.IsNaN(flux))
        {
            return Drop(row, isPlaceholder ? RowRule.Placeholder : RowRule.NoFlux);
        }

        if (flux != 0 && !PointReader.IsInScale(Math.Abs(flux)))
        {
            return Drop(row, RowRule.OutOfScale);
        }

        SedPoint? point = WithErrors(row, scale, new SedPoint(band.MinHz, flux, 0, 0) { Kind = kind }, measured);
        if (point is not null && flux > 0 && !BlazarScales.IsPossibleFlux(scale.EnergyOf(flux)))
        {
            Impossible++;
        }

        return point;
    }

    private SedPoint? Drop(SedRow row, RowRule rule)
    {
        tally.Add(rule, row.Line);
        return null;
    }

    /// <summary>A lone flux such as −1 is judged by its column: if all are so, it is the unit that is wrong.</summary>
    private bool IsPlaceholder(SedRow row, RowScale scale, FluxCell cell)
    {
        double energy = scale.EnergyOf(cell.Flux);
        double usual = scale.EnergyOf(Usual(scale));
        bool isTooBright = Math.Abs(energy) > PointReader.ImpossiblyBright * BlazarScales.Brightest;
        return (isTooBright && BlazarScales.IsPossibleFlux(usual))
            || Placeholders.IsFlux(cell.Number, energy, error: map.NumberIn(row.Raw, map[ColumnRole.Error]));
    }

    private SedPoint? WithErrors(SedRow row, RowScale scale, SedPoint point, double measured)
    {
        double flux = point.NuFnu;
        var errors = new RowErrors(row, scale, flux, IsLimit: !point.IsDetection);
        point = point with { RowSystematic = flux == 0 ? 0 : Math.Abs(errors.Systematic()) };
        if (!point.IsDetection)
        {
            return flux > 0 ? _limits.WithNoise(errors, point, measured, fallback: null) : Drop(row, NoError);
        }

        if (errors.Statistical() is { Down: > 0, Up: > 0 } stated)
        {
            // A bin may be near 0 by chance, so its error is judged by the usual flux too.
            if (stated.Up > PointReader.HugeError * Math.Max(flux, Usual(scale)))
            {
                tally.Add(RowRule.HugeError, row.Line);
            }

            return point with { ErrLo = stated.Down, ErrHi = stated.Up };
        }

        if (!(flux > 0))
        {
            return Drop(row, NoError);
        }

        tally.Add(_defaultError, row.Line);
        return point with { ErrLo = shared.DefaultError * flux, ErrHi = shared.DefaultError * flux };
    }

    /// <summary>The size of the column's median flux.</summary>
    private double Usual(RowScale scale) => Math.Abs(scale.ToNuFnu(scale.Units.Y, _median));
}
