namespace JetSet.Fit.Inference;

/// <summary>
/// The search for the lowest minimum. Half of the starts are spread over the whole box; the others hop from the best minimum so far
/// by drawing some of its coordinates afresh (Wales and Doye 1997), which frees a component that one start has switched off.
/// </summary>
internal static class MultiStart
{
    // Starts run in batches of a fixed size, so the best so far does not depend on the number of threads.
    private const int Batch = 8;
    private const int Candidates = 12;
    private const int Polished = 3;

    /// <summary>The minimum that each start reached, the lowest first.</summary>
    public static Minimum[] Search(Target target, double[] start, int starts, Action<double>? progress = null)
    {
        List<Minimum> found = [];
        while (found.Count < starts)
        {
            int done = found.Count;
            double[]? best = done >= starts / 2 ? found.MinBy(minimum => minimum.Cost)?.Position : null;
            found.AddRange(target.Workers.Map(Math.Min(Batch, starts - done), (thread, i) => Run(target, thread, done + i, start, best)));
            progress?.Invoke((double)found.Count / starts);
        }

        Minimum[] ranked = [.. found.Where(minimum => double.IsFinite(minimum.Cost)).OrderBy(minimum => minimum.Cost)];
        if (ranked.Length == 0)
        {
            throw new EmptyPosteriorException();
        }

        target.Workers.For(Math.Min(Polished, ranked.Length), (thread, i) => ranked[i] = Polish(target, thread, ranked[i].Position));
        return [.. ranked.OrderBy(minimum => minimum.Cost)];
    }

    /// <summary>The minimum below a point, to full precision.</summary>
    public static Minimum Polish(Target target, int thread, double[] x) =>
        new LevenbergMarquardt(target[thread].Residuals, target[thread].ResidualCount, target.Space.Box).Minimize(x, 1e-4, 300, central: true);

    private static Minimum Run(Target target, int thread, int index, double[] start, double[]? best)
    {
        Posterior posterior = target[thread];
        var rough = new LevenbergMarquardt(posterior.RoughResiduals, posterior.ResidualCount, target.Space.Box);
        var exact = new LevenbergMarquardt(posterior.Residuals, posterior.ResidualCount, target.Space.Box);
        Minimum Direct(double[] x) => exact.Minimize(x, 0.02, 60);
        Minimum Guided(double[] x) => Direct(rough.Minimize(x, 0.5, 25).Position);
        if (index == 0)
        {
            return new[] { Direct(start), Guided(start) }.MinBy(minimum => minimum.Cost)!;
        }

        RandomStream random = target.Random(Purpose.Start, index);
        double[] from = Enumerable.Range(0, best is null ? Candidates : 2)
            .Select(_ => best is null ? Spread(target.Space, random) : Hop(target.Space, best, random))
            .ToArray()
            .MinBy(x => posterior.Cost(x, rough: true))!;

        // The rough residuals lead every start to the same few places, so some hops go without them.
        return best is not null && index % 2 == 1 ? Direct(from) : Guided(from);
    }

    /// <summary>A flat prior on a scale parameter is nearly all in its top decade, so half of the draws are even in the coordinate.</summary>
    private static double[] Spread(ParameterSpace space, RandomStream random) => random.Uniform() < 0.5
        ? space.Draw(random)
        : [.. Enumerable.Range(0, space.Dimension).Select(i => space[i].IsFlat
            ? double.Lerp(space[i].Lower, space[i].Upper, random.Uniform())
            : space[i].Quantile(random.Uniform()))];

    private static double[] Hop(ParameterSpace space, double[] best, RandomStream random)
    {
        double[] fresh = Spread(space, random);
        int always = random.Index(best.Length);
        return [.. best.Select((x, i) => i == always || random.Uniform() < 0.25 ? fresh[i] : x)];
    }
}
