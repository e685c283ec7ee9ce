using JetSet.Fit.Objective;

namespace JetSet.Fit;

/// <summary>
/// The units of a light curve's rows. That of a flux is never guessed, since photons and ergs have the same sizes.
/// </summary>
internal sealed class CurveUnits(ColumnMap map, LightCurveOptions options, DataOptions shared)
{
    private const string Examples = "cm-2 s-1 for photons, erg/cm2/s, mJy or ABmag";

    private static readonly ColumnRole[] Errors = [.. ColumnRoles.Errors, .. ColumnRoles.Systematics];

    private static readonly string[] NuFnuKeys =
        ["nufnu", "vfv", "nufv", "nusnu", "lambdaflambda", "e2dnde", "refe2dnde", "efe", "ednde"];

    private readonly OrderedDictionary<RowUnits, SedUnits> _known = [];

    /// <summary>Those of the rows that were read so far.</summary>
    public IEnumerable<SedUnits> All => _known.Values;

    /// <summary>
    /// Whether the name of the flux says that it is a band's total, or that it is not, since νFν has the same unit.
    /// Null if it does not tell.
    /// </summary>
    public bool? NamesTotal => map.LabelOf(map.Carrier).Key switch
    {
        string key when NuFnuKeys.Contains(key) => false,
        string key when ColumnNames.BinFluxes.Contains(key) => true,
        _ => null,
    };

    /// <summary>What turns a flux that was read as an AB magnitude into the true one.</summary>
    public double ZeroPointFactor { get; } =
        options.ZeroPoint * UnitNames.Jansky.Factor / UnitParser.Parse("ABmag")!.Value.Factor ?? 1;

    public SedUnits Of(SedRow row)
    {
        RowUnits stated = FileUnits.StatedIn(row, shared);
        if (_known.TryGetValue(stated, out SedUnits? units))
        {
            return units;
        }

        FileUnits.CheckHasRoom(map.Table, _known.Count);
        CheckFlux(stated.Y != "" ? stated.Y : options.Units.GetValueOrDefault("y") ?? map.LabelOf(map.Carrier).Unit);
        RowUnits used = options.ZeroPoint is null ? stated : stated with { Y = "" };
        units = new SedUnits(new SedLayout("light curve", map.Table), map, shared, used);
        CheckCompanions(units);
        _known[stated] = units;
        return units;
    }

    private void CheckFlux(string text)
    {
        string key = map.LabelOf(map.Carrier).Key;
        bool isMagnitude = Cells.Key(text) is "mag" or "vega" or "vegamag" or "magvega"
            || (text == "" && key.Contains("mag", StringComparison.Ordinal));
        if (options.ZeroPoint is not null)
        {
            Require(isMagnitude || text == "", $"is in {text}, so data.light_curves.zero_point cannot act. Remove it.");
            return;
        }

        if (text is "" or "mag" && key is "abmag" or "magab")
        {
            return;
        }

        Require(
            !isMagnitude,
            "holds magnitudes of no stated system. Set data.light_curves.units.y to ABmag, or give the flux of "
            + "magnitude 0 as data.light_curves.zero_point, as in 3064 Jy.");
        Require(
            text != "" || ColumnNames.NuFnu.Intersect(NuFnuKeys).Contains(key),
            $"has no unit. Set data.light_curves.units.y to one such as {Examples}.");
        Require(
            text == "" || FluxUnit.Parse(text) is { IsLuminosity: false },
            $"is in '{Cells.Excerpt(text)}', which is no observed flux. Convert count rates, Crab units and "
            + $"luminosities first, or set data.light_curves.units.y to one such as {Examples}.");
    }

    /// <summary>Photons in a band cannot be turned into ergs without a spectrum.</summary>
    private void CheckCompanions(SedUnits units)
    {
        foreach (ColumnRole role in Errors.Concat(ColumnRoles.OtherFluxes).Where(map.Has))
        {
            FluxUnit own = Errors.Contains(role) ? units.OfError(role).Flux : units.OfFlux(role);
            Require(
                own.Unit.Dimension == units.Y.Unit.Dimension || !(own.IsRate || units.Y.IsRate || own.IsLuminosity),
                $"and {map.Table.Describe(map[role])} are different kinds of flux. Give them one unit, or name the "
                + "right columns with data.light_curves.columns.");
        }
    }

    private void Require(bool holds, string complaint)
    {
        if (!holds)
        {
            throw new InputException($"{map.Table.Path}: {map.Table.Describe(map[map.Carrier])} {complaint}");
        }
    }
}
