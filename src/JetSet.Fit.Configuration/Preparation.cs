using JetSet.Fit.Objective;
using JetSet.Fit.Physics;
using Serilog;

namespace JetSet.Fit;

/// <summary>A config made ready to fit.</summary>
/// <param name="Problem">The model and the data.</param>
/// <param name="Warnings">What was doubtful in the config and the files.</param>
/// <param name="Evaluations">The model calls that constraining took.</param>
/// <param name="Counts">The rows that were read, kept and dropped, over all epochs.</param>
internal sealed record PreparedFit(
    FitProblem Problem, IReadOnlyList<FitWarning> Warnings, long Evaluations, IReadOnlyDictionary<string, int> Counts);

/// <summary>
/// Goes from a config to a fit problem: the jet, then the data, then the redshift that they share, and then the
/// constraints.
/// </summary>
internal sealed class Preparation
{
    private const string Redshift = Jet.RedshiftName;

    private readonly FitConfig _config;
    private readonly Settings _settings;
    private readonly ILogger _log;
    private readonly List<FitWarning> _warnings = [];
    private readonly string[] _epochs;
    private readonly JetBuilder _builder;

    /// <summary>The jet as the config writes it, before it has the data's redshift or is constrained.</summary>
    private readonly Jet _declared;

    private IReadOnlyDictionary<string, SedReading>? _readings;
    private long _evaluations;

    public Preparation(FitConfig config, ILogger log)
        : this(config, log, PolarisationData.TurnOn(config.Settings.Model, config.Settings))
    {
    }

    private Preparation(FitConfig config, ILogger log, ModelSpec model)
    {
        _config = config;
        _settings = config.Settings;
        _log = log;
        _epochs = [.. _settings.Epochs?.Keys ?? model.Loaded?.Epochs.Keys ?? []];
        _builder = config.Locating(() => new JetBuilder(model, config.Root.Descend("model"), _epochs, Warn));
        _declared = PolarisationData.FreeTheOrder(config.Locating(_builder.Build), _settings);
        if (_declared.Options.Ebl?.Table?.Misprints is { } misprints)
        {
            Warn(misprints);
        }

        foreach (string warning in HadronChecks.Warnings(_declared))
        {
            Warn(warning);
        }
    }

    /// <summary>The SED of each epoch. The files are read when this is first asked for.</summary>
    public IReadOnlyDictionary<string, SedReading> Readings
    {
        get
        {
            _readings ??= ReadEpochs();
            return _readings;
        }
    }

    private bool RedshiftIsGiven => _declared[Redshift].IsGiven || _declared[Redshift].Expression is not null;

    /// <summary>For the data alone. A config with no electrons yet still gives its redshift and cosmology.</summary>
    public static Preparation OfData(FitConfig config, ILogger log)
    {
        ModelSpec model = config.Settings.Model;
        if (model is not { From: null, Zones: null, Common.Electrons: null })
        {
            return new Preparation(config, log);
        }

        var standIn = new ZoneSpec
        {
            Components = [Components.PowerLaw.Name],
            Parameters = model.Common.Parameters?.Where(entry => entry.Key == Redshift).ToDictionary(),
        };
        return new Preparation(config, log, new ModelSpec { Cosmology = model.Cosmology, Common = standIn });
    }

    /// <summary>The jet, with its redshift and its constraints. Its values and the priors on it are checked.</summary>
    public Jet Model() => _config.Locating(() =>
    {
        bool needsFileRedshift = !RedshiftIsGiven && _settings.DataByEpoch.Count > 0;
        Jet jet = Constrained(needsFileRedshift ? WithFileRedshift() : _declared);
        jet.Validate();
        GasWarnings.CheckColumns(jet.Parameters);
        GasWarnings.CheckColumns(_epochs.SelectMany(epoch => _builder.EpochParameters(jet, epoch)));

        // A prior may name the times of a flare, which take their names from the light curves.
        DerivedPrior[] priors = PriorsOn(jet);
        bool mayNameCurves =
            jet.Evolves && priors.Length > 0 && _settings.DataByEpoch.Values.Any(data => data.LightCurves.Count > 0);
        PriorFormulas.Check(
            priors,
            jet,
            _epochs,
            _settings.Predictions,
            mayNameCurves ? epoch => Readings[epoch].LightCurves : null,
            jet.HasProtons && priors.Length > 0 ? epoch => NeutrinoData.Read(_settings, epoch) : null);
        return jet;
    });

    /// <summary>The same, with what it is in each epoch.</summary>
    public ModelWithEpochs ModelWithEpochs()
    {
        Jet jet = Model();
        Jet JetOf(string epoch) => _config.Locating(() => jet.With(_builder.EpochParameters(jet, epoch)));
        return new ModelWithEpochs(jet, _epochs.Select(epoch => (epoch, JetOf(epoch))).InOrder());
    }

    public PreparedFit Fit()
    {
        IReadOnlyDictionary<string, SedReading> readings = Readings;
        Jet jet = Model();
        CheckTimesAreKept(jet);

        // Counts are always as observed, so data.ebl_corrected says nothing of them.
        bool countsGammaRays = readings.Values.SelectMany(reading => reading.Spectra)
            .Any(spectrum => spectrum.Response.Channels[^1].High > EnergyBin.HardestXRays);
        var problem = new FitProblem(jet, [.. readings.Select(epoch => EpochOf(epoch.Key, epoch.Value, jet))])
        {
            Priors = PriorsOn(jet),
            Predictions = _settings.Predictions,
            Likelihood = _settings.Likelihood,
            Nuisance = _settings.Nuisance,
            RangesFromData = [.. FreeNames(jet).Except(FreeNames(_declared))],
            EblChoiceStated = _settings.Model.Ebl is not null
                || (!countsGammaRays && _settings.DataByEpoch.Values.Any(data => data.EblCorrected is not null)),
        };
        foreach (string warning in _settings.Warnings.Concat(GasWarnings.Of(problem, _settings.Model)))
        {
            Warn(warning);
        }

        bool ignoresLyman = _settings.Model.LymanAbsorption is null && !jet.Options.LymanAbsorption;
        if (ignoresLyman && LymanAdvice.Warning(problem.FittedPoints, jet[Redshift].Value) is { } advice)
        {
            Warn(advice);
        }

        return new PreparedFit(problem, _warnings, _evaluations, SumCounts(readings.Values));
    }

    private static IEnumerable<string> FreeNames(Jet jet) =>
        jet.Parameters.Where(parameter => parameter.IsFree).Select(parameter => parameter.Name);

    private static OrderedDictionary<string, int> SumCounts(IEnumerable<SedReading> readings)
    {
        var sums = new OrderedDictionary<string, int>();
        foreach ((string name, int count) in readings.SelectMany(reading => reading.Counts))
        {
            sums[name] = sums.GetValueOrDefault(name) + count;
        }

        return sums;
    }

    /// <summary>
    /// A bin of points from different times would be compared with the model's mean over all that span.
    /// </summary>
    private void CheckTimesAreKept(Jet jet)
    {
        foreach ((string epoch, DataOptions data) in _settings.DataByEpoch)
        {
            bool binsDatedPoints =
                data.BinDex is not null && Readings[epoch].Sed.Points.Any(point => point.Dates is not null);
            if (jet.Evolves && binsDatedPoints)
            {
                throw _config.Root.Descend("data", "bin_dex").Fault(
                    "would merge points of different times, and the model evolves. Remove it.");
            }
        }
    }

    private DerivedPrior[] PriorsOn(Jet jet) => PriorBuilder.Derived(_settings, _config.Root, jet);

    private Epoch EpochOf(string name, SedReading reading, Jet jet)
    {
        ObservedSed sed = reading.Sed;
        return new(name, new ObservedSed(sed.Points, SourceName(), sed.Redshift) { UnbinnedRadio = sed.UnbinnedRadio })
        {
            Parameters = _config.Locating(() => _builder.EpochParameters(jet, name)),
            Terms = _config.Locating(() => PolarisationData.Terms(_settings.DataByEpoch[name], _log), name),
            Counts = reading.Spectra,
            LightCurves = reading.LightCurves,
            Neutrinos = _config.Locating(() => NeutrinoData.Read(_settings, name), name),
        };
    }

    /// <summary>
    /// The config's <c>name</c>, the one that a file states, a lone file's own, or else the config's.
    /// </summary>
    private string SourceName()
    {
        string? stated = Readings.Values.Select(reading => reading.Sed.Name).FirstOrDefault(name => name.Length > 0);
        bool hasLoneFile = _settings.Epochs is null && _settings.Data.Files.Count == 1;
        string fallback = hasLoneFile ? Path.GetFileNameWithoutExtension(_settings.Data.Files[0]) : _config.Name;
        return _settings.Name ?? stated ?? fallback;
    }

    private OrderedDictionary<string, SedReading> ReadEpochs()
    {
        if (_settings.DataByEpoch.Count == 0)
        {
            throw _config.Root.Descend("data", "file").Fault("is missing. Name the SED file to read.");
        }

        double? redshift = RedshiftIsGiven ? _declared[Redshift].Value : null;
        var readings = new OrderedDictionary<string, SedReading>();
        foreach ((string epoch, DataOptions data) in _settings.DataByEpoch)
        {
            if (epoch.Length > 0)
            {
                _log.Information("Epoch {Epoch}:", epoch);
            }

            SedReading reading =
                _config.Locating(() => SedFile.Load(data, redshift, _declared.Options.Cosmology, _log), epoch);
            _warnings.AddRange(reading.Warnings.Select(text => new FitWarning(WarningKind.Input, text)));
            readings[epoch] = reading;
        }

        return readings;
    }

    private Jet WithFileRedshift()
    {
        Cursor key = _config.Root.Descend("model", "parameters", Redshift);
        bool isFree = _declared[Redshift].IsFree;
        double[] stated = [.. Readings.Values.Select(reading => reading.Sed.Redshift).OfType<double>().Distinct()];
        if (stated.Length > 1)
        {
            throw key.Fault(
                $"is missing, and the SED files disagree: {string.Join(", ", stated)}. "
                + "Add the right one to the config.");
        }

        if (stated.Length == 1)
        {
            return key.Blame(() => isFree ? _declared.With(Redshift, stated[0]) : _declared.Fix(Redshift, stated[0]));
        }

        if (!isFree && _declared.NeedsRedshift)
        {
            throw key.Fault("is missing, and the SED file gives no redshift. Add it to the config.");
        }

        return _declared;
    }

    private Jet Constrained(Jet jet)
    {
        if (_settings.Constrain is not { } options)
        {
            return jet;
        }

        // A start that suits the epochs together suits each well enough.
        IEnumerable<SedPoint> points = Readings.Values.SelectMany(reading => reading.WithCountsAsPoints(jet).Points);
        var sed = new ObservedSed(points, SourceName(), jet[Redshift].Value);
        ConstrainedJet constrained = Constrainer.Constrain(jet, sed, options);
        foreach (string note in constrained.Notes)
        {
            _log.Information("{Note}", note);
        }

        foreach (string warning in constrained.Warnings)
        {
            Warn(warning);
        }

        _evaluations = constrained.Evaluations;
        return constrained.Jet;
    }

    private void Warn(string text)
    {
        var warning = new FitWarning(WarningKind.Input, text);
        if (!_warnings.Contains(warning))
        {
            _log.Warning("{Warning}", text);
            _warnings.Add(warning);
        }
    }
}
