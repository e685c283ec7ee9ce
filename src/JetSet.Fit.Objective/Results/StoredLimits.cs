namespace JetSet.Fit.Objective;

/// <summary>Reads the columns that mark the limits in a stored SED or light curve.</summary>
internal static class StoredLimits
{
    public static PointKind KindAt(ColumnTable table, int row)
    {
        if (table.Get<bool>("upper_limit")[row])
        {
            return PointKind.UpperLimit;
        }

        return table.Get<bool>("lower_limit")[row] ? PointKind.LowerLimit : PointKind.Detection;
    }

    /// <summary>Null for a point that is no confidence limit.</summary>
    public static ConfidenceLimit? ConfidenceAt(ColumnTable table, int row)
    {
        double sigmas = table.Get<double>("limit_sigmas")[row];
        return double.IsNaN(sigmas)
            ? null
            : new ConfidenceLimit(sigmas) { Measured = table.Get<double>("limit_measured")[row] };
    }
}
