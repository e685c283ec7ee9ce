using System.CommandLine;

namespace JetSet.Fit.Cli;

/// <summary>The arguments and options that several commands take.</summary>
internal static class SharedOptions
{
    public static Argument<string> Model() => new("MODEL") { Description = "A config, a saved model, or a run folder (its best fit)." };

    public static Argument<string> Config() => new("CONFIG") { Description = "A YAML or JSON config." };

    public static Option<string?> Epoch() => new("--epoch")
    {
        Description = "Which epoch of a run; the first by default.",
        HelpName = "NAME",
    };

    public static Option<string?> Out(string description) => new("--out") { Description = description, HelpName = "PATH" };

    public static Option<string[]> Set() => new("--set")
    {
        Description = "Changes a key of the config, such as model.parameters.B.val=0.1. May be repeated.",
        HelpName = "KEY=VALUE",
    };

    public static Option<long?> Seed() => new("--seed") { Description = "Replaces the config's seed.", HelpName = "N" };

    /// <summary>--set, and then --seed as the key that it stands for.</summary>
    public static IEnumerable<string> Overrides(ParseResult parse, Option<string[]> set, Option<long?> seed) =>
        [.. parse.GetValue(set) ?? [], .. parse.GetValue(seed) is { } value ? [$"seed={value}"] : Array.Empty<string>()];

    public static Option<int?> Threads()
    {
        var option = new Option<int?>("--threads")
        {
            Description = "How many cores to use; all by default. The result does not depend on it.",
            HelpName = "N",
        };
        option.Validators.Add(result =>
        {
            if (result.Tokens is [{ Value: var text }] && int.TryParse(text, out int threads) && threads is < 1 or > 1024)
            {
                result.AddError("--threads must be from 1 to 1024.");
            }
        });
        return option;
    }
}
