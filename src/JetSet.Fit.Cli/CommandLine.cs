using System.CommandLine;
using System.CommandLine.Invocation;

namespace JetSet.Fit.Cli;

/// <summary>The commands of jetfit, and the one place where a fault becomes a message and an exit code.</summary>
internal static class CommandLine
{
    public static Command Create(Terminal terminal)
    {
        var root = new Command("jetfit", "Fits jet models to blazar spectral energy distributions.")
        {
            InitCommand.Create(terminal),
            FitCommand.Create(terminal),
            DataCommand.Create(terminal),
            ShapeCommand.Create(terminal),
            ShowCommand.Create(terminal),
            EvalCommand.Create(terminal),
            SimulateCommand.Create(terminal),
            TableCommand.Create(terminal),
            PlotCommand.Create(terminal),
            CompareCommand.Create(terminal),
            ReweightCommand.Create(terminal),
            PredictCommand.Create(terminal),
            BatchCommand.Create(terminal),
            ExampleCommand.Create(terminal),
            SchemaCommand.Create(terminal),
            new VersionOption { Action = new ShowVersion(terminal) },
        };
        return root.WithExamples(
            "jetfit init my_sed.txt --z 0.031 > fit.yaml && jetfit fit fit.yaml",
            "jetfit example demo && jetfit fit demo/configs/example.yaml",
            "jetfit fit --help");
    }

    /// <summary>Runs one command, and returns its exit code.</summary>
    public static int Run(IReadOnlyList<string> arguments, Terminal terminal)
    {
        // From here on, no file that the command reads can be overwritten by it.
        using var inputs = new InputLedger();
        try
        {
            return Invoke(arguments, terminal);
        }
        catch (Exception fault)
        {
            return Explain(fault, terminal);
        }
        finally
        {
            terminal.Progress.Clear();
        }
    }

    /// <summary>Runs one command, and lets its fault through.</summary>
    public static int Invoke(IReadOnlyList<string> arguments, Terminal terminal)
    {
        var invocation = new InvocationConfiguration
        {
            Output = terminal.Out,
            EnableDefaultExceptionHandler = false,
            ProcessTerminationTimeout = null,
        };
        return Parse(arguments, terminal).Invoke(invocation);
    }

    /// <summary>The message of a fault that the user's input or disk has caused. Null for any other.</summary>
    public static string? ComplaintAboutInput(Exception fault) => fault switch
    {
        InputException or IOException or UnauthorizedAccessException => fault.Message,
        ArgumentException when FileSystem.IsFault(fault) => FileSystem.CannotWrite("The output", fault).Message,
        _ => null,
    };

    private static ParseResult Parse(IReadOnlyList<string> arguments, Terminal terminal)
    {
        if (arguments.Contains(""))
        {
            throw new InputException(
                "An argument is empty. If it comes from a shell variable, check that the variable is set.");
        }

        // A file may be named @x, so nothing is read as a response file.
        var configuration = new ParserConfiguration { ResponseFileTokenReplacer = null };
        ParseResult parse = Create(terminal).Parse(arguments.Count > 0 ? arguments : ["--help"], configuration);
        Usage.Check(parse);
        return parse;
    }

    private static int Explain(Exception fault, Terminal terminal)
    {
        if (fault is OperationCanceledException)
        {
            terminal.SayInterrupted();
            return ExitCode.Interrupted;
        }

        if (ComplaintAboutInput(fault) is { } complaint)
        {
            terminal.Log.Error("{Message}", complaint);
            return ExitCode.BadInput;
        }

        terminal.Log.Error(
            "This is a bug in jetfit {Version}. Please report it, with your config and these lines.\n{Fault}",
            Product.Version,
            fault.ToString());
        return ExitCode.Bug;
    }

    private sealed class ShowVersion(Terminal terminal) : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            terminal.Out.WriteLine(Product.Version);
            return ExitCode.Done;
        }
    }
}
