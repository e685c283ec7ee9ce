using JetSet.Fit.Inference;
using JetSet.Fit.Objective;
using JetSet.Fit.Reports;
using Serilog;
using Serilog.Core;

namespace JetSet.Fit;

/// <summary>
/// The whole job of <c>jetfit batch</c>: it fits every source of a catalog, each into its own run folder. A source that
/// fails stops no other, and running the batch again does only what is left.
/// </summary>
public sealed class BatchRun
{
    private readonly BatchFolder _folder;

    /// <summary>Reads a catalog. Nothing is fitted or written yet.</summary>
    /// <param name="catalog">A table with the columns name, file and any config keys, or a folder of SED files.</param>
    /// <param name="options">The template, and where and how to run.</param>
    /// <exception cref="InputException">The catalog cannot be used.</exception>
    public BatchRun(string catalog, BatchOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(catalog);
        CatalogPath = catalog;
        Options = options ?? new BatchOptions();
        if (Options.Threads is < 1 or > FitChecks.ThreadsLimit)
        {
            throw new InputException($"Threads is {Options.Threads}. Give from 1 to {FitChecks.ThreadsLimit}.");
        }

        string name = Path.GetFileNameWithoutExtension(LabelledRuns.LastPartOf(catalog));
        _folder = new BatchFolder(Options.Folder ?? Path.Combine("runs", name));
        Sources = Catalog.Read(catalog, Log);
    }

    /// <summary>The folder that holds the run folders, catalog.parquet and catalog.csv.</summary>
    public string Folder => _folder.Root;

    internal string CatalogPath { get; }

    internal BatchOptions Options { get; }

    internal IReadOnlyList<CatalogSource> Sources { get; }

    internal ILogger Log => Options.Logger ?? Logger.None;

    private int Threads => Options.Threads ?? SlurmCommands.GrantedCores();

    /// <summary>Fits the sources that are not done, and writes the catalog tables.</summary>
    /// <param name="cancellation">Stops each fit at a checkpoint, from which the next call goes on.</param>
    /// <returns>Every source, in the catalog's order.</returns>
    /// <exception cref="InputException">
    /// The template or the folder cannot be used, or no source can be fitted.
    /// </exception>
    public IReadOnlyList<BatchSource> Execute(CancellationToken cancellation = default)
    {
        Fit(Sources, cancellation);
        return Merge(cancellation);
    }

    /// <summary>
    /// Fits one part of the catalog, beside other processes. Call <see cref="Merge"/> when all have ended.
    /// </summary>
    /// <param name="index">Which part, from 1.</param>
    /// <param name="count">The number of parts.</param>
    /// <param name="cancellation">Stops each fit at a checkpoint, from which the next call goes on.</param>
    /// <returns>The sources of that part.</returns>
    public IReadOnlyList<BatchSource> ExecuteShard(int index, int count, CancellationToken cancellation = default)
    {
        IReadOnlyList<CatalogSource> share = new Shard(index, count).Of(Sources);
        Fit(share, cancellation);
        return [.. share.Select(_folder.StatusOf).Select(Describe)];
    }

    /// <summary>Writes the catalog tables from the run folders as they stand, and fits nothing.</summary>
    /// <param name="cancellation">Stops the reading, and leaves the tables as they were.</param>
    /// <returns>Every source, in the catalog's order.</returns>
    public IReadOnlyList<BatchSource> Merge(CancellationToken cancellation = default)
    {
        using var inputs = new InputLedger();
        InputLedger.NoteNamed(CatalogPath);
        _folder.CheckIsOurs();
        CatalogRow[] rows = new Workers(Threads, cancellation).Map(Sources.Count, (_, i) => _folder.RowOf(Sources[i]));
        _folder.WriteCatalog(CatalogRow.ToColumns(rows), Log);
        return [.. rows.Select(Describe)];
    }

    /// <summary>Tells where each source stands, and writes nothing.</summary>
    /// <returns>Every source, in the catalog's order.</returns>
    public IReadOnlyList<BatchSource> Status() => [.. Sources.Select(_folder.StatusOf).Select(Describe)];

    /// <summary>Reads the template, and refuses a batch that cannot be run at all.</summary>
    internal BatchFitter Prepare()
    {
        using var inputs = new InputLedger();
        InputLedger.NoteNamed(CatalogPath);
        var template = new BatchTemplate(Options.Template, Options.Overrides, Options.Figures, Options.Injection);
        _folder.CheckIsOurs();
        template.CheckAnySourceFits(Sources);
        return new BatchFitter(template, _folder, Log, Options.Force);
    }

    private void Fit(IReadOnlyList<CatalogSource> sources, CancellationToken cancellation)
    {
        BatchFitter fitter = Prepare();
        using CancellationTokenRegistration advice = cancellation.Register(
            () => Log.Information("Saving the fits that are under way. The same command goes on from here."));
        fitter.Fit(sources, Threads, Options.Progress, cancellation);
    }

    private BatchSource Describe(CatalogRow row) =>
        new(row.Name, Path.Combine(Folder, row.Folder), row.Status, row.Message)
        {
            FailedChecks = row.FailedChecks.Split(' ', StringSplitOptions.RemoveEmptyEntries),
        };
}
