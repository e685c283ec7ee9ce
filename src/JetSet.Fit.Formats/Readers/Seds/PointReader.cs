using JetSet.Fit.Objective;

namespace JetSet.Fit;

/// <summary>Makes an observed point of each row, by the rules for missing and bad values.</summary>
internal sealed class PointReader(
    SedLayout layout, ColumnMap map, SideColumns sides, FileUnits units, DataOptions options, RowTally tally)
{
    /// <summary>The square of a number up to this size, and that of its inverse, is still a finite double.</summary>
    public const double LargestNumber = 1e150;

    /// <summary>A lone flux this many times brighter than any blazar is no measurement.</summary>
    public const double ImpossiblyBright = 100;

    /// <summary>An error above this many times its flux is reported.</summary>
    public const double HugeError = 100;

    private readonly LimitReader _limits = new(map, options);
    private readonly RowTimes _times = new(layout, map, options, tally);
    private readonly double _medianFlux = map.MedianOf(map[ColumnRole.Y]);
    private readonly bool _hasErrors = map.HasErrors;
    private readonly RowRule _noError = RowRule.DefaultError(options.DefaultError, mayBeLimit: false);
    private readonly RowRule _noErrorInGammaRays = RowRule.DefaultError(options.DefaultError, mayBeLimit: true);

    private readonly ScanReader? _scans =
        options is { Scans: true, ReadsAsReleased: false } ? new(map, sides, tally) : null;

    private readonly BinReader? _bins = options is { BinIntegrals: true, ReadsAsReleased: false } && map.HasBinEdges
        ? new(map, sides, options, tally)
        : null;

    /// <summary>Of several files, one that names no data set is a data set named after the file.</summary>
    private readonly RowNames _names =
        new(options.Files.Count > 1 ? Path.GetFileNameWithoutExtension(map.Table.Path) : "");

    /// <summary>The point, or null if the row is dropped.</summary>
    public SedPoint? Read(RawRow raw)
    {
        var row = new SedRow(map, raw);
        if (WhyUnplaced(row) is { } unplaced)
        {
            return Drop(row, unplaced);
        }

        RowFrame frame = units.Of(row);
        double nu = frame.FrequencyOf(row);
        if (!(nu > 0))
        {
            return Drop(row, RowRule.NoFrequency);
        }

        if (nu < BlazarScales.LowestFrequency && Placeholders.LooksLikeOne(row.Value(map.Spectral).Number))
        {
            return Drop(row, RowRule.Placeholder);
        }

        if (frame.ScaleOf(row, nu) is not { } scale)
        {
            return Drop(row, RowRule.NoBin);
        }

        SedPoint? point = Measure(row, scale);
        if (point is null || _bins?.Read(row, frame, scale) is not { } bin)
        {
            return point;
        }

        tally.Add(RowRule.Integrated, row.Line);
        return point.Value with { Bin = bin };
    }

    public static bool IsInScale(double number) => number is >= 1 / LargestNumber and <= LargestNumber;

    private static (double Down, double Up)? ErrorsOfScan(LikelihoodScan? scan)
    {
        if (scan is null)
        {
            return null;
        }

        double best = scan.FluxAt(0);
        double up = scan.FluxAt(1) - best;
        if (!(up > 0))
        {
            return null;
        }

        double down = best > 0 ? best - scan.FluxAt(-1) : up;
        return (down, up);
    }

    private SedPoint? Drop(SedRow row, RowRule rule)
    {
        tally.Add(rule, row.Line);
        return null;
    }

    /// <summary>Why a row has no place in the SED, whatever its units; null if it has one.</summary>
    private RowRule? WhyUnplaced(SedRow row)
    {
        if (row.Raw.Unusable is { } reason)
        {
            return RowRule.DroppedByLayout(reason);
        }

        string cell = row[map.Spectral];
        if (map.Table.TryValue(cell) is { Limit: null, IsPercent: false } x)
        {
            return double.IsNaN(x.Number) ? RowRule.NoFrequency : null;
        }

        // A row of words is a title or a repeated header. But with a number in it, it is a point that is mistyped.
        if (Cells.IsNumber(row[ColumnRole.Y]) || char.IsAsciiDigit(cell[0]))
        {
            throw row.NotANumber(map.Spectral);
        }

        return RowRule.NotNumbers;
    }

    private SedPoint? Measure(SedRow row, RowScale scale)
    {
        var cell = FluxCell.Of(row, scale);
        bool isPlaceholder = IsPlaceholder(row, scale, cell);
        (PointKind kind, double flux, double measured) = _limits.FluxOrLimit(row, scale, cell, isPlaceholder);
        if (isPlaceholder && double.IsNaN(flux))
        {
            return Drop(row, RowRule.Placeholder);
        }

        LikelihoodScan? scan = _scans?.Read(row, scale);
        if (!(flux > 0) && scan is not null)
        {
            // The scan is all that the fit needs, and it tells where to draw the row.
            (kind, flux, measured) = FromScan(row, scan);
        }

        if (!(flux > 0))
        {
            return Drop(row, double.IsNaN(flux) ? RowRule.NoFlux : RowRule.NegativeFlux);
        }

        if (!IsInScale(scale.Nu) || !IsInScale(flux))
        {
            return Drop(row, RowRule.OutOfScale);
        }

        var point = new SedPoint(scale.Nu, flux, 0, 0) { Kind = kind, Scan = scan };
        return Describe(row, WithErrors(row, scale, point, measured));
    }

    /// <summary>What a row with no flux and no limit is by its scan: a detection, or else an upper limit.</summary>
    private RowFlux FromScan(SedRow row, LikelihoodScan scan)
    {
        double best = scan.FluxAt(0);
        if (!_limits.IsFaint(ts: Math.Pow(scan.Residual(0), 2)))
        {
            return new RowFlux(PointKind.Detection, best, best);
        }

        double sigmas = _limits.ConfidenceOf(row, limit: 0, measured: 0).Sigmas;
        return new RowFlux(PointKind.UpperLimit, scan.FluxAt(sigmas), best);
    }

    /// <summary>
    /// A flux that no blazar has is judged by its column: if all are so, it is the unit that is wrong.
    /// </summary>
    private bool IsPlaceholder(SedRow row, RowScale scale, FluxCell cell)
    {
        double flux = cell.Flux;
        bool isTooBright = flux is > ImpossiblyBright * BlazarScales.Brightest and < double.PositiveInfinity;
        bool isTooFaint = flux is > 0 and < BlazarScales.Faintest;
        if (!isTooBright && !isTooFaint && !Placeholders.LooksLikeOne(cell.Number))
        {
            return false;
        }

        // A simulation may go as faint as its model does, but it gives errors.
        bool lacksError = new RowErrors(row, scale, flux, IsLimit: true).Statistical() is null;
        bool standsOut = BlazarScales.IsPossibleFlux(scale.ToNuFnu(scale.Units.Y, _medianFlux));
        return (standsOut && (isTooBright || (isTooFaint && lacksError)))
            || Placeholders.IsFlux(cell.Number, flux, error: map.NumberIn(row.Raw, map[ColumnRole.Error]));
    }

    private SedPoint WithErrors(SedRow row, RowScale scale, SedPoint point, double measured)
    {
        var errors = new RowErrors(row, scale, point.NuFnu, IsLimit: !point.IsDetection);
        point = point with { RowSystematic = errors.Systematic() };
        if (!point.IsDetection)
        {
            return _limits.WithNoise(errors, point, measured, ErrorsOfScan(point.Scan));
        }

        (double Down, double Up)? stated = errors.Statistical() ?? ErrorsOfScan(point.Scan);
        if (stated is null)
        {
            bool mayBeLimit = _hasErrors && point.Nu > BlazarScales.GammaRays;
            tally.Add(mayBeLimit ? _noErrorInGammaRays : _noError, row.Line);
        }

        double assumed = options.DefaultError * point.NuFnu;
        return point with { ErrLo = stated?.Down ?? assumed, ErrHi = stated?.Up ?? assumed };
    }

    /// <summary>Adds a point's data set and time, and notes whatever else the user should know of its row.</summary>
    private SedPoint Describe(SedRow row, SedPoint point)
    {
        if (row.IsShort)
        {
            tally.Add(RowRule.Short, row.Line);
        }

        if (!point.IsConfidenceLimit && point.Error > HugeError * point.NuFnu)
        {
            tally.Add(RowRule.HugeError, row.Line);
        }

        if (point.Scan is not null)
        {
            tally.Add(RowRule.Scanned, row.Line);
        }

        if (row.Raw.Change is { } change)
        {
            tally.Add(RowRule.ChangedByLayout(change), row.Line);
        }

        if (row.Raw.Doubt is { } doubt)
        {
            tally.Add(RowRule.Doubtful(doubt), row.Line);
        }

        TimeWindow? time = _times.Read(row);
        return point with { DataSet = _names.DataSetOf(row), TStart = time?.Start, TStop = time?.Stop };
    }
}
