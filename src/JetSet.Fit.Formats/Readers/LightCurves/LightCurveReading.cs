using JetSet.Fit.Objective;
using JetSet.Fit.Physics;

namespace JetSet.Fit;

/// <summary>One file of light curves: its curves, and the account of how it was read.</summary>
internal sealed class LightCurveReading
{
    private readonly LightCurveOptions _options;
    private readonly CurveLayout _layout;
    private readonly ColumnMap _map;
    private readonly CurveRows _rows;
    private readonly List<(FluxBand Band, CurveRow[] Rows)> _bands;
    private readonly string[] _onLimits;
    private readonly List<string> _onDust = [];

    /// <summary>Reads the file. <see cref="Finish"/> makes its curves, once their name is settled.</summary>
    public LightCurveReading(LightCurveOptions options)
    {
        _options = options;
        DataOptions shared = CurveKeys.Shared(options);
        _layout = CurveLayout.Open(options);
        _map = CurveColumns.Of(_layout, options);
        _rows = new CurveRows(_layout, _map, options, shared);
        _bands = _rows.Read();
        CheckPoints();
        bool hasLimits = Points.Any(point => point.Kind == PointKind.UpperLimit);
        _onLimits = hasLimits ? StatedConfidence.Describe(_map, shared) : [];
    }

    /// <summary>The name that the header gives, or else that of the file.</summary>
    public string NameInFile => SedMetadata.Find(_map.Table, LightCurveTable.NameKey) ?? InputFile.BareName(Path);

    public IReadOnlyList<LightCurve> Curves { get; private set; } = [];

    public IEnumerable<string> Warnings => AllWarnings().Select(CurveKeys.Reworded);

    private string Path => _options.File;

    private RowTally Tally => _rows.Tally;

    private IEnumerable<SedPoint> Points => _bands.SelectMany(band => band.Rows).Select(row => row.Point);

    /// <summary>Makes the curves, corrected for dust and with their systematics.</summary>
    public void Finish(string name, Extinction? dust)
    {
        string NameOf(int index) => _bands.Count == 1 ? name : $"{name}_{index + 1}";

        Curves = [.. _bands.Select((band, index) => CurveOf(NameOf(index), band.Band, band.Rows, dust))];
    }

    /// <summary>The account, with at most so many items in each of its lists.</summary>
    public IEnumerable<string> Describe(int mostListed)
    {
        RawTable table = _map.Table;
        bool IsWorthNaming(int column) => column != _layout.StatusColumn && table.Columns[column].Name != "";
        string[] unused = [.. _map.Unused.Where(IsWorthNaming).Select(table.Describe)];
        string[] lines =
        [
            table.DescribeLayout(_layout.Name),
            .. _map.UsedRoles.Select(role => FileReading.DescribeRole(_map, role, _rows.Units.All)),
            .. unused.Length > 0 ? [$"not used: {WordList.Of(unused, mostListed)}"] : Array.Empty<string>(),
            _rows.Times.Description,
            .. _onLimits,
            .. _onDust,
            $"rows: {_rows.Count} read; {Tally.Dropped} dropped",
            .. Tally.Rules.Select(rule => $"  {Tally.Describe(rule, mostListed)}"),
            .. Curves.Take(mostListed).Select(Describe),
        ];
        return [$"light curves: {Path}", .. lines.Select(line => $"  {CurveKeys.Reworded(line)}")];
    }

    private static string Describe(LightCurve curve)
    {
        var span = new TimeWindow(curve.Points[0].TStart, curve.Points.Max(point => point.TStop));
        int limits = curve.Points.Count(point => point.Kind != PointKind.Detection);
        return $"{Cells.Excerpt(curve.Name)}: {CurveBands.Describe(curve.Band)}; {curve.Points.Count} points "
            + $"({limits} of them limits), {HeaderDates.Describe(span)}";
    }

    private LightCurve CurveOf(string name, FluxBand band, CurveRow[] rows, Extinction? dust)
    {
        bool isDimmed = dust is not null && band.Kind == FluxKind.NuFnu;
        double factor = isDimmed ? 1 / PointSelection.DustTransmission(dust!, band.MinHz, name) : 1;
        if (factor != 1)
        {
            _onDust.Add($"{Cells.Excerpt(name)} is corrected for Galactic dust, by {NumberText.Rounded(factor)} times");
        }

        LightCurvePoint PointOf(CurveRow row)
        {
            SedPoint point = SedPreparation.WithSystematic(row.Point.Scaled(factor), _options.Systematics ?? 0);
            return new LightCurvePoint(row.Start, row.Stop, point.NuFnu, point.ErrLo, point.ErrHi)
            {
                Kind = point.Kind,
                Confidence = point.Confidence,
            };
        }

        return new LightCurve(name, band, Array.ConvertAll(rows, PointOf))
        {
            EblCorrected = _options.EblCorrected ?? HeaderAffirms(LightCurveTable.EblKey),
            GasAbsorbed = _options.GasAbsorbed ?? HeaderAffirms(LightCurveTable.GasKey),
        };
    }

    private bool HeaderAffirms(string key) => SedMetadata.Find(_map.Table, key)?.ToUpperInvariant() is "TRUE" or "T";

    private void CheckPoints()
    {
        int points = Points.Count();
        if (points == 0)
        {
            throw RowTally.NothingLeft(Path, Tally.DescribeDropped(RowTally.RunsInWarning));
        }

        Tally.CheckHugeErrorsAreFew(Path, points);
    }

    private List<string> AllWarnings()
    {
        List<string> warnings = [.. _map.Table.Warnings, .. _rows.Times.Warnings];
        warnings.AddRange(_rows.Units.All.SelectMany(units => units.Warnings).Distinct());
        warnings.AddRange(Tally.Warnings(Path));
        if (2 * _rows.Fluxes.Impossible > Points.Count())
        {
            warnings.Add($"{Path}: most fluxes are far from any blazar's. Check the units (data.units).");
        }

        if (_options.MinTs is not null && !(_map.Has(ColumnRole.Ts) && _map.Has(ColumnRole.LimitValue)))
        {
            warnings.Add($"{Path}: data.min_ts does nothing, since it needs a column ts and one of upper limits.");
        }

        return warnings;
    }
}
