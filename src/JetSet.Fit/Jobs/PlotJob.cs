using JetSet.Fit.Objective;
using JetSet.Fit.Physics;
using JetSet.Fit.Reports;
using Serilog;

namespace JetSet.Fit;

/// <summary>One figure of <c>jetfit plot</c>: of runs, of a model, or of an SED.</summary>
/// <param name="Inputs">Run folders, one config or saved model, or SED files.</param>
/// <param name="Kind">Which figure.</param>
/// <param name="Options">Its limits and size.</param>
internal sealed record PlotJob(IReadOnlyList<string> Inputs, FigureKind Kind, PlotOptions Options)
{
    /// <summary>Changes to a model or to how an SED is read, as --set takes them.</summary>
    public IReadOnlyList<string> Overrides { get; init; } = [];

    /// <summary>A name for each run, or none.</summary>
    public IReadOnlyList<string> Labels { get; init; } = [];

    /// <summary>Whether a config stands for its data, and not for its model.</summary>
    public bool DrawsData { get; init; }

    /// <summary>The redshift of an SED file that is in the source's frame.</summary>
    public double? Redshift { get; init; }

    /// <summary>Draws the figure and saves it.</summary>
    /// <param name="path">The file. Null names it for the input and the figure, in the current folder.</param>
    /// <param name="log">Hears of doubtful values, and where the figure went.</param>
    public void Save(string? path, ILogger log)
    {
        path ??= DefaultPath();

        // A bad extension is refused before anything is read.
        _ = Figure.FormatOf(path);
        Figure figure = Draw(log);
        OutputFile.Check(path);
        figure.Save(path);
        log.WarnOfEach(figure.Warnings);
        log.Information("Wrote {Path}", path);
    }

    /// <summary>Our PDFs name their creator in plain text.</summary>
    private static bool IsOurFigure(string path) => File.ReadAllBytes(path).IndexOf("/Creator (JetSet.Fit)"u8) >= 0;

    /// <summary>The user did not choose this name, so it replaces nothing but an earlier figure of ours.</summary>
    private string DefaultPath()
    {
        string stem =
            Inputs.Count > 1 ? "overlay" : Path.GetFileNameWithoutExtension(LabelledRuns.LastPartOf(Inputs[0]));
        string path = $"{stem}_{EnumText.Of(Kind)}.pdf";
        if (File.Exists(path) && !IsOurFigure(path))
        {
            throw new InputException($"{path} exists, and jetfit did not draw it. Name the figure's file with --out.");
        }

        return path;
    }

    private Figure Draw(ILogger log)
    {
        bool hasRun = Inputs.Any(Directory.Exists);
        if (hasRun && Overrides.Count == 0)
        {
            return Plots.Plot(LabelledRuns.Load(Inputs, Labels), Kind, Options);
        }

        if (hasRun && Inputs.Count > 1)
        {
            throw new InputException("--set changes one model, and cannot be used with several runs.");
        }

        // One run with changes is drawn as a model, since its chain no longer belongs to it.
        bool isModel = Inputs.Count == 1 && !DrawsData && (hasRun || FitConfig.IsConfig(Inputs[0]));
        return Kind switch
        {
            FigureKind.Sed when isModel => Model(log).Plot(Options),
            FigureKind.Electrons when isModel => Model(log).PlotElectrons(Options),
            FigureKind.Sed => Data().Plot(Options),
            _ => throw new InputException($"{Inputs[0]} has no figure {EnumText.Of(Kind)}. Give the folder of a run."),
        };
    }

    private Jet Model(ILogger log) => ModelSource.Load(Inputs[0], Overrides, epoch: null, log).Jet;

    private ObservedSed Data()
    {
        IEnumerable<SedReading> readings = SedSource.Load(Inputs, Overrides, Redshift).Values;
        ObservedSed[] seds = [.. readings.Select(reading => reading.WithCountsAsPoints())];
        return new ObservedSed(seds.SelectMany(sed => sed.Points), seds[0].Name);
    }
}
