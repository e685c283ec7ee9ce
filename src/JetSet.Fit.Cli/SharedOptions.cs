using System.CommandLine;
using System.CommandLine.Parsing;
using JetSet.Fit.Objective;

namespace JetSet.Fit.Cli;

/// <summary>Makes the arguments and options that several commands take, and the plain kinds that all use.</summary>
internal static class SharedOptions
{
    public static Option<bool> Flag(string name, string description) => new(name) { Description = description };

    /// <summary>An option with a value, which the help calls <paramref name="valueName"/>.</summary>
    public static Option<T> Valued<T>(string name, string valueName, string description) =>
        new(name) { Description = description, HelpName = valueName };

    public static Argument<string[]> OneOrMore(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.OneOrMore };

    public static Argument<string> Model() =>
        new("MODEL") { Description = "A config, a saved model, or a run folder (its best fit)." };

    public static Argument<string> Config() => new("CONFIG") { Description = "A YAML or JSON config." };

    public static Option<string?> Epoch() => Valued<string?>(
        "--epoch", "NAME", "One epoch of a run, a saved model or a config. A fit's first is the default.");

    public static Option<string?> Out(string description) => Valued<string?>("--out", "PATH", description);

    public static Option<string?> TableOut() =>
        Out("A .csv, .ecsv or .parquet file; CSV on standard output by default.");

    public static Option<string[]> Set(string example = "model.parameters.B.val=0.1") =>
        Valued<string[]>("--set", "KEY=VALUE", $"Changes a key of the config, such as {example}. May be repeated.");

    public static Option<long?> Seed() => Valued<long?>("--seed", "N", "Replaces the config's seed.");

    public static Option<string[]> Labels() => Valued<string[]>(
        "--label",
        "TEXT",
        "The name of each run, in their order. By default its source, or its folder where sources repeat.");

    public static Option<int?> Threads()
    {
        Option<int?> option =
            Valued<int?>("--threads", "N", "How many cores to use; all by default. The result does not depend on it.");
        option.Validators.Add(CheckThreads);
        return option;
    }

    /// <summary>What is wrong with a number of threads that was given under a name, or null if nothing is.</summary>
    public static string? ComplaintAboutThreads(string name, int? threads) =>
        threads is < 1 or > FitChecks.ThreadsLimit ? $"{name} must be from 1 to {FitChecks.ThreadsLimit}." : null;

    /// <summary>A value that is no number is left to the parser, which has its own message for it.</summary>
    private static void CheckThreads(OptionResult result)
    {
        foreach (Token token in result.Tokens)
        {
            if (int.TryParse(token.Value, out int threads) && ComplaintAboutThreads("--threads", threads) is { } fault)
            {
                result.AddError(fault);
            }
        }
    }
}
