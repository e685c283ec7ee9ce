namespace JetSet.Fit;

/// <summary>The roles that go with a flux, by their kind.</summary>
internal static class ColumnRoles
{
    /// <summary>The statistical errors that are given as sizes.</summary>
    public static readonly ColumnRole[] Errors = [ColumnRole.Error, ColumnRole.ErrLo, ColumnRole.ErrHi];

    /// <summary>Every form of the statistical error: its sizes, or the ends of its interval.</summary>
    public static readonly ColumnRole[] ErrorsAndEnds = [.. Errors, ColumnRole.YMin, ColumnRole.YMax];

    public static readonly ColumnRole[] Systematics =
        [ColumnRole.Systematic, ColumnRole.SystematicLo, ColumnRole.SystematicHi];

    /// <summary>The columns beside y that hold fluxes themselves.</summary>
    public static readonly ColumnRole[] OtherFluxes =
        [ColumnRole.YMin, ColumnRole.YMax, ColumnRole.LimitValue, ColumnRole.LimitMeasured];
}
