using JetSet.Fit.Objective;

namespace JetSet.Fit.Reports;

/// <summary>The table of the modes, each mode's own table, and their SEDs. A posterior of one mode has none.</summary>
internal sealed class ModesPart : ReportPart
{
    private readonly NamedRun _run;
    private readonly NamedRun[] _modes;
    private readonly List<(string Name, ResultTable Table)> _tables = [];

    public ModesPart(FitResult result, ReportOptions options)
        : base(result, options)
    {
        _run = NamedRun.Of(result);
        _modes = [.. Enumerable.Range(1, result.Modes.Count).Select(_run.InMode)];
        if (_modes.Length > 0)
        {
            _tables.Add(("modes", ModesTable.Of(_run)));
            _tables.AddRange(_modes.Select(mode => ($"mode_{mode.Mode!.Number}", new PosteriorTable([mode]).Content)));
        }
    }

    public override IEnumerable<ReportTable> Tables() =>
        _tables.SelectMany(each => ReportTable.InEachFormat(each.Name, each.Table));

    public override IEnumerable<ReportSection> Sections() =>
        _tables.Select(each => new ReportSection("Modes", HtmlTable.Of(each.Table.Parts[0])));

    /// <summary>No one curve stands for a mode of a model that evolves, so that has only the tables.</summary>
    public override IEnumerable<ReportFigure> Figures() =>
        _modes.Length > 0 && !Result.BestFit.Evolves ? NamedRun.Epochs([_run]).Select(Sed) : [];

    private ReportFigure Sed(RunEpoch epoch)
    {
        const string Caption = "The best fit of each mode, with the central 68% of that mode's draws.";
        SedLayer LayerOf(NamedRun mode) =>
            SedLayer.Of(new RunEpoch($"Mode {mode.Mode!.Number}", mode.Result, epoch.Index));
        SedLayer[] Layers() => [.. _modes.Select(LayerOf)];

        return Result.Epochs.Count == 1
            ? new ReportFigure("modes", Caption, () => SedFigure.Of(Layers(), _run.Name, new PlotOptions()))
            : ReportFigure.SedOfEpoch("modes", epoch, $"The epoch {epoch.Label}. {Caption}", Layers);
    }
}
