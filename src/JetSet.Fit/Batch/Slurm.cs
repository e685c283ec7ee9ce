using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;
using JetSet.Fit.Reports;

namespace JetSet.Fit;

/// <summary>The jobs that a batch last submitted.</summary>
internal sealed record SlurmJobs(string Array, string? Merge)
{
    public const int NewestVersion = 1;

    public int FormatVersion { get; init; } = NewestVersion;
}

/// <summary>Submits a batch through Slurm's own commands, and asks after it.</summary>
internal sealed partial class Slurm(BatchFolder folder)
{
    /// <summary>Slurm's default MaxArraySize, for a dry run on a machine that has no Slurm.</summary>
    private const int UsualArraySize = 1001;

    public string Logs => Path.GetFullPath(Path.Combine(folder.NotesFolder, "slurm"));

    private string JobsFile => Path.Combine(Logs, "jobs.json");

    /// <summary>The most tasks that an array may have on this cluster.</summary>
    public static int LargestArray()
    {
        try
        {
            return LargestArrayIn(Run("scontrol", "show", "config"));
        }
        catch (InputException)
        {
            return UsualArraySize;
        }
    }

    public static int LargestArrayIn(string config) =>
        ArrayLimit().Matches(config).Select(limit => int.Parse(limit.Groups[1].Value, CultureInfo.InvariantCulture))
            .DefaultIfEmpty(UsualArraySize).Min();

    /// <summary>
    /// Submits the array, and the merge to follow it however it ends: after only success, one failed task would hold it for ever.
    /// </summary>
    public SlurmJobs Submit(string array, string merge)
    {
        if (Queue() is [_, ..] queued)
        {
            throw new InputException(
                $"The last submission to {folder.Root} is still in the queue ({string.Join(", ", queued)}). "
                + "Wait for it, or end it with scancel.");
        }

        var jobs = new SlurmJobs(Sbatch("array.sh", array, "task-%A_%a.log"), Merge: null);
        StoredJson.Write(jobs, JobsFile);
        jobs = jobs with { Merge = Sbatch("merge.sh", merge, "merge-%j.log", $"--dependency=afterany:{jobs.Array}") };
        StoredJson.Write(jobs, JobsFile);
        return jobs;
    }

    /// <summary>
    /// What is left in the queue of the last submission, such as "job 12: 3 running". sacct is not used: a site may disable it.
    /// </summary>
    public IReadOnlyList<string> Queue()
    {
        if (!File.Exists(JobsFile))
        {
            return [];
        }

        // squeue fails on the number of a job that it has forgotten, so the jobs are picked from a list by name.
        SlurmJobs jobs = StoredJson.Read<SlurmJobs>(JobsFile, SlurmJobs.NewestVersion);
        return [.. Run("squeue", "--noheader", "--array", "--name=jetfit,jetfit-merge", "--format=%F %T")
            .Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .Select(line => line.Split(' '))
            .Where(job => job[0] == jobs.Array || job[0] == jobs.Merge)
            .CountBy(job => (Id: job[0], State: job[^1].ToLowerInvariant()))
            .Select(same =>
                same.Key.Id == jobs.Merge
                    ? $"merge job {jobs.Merge} {same.Key.State}"
                    : $"{same.Value} of job {jobs.Array}'s tasks {same.Key.State}")];
    }

    private static string Run(string program, params string[] arguments)
    {
        try
        {
            using Process process =
                Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true })!;
            Task<string> complaint = process.StandardError.ReadToEndAsync();
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return process.ExitCode == 0
                ? output
                : throw new InputException($"{program} failed: {RichText.OneLine(complaint.Result.Trim())}");
        }
        catch (Win32Exception fault)
        {
            throw new InputException(
                $"{program} cannot be run here. Use a login node of the cluster, or --shard i/n with another scheduler.", fault);
        }
    }

    [GeneratedRegex(@"(?:MaxArraySize\s*=\s*|max_array_tasks=)(\d+)")]
    private static partial Regex ArrayLimit();

    private string Sbatch(string name, string script, string log, params string[] options)
    {
        string path = Path.Combine(Logs, name);
        AtomicFile.WriteText(path, script);
        string output = $"--output={Path.Combine(Logs.Replace("%", "%%", StringComparison.Ordinal), log)}";
        return Run("sbatch", ["--parsable", output, .. options, path]).Trim().Split('\n')[^1].Split(';')[0];
    }
}
