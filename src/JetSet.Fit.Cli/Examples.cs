using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace JetSet.Fit.Cli;

/// <summary>Ends a command's help with examples.</summary>
internal static class Examples
{
    public static T WithExamples<T>(this T command, params string[] examples)
        where T : Command
    {
        HelpOption help = command.Options.OfType<HelpOption>().FirstOrDefault() ?? new HelpOption();
        help.Recursive = false;
        help.Action = new HelpWithExamples(examples);
        if (!command.Options.Contains(help))
        {
            command.Options.Add(help);
        }

        return command;
    }

    private sealed class HelpWithExamples(string[] examples) : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            new HelpAction().Invoke(parseResult);
            parseResult.InvocationConfiguration.Output.WriteLine($"Examples:\n  {string.Join("\n  ", examples)}");
            return ExitCode.Done;
        }
    }
}
