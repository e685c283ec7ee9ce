using JetSet.Fit.Objective;
using JetSet.Fit.Physics;

namespace JetSet.Fit;

/// <summary>The units of a file's rows. All rows have the same, unless a column states them row by row.</summary>
/// <param name="layout">The file's layout.</param>
/// <param name="map">Its columns.</param>
/// <param name="options">The user's word.</param>
/// <param name="redshift">The redshift with which its luminosities were made, if any is known.</param>
/// <param name="cosmology">It turns luminosities into fluxes.</param>
internal sealed class FileUnits(
    SedLayout layout, ColumnMap map, DataOptions options, double? redshift, Cosmology cosmology)
{
    /// <summary>Each takes a while to resolve, and no real table has so many.</summary>
    private const int MostUnits = 500;

    private readonly OrderedDictionary<RowUnits, RowFrame> _frames = [];

    /// <summary>Those of the rows that were read so far.</summary>
    public IEnumerable<RowFrame> Frames => _frames.Values;

    public RowFrame Of(SedRow row)
    {
        RowUnits stated = StatedIn(row, options);
        if (_frames.TryGetValue(stated, out RowFrame? known))
        {
            return known;
        }

        CheckHasRoom(map.Table, _frames.Count);
        var units = new SedUnits(layout, map, options, stated);
        SedFrame frame = FrameOf(units);
        bool needsDistance = frame == SedFrame.Source || units.Y.IsLuminosity;
        _frames[stated] = new RowFrame(units, frame, needsDistance ? Distance() : default);
        return _frames[stated];
    }

    /// <summary>Refuses one more set of units in a table that has this many already.</summary>
    public static void CheckHasRoom(RawTable table, int count)
    {
        if (count == MostUnits)
        {
            throw InputLimits.Exceeded(table.Path, "different units", MostUnits);
        }
    }

    /// <summary>The units that a row states in columns of their own.</summary>
    public static RowUnits StatedIn(SedRow row, DataOptions options) => new(
        UnitIn(row, ColumnRole.XUnit, row.Map.Spectral, "x", options),
        UnitIn(row, ColumnRole.YUnit, ColumnRole.Y, "y", options),
        Cells.IsMissing(row[ColumnRole.ErrorUnit]) ? "" : row[ColumnRole.ErrorUnit]);

    /// <summary>An empty cell might mean the unit of the row above, so it is never filled by a guess.</summary>
    private static string UnitIn(SedRow row, ColumnRole role, ColumnRole measured, string key, DataOptions options)
    {
        ColumnMap map = row.Map;
        if (!map.Has(role) || !map.Has(measured))
        {
            return "";
        }

        if (!Cells.IsMissing(row[role]))
        {
            return row[role];
        }

        if (!options.Units.ContainsKey(key) && map.LabelOf(measured).Unit == "")
        {
            throw row.Fault(
                $"{map.Table.Describe(map[role])} gives this row no unit. Fill it in, or set data.units.{key}.");
        }

        return "";
    }

    private SedFrame FrameOf(SedUnits units)
    {
        if ((options.Frame ?? layout.Frame) is { } stated)
        {
            return stated;
        }

        string key = map.LabelOf(map.Spectral).Key;
        if (ColumnNames.IsRestFrame(key))
        {
            return SedFrame.Source;
        }

        bool namesFrame = ColumnNames.WithoutFrame(key) != key;
        if (units.Y.IsLuminosity && !namesFrame)
        {
            throw new InputException(
                $"{map.Table.Path} holds luminosities, but does not say in which frame its frequencies are. "
                + "Set data.frame to source or observer.")
            {
                Subject = Subject.Key("data", "frame"),
            };
        }

        return SedFrame.Observer;
    }

    private SourceDistance Distance()
    {
        if (redshift is not { } z || z <= 0)
        {
            throw new InputException(
                $"{map.Table.Path} is in the source's frame or in luminosities, and states no redshift. "
                + "Give it with --z, or as model.parameters.z_cosm.");
        }

        return new SourceDistance(z, 4 * Math.PI * Math.Pow(cosmology.LuminosityDistance(z), 2));
    }
}
