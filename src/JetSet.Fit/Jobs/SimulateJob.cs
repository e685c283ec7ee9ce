using JetSet.Fit.Objective;
using JetSet.Fit.Physics;
using JetSet.Fit.Reports;
using Serilog;

namespace JetSet.Fit;

/// <summary>
/// The job of <c>jetfit simulate</c>: a table of points, and a file for each spectrum and light curve.
/// </summary>
internal sealed class SimulateJob
{
    private static readonly string[] SpectrumExtensions = [".pha", ".pi", ".fits"];

    private readonly ILogger _log;
    private readonly long _seed;
    private readonly Jet _truth;
    private readonly IReadOnlyList<CountsReading> _spectra;
    private readonly LightCurve[] _curves;

    public SimulateJob(FitConfig config, ILogger log)
    {
        _log = log;
        _seed = config.Options.Seed;
        SimulateSpec spec = config.Settings.Simulate ?? new();
        bool listsPoints = spec.Nu is not null || spec.LightCurves is not null;
        if (!listsPoints && config.Settings.DataByEpoch.Count != 1)
        {
            throw config.Root.Descend("simulate", "nu")
                .Fault("is missing. List the frequencies there, or name one SED to imitate under data.file.");
        }

        var preparation = new Preparation(config, log);
        SedReading? data = listsPoints ? null : preparation.Readings.Values.Single();
        Jet model = preparation.Model();
        LightCurve[] patterns = [.. data?.LightCurves ?? Simulation.ListedCurves(spec, model.TimeZero ?? 0)];
        ObservedSed points = data?.Sed ?? new ObservedSed([]);
        var observed = new Epoch("", points) { Counts = data?.Spectra ?? [], LightCurves = patterns };
        _truth = data is null ? model.StartingAt(0) : model.StartingWith(observed.Dates);

        // A listed curve has its errors already.
        double? error = data is null ? null : spec.Errors;
        _curves = [.. patterns.Select((pattern, index) => Draw(config, pattern, error, index))];
        _spectra = data?.CountsReadings ?? [];
        bool hasPoints = spec.Nu is not null || points.Points.Any(point => point.Fitted);
        if (hasPoints)
        {
            ObservedSed sed = Simulation.Draw(config, _truth, data?.Sed, log);
            var metadata = new Dictionary<string, string>(SedTable.Metadata(sed)) { ["origin"] = Origin };
            Points = new ColumnTable(SedTable.Of(sed)) { Metadata = metadata };
        }
    }

    /// <summary>
    /// The drawn SED, which says in its metadata that it is simulated. Null if the data have no such points.
    /// </summary>
    public ColumnTable? Points { get; }

    private string Origin => $"simulated by jetfit simulate, with seed {_seed}";

    /// <summary>Writes the spectra and the light curves beside the points.</summary>
    /// <param name="output">The path of the points. With none, there may be nothing but points.</param>
    /// <param name="writePoints">Writes those, if there are any.</param>
    public void Write(string? output, Action<ColumnTable> writePoints)
    {
        CheckOutput(output);
        if (Points is not null)
        {
            writePoints(Points);
        }

        if (output is not null)
        {
            WriteSpectra(output);
            WriteCurves(output);
        }
    }

    /// <summary>Refuses to go on if there are spectra, and nowhere to write them.</summary>
    private void CheckOutput(string? output)
    {
        if (_spectra.Count > 0 && output is null)
        {
            throw new InputException("Simulated counts are FITS files, which cannot be printed. Name them with --out.");
        }

        if (_curves.Length > 0 && output is null)
        {
            throw new InputException("Each simulated light curve is a file of its own. Name them with --out.");
        }
    }

    /// <summary>Writes each light curve beside the table of points and under its name.</summary>
    /// <param name="output">The table's path. A lone curve with no such table takes it.</param>
    private void WriteCurves(string output)
    {
        bool isOwnName =
            _curves.Length == 1 && Points is null && _spectra.Count == 0 && Path.GetExtension(output) == ".ecsv";
        string[] paths = Array.ConvertAll(_curves, curve => isOwnName ? output : Beside(output, curve.Name, ".ecsv"));
        CheckFiles(paths, "light curves");
        foreach ((LightCurve curve, string path) in _curves.Zip(paths))
        {
            LightCurveFile.Write(path, curve, Origin);
            _log.Information("Wrote {Path}", path);
        }
    }

    /// <summary>Writes each spectrum, with its background, beside the table of points and under its name.</summary>
    /// <param name="output">The table's path. If it is that of a PHA file, a lone spectrum takes it.</param>
    private void WriteSpectra(string output)
    {
        bool isOwnName =
            _spectra.Count == 1 && SpectrumExtensions.Contains(Path.GetExtension(output).ToLowerInvariant());
        string[] paths =
            [.. _spectra.Select(reading => isOwnName ? output : Beside(output, reading.Spectrum.Name, ".pha"))];
        CheckFiles([.. paths, .. paths.Select(BackgroundOf)], "spectra");
        foreach ((int index, CountsReading reading) in _spectra.Index())
        {
            Write(reading, Simulation.DrawCounts(_truth, reading.Observation.AllChannels, _seed, index), paths[index]);
        }
    }

    private LightCurve Draw(FitConfig config, LightCurve pattern, double? error, int index)
    {
        if (error is double share)
        {
            pattern = pattern with
            {
                Points = [.. pattern.Points.Select(point => point with { Flux = 1, ErrLo = share, ErrHi = share })],
            };
        }

        LightCurve drawn = config.Locating(
            () => Simulation.DrawLightCurve(config.Settings.Likelihood, _truth, pattern, _seed, index));
        int dark = pattern.Points.Count - drawn.Points.Count;
        if (dark > 0)
        {
            _log.Warning("The model has no flux in {Count} bins of {Name}, so they are left out.", dark, pattern.Name);
        }

        return drawn;
    }

    /// <summary>The file of a data set, named after the table of points and the set.</summary>
    private static string Beside(string output, string name, string extension) =>
        $"{Path.ChangeExtension(output, null)}_{SafeName.Of(name)}{extension}";

    /// <summary>Refuses, before any is written, files that would replace each other or an input.</summary>
    private static void CheckFiles(string[] paths, string kinds)
    {
        if (paths.Distinct(StringComparer.OrdinalIgnoreCase).Count() < paths.Length)
        {
            throw new InputException($"Two {kinds} would be written to the same file. Give each a name of its own.");
        }

        Array.ForEach(paths, OutputFile.Check);
    }

    private static string BackgroundOf(string path) =>
        $"{Path.ChangeExtension(path, null)}_bkg{Path.GetExtension(path)}";

    private void Write(CountsReading reading, CountSpectrum drawn, string path)
    {
        OgipObservation pattern = reading.Observation;
        var companions = new Dictionary<string, string> { ["RESPFILE"] = Path.GetFullPath(pattern.Options.Rmf!) };
        if (pattern.Options.Arf != CountsOptions.NoFile)
        {
            companions["ANCRFILE"] = Path.GetFullPath(pattern.Options.Arf!);
        }

        if (pattern.Background is not null)
        {
            companions["BACKFILE"] = Path.GetFileName(BackgroundOf(path));
        }

        if (companions.Values.FirstOrDefault(name => !FitsCards.CanHold(name)) is { } unwritable)
        {
            throw new InputException($"A FITS header cannot name {unwritable}. Use a path of plain ASCII letters.");
        }

        if (pattern.Background is not null)
        {
            new OgipWriter(pattern.Background, Origin) { IsBackground = true }
                .Write(BackgroundOf(path), drawn.BackgroundCounts);
        }

        double[]? grouping = reading.Grouping.FollowsFile ? pattern.Source.Grouping : null;
        new OgipWriter(pattern.Source, Origin) { Companions = companions, Grouping = grouping }
            .Write(path, drawn.Counts);
        _log.Information("Wrote {Path}", path);
    }
}
