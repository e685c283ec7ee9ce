using JetSet.Fit.Inference;

namespace JetSet.Fit.Objective;

/// <summary>The kept draws as columns of equal length, ordered by walker and then by step.</summary>
public sealed record Chain
{
    /// <summary>The names of the columns that are not parameters. No parameter may take one.</summary>
    internal static IReadOnlyList<string> ReservedNames { get; } = ["ensemble", "walker", "step", "log_prob", "chi2"];

    /// <summary>
    /// The independent chain that each draw belongs to: its ensemble with the stretch move, and otherwise its walker.
    /// </summary>
    public required IReadOnlyList<int> Ensemble { get; init; }

    /// <summary>The walker that made each draw.</summary>
    public required IReadOnlyList<int> Walker { get; init; }

    /// <summary>The step of each draw, counted from 0 at the end of the warm-up.</summary>
    public required IReadOnlyList<int> Step { get; init; }

    /// <summary>
    /// ln L plus the logarithm of the normalised prior, whose density is per dex for log-uniform and log-normal
    /// parameters.
    /// </summary>
    public required IReadOnlyList<double> LogProb { get; init; }

    /// <summary>χ² of each draw, the limits' terms included.</summary>
    public required IReadOnlyList<double> Chi2 { get; init; }

    /// <summary>The free parameters.</summary>
    public required IReadOnlyList<string> Names { get; init; }

    /// <summary>One column for each of <see cref="Names"/>, in physical units.</summary>
    public required IReadOnlyList<IReadOnlyList<double>> Values { get; init; }

    /// <summary>The number of draws.</summary>
    public int Count => Step.Count;

    internal int Walkers => Walker[^1] + 1;

    /// <summary>How many neighbouring walkers see each other, and so make one chain.</summary>
    internal int EnsembleSize => Walkers / (Ensemble[^1] + 1);

    /// <summary>The draws of one free parameter.</summary>
    /// <param name="name">One of <see cref="Names"/>.</param>
    public IReadOnlyList<double> this[string name]
    {
        get
        {
            int column = Names.ToList().IndexOf(name);
            if (column < 0)
            {
                throw new InputException($"The chain has no parameter {name}.{Spelling.Hint(name, Names)}");
            }

            return Values[column];
        }
    }

    /// <summary>The free parameters on one draw, in physical units.</summary>
    internal double[] Row(int draw) => [.. Values.Select(column => column[draw])];

    /// <summary>One of a number of evenly spaced draws.</summary>
    internal int SpacedDraw(int index, int count) => (int)((long)index * Count / count);

    /// <summary>Draws by chain and then by step, so that the correlated walkers of a step stay side by side.</summary>
    internal int[] InTimeOrder(IEnumerable<int> draws) => [.. draws.OrderBy(draw => (Ensemble[draw], Step[draw]))];

    /// <summary>The chain with the values and scores of some of its draws. The caller sets their walkers.</summary>
    internal Chain Taking(int[] draws)
    {
        double[] Taken(IReadOnlyList<double> column) => Array.ConvertAll(draws, draw => column[draw]);

        return this with { LogProb = Taken(LogProb), Chi2 = Taken(Chi2), Values = [.. Values.Select(Taken)] };
    }

    /// <summary>The convergence of each free parameter.</summary>
    internal Convergence[] Diagnose(Workers workers) =>
        workers.Map(Names.Count, (_, slot) => Convergence.Of([.. Values[slot]], Walkers, EnsembleSize));

    /// <summary>The Monte Carlo errors of a quantity, from its values on all rows or on evenly spaced ones.</summary>
    internal QuantileErrors ErrorsOf(IEnumerable<double> draws) => new(draws, Walkers, EnsembleSize);
}

/// <summary>A derived quantity, or a tied parameter that varies with the free ones.</summary>
/// <param name="Name">Qualified by epoch and zone where it must be.</param>
/// <param name="Unit">Its unit; empty if it has none.</param>
/// <param name="BestFit">Its value at the best fit.</param>
/// <param name="Draws">
/// Its values on up to 2,000 evenly spaced rows of the chain, the same rows for all. Empty with no sampling.
/// </param>
public sealed record DerivedDraws(string Name, string Unit, double BestFit, IReadOnlyList<double> Draws);
