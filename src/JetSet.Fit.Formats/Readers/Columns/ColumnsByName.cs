using JetSet.Fit.Objective;

namespace JetSet.Fit;

/// <summary>Settles the roles of a table's columns by their names, and by their values where a name is vague.</summary>
internal sealed class ColumnsByName(ColumnMap map)
{
    private static readonly ColumnRole[] ErrorsOfFlux = [.. ColumnRoles.ErrorsAndEnds, .. ColumnRoles.Systematics];

    public void Settle()
    {
        ClaimUnits();
        ClaimByKeys(ColumnRole.X, ColumnNames.Spectral);
        foreach ((ColumnRole role, string[] keys) in ColumnNames.Others)
        {
            ClaimByKeys(role, keys);
        }

        Claim(ColumnRole.X, column => !map.Has(ColumnRole.XMin) && UnitOf(column) is { IsSpectral: true });
        ClaimFlux();
        if (!map.Has(ColumnRole.Y))
        {
            return;
        }

        ClaimCompanions();
        ClaimPlainFlag();
        TellBoundsFromErrors();

        // Names of instruments often end the rows under no name, or under a vague one.
        Claim(ColumnRole.DataSet, column => column == map.Labels.Count - 1
            && KeyOf(column) is "" or "data"
            && ColumnsByPosition.HoldsNames(map, column));
    }

    private string KeyOf(int column) => map.Labels[column].Key;

    private Unit? UnitOf(int column) => UnitParser.Parse(map.Labels[column].Unit);

    /// <summary>Gives a role to the one unused column that fits it, if there is one.</summary>
    private void Claim(ColumnRole role, Func<int, bool> fits)
    {
        int[] found = map.IsSettled(role) ? [] : [.. map.Unused.Where(fits)];
        if (found.Length == 0)
        {
            return;
        }

        // One frequency in two units is common, and either will do.
        bool isSpectral = role is ColumnRole.X or ColumnRole.XMin or ColumnRole.XMax;
        bool differInUnit = found.DistinctBy(column => map.Labels[column].Unit).Count() == found.Length;
        if (found.Length > 1 && !(isSpectral && differInUnit))
        {
            throw map.Ambiguous(role, found[0], found[1]);
        }

        map.Settle(role, found[0]);
    }

    /// <summary>
    /// For each key, the plain name comes before one of the observer's frame, and that before the source's.
    /// </summary>
    private void ClaimByKeys(ColumnRole role, IEnumerable<string> keys)
    {
        string[] bare = [.. map.Labels.Select(label => ColumnNames.WithoutFrame(label.Key))];
        foreach (string key in keys)
        {
            Claim(role, column => KeyOf(column) == key);
            Claim(role, column => bare[column] == key && !ColumnNames.IsRestFrame(KeyOf(column)));
            Claim(role, column => bare[column] == key);
        }
    }

    /// <summary>A column called unit belongs to x or to y according to the units that it holds.</summary>
    private void ClaimUnits()
    {
        bool IsOfUnits(int column) => KeyOf(column).Contains("unit", StringComparison.Ordinal);
        bool IsOfError(int column) =>
            ColumnNames.Companion(KeyOf(column).Replace("units", "").Replace("unit", ""), "") == ColumnRole.Error
            || KeyOf(column).Contains("err", StringComparison.Ordinal);

        Claim(ColumnRole.ErrorUnit, column => IsOfUnits(column) && IsOfError(column));
        Claim(ColumnRole.XUnit, column => IsOfUnits(column) && ColumnsByPosition.HoldsSpectralUnits(map, column));
        Claim(ColumnRole.YUnit, column => IsOfUnits(column) && ColumnsByPosition.HoldsFluxUnits(map, column));
    }

    private void ClaimFlux()
    {
        ClaimByKeys(ColumnRole.Y, ColumnNames.DifferentialFluxes);

        // Beside a flux of the same unit, eflux is that flux's error.
        int flux = map.Table.Find("flux");
        int eflux = map.Table.Find("eflux");
        bool isError = flux >= 0 && eflux >= 0 && (UnitOf(eflux) is null || UnitOf(eflux) == UnitOf(flux));
        if (map.HasBinEdges && !isError)
        {
            ClaimByKeys(ColumnRole.Y, ColumnNames.BinFluxes.Except(ColumnNames.References));
        }

        ClaimByKeys(ColumnRole.Y, ColumnNames.Fluxes);
        ClaimLoneLimits();
        Claim(ColumnRole.Y, IsOtherFlux);
        if (map.Has(ColumnRole.Y) && map.LabelOf(ColumnRole.Y).Key == "norm")
        {
            ClaimByKeys(ColumnRole.Reference, ColumnNames.References);
        }
    }

    /// <summary>A source that was never detected may have only a column such as e2dnde_ul.</summary>
    private void ClaimLoneLimits()
    {
        if (map.IsSettled(ColumnRole.Y) || map.Unused.Any(IsOtherFlux))
        {
            return;
        }

        Claim(ColumnRole.LimitValue, column => LimitedFlux(column) is not null);
        if (map.Has(ColumnRole.LimitValue))
        {
            int column = map[ColumnRole.LimitValue];
            map.SettleLoneLimits(column, LimitedFlux(column) ?? KeyOf(column));
        }
    }

    /// <summary>
    /// The key of the flux whose upper limits a column holds, which may be empty. Null for any other.
    /// </summary>
    private string? LimitedFlux(int column) =>
        ColumnNames.Fluxes.Concat(ColumnNames.BinFluxes).Prepend("").FirstOrDefault(flux =>
            ColumnNames.Companion(KeyOf(column), flux) == ColumnRole.UpperLimit && !HoldsFlags(column, flux));

    /// <summary>Whether a column holds fluxes by its unit, and no upper limits by its name.</summary>
    private bool IsOtherFlux(int column) => IsFluxByUnit(column) && LimitedFlux(column) is null;

    private bool IsFluxByUnit(int column) =>
        UnitOf(column) is { } unit
        && FluxUnit.Of(unit) is not null
        && ColumnNames.Companion(KeyOf(column), "") is null
        && !KeyOf(column).Contains("err", StringComparison.Ordinal);

    /// <summary>
    /// Claims the errors and the limits: those named after the flux first, and then those with plain names.
    /// </summary>
    private void ClaimCompanions()
    {
        // flux_err may go with nufnu, but not where there is a column called flux.
        IEnumerable<string> absentFluxes = ColumnNames.Fluxes.Except(map.Unused.Select(KeyOf));
        string[] stems = [map.LabelOf(ColumnRole.Y).Key, "", .. absentFluxes];
        foreach (string stem in stems)
        {
            bool Is(ColumnRole role, int column) => ColumnNames.Companion(KeyOf(column), stem) == role;

            Claim(ColumnRole.LimitValue, column => Is(ColumnRole.UpperLimit, column) && !HoldsFlags(column, stem));
            Claim(ColumnRole.UpperLimit, column => Is(ColumnRole.UpperLimit, column) && HoldsFlags(column, stem));
            foreach (ColumnRole role in ErrorsOfFlux)
            {
                Claim(role, column => Is(role, column));
            }
        }
    }

    /// <summary>Whether a column such as ul or flux_ul holds flags, and not the limits themselves.</summary>
    private bool HoldsFlags(int column, string stem)
    {
        if (FluxUnit.Parse(map.Labels[column].Unit) is not null)
        {
            return false;
        }

        // Under a plain name, codes such as −1 or 2 count as flags, so that they are refused and not taken for fluxes.
        if (stem == "")
        {
            return map.NumbersIn(column).All(number => number is -1 or 0 or 1 or 2 or 3);
        }

        bool marksSome = map.Sample.Any(row => !Cells.IsMissing(row[column]) && map.NumberIn(row, column) != 0);
        return marksSome && map.NumbersIn(column).All(number => number is 0 or 1);
    }

    /// <summary>
    /// A column called flag or detected may mark the limits, but its numbers could mean either kind of row.
    /// </summary>
    private void ClaimPlainFlag()
    {
        Claim(ColumnRole.UpperLimit, column => KeyOf(column) == "flag" && map.NumbersIn(column).All(n => n == 0));
        if (map.IsSettled(ColumnRole.UpperLimit))
        {
            return;
        }

        foreach (int column in map.Unused)
        {
            bool deniesSome = KeyOf(column) is "det" or "detected" or "detection"
                && map.Sample.Any(row => row[column].ToUpperInvariant() is "0" or "FALSE" or "NO");
            if (deniesSome || KeyOf(column) == "flag")
            {
                throw new InputException(
                    $"{map.Table.Path}: {map.Table.Describe(column)} may mark the limits. If 1 in it means an upper "
                    + $"limit, set data.columns.upper_limit to {column + 1}; to ignore it, set that key to none.");
            }
        }
    }

    /// <summary>
    /// flux_lo and flux_hi may be the ends of the interval or its two widths. The ends lie around the flux.
    /// </summary>
    private void TellBoundsFromErrors()
    {
        bool hasEnds = map.Has(ColumnRole.YMin) && map.Has(ColumnRole.YMax);
        if (!hasEnds || map.Has(ColumnRole.ErrLo) || map.Has(ColumnRole.ErrHi))
        {
            return;
        }

        int rows = 0;
        int enclosed = 0;
        foreach (RawRow row in map.Sample)
        {
            double low = map.NumberIn(row, map[ColumnRole.YMin]);
            double flux = map.NumberIn(row, map[ColumnRole.Y]);
            double high = map.NumberIn(row, map[ColumnRole.YMax]);
            if (double.IsFinite(low + flux + high) && high != 0)
            {
                rows++;
                enclosed += (flux - low) * (high - flux) >= 0 ? 1 : 0;
            }
        }

        if (2 * enclosed <= rows)
        {
            map.Reassign(ColumnRole.YMin, ColumnRole.ErrLo);
            map.Reassign(ColumnRole.YMax, ColumnRole.ErrHi);
        }
    }
}
