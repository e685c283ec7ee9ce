namespace JetSet.Fit.Inference;

/// <summary>
/// The search for the lowest minimum. Half of the starts are spread over the whole box. The others hop from the best
/// minimum so far by drawing some of its coordinates afresh (Wales and Doye 1997), which frees a component that one
/// start has switched off.
/// </summary>
internal static class MultiStart
{
    /// <summary>Starts run in batches of a fixed size, so the best so far does not depend on the threads.</summary>
    private const int Batch = 8;

    /// <summary>A start is the best of so many random points.</summary>
    private const int SpreadCandidates = 12;
    private const int HopCandidates = 2;

    /// <summary>The share of its coordinates that a hop draws afresh, besides the one that it always does.</summary>
    private const double HopShare = 0.25;

    /// <summary>So many of the lowest minima are found again to full precision.</summary>
    private const int Polished = 3;

    /// <summary>By default there are so many starts for each parameter, and at least as many as for four.</summary>
    private const int StartsPerParameter = 4;
    private const int FewestStarts = 16;

    /// <summary>
    /// The best is in doubt until so many spread starts have found it. The search then grows up to eightfold.
    /// </summary>
    private const int Confirmations = 4;
    private const int GrowthInDoubt = 8;

    /// <summary>A start has found the best if its χ² is within this of it, which is one standard deviation.</summary>
    private const double SameCost = 1;

    /// <summary>The minimum that each start reached, the lowest first.</summary>
    /// <param name="target">The posterior.</param>
    /// <param name="start">The first start.</param>
    /// <param name="starts">How many. Null takes four for each parameter, and more while the best is in doubt.</param>
    /// <param name="poorCost">A best minimum above this is always in doubt, since a bad model has many minima.</param>
    /// <param name="progress">Told the share that is done.</param>
    /// <param name="stream">Sets the random starts apart from those of another search with the same seed.</param>
    public static Minimum[] Search(
        Target target,
        double[] start,
        int? starts,
        double poorCost = double.PositiveInfinity,
        Action<double>? progress = null,
        int stream = 0)
    {
        int fewest = starts ?? Math.Max(StartsPerParameter * target.Space.Dimension, FewestStarts);
        int most = starts ?? GrowthInDoubt * fewest;
        List<Minimum> found = [];
        List<Minimum> spread = [];
        Minimum Best() => found.MinBy(minimum => minimum.Cost)!;
        bool IsInDoubt(double lowest) =>
            lowest > poorCost || spread.Count(minimum => minimum.Cost < lowest + SameCost) < Confirmations;

        while (found.Count < fewest || (found.Count < most && IsInDoubt(Best().Cost)))
        {
            int done = found.Count;
            int goal = done < fewest ? fewest : most;
            bool spreads = done < fewest / 2 || 2 * spread.Count < done || done == 0;
            double[]? best = spreads ? null : Best().Position;
            Minimum Run(int thread, int i) => done + i == 0
                ? FromGivenStart(target, thread, start)
                : FromRandomStart(target, thread, best, done + i, target.Random(Purpose.Start, done + i, stream));

            Minimum[] batch = target.Workers.Map(Math.Min(Batch, goal - done), Run);
            found.AddRange(batch);
            if (spreads)
            {
                spread.AddRange(batch);
            }

            progress?.Invoke((double)found.Count / goal);
        }

        Minimum[] ranked = [.. found.OrderBy(minimum => minimum.Cost)];
        if (!double.IsFinite(ranked[0].Cost))
        {
            throw new EmptyPosteriorException();
        }

        int polished = Math.Min(Polished, ranked.Length);
        target.Workers.For(polished, (thread, i) => ranked[i] = Polish(target, thread, ranked[i].Position));
        return [.. ranked.OrderBy(minimum => minimum.Cost)];
    }

    /// <summary>The minimum below a point, to full precision. It stays in the box, if one is given.</summary>
    public static Minimum Polish(Target target, int thread, double[] x, Box? box = null) =>
        new LevenbergMarquardt(target[thread].Residuals, target[thread].ResidualCount, box ?? target.Space.Box)
            .Minimize(x, tolerance: 1e-4, iterations: 300, central: true);

    /// <summary>The minimum below the best of a few points that are spread over the whole box.</summary>
    public static Minimum FromAnywhere(Target target, int thread, RandomStream random)
    {
        double[] from = BestOf(SpreadCandidates, () => Spread(target.Space, random), target[thread]);
        return Guided(target, thread, from);
    }

    private static Minimum FromGivenStart(Target target, int thread, double[] start)
    {
        Minimum direct = Direct(target, thread, start);
        Minimum guided = Guided(target, thread, start);
        return direct.Cost <= guided.Cost ? direct : guided;
    }

    /// <summary>From a hop off the best minimum, or with none from anywhere.</summary>
    private static Minimum FromRandomStart(Target target, int thread, double[]? best, int index, RandomStream random)
    {
        if (best is null)
        {
            return FromAnywhere(target, thread, random);
        }

        // The rough residuals lead every start to the same few places, so some hops go without them.
        double[] from = BestOf(HopCandidates, () => Hop(target.Space, best, random), target[thread]);
        return index % 2 == 1 ? Direct(target, thread, from) : Guided(target, thread, from);
    }

    private static double[] BestOf(int count, Func<double[]> draw, Posterior posterior)
    {
        double[][] candidates = [.. Enumerable.Range(0, count).Select(_ => draw())];
        return candidates.MinBy(x => posterior.Cost(x, rough: true))!;
    }

    /// <summary>A descent that is precise enough to rank its minimum.</summary>
    private static Minimum Direct(Target target, int thread, double[] x) =>
        new LevenbergMarquardt(target[thread].Residuals, target[thread].ResidualCount, target.Space.Box)
            .Minimize(x, tolerance: 0.02, iterations: 60);

    /// <summary>The same, after a short descent on the rough residuals.</summary>
    private static Minimum Guided(Target target, int thread, double[] x)
    {
        var rough =
            new LevenbergMarquardt(target[thread].RoughResiduals, target[thread].ResidualCount, target.Space.Box);
        return Direct(target, thread, rough.Minimize(x, tolerance: 0.5, iterations: 25).Position);
    }

    /// <summary>
    /// A flat prior on a scale parameter is nearly all in its top decade, so half of the draws are even in the
    /// coordinate.
    /// </summary>
    private static double[] Spread(ParameterSpace space, RandomStream random) => random.Uniform() < 0.5
        ? space.Draw(random)
        : [.. Enumerable.Range(0, space.Dimension).Select(i => space[i].IsFlat
            ? double.Lerp(space[i].Lower, space[i].Upper, random.Uniform())
            : space[i].Quantile(random.Uniform()))];

    private static double[] Hop(ParameterSpace space, double[] best, RandomStream random)
    {
        double[] fresh = Spread(space, random);
        int always = random.Index(best.Length);
        return [.. best.Select((x, i) => i == always || random.Uniform() < HopShare ? fresh[i] : x)];
    }
}
