using System.CommandLine;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;

namespace JetSet.Fit.Cli;

/// <summary>The commands of jetfit, and the one place where a fault becomes a message and an exit code.</summary>
internal static class CommandLine
{
    public static Command Create(Terminal terminal) =>
        new Command("jetfit", "Fits jet models to blazar spectral energy distributions.")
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
            BatchCommand.Create(terminal),
            ExampleCommand.Create(terminal),
            SchemaCommand.Create(terminal),
            new VersionOption { Action = new ShowVersion(terminal) },
        }.WithExamples(
            "jetfit init my_sed.txt --z 0.031 > fit.yaml && jetfit fit fit.yaml",
            "jetfit example demo && jetfit fit demo/configs/example.yaml",
            "jetfit fit --help");

    public static int Run(IReadOnlyList<string> arguments, Terminal terminal)
    {
        try
        {
            if (arguments.Contains(""))
            {
                throw new InputException("An argument is empty. If it comes from a shell variable, check that the variable is set.");
            }

            // A file may be named @x, so nothing is read as a response file.
            ParseResult parse = Create(terminal)
                .Parse(arguments.Count > 0 ? arguments : ["--help"], new() { ResponseFileTokenReplacer = null });
            return parse.Action is ParseErrorAction || MistypedOption(parse) is not null
                ? throw Misuse(parse)
                : parse.Invoke(new() { Output = terminal.Out, EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });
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

    /// <summary>The parser takes an option that it does not know for an argument. After a lone -- it is one.</summary>
    private static string? MistypedOption(ParseResult parse) =>
        parse.Tokens.TakeWhile(token => token.Type != TokenType.DoubleDash)
            .FirstOrDefault(token => token.Type == TokenType.Argument && token.Value.StartsWith("--", StringComparison.Ordinal))?.Value;

    private static InputException Misuse(ParseResult parse)
    {
        Command command = parse.CommandResult.Command;
        string name = command.Subcommands.Count > 0 ? "jetfit" : $"jetfit {command.Name}";
        string? mistyped = MistypedOption(parse);
        string fault = (command.Subcommands.Count > 0, parse.UnmatchedTokens, mistyped) switch
        {
            (true, [var word and not ['-', ..], ..], _) =>
                $"{word} is not a command.{Spelling.Hint(word, command.Subcommands.Select(known => known.Name))}",
            (_, _, not null) =>
                $"{mistyped} is not an option of {name}.{Spelling.Hint(mistyped, command.Options.Select(known => known.Name))}",
            _ => parse.Errors[0].Message,
        };
        return new InputException($"{fault} See {name} --help.");
    }

    private static int Explain(Exception fault, Terminal terminal)
    {
        switch (fault)
        {
            case AggregateException { InnerException: { } first }:
                return Explain(first, terminal);
            case OperationCanceledException:
                terminal.Log.Information("Interrupted.");
                return ExitCode.Interrupted;
            case InputException or IOException or UnauthorizedAccessException:
                terminal.Log.Error("{Message}", fault.Message);
                return ExitCode.BadInput;
            default:
                terminal.Log.Error("This is a bug in jetfit {Version}. Please report it, with your config and these lines.\n{Fault}",
                    Product.Version, fault.ToString());
                return ExitCode.Bug;
        }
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
