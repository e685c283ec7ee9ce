namespace JetSet.Fit.Reports;

/// <summary>One quantity of every source of a catalog, as the long table prints it.</summary>
internal sealed class CatalogQuantity
{
    public const string Redshift = Physics.Jet.RedshiftName;

    /// <summary>Values that reach above this, or all stay below the next, would each need a power of ten.</summary>
    private const double LargestPlain = 1e3;
    private const double SmallestPlain = 1e-2;

    /// <summary>
    /// A quantity with a unit that spreads by more than this factor compares better in its logarithm.
    /// </summary>
    private const double WidestPlainSpread = 100;

    private readonly ColumnTable _catalog;
    private readonly string _lowerSuffix;
    private readonly string _upperSuffix;
    private readonly string _name;
    private readonly string _unit;
    private readonly string[] _kinds;
    private readonly double[] _medians;
    private readonly double[] _lowerEnds;
    private readonly double[] _upperEnds;
    private readonly double[] _limits;
    private readonly bool _isLog;

    /// <summary>Null in a catalog of release 1.0.0.</summary>
    private readonly bool[]? _arePriorDriven;

    /// <param name="catalog">The content of catalog.parquet.</param>
    /// <param name="name">The quantity.</param>
    /// <param name="lowerSuffix">The quantile that begins the interval, as its column's name ends.</param>
    /// <param name="upperSuffix">The quantile that ends it.</param>
    public CatalogQuantity(ColumnTable catalog, string name, string lowerSuffix, string upperSuffix)
    {
        _catalog = catalog;
        _lowerSuffix = lowerSuffix;
        _upperSuffix = upperSuffix;
        _name = name;
        _kinds = catalog.Get<string>($"{name}_kind");
        _medians = catalog.Get<double>($"{name}_median");
        _lowerEnds = catalog.Get<double>($"{name}_{lowerSuffix}");
        _upperEnds = catalog.Get<double>($"{name}_{upperSuffix}");
        _limits = catalog.Get<double>($"{name}_limit");
        _arePriorDriven = catalog.Find($"{name}_prior_driven")?.Values as bool[];
        _unit = catalog.Find($"{name}_median")!.Unit;
        _isLog = name != Redshift && SpansDecades();
    }

    public RichText Symbol => _isLog ? "log " + Symbols.Of(_name) : Symbols.Of(_name);

    public RichText Unit => Symbols.BracketedUnit(_unit);

    /// <summary>Its value for one source, as a logarithm if the column is one. Null if the source has none.</summary>
    public QuotedQuantity? OfSource(int row)
    {
        if (_kinds[row].Length == 0)
        {
            return null;
        }

        return new QuotedQuantity(_name, _unit, QuantityRole.Free, Shown(_medians[row]))
        {
            Kind = EnumText.Parse<QuoteKind>(_kinds[row]),
            Lower = Shown(_lowerEnds[row]),
            Upper = Shown(_upperEnds[row]),
            Limit = Shown(_limits[row]),
            IsPriorDriven = _arePriorDriven?[row] ?? false,
            Noise = new QuoteNoise(
                Noise("median", row), Noise(_lowerSuffix, row), Noise(_upperSuffix, row), Noise("limit", row)),
        };
    }

    /// <summary>The Monte Carlo error of a number as it is shown. A catalog of release 1.0.0 has none.</summary>
    private double Noise(string suffix, int row)
    {
        double[]? errors = _catalog.Find($"{_name}_{suffix}_mcse")?.Values as double[];
        double error = errors?[row] ?? double.NaN;
        return _isLog ? error / _catalog.Get<double>($"{_name}_{suffix}")[row] / Math.Log(10) : error;
    }

    private double Shown(double value) => _isLog ? Math.Log10(value) : value;

    private bool SpansDecades()
    {
        double[] values = [.. _medians.Concat(_lowerEnds).Concat(_upperEnds).Where(double.IsFinite)];
        if (values.Length == 0 || values.Min() <= 0)
        {
            return false;
        }

        double largest = values.Max();
        bool needsPowers = largest is > LargestPlain or < SmallestPlain;
        bool spreadsWidely = _unit.Length > 0 && largest > WidestPlainSpread * values.Min();
        return needsPowers || spreadsWidely;
    }
}
