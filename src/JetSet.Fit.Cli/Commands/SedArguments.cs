using System.CommandLine;
using JetSet.Fit.Objective;

namespace JetSet.Fit.Cli;

/// <summary>What <c>data</c>, <c>shape</c> and <c>init</c> all take: the files, the redshift and changed keys.</summary>
internal sealed class SedArguments
{
    private readonly Argument<string[]> _paths;
    private readonly Option<string?> _redshift = new("--z")
    {
        Description = "The source's redshift; by default the file's.",
        HelpName = "Z"
    };
    private readonly Option<string[]> _set = SharedOptions.Set();

    /// <summary>Adds them to a command.</summary>
    public SedArguments(Command command, bool takesConfig)
    {
        _paths = new(takesConfig ? "SED|CONFIG" : "SED")
        {
            Description = $"An SED file, or several that make one SED{(takesConfig ? "; or a config" : "")}.",
            Arity = ArgumentArity.OneOrMore,
        };
        _set.Description = "Sets a key of the config, such as data.units.x=eV. May be repeated.";
        command.Add(_paths);
        command.Add(_redshift);
        command.Add(_set);
    }

    public double? Redshift(ParseResult parse) =>
        parse.GetValue(_redshift) is not { } text ? null
        : Numbers.TryParse(text, out double z) && z is > 0 and < 20 ? z
        : throw new InputException($"--z {text} is not a redshift. Give a number above 0 and below 20, such as 0.031.");

    public DataOptions Options(ParseResult parse) => SedSource.Options(parse.GetRequiredValue(_paths), parse.GetValue(_set) ?? []);

    public IReadOnlyDictionary<string, SedReading> Load(ParseResult parse) =>
        SedSource.Load(parse.GetRequiredValue(_paths), parse.GetValue(_set) ?? [], Redshift(parse));
}
