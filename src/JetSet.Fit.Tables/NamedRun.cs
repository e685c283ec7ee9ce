using JetSet.Fit.Objective;

namespace JetSet.Fit.Reports;

/// <summary>A mode, and its number in tables: 1 for the heaviest.</summary>
internal sealed record NumberedMode(int Number, PosteriorMode Posterior);

/// <summary>A fit, and the name that it has beside others in a table or a figure: its source, epoch or model.</summary>
/// <param name="Name">Plain text.</param>
/// <param name="Result">The fit.</param>
public sealed record NamedRun(string Name, FitResult Result)
{
    /// <summary>The mode that the result is confined to, or null if it is a whole posterior.</summary>
    internal NumberedMode? Mode { get; private init; }

    /// <summary>What a paper's label calls it.</summary>
    internal string Key =>
        string.Concat(Name.Where(char.IsAsciiLetterOrDigit)) + (Mode is null ? "" : $"-mode{Mode.Number}");

    private string Subject => Name.Length > 0 ? $"The fit of {Name}" : "The fit";

    /// <summary>A fit under the name of its source.</summary>
    internal static NamedRun Of(FitResult result) => new(result.Problem.Epochs[0].Sed.Name, result);

    /// <summary>Every epoch of every run, as it is labelled among the others.</summary>
    internal static RunEpoch[] Epochs(IReadOnlyList<NamedRun> runs)
    {
        if (runs.Count == 0)
        {
            throw new InputException("There is no run to show. Give at least one.");
        }

        List<RunEpoch> epochs = [];
        foreach (NamedRun run in runs)
        {
            foreach ((int index, EpochFit epoch) in run.Result.Epochs.Index())
            {
                string label = run.LabelOf(epoch, isOnlyRun: runs.Count == 1);
                epochs.Add(new RunEpoch(label, run.Result, index));
            }
        }

        return [.. epochs];
    }

    /// <summary>One of its modes, as a run of its own.</summary>
    internal NamedRun InMode(int number)
    {
        int count = Result.Modes.Count;
        if (count == 0)
        {
            throw NoModes();
        }

        if (number < 1 || number > count)
        {
            throw new InputException($"{Subject} has no mode {number}. Choose one from 1 to {count}.");
        }

        PosteriorMode mode = Result.Modes[number - 1];
        return new NamedRun(Name, mode.AsResult(Result)) { Mode = new NumberedMode(number, mode) };
    }

    /// <summary>The caption of a table of this run alone, which says what the table holds and of which fit.</summary>
    internal string Caption(string content)
    {
        string source = Name.Length > 0 ? $" of {Name}" : "";
        string mode = Mode is null ? "" : $", in mode {Mode.Number}";
        string verdict = Result.Converged ? "" : " (not converged)";
        return $"{content}{source}{mode}{verdict}.";
    }

    /// <summary>The refusal of a table of modes that it does not have.</summary>
    internal InputException NoModes() => new(
        $"{Subject} lists no separate modes: it found only one, has no chain, or was made by release 1.0.0. "
        + "Ask for the table of the whole fit.");

    private string LabelOf(EpochFit epoch, bool isOnlyRun)
    {
        if (Result.Epochs.Count == 1)
        {
            return Name;
        }

        return isOnlyRun ? epoch.Name : $"{Name}, {epoch.Name}";
    }
}
