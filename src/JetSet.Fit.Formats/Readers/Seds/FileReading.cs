using JetSet.Fit.Objective;
using JetSet.Fit.Physics;

namespace JetSet.Fit;

/// <summary>One SED file: its points as the options select them, and the account of how it was read.</summary>
internal sealed class FileReading
{
    /// <summary>The account lists this many unused columns.</summary>
    private const int MostUnusedListed = 30;

    private readonly List<string> _account = [];
    private readonly List<string> _warnings = [];

    /// <summary>The rows that gave a point, selected or not.</summary>
    private int _points;

    /// <summary>The points whose frequency or flux no blazar has.</summary>
    private int _impossible;

    private FileReading(string path) => Path = path;

    public string Path { get; }

    /// <summary>The source's name, if the file states it.</summary>
    public string? Name { get; private init; }

    /// <summary>The redshift, if the file states it.</summary>
    public double? Redshift { get; private init; }

    public RowTally Tally { get; } = new();

    /// <summary>The data sets of all its points, selected or not.</summary>
    public HashSet<string> DataSets { get; } = [];

    public int Rows { get; private set; }

    public int UpperLimits { get; private set; }

    public int LowerLimits { get; private set; }

    public IEnumerable<string> Warnings => [.. _warnings, .. Tally.Warnings(Path)];

    /// <summary>Reads a file, and adds the points that are selected to those of the SED.</summary>
    public static FileReading Read(
        string path, DataOptions options, double? redshift, Cosmology cosmology, SelectedPoints selected)
    {
        SedUnits.CheckKeys(options.Units);
        var hints = new TableHints
        {
            IsKnown = ColumnNames.IsKnown,
            HoldsText = ColumnNames.MayHoldText,
            Table = options.Table,
        };
        SedLayout layout = SedLayout.Of(TableReader.Read(path, hints));
        var map = new ColumnMap(layout, options.Columns);
        var reading = new FileReading(path)
        {
            Name = SedMetadata.Name(layout.Table),
            Redshift = layout.Redshift ?? SedMetadata.Redshift(map),
        };

        // The file's own redshift comes first, since it is the one with which its luminosities were made.
        var units = new FileUnits(layout, map, options, reading.Redshift ?? redshift, cosmology);
        var sides = new SideColumns(map);
        var reader = new PointReader(layout, map, sides, units, options, reading.Tally);
        TimeWindow? dates = DatesOfFile.Of(layout.Table, options.Dates, reading._warnings);
        foreach (RawRow row in layout.Table.Rows)
        {
            reading.Rows++;
            if (reader.Read(row) is { } point)
            {
                reading.Count(point);
                reading.Select(DatesOfFile.Apply(point, dates), row.Line, options, selected);
            }
        }

        reading.CheckScales();
        reading.Explain(layout, map, sides, [.. units.Frames]);
        reading._account.AddRange(reading.UpperLimits > 0 ? StatedConfidence.Describe(map, options) : []);
        if (dates is { } window)
        {
            reading._account.Add($"rows with no date of their own: {HeaderDates.Describe(window)} (data.dates)");
        }

        return reading;
    }

    /// <summary>The account, with at most so many runs of line numbers for each rule.</summary>
    public IEnumerable<string> Describe(int maxRuns) =>
    [
        $"file: {Path}",
        .. _account.Select(line => $"  {line}"),
        $"  rows: {Rows} read, with {UpperLimits} upper limits and {LowerLimits} lower limits; {Tally.Dropped} dropped",
        .. Tally.Rules.Select(rule => $"    {Tally.Describe(rule, maxRuns)}"),
    ];

    /// <summary>The line of the account that tells a role's column and its units.</summary>
    public static string DescribeRole(ColumnMap map, ColumnRole role, IEnumerable<SedUnits> ofRows)
    {
        string[] units = [.. ofRows.Select(each => each.NameOf(role)).OfType<string>().Distinct()];
        string inUnits = units.Length > 0 ? $", in {Cells.Excerpt(string.Join(" or ", units))}" : "";
        double sigmas = ColumnRoles.Errors.Contains(role) ? map.LabelOf(role).Sigmas ?? 1 : 1;
        string scaled = sigmas == 1 ? "" : $", divided by {sigmas:0.###} to give 1 sigma";
        return $"{EnumText.Of(role)} = {map.Table.Describe(map[role])}{inUnits}{scaled}";
    }

    private void Count(SedPoint point)
    {
        _points++;
        _impossible += BlazarScales.IsPossibleFrequency(point.Nu) && BlazarScales.IsPossibleFlux(point.NuFnu) ? 0 : 1;
        UpperLimits += point.Kind == PointKind.UpperLimit ? 1 : 0;
        LowerLimits += point.Kind == PointKind.LowerLimit ? 1 : 0;
        DataSets.Add(point.DataSet);
    }

    private void Select(SedPoint point, int line, DataOptions options, SelectedPoints selected)
    {
        RowRule? rule = PointSelection.ReasonToDrop(point, options) is { } reason
            ? RowRule.DroppedBySelection(reason)
            : selected.Add(PointSelection.Apply(point, options));
        if (rule is not null)
        {
            Tally.Add(rule, line);
        }

        if (selected.Points.Count > InputLimits.Rows)
        {
            throw InputLimits.Exceeded($"With {Path}, the SED", "rows", InputLimits.Rows);
        }
    }

    /// <summary>Where most points make no sense, it is a column or a unit that is wrong.</summary>
    private void CheckScales()
    {
        Tally.CheckHugeErrorsAreFew(Path, _points);
        if (2 * _impossible > _points)
        {
            _warnings.Add(
                $"{Path}: most points lie outside 1e5 to 1e32 Hz or 1e-22 to 1e-6 erg/cm2/s, which no blazar's do. "
                + "Check the units (data.units).");
        }
    }

    private void Explain(SedLayout layout, ColumnMap map, SideColumns sides, RowFrame[] frames)
    {
        RawTable table = layout.Table;
        _warnings.AddRange(table.Warnings);
        _warnings.AddRange(frames.SelectMany(frame => frame.Units.Warnings).Distinct());

        _account.Add(table.DescribeLayout(layout.Name));
        _account.AddRange(map.UsedRoles.Select(role => DescribeRole(map, role, frames.Select(frame => frame.Units))));
        if (frames.Any(frame => frame.Units.Integration.IsTotal))
        {
            _account.Add("y is the total of each bin, and becomes nuFnu as if that were flat across the bin");
        }

        bool HoldsAnything(int column) => table.Columns[column].Name != "" || map.Sample.Any(row => row[column] != "");
        string[] unused = [.. map.Unused.Except(sides.Used).Where(HoldsAnything).Select(table.Describe)];
        if (unused.Length > 0)
        {
            string more = unused.Length > MostUnusedListed ? ", ..." : "";
            _account.Add($"not used: {string.Join(", ", unused.Take(MostUnusedListed))}{more}");
        }

        bool isOfSource = frames.Any(frame => frame.Frame == SedFrame.Source);
        _account.Add($"frame: {(isOfSource ? "the source's" : "the observer's")}");
        _account.Add($"redshift: {(Redshift is { } z ? NumberText.Exact(z) : "not in the file")}");
    }
}
