using System.CommandLine;
using JetSet.Fit.Objective;
using JetSet.Fit.Physics;
using static JetSet.Fit.Cli.SharedOptions;

namespace JetSet.Fit.Cli;

/// <summary><c>jetfit eval</c>.</summary>
internal sealed class EvalCommand(Terminal terminal)
{
    private readonly Argument<string> _model = Model();

    private readonly Option<string?> _nu =
        Valued<string?>("--nu", "LIST", "Observed frequencies, split by commas, in Hz or with units.");

    private readonly Option<string?> _nuMin =
        Valued<string?>("--nu-min", "NU", "The lowest frequency of a logarithmic grid; the model's own by default.");

    private readonly Option<string?> _nuMax = Valued<string?>("--nu-max", "NU", "The highest.");
    private readonly Option<int?> _points = Valued<int?>("--points", "N", "The number of points in the grid.");
    private readonly Option<bool> _electrons = Flag("--electrons", "Gives n(gamma) in place of the SED.");

    private readonly Option<bool> _neutrinos =
        Flag("--neutrinos", "Gives nuFnu of all the neutrinos, at the energies h nu.");

    private readonly Option<string?> _times = Valued<string?>(
        "--times",
        "LIST",
        "The observer's times from t = 0, split by commas, or FIRST:LAST:COUNT; in s or with units.");

    private readonly Option<string?> _bands = Valued<string?>(
        "--bands", "LIST", "Gives light curves in these bands, split by commas, such as 2keV:10keV or 200GeV:.");

    private readonly Option<bool> _photons =
        Flag("--photons", "Gives those as photon fluxes, in place of energy fluxes.");

    private readonly Option<string?> _out = TableOut();
    private readonly Option<string[]> _set = Set();
    private readonly Option<string?> _epoch = SharedOptions.Epoch();

    public static Command Create(Terminal terminal) => new EvalCommand(terminal).Declare();

    private Command Declare()
    {
        var command = new Command(
            "eval", "Computes a model's SED and its components, its electrons, or its light curves.")
        {
            _model, _nu, _nuMin, _nuMax, _points, _electrons, _neutrinos, _times, _bands, _photons, _out, _set, _epoch,
        };
        command.SetAction(Run);
        return command.WithExamples(
            "jetfit eval fit.yaml --nu 1e9,1e17,1TeV",
            "jetfit eval runs/fit --nu-min 1e9 --nu-max 1e28 --points 200 --out model_sed.ecsv",
            "jetfit eval runs/fit --electrons",
            "jetfit eval fit.yaml --times 0:1d:25 --bands 2keV:10keV");
    }

    private void Run(ParseResult parse)
    {
        var grid = new OutputGrid(
            parse.GetValue(_nu), parse.GetValue(_nuMin), parse.GetValue(_nuMax), parse.GetValue(_points));
        string path = parse.GetRequiredValue(_model);
        Jet jet = ModelSource.Load(path, parse.All(_set), parse.GetValue(_epoch), terminal.Log).Jet;
        OutputTimes? times = parse.GetValue(_times) is { } list ? OutputTimes.Parse(list) : null;
        FluxBand[] bands = Bands(parse, grid);
        if (jet.Evolves && times is null)
        {
            terminal.Log.Information("The model evolves, and this is its start. Give --times for later ones.");
        }

        if (parse.GetValue(_neutrinos) && (times is not null || parse.Has(_electrons)))
        {
            throw new InputException("--neutrinos takes neither --times nor --electrons. Leave those out.");
        }

        if (jet.HasProtons && !parse.Has(_electrons))
        {
            terminal.Warn([.. CascadeWarnings.Of(jet, grid.Frequencies(jet)).Select(warning => $"{warning}")]);
        }

        ColumnTable table = times is null ? AtStart(parse, jet, grid) : OverTime(parse, jet, grid, times, bands);
        terminal.WriteTable(table, parse.GetValue(_out));
    }

    /// <summary>The bands of the light curves. There are none if no light curve is asked for.</summary>
    private FluxBand[] Bands(ParseResult parse, OutputGrid grid)
    {
        FluxBand[] bands = [.. parse.Names(_bands).Select(band => OutputTimes.Band(band, parse.GetValue(_photons)))];
        bool wantsCurves = parse.Has(_bands) || parse.Has(_photons);
        bool canGiveCurves = parse.Has(_times) && bands.Length > 0 && !parse.Has(_electrons) && grid.IsUnset;
        if (wantsCurves && !canGiveCurves)
        {
            throw new InputException("Light curves need --bands and --times, and take no frequencies or --electrons.");
        }

        return bands;
    }

    private ColumnTable AtStart(ParseResult parse, Jet jet, OutputGrid grid)
    {
        if (parse.GetValue(_electrons))
        {
            return grid.Electrons(jet);
        }

        return parse.GetValue(_neutrinos) ? grid.Neutrinos(jet) : grid.Sed(jet);
    }

    private ColumnTable OverTime(ParseResult parse, Jet jet, OutputGrid grid, OutputTimes times, FluxBand[] bands)
    {
        if (parse.GetValue(_electrons))
        {
            return times.Electrons(jet, grid.LorentzFactors(jet));
        }

        return bands.Length > 0 ? times.LightCurves(jet, bands) : times.Spectra(jet, grid.Frequencies(jet));
    }
}
