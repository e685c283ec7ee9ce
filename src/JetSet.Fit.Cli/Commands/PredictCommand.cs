using System.CommandLine;
using JetSet.Fit.Objective;
using JetSet.Fit.Reports;
using static JetSet.Fit.Cli.SharedOptions;

namespace JetSet.Fit.Cli;

/// <summary><c>jetfit predict</c>.</summary>
internal sealed class PredictCommand(Terminal terminal)
{
    private const string Example = "--set 'predict.F_xray.energy_flux=[2 keV, 10 keV]'";

    private readonly Argument<string> _run = new("RUN") { Description = "The folder of a finished run." };

    private readonly Option<string[]> _set = Valued<string[]>(
        "--set", "KEY=VALUE", "Adds a key of predict to the run, or with null removes one. May be repeated.");

    private readonly Option<string?> _config =
        Valued<string?>("--config", "CONFIG", "Adds the entries under this config's predict to the run.");

    private readonly Option<string?> _rmf =
        Valued<string?>("--rmf", "FILE", "Gives the counts that are expected through this OGIP RMF or RSP.");

    private readonly Option<string?> _arf = Valued<string?>("--arf", "FILE", "The effective area that goes with it.");

    private readonly Option<string?> _exposure =
        Valued<string?>("--exposure", "TIME", "The live time for those counts, in s or with a unit: '20 ks'.");

    private readonly Option<string?> _range =
        Valued<string?>("--range", "FROM..TO", "The channels that count, such as '0.3 keV..10 keV'; all by default.");

    private readonly Option<string?> _table = OptionValues.Choice<CountsRows>(
        "--table", "Gives a table of the counts, by channel or summed. With no --out it is printed as CSV.");

    private readonly Option<string?> _out =
        Out("Writes that table, by default of each channel, to a .csv, .ecsv or .parquet file.");

    private readonly Option<int?> _threads = Threads();

    public static Command Create(Terminal terminal) => new PredictCommand(terminal).Declare();

    private Command Declare()
    {
        var command = new Command(
            "predict", "Adds fluxes and indices to a finished run, or gives the counts that an instrument would see.")
        {
            _run, _set, _config, _rmf, _arf, _exposure, _range, _table, _out, _threads,
        };
        command.SetAction(Run);
        return command.WithExamples(
            $"jetfit predict runs/fit {Example}",
            "jetfit predict runs/fit --config fit.yaml",
            "jetfit predict runs/fit --rmf xrt.rmf --arf xrt.arf --exposure '5 ks' --range '0.3 keV..10 keV'");
    }

    private int Run(ParseResult parse)
    {
        string run = parse.GetRequiredValue(_run);
        string? config = parse.GetValue(_config);
        var options = new RunOptions { Threads = parse.GetValue(_threads), Logger = terminal.Log };

        // A bad response is refused before the run is changed.
        CountsForecast? forecast = Planned(parse) is { } planned ? new CountsForecast(planned, terminal.Log) : null;
        CountsRows? rows = parse.Member<CountsRows>(_table);
        string? path = parse.GetValue(_out);
        bool printsCsv = rows is not null && path is null;
        bool changesRun = config is not null || parse.All(_set).Length > 0;
        FitResult result = changesRun
            ? PredictRun.ExecuteWith(run, config, parse.All(_set), options, terminal.Cancellation)
            : RunFolder.Load(run);
        if (result.BestFit.Evolves)
        {
            terminal.Log.Warning("{Warning}", LightCurveChecks.OnlyStartIsPredicted);
        }

        if (forecast is null || (changesRun && !printsCsv))
        {
            ShowPredictions(result, run);
        }

        if (forecast is not null)
        {
            ExpectedCounts[] counts = forecast.Of(result, options.Threads, terminal.Cancellation);
            terminal.WriteLines(printsCsv ? [] : forecast.Describe(counts));
            if (printsCsv || path is not null)
            {
                RunFolder.NoteInputs(run);
                terminal.WriteTable(forecast.Table(counts, rows ?? CountsRows.Channels), path);
            }
        }

        terminal.Warn(result.Warnings.Where(BearsOnPredictions).Select(warning => warning.ToString()));
        return ExitCode.Done;
    }

    private static bool BearsOnPredictions(FitWarning warning) =>
        warning.Kind is WarningKind.NotConverged or WarningKind.UndefinedPrediction;

    private PlannedObservation? Planned(ParseResult parse)
    {
        string? rmf = parse.GetValue(_rmf);
        string? exposure = parse.GetValue(_exposure);
        if (rmf is not null && exposure is not null)
        {
            string? arf = parse.GetValue(_arf) is CountsOptions.NoFile ? null : parse.GetValue(_arf);
            return new PlannedObservation(rmf, arf, exposure, parse.GetValue(_range));
        }

        Option<string?>[] ofCounts = [_rmf, _arf, _exposure, _range, _table, _out];
        if (ofCounts.FirstOrDefault(option => parse.GetValue(option) is not null) is { } stray)
        {
            throw new InputException($"{stray.Name} is for expected counts, which need both --rmf and --exposure.");
        }

        return null;
    }

    private void ShowPredictions(FitResult result, string run)
    {
        HashSet<string> listed = [.. result.Derived.Select(derived => Physics.Names.WithoutZone(derived.Name))];
        string[] names = [.. result.Problem.Predictions.Select(prediction => prediction.Name).Where(listed.Contains)];
        if (names.Length > 0)
        {
            terminal.Out.Write(new PosteriorTable(result, new() { Quantities = names }).Format(TableFormat.Text));
        }
        else if (result.Problem.Predictions.Count == 0)
        {
            terminal.Log.Information("{Run} has no predictions. Add one as in {Example}.", run, Example);
        }
    }
}
