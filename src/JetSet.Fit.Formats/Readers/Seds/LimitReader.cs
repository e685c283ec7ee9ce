using JetSet.Fit.Objective;
using MathNet.Numerics.Distributions;

namespace JetSet.Fit;

/// <summary>Tells whether a row is a limit, and how sure that limit is.</summary>
internal sealed class LimitReader(ColumnMap map, DataOptions options)
{
    /// <summary>A bin is a limit below this test statistic, which is 2 σ.</summary>
    private const double DefaultMinTs = 4;

    /// <summary>
    /// A flux closer to its limit than this is that limit again, rounded. A measured one would be at 200 σ.
    /// </summary>
    private const double HighestMeasuredShare = 0.99;

    /// <summary>A word such as UL counts in any of these columns.</summary>
    private readonly int[] _mayHoldMarks = [.. map.Unused, map[ColumnRole.Error], map[ColumnRole.DataSet]];

    /// <summary>
    /// It is read at the first limit, so that a file with none is not refused for what it says of them.
    /// </summary>
    private ConfidenceLimit FileConfidence => field ??= StatedConfidence.Of(map, options).Confidence;

    /// <summary>A row's flux, or the upper limit that stands for it.</summary>
    /// <param name="row">The row.</param>
    /// <param name="scale">What its numbers mean.</param>
    /// <param name="cell">Its cell of the flux.</param>
    /// <param name="isPlaceholder">Whether that cell only stands for no value.</param>
    public RowFlux FluxOrLimit(SedRow row, RowScale scale, FluxCell cell, bool isPlaceholder)
    {
        double measured = isPlaceholder ? double.NaN : cell.Flux;
        PointKind kind = KindOf(row, cell.Sign, scale.IsReversed);
        double limit = scale.Flux(row, ColumnRole.LimitValue);
        bool usesLimit = limit > 0 && (kind == PointKind.UpperLimit || PrefersLimit(row, measured, limit));
        return usesLimit ? new RowFlux(PointKind.UpperLimit, limit, measured) : new RowFlux(kind, measured, measured);
    }

    /// <summary>Whether a bin of this test statistic is too faint to be a detection.</summary>
    public bool IsFaint(double ts) => ts < (options.MinTs ?? DefaultMinTs);

    /// <summary>The confidence of an upper limit: the user's, or its row's, or its file's, or else 95%.</summary>
    public ConfidenceLimit ConfidenceOf(SedRow row, double limit, double measured)
    {
        ConfidenceLimit confidence = SigmasOf(row) is { } sigmas ? new ConfidenceLimit(sigmas) : FileConfidence;
        bool isMeasured = measured > 0 && measured < HighestMeasuredShare * limit;
        return isMeasured ? confidence with { Measured = measured } : confidence;
    }

    /// <summary>A limit with its confidence, or else with the noise that makes it a ceiling or a floor.</summary>
    /// <param name="errors">Those of its row.</param>
    /// <param name="limit">The limit.</param>
    /// <param name="measured">The flux beside it, or NaN.</param>
    /// <param name="fallback">The errors to take if the row has none.</param>
    public SedPoint WithNoise(RowErrors errors, SedPoint limit, double measured, (double Down, double Up)? fallback)
    {
        SedRow row = errors.Row;
        if (limit.Kind == PointKind.UpperLimit && !IsCeiling(row))
        {
            measured = map.Has(ColumnRole.LimitMeasured) ? errors.Scale.Flux(row, ColumnRole.LimitMeasured) : measured;
            return limit.WithConfidence(ConfidenceOf(row, limit.NuFnu, measured));
        }

        (double Down, double Up)? stated = errors.Statistical() ?? fallback;
        return limit.WithLimitSigma((stated?.Down + stated?.Up) / 2 ?? NoiseOf(row, limit.NuFnu));
    }

    /// <summary>What a row is by the sign before its flux, or else by its flags or a word such as UL.</summary>
    private PointKind KindOf(SedRow row, PointKind? sign, bool isReversed)
    {
        PointKind marked = Marked(row);

        // A magnitude above a bound is a flux below one.
        return sign switch
        {
            PointKind.UpperLimit when isReversed => PointKind.LowerLimit,
            PointKind.LowerLimit when isReversed => PointKind.UpperLimit,
            _ => sign ?? marked,
        };
    }

    /// <summary>Whether a row that has both a flux and an upper limit stands for the limit.</summary>
    private bool PrefersLimit(SedRow row, double flux, double limit)
    {
        bool hasFlags = map.Has(ColumnRole.UpperLimit) && map[ColumnRole.Y] != map[ColumnRole.LimitValue];
        bool judgesByTs = options.MinTs is not null || !hasFlags;
        bool isFaint = judgesByTs && IsFaint(row.Number(ColumnRole.Ts));

        // Some tables repeat a limit in the column of the fluxes.
        return isFaint || !(flux > 0) || (flux == limit && !hasFlags);
    }

    private static bool IsCeiling(SedRow row) =>
        Flag(row, ColumnRole.Ceiling, PointKind.UpperLimit) == PointKind.UpperLimit;

    /// <summary>
    /// The noise of a ceiling or a lower limit that has no error. It is such that no flux at all lies beyond the
    /// limit with the chance that the confidence leaves, which is 1.645 σ for 95%.
    /// </summary>
    private double NoiseOf(SedRow row, double limit)
    {
        double chanceLeft = 2 * Normal.CDF(0, 1, -FileConfidence.Sigmas);
        return limit / (SigmasOf(row) ?? -Normal.InvCDF(0, 1, chanceLeft));
    }

    private static PointKind Flag(SedRow row, ColumnRole role, PointKind ifTrue)
    {
        if (!row.Map.Has(role))
        {
            return PointKind.Detection;
        }

        RawTable table = row.Map.Table;
        return LimitMarks.Flag(table, row[role], ifTrue) ?? throw row.Fault(
            $"'{Cells.Excerpt(row[role])}' in {table.Describe(row.Map[role])} is not a flag. "
            + $"Write true or false, or set data.columns.{EnumText.Of(role)} to none.");
    }

    private double? SigmasOf(SedRow row)
    {
        // The bounds keep every σ that follows from it finite.
        double sigmas = options.LimitConfidence is null ? row.Number(ColumnRole.LimitSigmas) : double.NaN;
        return sigmas is > 1e-100 and < 1e100 && !Placeholders.LooksLikeOne(sigmas) ? sigmas : null;
    }

    private PointKind Marked(SedRow row)
    {
        PointKind kind = Flag(row, ColumnRole.UpperLimit, PointKind.UpperLimit);
        if (kind == PointKind.Detection)
        {
            kind = Flag(row, ColumnRole.LowerLimit, PointKind.LowerLimit);
        }

        for (int i = 0; i < _mayHoldMarks.Length && kind == PointKind.Detection; i++)
        {
            kind = LimitMarks.Word(row.Raw[_mayHoldMarks[i]]) ?? kind;
        }

        return row.Surplus == "" ? kind : MarkInSurplus(row) ?? kind;
    }

    /// <summary>
    /// Cells beyond the header may mark a limit, or be text that runs on from the last column, or be a note beside a
    /// worksheet's table. Anything else means that the cells are out of step.
    /// </summary>
    private PointKind? MarkInSurplus(SedRow row)
    {
        PointKind? mark = LimitMarks.Word(row.Surplus) ?? LimitMarks.Word(row.Raw.Cells[^1]);
        int last = map.Labels.Count - 1;
        bool runsOn = map.LastNumeric < last && !Cells.IsNumber(row.Raw[last]);
        if (mark is null && !runsOn && !map.Table.IsWorksheet)
        {
            throw map.Table.TooManyValues(row.Raw);
        }

        return mark;
    }
}
