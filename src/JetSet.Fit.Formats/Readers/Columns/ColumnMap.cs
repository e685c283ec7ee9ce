using System.Globalization;
using JetSet.Fit.Objective;

namespace JetSet.Fit;

/// <summary>Which column holds what: the user's word comes first, then the layout's, then the header's.</summary>
internal sealed class ColumnMap
{
    /// <summary>The meaning of a column is judged from this many rows, or from as many cells in a wide table.</summary>
    private const int SampleRows = 5000;

    private const int SampleCells = 100_000;

    private static readonly ColumnRole[] Roles = Enum.GetValues<ColumnRole>();

    private static readonly ColumnRole[] TextRoles =
    [
        ColumnRole.DataSet, ColumnRole.UpperLimit, ColumnRole.LowerLimit, ColumnRole.Ceiling,
        ColumnRole.XUnit, ColumnRole.YUnit, ColumnRole.ErrorUnit, ColumnRole.Filter,
    ];

    private readonly ColumnLabel[] _labels;
    private readonly int[] _columns = [.. Roles.Select(_ => RawTable.NoColumn)];

    /// <summary>The roles that are decided, even if it is that no column has them.</summary>
    private readonly HashSet<ColumnRole> _settled = [];

    /// <summary>The keys that a message shows, to say how columns are named.</summary>
    private readonly string _example;

    /// <summary>The columns of an SED.</summary>
    public ColumnMap(SedLayout layout, IReadOnlyDictionary<string, string> given)
        : this(layout.Table, ColumnLabel.Of, "{x: 1, y: 2, error: 3}")
    {
        SettleGiven(given, DataOptions.ColumnKeys);
        foreach ((ColumnRole role, int column) in layout.Roles)
        {
            Settle(role, column);
        }

        if (layout.Roles.Count == 0)
        {
            SettleByHeader();
        }

        if (!Has(ColumnRole.Y) || !(Has(ColumnRole.X) || HasBinEdges))
        {
            throw Lacks(Has(ColumnRole.Y) ? "frequency" : "flux");
        }
    }

    /// <summary>A map in which no role is settled yet.</summary>
    public ColumnMap(RawTable table, Func<RawColumn, ColumnLabel> labelOf, string example)
    {
        Table = table;
        _labels = [.. table.Columns.Select(labelOf)];
        _example = example;
        int sampleRows = Math.Min(SampleRows, SampleCells / Math.Max(Labels.Count, 1));
        Sample = [.. table.Rows.Where(row => row.Unusable is null).Take(sampleRows)];
    }

    public RawTable Table { get; }

    public IReadOnlyList<ColumnLabel> Labels => _labels;

    /// <summary>The first rows, from which the meaning of a column is judged.</summary>
    public IReadOnlyList<RawRow> Sample { get; }

    /// <summary>The last column from which a number is read.</summary>
    public int LastNumeric { get; private set; } = RawTable.NoColumn;

    public bool HasHeader => Labels.Any(label => label.Key != "" || label.Unit != "");

    public bool HasBinEdges => Has(ColumnRole.XMin) && Has(ColumnRole.XMax);

    public bool HasErrors => ColumnRoles.ErrorsAndEnds.Any(Has);

    /// <summary>The column that places a point: x, or else the lower edge of its bin.</summary>
    public ColumnRole Spectral => Has(ColumnRole.X) ? ColumnRole.X : ColumnRole.XMin;

    /// <summary>The column that carries the flux's unit: y, or the reference that y is a multiple of.</summary>
    public ColumnRole Carrier => Has(ColumnRole.Reference) ? ColumnRole.Reference : ColumnRole.Y;

    public IEnumerable<ColumnRole> UsedRoles => Roles.Where(Has);

    public IEnumerable<int> Unused => Enumerable.Range(0, Labels.Count).Except(_columns);

    /// <summary>The column from 0, or <see cref="RawTable.NoColumn"/>.</summary>
    public int this[ColumnRole role] => _columns[(int)role];

    public bool Has(ColumnRole role) => this[role] != RawTable.NoColumn;

    public bool IsSettled(ColumnRole role) => _settled.Contains(role);

    /// <summary>The label of a role that has a column.</summary>
    public ColumnLabel LabelOf(ColumnRole role) => Labels[this[role]];

    /// <summary>A cell's number; NaN if it has none.</summary>
    public double NumberIn(RawRow row, int column) => Table.TryValue(row[column])?.Number ?? double.NaN;

    /// <summary>The finite numbers of a column in the sample, in rising order.</summary>
    public double[] NumbersIn(int column) =>
        [.. Sample.Select(row => NumberIn(row, column)).Where(double.IsFinite).Order()];

    /// <summary>
    /// The median of a column in the sample, without zeros and placeholders; NaN if that leaves nothing.
    /// </summary>
    public double MedianOf(int column)
    {
        double[] numbers = [.. NumbersIn(column).Where(number => number != 0 && !Placeholders.LooksLikeOne(number))];
        return numbers.Length > 0 ? numbers[numbers.Length / 2] : double.NaN;
    }

    /// <summary>Gives a role to a column, unless the role is settled already.</summary>
    public void Settle(ColumnRole role, int column)
    {
        if (_settled.Add(role))
        {
            _columns[(int)role] = column;
            LastNumeric = TextRoles.Contains(role) ? LastNumeric : Math.Max(LastNumeric, column);
        }
    }

    /// <summary>Makes a column of upper limits stand for the flux too, in a table that has no other.</summary>
    /// <param name="column">The column.</param>
    /// <param name="flux">The key of the flux that it limits, which says what kind of flux that is.</param>
    public void SettleLoneLimits(int column, string flux)
    {
        _labels[column] = _labels[column] with { Key = flux };
        Settle(ColumnRole.Y, column);
        Settle(ColumnRole.LimitValue, column);
    }

    /// <summary>Gives the column of one role to another.</summary>
    public void Reassign(ColumnRole from, ColumnRole to)
    {
        _columns[(int)to] = this[from];
        _columns[(int)from] = RawTable.NoColumn;
    }

    public InputException Unclear(string why) =>
        new($"{Table.Path}: {why}. Say which is which with data.columns, as in {_example}.")
        {
            Subject = Subject.Key("data", "columns"),
        };

    /// <summary>The refusal of a table with no column for something that it needs, such as "flux".</summary>
    public InputException Lacks(string wanted) =>
        Unclear($"none of its columns ({Cells.Excerpt(string.Join(", ", Table.Names))}) is known to hold the {wanted}");

    /// <summary>The refusal of two columns that fit one role.</summary>
    public InputException Ambiguous(ColumnRole role, int one, int other) =>
        Unclear($"both {Table.Describe(one)} and {Table.Describe(other)} could be the {EnumText.Of(role)}");

    /// <summary>Settles the roles that the user has named, which must be among some keys.</summary>
    public void SettleGiven(IReadOnlyDictionary<string, string> given, string[] keys)
    {
        foreach ((string key, string column) in given)
        {
            if (!keys.Contains(key))
            {
                throw KeyFault(key, $" is not a kind of column.{Spelling.Hint(key, keys)}");
            }

            Settle(EnumText.Parse<ColumnRole>(key), Locate(key, column));
        }

        // One form of an error that the user names replaces all its other forms.
        ColumnRole[][] errors = [ColumnRoles.ErrorsAndEnds, ColumnRoles.Systematics];
        foreach (ColumnRole[] forms in errors.Where(forms => forms.Any(IsSettled)))
        {
            _settled.UnionWith(forms);
        }
    }

    private static InputException KeyFault(string key, string predicate) =>
        new($"data.columns.{key}{predicate}") { Subject = Subject.Key("data", "columns", key) };

    private void SettleByHeader()
    {
        if (HasHeader)
        {
            new ColumnsByName(this).Settle();
        }
        else if (!(Has(ColumnRole.X) && Has(ColumnRole.Y)))
        {
            ColumnsByPosition.Settle(this);
        }
    }

    /// <summary>
    /// Finds the column that the user gave by its number, its exact name, or its name without its unit.
    /// </summary>
    private int Locate(string key, string column)
    {
        string absent = $": {Table.Path} has no column {column}.";
        if (int.TryParse(column, NumberStyles.None, CultureInfo.InvariantCulture, out int number))
        {
            if (number < 1 || number > Labels.Count)
            {
                throw KeyFault(key, $"{absent} Its columns are numbered from 1 to {Labels.Count}.");
            }

            return number - 1;
        }

        int[] matches =
        [
            Table.Names.ToList().IndexOf(column),
            Table.Find(column),
            Labels.ToList().FindIndex(label => label.Key != "" && label.Key == Cells.Key(column)),
        ];
        int found = matches.FirstOrDefault(index => index >= 0, RawTable.NoColumn);
        if (found != RawTable.NoColumn || column == "none")
        {
            return found;
        }

        string[] names = [.. Table.Names.Where(name => name != "")];
        string hint = names.Length > 0
            ? Spelling.Hint(column, names)
            : " It has no header, so give the column's number.";
        throw KeyFault(key, absent + hint);
    }
}
