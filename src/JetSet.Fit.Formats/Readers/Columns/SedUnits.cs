using JetSet.Fit.Objective;

namespace JetSet.Fit;

/// <summary>The units that one row states in columns of their own. Each is empty if the row states none.</summary>
internal readonly record struct RowUnits(string X, string Y, string Error);

/// <summary>
/// The unit of each column: the row's own, or the user's, or the header's, or else the only one that the values allow.
/// </summary>
internal sealed class SedUnits
{
    private readonly SedLayout _layout;
    private readonly ColumnMap _map;
    private readonly IReadOnlyDictionary<string, string> _given;
    private readonly RowUnits _row;
    private readonly Dictionary<ColumnRole, string> _names = [];
    private readonly Dictionary<ColumnRole, Unit> _spectral = [];
    private readonly Dictionary<ColumnRole, FluxUnit> _fluxes = [];
    private readonly Dictionary<ColumnRole, ErrorUnit> _errors = [];

    /// <summary>Whether the columns that go with the flux take its unit, whatever the header says of theirs.</summary>
    private readonly bool _fluxUnitRules;

    public SedUnits(SedLayout layout, ColumnMap map, DataOptions options, RowUnits row)
    {
        _layout = layout;
        _map = map;
        _given = options.Units;
        _row = row;
        var guess = new UnitGuess(map);

        ColumnRole carrier = map.Carrier;
        string fluxText = Stated(carrier, "y", row.Y) ?? guess.Flux(map[carrier], IsLog(carrier));
        Y = FluxUnitOf(carrier, "y", fluxText);
        Integration = BinIntegration.Of(map, Y, fluxText, options.Integrated);
        bool isUsersUnit = _given.ContainsKey("y") && row.Y == "";
        _fluxUnitRules = carrier != ColumnRole.Y || Y.Scale != UnitScale.Linear || isUsersUnit;

        ResolveSpectral(guess);
        ResolveCompanions();
        Warnings = [.. new[] { guess.Warning, Integration.Warning }.OfType<string>()];
    }

    public FluxUnit Y { get; }

    public BinIntegration Integration { get; }

    public IReadOnlyList<string> Warnings { get; }

    public static void CheckKeys(IReadOnlyDictionary<string, string> given)
    {
        if (given.Keys.Except(DataOptions.UnitKeys).FirstOrDefault() is { } unknown)
        {
            string hint = Spelling.Hint(unknown, DataOptions.UnitKeys);
            throw new InputException($"data.units.{unknown} is not a kind of column.{hint}")
            {
                Subject = Subject.Key("data", "units", unknown),
            };
        }
    }

    /// <summary>The unit of x, or of an edge of its bin.</summary>
    public Unit OfSpectral(ColumnRole role) => _spectral[role];

    /// <summary>The unit of a flux, an end of its interval, or a limit.</summary>
    public FluxUnit OfFlux(ColumnRole role) => role == ColumnRole.Y ? Y : _fluxes[role];

    public ErrorUnit OfError(ColumnRole role) => _errors[role];

    /// <summary>The unit as text, where the column has one of its own.</summary>
    public string? NameOf(ColumnRole role) => _names.GetValueOrDefault(role);

    private bool IsLog(ColumnRole role) => _layout.IsLog || _map.LabelOf(role).IsLog;

    private string? Stated(ColumnRole role, string key, string ofRow)
    {
        string? text = ofRow != "" ? ofRow : _given.GetValueOrDefault(key) ?? InHeader(role);
        bool becomesLog = text is not null && IsLog(role) && UnitParser.Parse(text) is { Scale: UnitScale.Linear };
        return becomesLog ? $"log10 {text}" : text;
    }

    private string? InHeader(ColumnRole role)
    {
        ColumnLabel label = _map.LabelOf(role);
        if (label is { Key: "abmag" or "magab", Unit: "" or "mag" })
        {
            return "ABmag";
        }

        return label.Unit != "" ? label.Unit : _layout.DefaultUnits.GetValueOrDefault(role);
    }

    private void ResolveSpectral(UnitGuess guess)
    {
        // A light curve may have no such column, or only the upper edge.
        ColumnRole main = _map.Has(_map.Spectral) ? _map.Spectral : ColumnRole.XMax;
        if (!_map.Has(main))
        {
            return;
        }

        string text = Stated(main, "x", _row.X) ?? guess.Spectral(_map[main], IsLog(main), Y);
        _spectral[main] = SpectralUnitOf(main, text);

        // Edges that are not needed may be anything, such as widths, and must not stop the reading.
        bool needsEdges = main != ColumnRole.X || Integration.IsTotal;
        foreach (ColumnRole edge in new[] { ColumnRole.XMin, ColumnRole.XMax }.Where(_map.Has))
        {
            string? own = Stated(edge, "x", _row.X);
            bool isUsable = own is not null && (needsEdges || UnitParser.Parse(own) is { IsSpectral: true });
            _spectral[edge] = isUsable ? SpectralUnitOf(edge, own!) : _spectral[main];
        }
    }

    private void ResolveCompanions()
    {
        foreach (ColumnRole role in ColumnRoles.OtherFluxes.Where(_map.Has))
        {
            string? own = _fluxUnitRules ? null : Stated(role, "y", _row.Y);
            _fluxes[role] = own is null ? Y : FluxUnitOf(role, "y", own);
        }

        foreach (ColumnRole role in ColumnRoles.Errors.Where(_map.Has))
        {
            ResolveError(role, "error", _row.Error != "" ? _row.Error : _given.GetValueOrDefault("error"));
        }

        foreach (ColumnRole role in ColumnRoles.Systematics.Where(_map.Has))
        {
            ResolveError(role, "systematic", _given.GetValueOrDefault("systematic"));
        }
    }

    /// <param name="role">The column.</param>
    /// <param name="key">Its key in <c>data.units</c>.</param>
    /// <param name="given">The unit that its row or the user gives, which comes before the header's.</param>
    private void ResolveError(ColumnRole role, string key, string? given)
    {
        string text = given ?? _map.LabelOf(role).Unit;
        if (given is null && text == ColumnLabel.Relative && _map.MedianOf(_map[role]) >= 1 && !HasPercentSigns(role))
        {
            throw Unknown(role, key, text, "a fraction: its values are 1 or more", "% or fraction");
        }

        bool takesFluxUnit = text == "" || (given is null && _fluxUnitRules);
        ErrorUnit unit = ErrorUnit.OfWord(text, Y) ?? new ErrorUnit(takesFluxUnit ? Y : FluxUnitOf(role, key, text));
        _errors[role] = unit;
        if (unit.Name is { } name)
        {
            _names[role] = name;
        }
    }

    private bool HasPercentSigns(ColumnRole role) => _map.Sample.Any(row => row[_map[role]].EndsWith('%'));

    private Unit SpectralUnitOf(ColumnRole role, string text)
    {
        _names[role] = text;
        if (UnitParser.Parse(text) is not { IsSpectral: true } unit)
        {
            throw Unknown(role, "x", text, "a frequency, an energy or a wavelength", "Hz, GHz, eV, TeV or Angstrom");
        }

        return unit;
    }

    private FluxUnit FluxUnitOf(ColumnRole role, string key, string text)
    {
        _names[role] = text;
        return FluxUnit.Parse(text) ?? throw Unknown(
            role, key, text, "a spectral flux or luminosity", "erg/cm2/s, mJy, ABmag, cm-2 s-1 TeV-1 or erg/s");
    }

    private InputException Unknown(ColumnRole role, string key, string text, string kind, string examples)
    {
        bool isOfRow = text == _row.X || text == _row.Y || text == _row.Error;
        string cure = isOfRow ? "Write one" : $"Set data.units.{key} to one";
        return new InputException(
            $"{_map.Table.Path}: '{Cells.Excerpt(text)}', the unit of {_map.Table.Describe(_map[role])}, "
            + $"is not known as that of {kind}. {cure} such as {examples}.")
        {
            Subject = Subject.Key("data", "units", key),
        };
    }
}
