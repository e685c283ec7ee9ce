using JetSet.Fit.Objective;
using JetSet.Fit.Physics;

namespace JetSet.Fit;

/// <summary>A mode of a stored run: all of it that is no table or model.</summary>
/// <param name="Ranges">Its definition.</param>
/// <param name="Weight">Its share of the posterior.</param>
/// <param name="WeightError">The Monte Carlo error of that.</param>
/// <param name="Statistics">How good its best fit is.</param>
/// <param name="Checks">The outcome of each physical check.</param>
/// <param name="Derived">The derived quantities at its best fit.</param>
/// <param name="TermChi2">The χ² there of each of the run's data terms other than flux points.</param>
internal sealed record ModeRecord(
    IReadOnlyList<ModeRange> Ranges,
    double Weight,
    double WeightError,
    FitStatistics Statistics,
    IReadOnlyList<CheckResult> Checks,
    IReadOnlyList<DerivedRecord> Derived,
    IReadOnlyList<double> TermChi2)
{
    public static ModeRecord Of(PosteriorMode mode) => new(
        mode.Ranges,
        mode.Weight,
        mode.WeightError,
        mode.Statistics,
        mode.Checks,
        [.. mode.Derived.Select(DerivedRecord.Of)],
        [.. mode.Epochs.SelectMany(epoch => epoch.Terms).Select(term => term.Chi2)]);
}

/// <summary>
/// Writes and reads one mode's files in a run's <c>modes/</c>. They have the names and the columns of the run's own,
/// after the mode's number. Its draws are the chain's, and are not stored again.
/// </summary>
/// <param name="folder">The run folder.</param>
/// <param name="index">The mode's place among the result's, from 0.</param>
internal sealed class ModeFiles(string folder, int index)
{
    /// <summary>Writes the best fit of a result's mode, and the data beside it.</summary>
    public void Write(FitResult whole)
    {
        FitResult mode = whole.Modes[index].AsResult(whole);
        WriteTable(RunFiles.BestFit, BestFitTable.Of(mode));
        WriteTable(RunFiles.Data, SedTables.Points(mode.Epochs));
        foreach ((int term, TermFit fit) in mode.Epochs.SelectMany(epoch => epoch.Terms).Index())
        {
            WriteTable(TermFile(term), fit.Table);
        }

        SavedModel.Write(ModelWithEpochs.Of(mode), Path.Combine(folder, NameOf(RunFiles.Model)));
    }

    /// <summary>Writes the mode's summaries, derived quantities and bands.</summary>
    public void WriteWhatIsDerived(PosteriorMode mode)
    {
        WriteTable(RunFiles.Summary, PosteriorTables.Summaries(mode.Summaries));
        WriteTable(RunFiles.Derived, PosteriorTables.Derived(mode.Derived));
        WriteTable(RunFiles.ModelSed, SedTables.Models(mode.Epochs));
    }

    /// <param name="record">What run.json says of the mode.</param>
    /// <param name="whole">The rest of the run.</param>
    public PosteriorMode Read(ModeRecord record, FitResult whole)
    {
        Check(record, whole);
        ModelWithEpochs model = SavedModel.Read(RunFiles.Locate(folder, NameOf(RunFiles.Model)));
        StoredParameter[] parameters = ReadTable(RunFiles.BestFit, table => BestFitTable.Read(table, model));
        return new PosteriorMode(record.Ranges, record.Weight, record.WeightError)
        {
            Parameters = [.. parameters.Select(stored => stored.Row)],
            Epochs = ReadEpochs(record, model, whole),
            Statistics = record.Statistics,
            Summaries = ReadTable(RunFiles.Summary, PosteriorTables.ReadSummaries),
            Derived = ReadTable(RunFiles.Derived, table => record.Derived.Select(each => each.With(table)).ToArray()),
            Checks = record.Checks,
        };
    }

    private static string TermFile(int term) => $"term_{term + 1}.parquet";

    private void Check(ModeRecord record, FitResult whole)
    {
        bool fitsRun = whole.Chain is not null
            && record.Ranges.All(range => whole.Chain.Names.Contains(range.Name))
            && record.TermChi2.Count == whole.Epochs.Sum(epoch => epoch.Terms.Count)
            && ModeDraws.Indicator(whole.Chain, record.Ranges).Sum() >= Inference.Convergence.FewestDraws;
        if (!fitsRun)
        {
            var fault = new InvalidDataException($"its mode {index + 1} is not one of the run's chain");
            throw StoredJson.Damaged(RunFiles.Locate(folder, RunFiles.Run), fault);
        }
    }

    private List<EpochFit> ReadEpochs(ModeRecord record, ModelWithEpochs model, FitResult whole)
    {
        TermFit WithOwnFit(TermFit fit, int term) =>
            new(fit.Term, record.TermChi2[term], ReadTable(TermFile(term), table => table));

        List<EpochFit> epochs = [];
        foreach (EpochFit epoch in whole.Epochs)
        {
            int firstTerm = epochs.Sum(earlier => earlier.Terms.Count);
            FittedPoint[] points = ReadTable(RunFiles.Data, table => SedTables.ReadPoints(table, epoch.Name));
            StoredSed stored = ReadTable(RunFiles.ModelSed, table => SedTables.ReadModel(table, epoch.Name));
            Jet jet = model.Epochs.GetValueOrDefault(epoch.Name, model.Jet);
            TermFit[] terms = [.. epoch.Terms.Select((fit, i) => WithOwnFit(fit, firstTerm + i))];
            epochs.Add(stored.ToFit(epoch.Name, jet, points, terms));
        }

        return epochs;
    }

    private string NameOf(string file) => $"{RunFiles.ModesFolder}/{index + 1}_{file}";

    private void WriteTable(string name, ColumnTable table) =>
        ParquetFile.Write(table, Path.Combine(folder, NameOf(name)));

    private T ReadTable<T>(string name, Func<ColumnTable, T> read) =>
        StoredTable.Read(RunFiles.Locate(folder, NameOf(name)), read);
}
