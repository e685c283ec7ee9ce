using JetSet.Fit.Objective;

namespace JetSet.Fit;

/// <summary>An SED as the columns that we write, and can read back.</summary>
internal static class SedTable
{
    /// <summary>The unit of νFν, as astropy spells it.</summary>
    public const string FluxUnit = Physics.FluxBand.EnergyFluxUnit;

    /// <summary>The points, with their bins, their scans and what their upper limits mean, if they have any.</summary>
    public static Column[] Of(ObservedSed sed)
    {
        bool hasUpperLimits = sed.Points.Any(point => point.Kind == PointKind.UpperLimit);
        Column[] limits = hasUpperLimits ? LimitColumns(sed.Points) : [];
        return [.. PointColumns(sed.Points), .. limits, .. PointDetails.Columns(sed.Points, sed.Points)];
    }

    public static Column[] PointColumns(IReadOnlyList<SedPoint> points) =>
    [
        points.Column("nu", point => point.Nu, "Hz"),
        points.Column("nufnu", point => point.NuFnu, FluxUnit),
        points.Column("err_lo", point => point.ErrLo, FluxUnit),
        points.Column("err_hi", point => point.ErrHi, FluxUnit),
        points.Column("upper_limit", point => point.Kind == PointKind.UpperLimit),
        points.Column("lower_limit", point => point.Kind == PointKind.LowerLimit),
        points.Column("data_set", point => point.DataSet),
        points.Column("t_start", point => point.TStart ?? double.NaN, "d"),
        points.Column("t_stop", point => point.TStop ?? double.NaN, "d"),
    ];

    public static Column[] LimitColumns(IReadOnlyList<SedPoint> points) =>
    [
        points.Column("limit_sigmas", point => point.IsConfidenceLimit ? point.Confidence!.Sigmas : double.NaN),
        points.Column("limit_measured", point => point.IsConfidenceLimit ? point.MeasuredFlux : double.NaN, FluxUnit),
        points.Column("ceiling", point => point.IsCeiling),
    ];

    public static Dictionary<string, string> Metadata(ObservedSed sed)
    {
        Dictionary<string, string> metadata = [];
        if (sed.Name != "")
        {
            metadata["obj_name"] = sed.Name;
        }

        if (sed.Redshift is { } z)
        {
            metadata["z"] = NumberText.Exact(z);
        }

        return metadata;
    }
}
