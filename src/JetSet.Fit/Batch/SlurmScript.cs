using System.Text.RegularExpressions;

namespace JetSet.Fit;

/// <summary>What a batch asks of Slurm. What is not given is left to the cluster's defaults.</summary>
internal sealed record SlurmOptions
{
    public string? Partition { get; init; }

    public string? Account { get; init; }

    /// <summary>The limit of each task, as sbatch writes it: 30, 2:00:00 or 1-12.</summary>
    public string? Time { get; init; }

    /// <summary>The memory of each task, such as 2G.</summary>
    public string? Memory { get; init; }

    /// <summary>The cores of each task.</summary>
    public int Cores { get; init; } = 1;

    /// <summary>The most tasks that run at once.</summary>
    public int? Throttle { get; init; }

    /// <summary>The most tasks in all.</summary>
    public int? Tasks { get; init; }
}

/// <summary>
/// The scripts of a batch's job array and its merge. They hold no source's name: a task reads its share from the catalog.
/// </summary>
internal sealed partial class SlurmScript
{
    private readonly SlurmOptions _options;
    private readonly string _command;

    /// <param name="options">The resources.</param>
    /// <param name="command">The words of the batch command, with full paths.</param>
    public SlurmScript(SlurmOptions options, IEnumerable<string> command)
    {
        (_options, _command) = (options, string.Join(' ', command.Select(Quote)));
        foreach ((string flag, string value) in Resources)
        {
            if (!PlainWord().IsMatch(value))
            {
                throw new InputException(
                    $"--{flag} may hold only letters, digits and the signs _ . , : @ / + -. Write it as sbatch takes it.");
            }
        }

        if (options is { Cores: < 1 } or { Throttle: < 1 } or { Tasks: < 1 })
        {
            throw new InputException("--cores, --throttle and --tasks must be at least 1.");
        }
    }

    private IEnumerable<(string Flag, string Value)> Resources =>
        new[] { ("partition", _options.Partition), ("account", _options.Account), ("time", _options.Time), ("mem", _options.Memory) }
            .Where(resource => resource.Item2 is not null)
            .Select(resource => (resource.Item1, resource.Item2!));

    /// <summary>How many parts the catalog is cut into: one source for each core, or more where the array may not be that large.</summary>
    public static int Shards(int sources, SlurmOptions options, int largestArray) =>
        largestArray > 0
            ? Math.Min(((sources - 1) / options.Cores) + 1, Math.Min(largestArray, options.Tasks ?? int.MaxValue))
            : throw new InputException("This cluster allows no job arrays. Submit the batch as a plain job, or in parts with --shard i/n.");

    /// <summary>One word of a shell command, whatever signs it holds.</summary>
    public static string Quote(string word) =>
        PlainWord().IsMatch(word) ? word : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    /// <summary>The array. Task i fits shard i + 1, and only the tasks that have work are in it.</summary>
    public string Array(IReadOnlyList<int> tasks, int shards) => Script(
        "jetfit",
        [$"array={Ranges(tasks)}{(_options.Throttle is { } throttle ? $"%{throttle}" : "")}", "requeue", "open-mode=append"],
        $"--shard \"$((SLURM_ARRAY_TASK_ID + 1))/{shards}\"");

    public string Merge() => Script("jetfit-merge", [], "--merge");

    private static string Ranges(IReadOnlyList<int> tasks) =>
        string.Join(',', tasks.Index().GroupBy(task => task.Item - task.Index, task => task.Item)
            .Select(run => run.Count() == 1 ? $"{run.First()}" : $"{run.First()}-{run.Last()}"));

    [GeneratedRegex(@"\A[A-Za-z0-9_.,:@/+-]+\z")]
    private static partial Regex PlainWord();

    private string Script(string name, string[] own, string work)
    {
        string[] directives =
        [
            $"job-name={name}", .. own, "ntasks=1", $"cpus-per-task={_options.Cores}",
            .. Resources.Select(resource => $"{resource.Flag}={resource.Value}"),
        ];
        return $$"""
            #!/bin/sh
            {{string.Join('\n', directives.Select(directive => $"#SBATCH --{directive}"))}}

            # .NET sizes its threads and heaps by this, where it would otherwise see the whole node.
            export DOTNET_PROCESSOR_COUNT="${SLURM_CPUS_PER_TASK:-1}"

            # With exec, Slurm's SIGTERM reaches jetfit, which saves its checkpoints.
            exec {{_command}} {{work}}

            """;
    }
}
