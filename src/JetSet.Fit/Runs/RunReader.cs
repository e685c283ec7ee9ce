using JetSet.Fit.Objective;
using JetSet.Fit.Physics;

namespace JetSet.Fit;

/// <summary>Puts a fit's result together again from the files of its run folder.</summary>
internal sealed class RunReader
{
    /// <summary>A tied value that is computed again, perhaps on another CPU, agrees to this share of itself.</summary>
    private const double Rounding = 1e-12;

    private readonly string _folder;
    private readonly RunRecord _record;
    private readonly ModelWithEpochs _bestFit;
    private readonly StoredParameter[] _parameters;

    public RunReader(string folder)
    {
        _folder = folder;
        _record = RunRecord.Read(folder);
        _bestFit = SavedModel.Read(RunFiles.Locate(folder, RunFiles.Model));
        _parameters = ReadTable(RunFiles.BestFit, table => BestFitTable.Read(table, _bestFit));
    }

    private IEnumerable<StoredParameter> OfJet => _parameters.Where(stored => !stored.Row.IsNuisance);

    public FitResult Read()
    {
        EpochFit[] epochs = ReadEpochs();
        var place = new Place(RunFiles.Locate(_folder, RunFiles.Run), _folder);
        var keys = new Cursor(JsonNodes.ToDocument(_record.Settings, place), "");
        Settings settings = ConfigKeys.Root.Read(keys);
        var problem = new FitProblem(StartJet(), [.. _record.Epochs.Zip(epochs, EpochAtStart)])
        {
            Priors = PriorBuilder.Derived(settings, keys, _bestFit.Jet),
            Predictions = settings.Predictions,
            Likelihood = settings.Likelihood,
            Nuisance = settings.Nuisance,
            RangesFromData = _record.RangesFromData,
            EblChoiceStated = _record.EblChoiceStated,
        };
        var whole = new FitResult
        {
            Problem = problem,
            Options = settings.Fit,
            Parameters = [.. _parameters.Select(stored => stored.Row)],
            Epochs = epochs,
            Statistics = _record.Statistics,
            Converged = _record.Converged,
            Evaluations = _record.Evaluations,
            Warnings = _record.WarningDetails,
            Checks = _record.Checks ?? [],
            Chain = _record.Sampling is null ? null : ReadTable(RunFiles.Chain, PosteriorTables.ReadDraws),
            Derived = _record.Sampling is null ? DerivedWith(draws: null) : ReadTable(RunFiles.Derived, DerivedWith),
            Summaries = ReadTable(RunFiles.Summary, PosteriorTables.ReadSummaries),
            LeastSquares = _record.LeastSquares,
            Sampling = _record.Sampling,
            Evidence = _record.Evidence,
            Correlation = _record.Correlation ?? [],
            Reweighting = _record.Reweighting,
        };
        PosteriorMode ReadMode(ModeRecord mode, int index) => new ModeFiles(_folder, index).Read(mode, whole);
        return whole with { Modes = [.. _record.Modes?.Select(ReadMode) ?? []] };
    }

    /// <summary>
    /// Whether a row is of a parameter for which this epoch had an entry of its own, such as flare.B.
    /// </summary>
    private static bool IsEntryOf(EpochRecord epoch, StoredParameter stored) =>
        stored.Row.Epoch == epoch.Name && epoch.OwnParameters.Contains(stored.Row.Parameter.Name);

    private T ReadTable<T>(string name, Func<ColumnTable, T> read) =>
        StoredTable.Read(RunFiles.Locate(_folder, name), read);

    /// <summary>Reads each epoch's part of a table.</summary>
    private T[] ReadByEpoch<T>(string name, Func<ColumnTable, string, T> read) =>
        ReadTable(name, table => _record.Epochs.Select(epoch => read(table, epoch.Name)).ToArray());

    private EpochFit[] ReadEpochs()
    {
        FittedPoint[][] points = ReadByEpoch(RunFiles.Data, SedTables.ReadPoints);
        StoredSed[] models = ReadByEpoch(RunFiles.ModelSed, SedTables.ReadModel);
        var epochs = new EpochFit[_record.Epochs.Count];
        for (int i = 0; i < epochs.Length; i++)
        {
            string name = _record.Epochs[i].Name;
            Jet jet = _bestFit.Epochs.GetValueOrDefault(name) ?? BestFitFromRows(name);
            epochs[i] = models[i].ToFit(name, jet, points[i], TermFiles.Read(_folder, _record.Terms ?? [], name));
        }

        return epochs;
    }

    /// <summary>An epoch's best fit where model.json lacks it, as that of release 1.0.0 does.</summary>
    private Jet BestFitFromRows(string epoch)
    {
        Parameter[] own = [.. OfJet.Where(stored => stored.Row.Epoch == epoch).Select(stored => stored.Row.Parameter)];
        Jet jet = WithStates(own);

        // The ties are the first epoch's. One that does not give this epoch's value was not this epoch's.
        bool HasOtherValue(Parameter row) => Math.Abs(jet[row.Name].Value - row.Value) > Rounding * Math.Abs(row.Value);
        return jet.With(own.Where(HasOtherValue).Select(row => row with { Expression = null }));
    }

    /// <summary>
    /// The best fit with some parameters replaced. A tied one keeps its value, since a new one could untie it.
    /// </summary>
    private Jet WithStates(IEnumerable<Parameter> parameters)
    {
        Jet jet = _bestFit.Jet;
        Parameter Laid(Parameter parameter) =>
            parameter.Expression is null ? parameter : parameter with { Value = jet[parameter.Name].Value };

        return jet.With(parameters.Select(Laid));
    }

    private Epoch EpochAtStart(EpochRecord epoch, EpochFit fit)
    {
        var sed = new ObservedSed(fit.Points.Select(point => point.Point), epoch.Source, epoch.Redshift);
        IEnumerable<StoredParameter> own = OfJet.Where(stored => IsEntryOf(epoch, stored));
        return new Epoch(epoch.Name, sed)
        {
            Parameters = [.. own.Select(stored => stored.AtStart)],
            Terms = [.. fit.Terms.Select(term => term.Term)],
        };
    }

    /// <summary>
    /// The jet that the fit began with. A parameter that differs by epoch has several rows, and the jet's own start is
    /// in one whose epoch had no entry for it, if there is such a row.
    /// </summary>
    private Jet StartJet()
    {
        bool IsAnyEntry(StoredParameter stored) => _record.Epochs.Any(epoch => IsEntryOf(epoch, stored));

        IEnumerable<Parameter> starts = OfJet.OrderBy(IsAnyEntry).Select(stored => stored.AtStart);
        return WithStates(starts.DistinctBy(parameter => parameter.Name));
    }

    private DerivedDraws[] DerivedWith(ColumnTable? draws) => [.. _record.Derived.Select(each => each.With(draws))];
}
