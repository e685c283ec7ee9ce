using System.CommandLine;
using JetSet.Fit.Objective;
using JetSet.Fit.Reports;

namespace JetSet.Fit.Cli;

/// <summary>Names the runs that stand side by side in a table or a figure.</summary>
internal static class RunNames
{
    public static Option<string[]> Option() =>
        new("--label")
        {
            Description = "The name of each run, in their order. By default its source, or its folder where sources repeat.",
            HelpName = "TEXT",
        };

    public static NamedRun[] Load(string[] folders, string[]? labels)
    {
        if (labels is { Length: > 0 } && labels.Length != folders.Length)
        {
            throw new InputException($"There are {folders.Length} runs and {labels.Length} labels. Give --label once for each run.");
        }

        FitResult[] results = [.. folders.Select(RunFolder.Load)];
        string[][] choices =
        [
            [.. results.Select(result => NamedRun.Of(result).Name)],
            [.. folders.Select(folder => Path.GetFileName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder))))],
        ];
        string[] names =
            labels is { Length: > 0 } ? labels : choices.FirstOrDefault(choice => choice.Distinct().Count() == choice.Length) ?? folders;
        return [.. names.Zip(results, (name, result) => new NamedRun(name, result))];
    }
}
