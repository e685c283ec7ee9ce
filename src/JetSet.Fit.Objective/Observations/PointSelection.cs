namespace JetSet.Fit.Objective;

/// <summary>Applies the options that look at one point at a time.</summary>
internal static class PointSelection
{
    /// <summary>Why the options drop a point, or null if they keep it.</summary>
    public static string? ReasonToDrop(in SedPoint point, DataOptions options)
    {
        if (options.Exclude.Pick(point))
        {
            return "excluded by data.exclude";
        }

        if (point.Dates is not { } dates)
        {
            return options.Undated == UndatedPoints.Drop ? "undated, and data.undated is drop" : null;
        }

        bool isInTime = options.Time?.Overlaps(dates.Start, dates.Stop) ?? true;
        return isInTime ? null : "outside data.time";
    }

    /// <summary>A point that is kept, with its role in the fit and its correction for dust.</summary>
    public static SedPoint Apply(SedPoint point, DataOptions options)
    {
        if (options.Extinction is { } dust && dust.DataSets.Pick(point))
        {
            point = point.Scaled(Math.Pow(10, 0.4 * GalacticDust.Magnitudes(point.Nu, dust)));
        }

        if (point.IsDetection && options.AsLimits.Pick(point))
        {
            point = point with { Kind = PointKind.UpperLimit, Confidence = null, Scan = null };
        }

        return point with
        {
            EblCorrected = options.EblCorrected?.Pick(point) ?? point.EblCorrected,
            GasAbsorbed = point.GasAbsorbed || options.GasAbsorbed.Pick(point),
            Fitted = point.Fitted && !IsOnlyShown(point, options),
        };
    }

    /// <summary>The share of a data set's photons of one energy that the dust lets through.</summary>
    public static double DustTransmission(Extinction dust, EnergyBin energy, string dataSet) =>
        DustTransmission(dust, energy.CentreHz, dataSet);

    /// <summary>The same at a frequency in Hz.</summary>
    public static double DustTransmission(Extinction dust, double hz, string dataSet)
    {
        bool isPicked = dust.DataSets.Pick(new SedPoint(hz, 1, 1, 1) { DataSet = dataSet });
        return isPicked ? Math.Pow(10, -0.4 * GalacticDust.Magnitudes(hz, dust)) : 1;
    }

    /// <summary>The systematic error that <c>data.systematics</c> gives a point, as a fraction of its flux.</summary>
    public static double SystematicOf(in SedPoint point, DataOptions options)
    {
        double? general = null;
        double? particular = null;
        for (int i = 0; i < options.Systematics.Count; i++)
        {
            Systematic systematic = options.Systematics[i];
            if (systematic.Points == DataSelector.All)
            {
                general = systematic.Fraction;
            }
            else if (systematic.Points.Matches(point))
            {
                particular = systematic.Fraction;
            }
        }

        return particular ?? general ?? 0;
    }

    private static bool IsOnlyShown(in SedPoint point, DataOptions options)
    {
        UndatedPoints undated = options.Undated ?? (options.Time is null ? UndatedPoints.Keep : UndatedPoints.ShowOnly);
        return options.Range?.Contains(point.Nu) == false
            || options.ShowOnly.Pick(point)
            || (point.TStart is null && undated != UndatedPoints.Keep);
    }

    /// <summary>Whether any selector matches. It is a plain loop because it runs for every row of a file.</summary>
    private static bool Pick(this IReadOnlyList<DataSelector> selectors, in SedPoint point)
    {
        for (int i = 0; i < selectors.Count; i++)
        {
            if (selectors[i].Matches(point))
            {
                return true;
            }
        }

        return false;
    }
}
