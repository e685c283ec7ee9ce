using JetSet.Fit.Objective;

namespace JetSet.Fit;

/// <summary>Settles the roles of a light curve's columns: its times here, and the rest as an SED's are.</summary>
internal sealed class CurveColumns
{
    private static readonly ColumnRole[] Moments = [ColumnRole.Time, ColumnRole.TStart, ColumnRole.TStop];
    private static readonly ColumnRole[] Lengths = [ColumnRole.Width, ColumnRole.HalfWidth];
    private static readonly ColumnRole[] ByPosition = [ColumnRole.Time, ColumnRole.Y, ColumnRole.Error];

    private readonly ColumnMap _map;

    private CurveColumns(ColumnMap map) => _map = map;

    public static ColumnMap Of(CurveLayout layout, LightCurveOptions options)
    {
        var map = new ColumnMap(layout.Table, CurveNames.LabelOf, "{time: 1, y: 2, error: 3}");
        var given = options.Columns.ToDictionary(entry => entry.Key == "err" ? "error" : entry.Key, each => each.Value);
        map.SettleGiven(given, LightCurveOptions.ColumnKeys);
        if (layout.TimeColumn is int time && !Moments.Any(map.Has))
        {
            map.Settle(ColumnRole.Time, time);
        }

        var columns = new CurveColumns(map);
        if (map.HasHeader)
        {
            columns.SettleTimes(hasWidth: options.Width is not null);
            columns.SettleMeasurements();
        }
        else if (!map.Has(ColumnRole.Y))
        {
            columns.SettleByPosition();
        }

        columns.Check();
        return map;
    }

    private string KeyOf(int column) => _map.Labels[column].Key;

    /// <summary>The unused column with the first of some keys that any has, or none.</summary>
    private int Find(ColumnRole role, IEnumerable<string> keys)
    {
        ILookup<string, int> unused = _map.Unused.ToLookup(KeyOf);
        int[] found = keys.FirstOrDefault(unused.Contains) is { } key ? [.. unused[key]] : [];
        if (found.Length > 1)
        {
            throw _map.Ambiguous(role, found[0], found[1]);
        }

        return found.FirstOrDefault(RawTable.NoColumn);
    }

    private void Claim(ColumnRole role, IEnumerable<string> keys)
    {
        int column = _map.IsSettled(role) ? RawTable.NoColumn : Find(role, keys);
        if (column != RawTable.NoColumn)
        {
            _map.Settle(role, column);
        }
    }

    /// <summary>The two ends of a bin come first, then its centre, and then its start alone.</summary>
    private void SettleTimes(bool hasWidth)
    {
        bool CouldHave(ColumnRole role, string[] keys) =>
            _map.IsSettled(role) ? _map.Has(role) : Find(role, keys) != RawTable.NoColumn;

        bool namesCentre = _map.Has(ColumnRole.Time);
        bool namesLength = hasWidth || Lengths.Any(_map.Has);
        bool mayUseEnds = !namesCentre && !(namesLength && !_map.Has(ColumnRole.TStop));
        if (mayUseEnds
            && CouldHave(ColumnRole.TStart, CurveNames.Starts)
            && CouldHave(ColumnRole.TStop, CurveNames.Stops))
        {
            Claim(ColumnRole.TStart, CurveNames.Starts);
            Claim(ColumnRole.TStop, CurveNames.Stops);
        }

        Claim(ColumnRole.Time, Moments.Any(_map.Has) ? [] : CurveNames.Times);
        Claim(ColumnRole.TStart, Moments.Any(_map.Has) ? [] : CurveNames.Starts);
        if (!_map.Has(ColumnRole.TStop) && !hasWidth && !Lengths.Any(_map.IsSettled))
        {
            SettleLength();
        }

        // What is left must not be claimed by an SED's names for times.
        _map.Settle(ColumnRole.TStart, RawTable.NoColumn);
        _map.Settle(ColumnRole.TStop, RawTable.NoColumn);
    }

    private void SettleLength()
    {
        Claim(ColumnRole.Width, CurveNames.Widths);
        Claim(ColumnRole.HalfWidth, _map.Has(ColumnRole.Width) ? [] : CurveNames.HalfWidths);
        int vague = Find(ColumnRole.Width, CurveNames.VagueWidths.Concat(CurveNames.Stops));
        if (!Lengths.Any(_map.Has) && vague != RawTable.NoColumn && !_map.IsSettled(ColumnRole.TStop))
        {
            throw new InputException(
                $"{_map.Table.Path}: {_map.Table.Describe(vague)} may tell how long each bin is, but not in which way. "
                + "Under data.light_curves.columns, name it as width or half_width, or as t_stop with a t_start. "
                + "To ignore it, set width there to none.");
        }
    }

    private void SettleMeasurements()
    {
        Claim(ColumnRole.Filter, CurveNames.Filters);
        Claim(ColumnRole.XMin, CurveNames.Thresholds);
        Claim(ColumnRole.Y, [.. CurveNames.Totals, "norm"]);
        if (_map.Has(ColumnRole.Y))
        {
            ClaimOwnCompanions(_map.LabelOf(ColumnRole.Y).Key);
        }

        // A curve is one data set, and its redshift is the config's.
        _map.Settle(ColumnRole.DataSet, RawTable.NoColumn);
        _map.Settle(ColumnRole.Redshift, RawTable.NoColumn);
        new ColumnsByName(_map).Settle();
    }

    private void ClaimOwnCompanions(string flux)
    {
        Claim(ColumnRole.Reference, flux == "norm" ? ["refflux", "refeflux"] : []);

        // Beside flux_err, a column eflux is the energy flux, and no second error.
        Claim(ColumnRole.Error, [$"{flux}err"]);
        if (!flux.StartsWith("flux", StringComparison.Ordinal) || flux == "flux")
        {
            return;
        }

        // The name of a band may come last, as in flux_errl_soft beside flux_soft.
        string band = flux["flux".Length..];
        foreach (int column in _map.Unused.ToArray())
        {
            string key = KeyOf(column);
            ColumnRole? role = key.EndsWith(band, StringComparison.Ordinal)
                ? ColumnNames.Companion(key[..^band.Length], "flux")
                : null;
            if (role is ColumnRole.Error or ColumnRole.ErrLo or ColumnRole.ErrHi)
            {
                _map.Settle(role.Value, column);
            }
        }
    }

    /// <summary>With no header, two or three columns are the time, the flux and its error.</summary>
    private void SettleByPosition()
    {
        int[] numeric = [.. Enumerable.Range(1, Math.Max(_map.Labels.Count - 1, 0))
            .Where(column => ColumnsByPosition.HoldsNumbers(_map, column))];
        if (numeric is not ([1] or [1, 2]) || _map.Labels.Count > numeric.Length + 1 || _map.UsedRoles.Any())
        {
            throw _map.Unclear($"it has {_map.Labels.Count} columns and no header that names them");
        }

        foreach ((ColumnRole role, int column) in ByPosition.Zip(numeric.Prepend(0)))
        {
            _map.Settle(role, column);
        }
    }

    private void Check()
    {
        bool hasTime = _map.Has(ColumnRole.Time) || _map.Has(ColumnRole.TStart);
        if (!hasTime || !_map.Has(ColumnRole.Y))
        {
            throw _map.Lacks(hasTime ? "flux" : "time");
        }

        int lengths = Lengths.Append(ColumnRole.TStop).Count(_map.Has);
        if (lengths > 1 || (_map.Has(ColumnRole.Time) && Moments.Count(_map.Has) > 1))
        {
            throw new InputException(
                $"{_map.Table.Path}: data.light_curves.columns tells its bins in two ways. Name t_start and t_stop, "
                + "or else time or t_start with one of width and half_width.");
        }

        if (_map.Has(_map.Spectral) && ColumnNames.IsRestFrame(_map.LabelOf(_map.Spectral).Key))
        {
            throw new InputException(
                $"{_map.Table.Path}: {_map.Table.Describe(_map[_map.Spectral])} is in the source's frame. "
                + "Give a light curve's times, frequencies and fluxes as they were observed.");
        }
    }
}
