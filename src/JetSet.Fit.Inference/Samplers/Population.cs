namespace JetSet.Fit.Inference;

/// <summary>Where a sampler begins: dispersed walkers, and a first proposal that covers every mode that is known.</summary>
internal sealed record Population(Walker[] Walkers, Proposal Proposal)
{
    private const int MostModes = 8;

    // A minimum this far above the best would need a volume e¹⁵ times larger to matter.
    private const double RelevantCost = 30;

    /// <summary>Walkers shared among the distinct low minima, each scattered by its minimum's covariance.</summary>
    /// <param name="target">The posterior.</param>
    /// <param name="minima">From least squares, the lowest first.</param>
    /// <param name="size">The number of walkers.</param>
    public static Population AroundMinima(Target target, IReadOnlyList<Minimum> minima, int size)
    {
        Box box = target.Space.Box;
        List<Component> modes = [];
        foreach (double[] x in minima.Where(m => m.Cost <= minima[0].Cost + RelevantCost).Select(m => m.Position))
        {
            if (modes.Count < MostModes && !modes.Any(mode => Covers(mode, x)))
            {
                modes.Add(Component.Straight(x, new Covariance(target[0], box, x).WithinBox().Cholesky().Factor));
            }
        }

        // The best minimum has every other walker.
        Walker?[] found = target.Workers.Map(
            size, (thread, i) => Scatter(modes[i % 2 * (i / 2 % modes.Count)], target[thread], box, target.Random(Purpose.Walker, i)));
        Walker[] allowed = [.. found.OfType<Walker>()];
        if (allowed.Length == 0)
        {
            throw new EmptyPosteriorException();
        }

        Walker[] walkers = [.. found.Select((walker, i) => walker ?? Copy(allowed[i % allowed.Length], target.Random(Purpose.Walker, i)))];
        return new Population(
            walkers,
            new Proposal([new Mixture(modes.Select(mode => (1.0, mode)))], [.. walkers.Select(walker => walker.Position.ToArray())]));
    }

    public static Walker Copy(Walker walker, RandomStream random) => new(walker.Position, walker.Score, random);

    /// <summary>Whether a point is within about two standard deviations of a mode's centre.</summary>
    private static bool Covers(Component mode, double[] x)
    {
        double[] z = new double[x.Length];
        mode.ToStandard(x, z);
        return z.Sum(each => each * each) < 4;
    }

    /// <summary>A covariance overshoots on a curved ridge, so the scatter shrinks until the point is not absurdly improbable.</summary>
    private static Walker? Scatter(Component mode, Posterior posterior, Box box, RandomStream random)
    {
        double[] x = new double[box.Dimension];
        Score centre = posterior.Evaluate(mode.Mean);
        double floor = centre.LogDensity - 3 * box.Dimension - 5;
        for (double width = 1.5; width > 1e-5; width *= 0.8)
        {
            int tries = 0;
            do
            {
                mode.Draw(width, x, random);
            }
            while (!box.Contains(x) && ++tries < 100);

            if (posterior.Evaluate(x) is { IsAllowed: true } score && score.LogDensity > floor)
            {
                return new Walker(x, score, random);
            }
        }

        return centre.IsAllowed ? new Walker(mode.Mean, centre, random) : null;
    }
}
