using JetSet.Fit.Objective;
using JetSet.Fit.Physics;

namespace JetSet.Fit;

/// <summary>A point of a light curve, with the line that it comes from.</summary>
internal readonly record struct CurveRow(int Line, SedPoint Point)
{
    public double Start => Point.TStart!.Value;

    public double Stop => Point.TStop!.Value;
}

/// <summary>Reads the rows of a file of light curves, and sorts them by band and by time.</summary>
internal sealed class CurveRows
{
    /// <summary>Bins that only touch may overlap by this share of the shorter, from their times' rounding.</summary>
    private const double Rounding = 0.02;

    private static readonly RowRule OtherFilter = RowRule.DroppedBySelection("of another filter");
    private static readonly RowRule OtherBand = RowRule.DroppedBySelection("of another band");
    private static readonly RowRule OutsideTime = RowRule.DroppedBySelection("outside data.light_curves.time");
    private static readonly RowRule NoTime = RowRule.DroppedByLayout("the time is missing") with { IsFault = true };

    private static readonly RowRule Overlaps =
        new("overlaps", "kept, although the bin overlaps an earlier one: the same photons may count twice");

    private readonly ColumnMap _map;
    private readonly TimeWindow? _window;
    private readonly CurveFilter _filter;
    private readonly CurveBands _bands;

    public CurveRows(CurveLayout layout, ColumnMap map, LightCurveOptions options, DataOptions shared)
    {
        _map = map;
        _window = options.Time;
        _filter = new CurveFilter(map, options.Filter);
        Units = new CurveUnits(map, options, shared);
        Times = new CurveTimes(layout, map, options, Tally);
        Fluxes = new CurveFluxes(map, shared, Units.ZeroPointFactor, Tally);
        _bands = new CurveBands(map, options.Band, Units.NamesTotal);
    }

    public RowTally Tally { get; } = new();

    public CurveUnits Units { get; }

    public CurveTimes Times { get; }

    public CurveFluxes Fluxes { get; }

    /// <summary>The rows that were read, counting one for each band of an array.</summary>
    public int Count { get; private set; }

    /// <summary>The bands that are wanted and have points, from the lowest up.</summary>
    public List<(FluxBand Band, CurveRow[] Rows)> Read()
    {
        // The bands are picked only when all are known, so the rows are passed over twice.
        foreach (SedRow row in Rows().Where(row => WhyUnused(row) is null))
        {
            _filter.CheckAlone(row, _bands.Of(row, Units.Of(row)));
        }

        FluxBand[] picked = _bands.Picked();
        Dictionary<FluxBand, List<CurveRow>> byBand = picked.ToDictionary(band => band, _ => new List<CurveRow>());
        foreach (SedRow row in Rows())
        {
            Count++;
            if ((WhyUnused(row) ?? Add(row, byBand)) is { } rule)
            {
                Tally.Add(rule, row.Line);
            }
        }

        return [.. picked.Where(band => byBand[band].Count > 0).Select(band => (band, InOrder(byBand[band])))];
    }

    private IEnumerable<SedRow> Rows() => _map.Table.Rows.Select(raw => new SedRow(_map, raw));

    /// <summary>Why a row is no measurement of these curves, whatever its band and its time. Null if it is.</summary>
    private RowRule? WhyUnused(SedRow row)
    {
        if (row.Raw.Unusable is { } reason)
        {
            return RowRule.DroppedByLayout(reason) with { IsFault = true };
        }

        // A row of words is a title or a repeated header. But with a time or a flux, it is a point that is mistyped.
        string time = row[_map.Has(ColumnRole.Time) ? ColumnRole.Time : ColumnRole.TStart];
        bool hasTime = time is [>= '0' and <= '9', ..] || Mjd.Parse(time) is not null;
        if (!hasTime && !Cells.IsNumber(row[ColumnRole.Y]))
        {
            return RowRule.NotNumbers;
        }

        return _filter.Takes(row) ? null : OtherFilter;
    }

    /// <summary>Adds a row to its band, or gives the rule by which it is not wanted.</summary>
    private RowRule? Add(SedRow row, Dictionary<FluxBand, List<CurveRow>> byBand)
    {
        SedUnits units = Units.Of(row);
        FluxBand band = _bands.Of(row, units);
        if (!byBand.TryGetValue(band, out List<CurveRow>? rows))
        {
            return OtherBand;
        }

        if (Times.Read(row) is not { } time)
        {
            return NoTime;
        }

        if (_window?.Overlaps(time.Start, time.Stop) == false)
        {
            return OutsideTime;
        }

        if (Fluxes.Read(row, units, band) is { } point)
        {
            rows.Add(new CurveRow(row.Line, point with { TStart = time.Start, TStop = time.Stop }));
            NoteDoubts(row);
        }

        return null;
    }

    private void NoteDoubts(SedRow row)
    {
        if (row.IsShort)
        {
            Tally.Add(RowRule.Short, row.Line);
        }

        if (row.Raw.Doubt is { } doubt)
        {
            Tally.Add(RowRule.Doubtful(doubt), row.Line);
        }
    }

    private CurveRow[] InOrder(List<CurveRow> rows)
    {
        CurveRow[] sorted = [.. rows.OrderBy(row => row.Start).ThenBy(row => row.Stop).ThenBy(row => row.Point.NuFnu)];
        CurveRow latest = sorted[0];
        foreach ((CurveRow before, CurveRow row) in sorted.Zip(sorted.Skip(1)))
        {
            double shorter = Math.Min(row.Stop - row.Start, latest.Stop - latest.Start);
            if (latest.Stop - row.Start > Rounding * shorter || row.Point == before.Point)
            {
                Tally.Add(Overlaps, row.Line);
            }

            latest = row.Stop > latest.Stop ? row : latest;
        }

        return sorted;
    }
}
