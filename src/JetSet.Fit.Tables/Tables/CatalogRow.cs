using System.Text.Json;
using JetSet.Fit.Objective;

namespace JetSet.Fit.Reports;

/// <summary>
/// One source of a catalog. It keeps the few numbers of a fit and not its chain, so that thousands fit in memory.
/// </summary>
/// <param name="Name">The source.</param>
/// <param name="Folder">Its run folder, inside the catalog's.</param>
/// <param name="Status">Where it stands.</param>
/// <param name="Message">Why it failed, or its fit's warnings.</param>
internal sealed record CatalogRow(string Name, string Folder, SourceStatus Status, string Message = "")
{
    /// <summary>The key of the metadata that lists the quantities that are free in any fit.</summary>
    public const string FreeKey = "free_parameters";

    /// <summary>The column that names the physical checks that each fit fails.</summary>
    public const string FailedChecksColumn = "failed_checks";

    /// <summary>The sampler of a fit by least squares alone.</summary>
    public const string NoSampler = "none";

    /// <summary>The names of the physical checks that its fit fails, with a space between each two.</summary>
    public string FailedChecks { get; init; } = "";

    private string Model { get; init; } = "";

    private string Sampler { get; init; } = "";

    private long Seed { get; init; }

    private FitStatistics? Statistics { get; init; }

    private SamplingReport? Sampling { get; init; }

    private Evidence? Evidence { get; init; }

    private long Evaluations { get; init; }

    private double Seconds { get; init; } = double.NaN;

    private OrderedDictionary<string, CatalogEntry> Entries { get; init; } = [];

    public static CatalogRow Of(string name, string folder, FitResult result, double seconds)
    {
        SourceStatus status = result.Converged ? SourceStatus.Converged : SourceStatus.NotConverged;
        string warnings = string.Join(" ", result.Warnings.Select(warning => warning.Message));
        string electrons = string.Join(" + ", result.BestFit.Zones.Select(zone => zone.Electrons.Name));
        return new CatalogRow(name, folder, status, warnings)
        {
            Model = $"{electrons}: {string.Join(' ', result.BestFit.ComponentNames)}",
            Sampler = result.Sampling is null ? NoSampler : EnumText.Of(result.Sampling.Sampler),
            FailedChecks = CheckText.Failures(result.Checks),
            Seed = result.Options.Seed,
            Statistics = result.Statistics with { DataSets = [] },
            Sampling = result.Sampling,
            Evidence = result.Evidence,
            Evaluations = result.Evaluations,
            Seconds = seconds,
            Entries = EntriesOf(result),
        };
    }

    /// <summary>The content of catalog.parquet and catalog.csv.</summary>
    public static ColumnTable ToColumns(IReadOnlyList<CatalogRow> rows)
    {
        // Sources may have different models. A quantity that any of them has gets its columns.
        IEnumerable<CatalogEntry> entries = rows.SelectMany(row => row.Entries.Values);
        IEnumerable<QuotedQuantity> ofAllRows = entries.Select(entry => entry.Quantity);
        QuotedQuantity[] quantities = [.. ofAllRows.OrderBy(each => each.Role).DistinctBy(each => each.Name)];
        string[] free = [.. quantities.Where(each => each.Role == QuantityRole.Free).Select(each => each.Name)];

        Column[] columns = [.. FitColumns(rows), .. quantities.SelectMany(each => QuantityColumns(rows, each))];
        string freeList = JsonSerializer.Serialize(free, CatalogJson.Default.StringArray);
        return new ColumnTable(columns) { Metadata = new Dictionary<string, string> { [FreeKey] = freeList } };
    }

    private static OrderedDictionary<string, CatalogEntry> EntriesOf(FitResult result)
    {
        OrderedDictionary<string, CatalogEntry> entries = [];
        foreach (QuotedQuantity quantity in FitQuantities.Of(result, TableOptions.UsualLevel))
        {
            PosteriorSummary? summary = result.Summaries.FirstOrDefault(summary => summary.Name == quantity.Name);
            entries.Add(quantity.Name, new CatalogEntry(quantity, summary));
        }

        return entries;
    }

    private static Column[] FitColumns(IReadOnlyList<CatalogRow> rows)
    {
        Column NumbersOrNaN(string name, Func<CatalogRow, double?> value) =>
            rows.Column(name, row => value(row) ?? double.NaN);

        return
        [
            rows.Column("name", row => row.Name),
            rows.Column("status", row => EnumText.Of(row.Status)),
            rows.Column("converged", row => row.Status == SourceStatus.Converged),
            NumbersOrNaN("chi2", row => row.Statistics?.Chi2),
            NumbersOrNaN("dof", row => row.Statistics?.Dof),
            NumbersOrNaN("points", row => row.Statistics?.Points),
            NumbersOrNaN("p_value", row => row.Statistics?.PValue),
            NumbersOrNaN("max_r_hat", row => row.Sampling?.MaxRHat),
            NumbersOrNaN("min_ess", row => row.Sampling?.MinEss),
            NumbersOrNaN("log_z", row => row.Evidence?.LogZ),
            NumbersOrNaN("log_z_error", row => row.Evidence?.Error),
            rows.Column("evaluations", row => row.Evaluations),
            rows.Column("seconds", row => row.Seconds, "s"),
            rows.Column("seed", row => row.Seed),
            rows.Column("model", row => row.Model),
            rows.Column("sampler", row => row.Sampler),
            rows.Column("folder", row => row.Folder),
            rows.Column("message", row => row.Message),
            rows.Column(FailedChecksColumn, row => row.FailedChecks),
        ];
    }

    private static Column[] QuantityColumns(IReadOnlyList<CatalogRow> rows, QuotedQuantity quantity)
    {
        CatalogEntry?[] entries = [.. rows.Select(row => row.Entries.GetValueOrDefault(quantity.Name))];
        Column NumbersOrNaN(string suffix, Func<CatalogEntry?, double?> value) =>
            entries.Column($"{quantity.Name}_{suffix}", entry => value(entry) ?? double.NaN, quantity.Unit);

        string[] kinds = [.. entries.Select(entry => entry is null ? "" : EnumText.Of(entry.Quantity.Kind))];
        return
        [
            NumbersOrNaN("median", entry => entry?.Quantity.Value),
            NumbersOrNaN("q16", entry => entry?.Quantity.Lower),
            NumbersOrNaN("q84", entry => entry?.Quantity.Upper),
            NumbersOrNaN("q025", entry => entry?.Summary?.Q025),
            NumbersOrNaN("q975", entry => entry?.Summary?.Q975),
            NumbersOrNaN("best", entry => entry?.Quantity.BestFit),
            NumbersOrNaN("limit", entry => entry?.Quantity.Limit),
            new Column($"{quantity.Name}_kind", kinds),
            entries.Column($"{quantity.Name}_prior_driven", entry => entry?.Quantity.IsPriorDriven ?? false),
            NumbersOrNaN("median_mcse", entry => entry?.Quantity.Noise.Value),
            NumbersOrNaN("q16_mcse", entry => entry?.Quantity.Noise.Lower),
            NumbersOrNaN("q84_mcse", entry => entry?.Quantity.Noise.Upper),
            NumbersOrNaN("q025_mcse", entry => entry?.Summary?.Mcse?.Q025),
            NumbersOrNaN("q975_mcse", entry => entry?.Summary?.Mcse?.Q975),
            NumbersOrNaN("limit_mcse", entry => entry?.Quantity.Noise.Limit),
        ];
    }

    /// <summary>A quantity with its 68% interval. With a chain, its summary has the ends of its 95% one.</summary>
    private sealed record CatalogEntry(QuotedQuantity Quantity, PosteriorSummary? Summary);
}
