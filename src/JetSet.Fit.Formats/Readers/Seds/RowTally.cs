namespace JetSet.Fit;

/// <summary>The lines of one file to which each rule was applied.</summary>
internal sealed class RowTally
{
    /// <summary>A warning lists this many runs of lines.</summary>
    public const int RunsInWarning = 5;

    private readonly OrderedDictionary<RowRule, List<int>> _lines = [];

    /// <summary>The rules that were applied, in the order in which they first were.</summary>
    public IEnumerable<RowRule> Rules => _lines.Keys;

    public int Dropped => Rules.Where(rule => rule.Drops).Sum(Count);

    /// <summary>The refusal of files whose rows were all set aside, for these reasons.</summary>
    public static InputException NothingLeft(string paths, IEnumerable<string> reasons) =>
        new($"No point of {paths} is left to fit: {string.Join("; ", reasons.DefaultIfEmpty("it has no rows"))}.");

    public int Count(RowRule rule) => _lines.GetValueOrDefault(rule)?.Count ?? 0;

    public void Add(RowRule rule, int line)
    {
        if (!_lines.TryGetValue(rule, out List<int>? lines))
        {
            lines = [];
            _lines[rule] = lines;
        }

        lines.Add(line);
    }

    /// <summary>A warning for each rule that shows a fault of the file.</summary>
    public IEnumerable<string> Warnings(string path) =>
        Rules.Where(rule => rule.IsFault).Select(rule => $"{path}: {Describe(rule, RunsInWarning)}.");

    /// <summary>The account of each rule that dropped rows.</summary>
    public IEnumerable<string> DescribeDropped(int maxRuns) =>
        Rules.Where(rule => rule.Drops).Select(rule => Describe(rule, maxRuns));

    /// <summary>Where most of a file's points have a huge error, it is a column or a unit that is wrong.</summary>
    public void CheckHugeErrorsAreFew(string path, int points)
    {
        if (2 * Count(RowRule.HugeError) > points)
        {
            throw new InputException(
                $"{path}: most errors are over 100 times their fluxes. If they are relative, set data.units.error to "
                + "fraction, % or dex; if the column holds something else, set data.columns.");
        }
    }

    /// <summary>Such as "3 rows (lines 4-5, 9) dropped: the flux is missing".</summary>
    /// <param name="rule">One of <see cref="Rules"/>.</param>
    /// <param name="maxRuns">The most runs of consecutive lines to list.</param>
    public string Describe(RowRule rule, int maxRuns)
    {
        List<int> lines = _lines[rule];
        if (lines.Count == 1)
        {
            return $"1 row (line {lines[0]}) {rule.Text}";
        }

        List<(int From, int To)> runs = Runs(lines);
        IEnumerable<string> listed = runs.Take(maxRuns)
            .Select(run => run.From == run.To ? $"{run.From}" : $"{run.From}-{run.To}");
        string more = runs.Count > maxRuns ? ", ..." : "";
        return $"{lines.Count} rows (lines {string.Join(", ", listed)}{more}) {rule.Text}";
    }

    private static List<(int From, int To)> Runs(List<int> lines)
    {
        List<(int From, int To)> runs = [];
        foreach (int line in lines.Order())
        {
            if (runs.Count > 0 && line <= runs[^1].To + 1)
            {
                runs[^1] = (runs[^1].From, line);
            }
            else
            {
                runs.Add((line, line));
            }
        }

        return runs;
    }
}
