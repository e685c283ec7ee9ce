namespace JetSet.Fit.Inference;

/// <summary>
/// Sequential Monte Carlo from the prior to the posterior (Del Moral, Doucet and Jasra 2006). It finds the modes when least squares
/// has not, at several times the cost.
/// </summary>
internal static class Annealing
{
    private const int StepsPerStage = 16;
    private const int PriorTries = 1000;

    /// <summary>The share of the particles that stays effective from one stage to the next.</summary>
    private const double Retained = 0.6;

    /// <summary>A population drawn from the posterior.</summary>
    /// <param name="target">The posterior.</param>
    /// <param name="start">The user's start, which becomes one of the walkers.</param>
    /// <param name="size">The number of walkers.</param>
    /// <param name="progress">Told after each stage.</param>
    public static Population FromPrior(Target target, double[] start, int size, Action? progress = null)
    {
        Walker[] particles = Run(target, Math.Max(size, 64 * target.Space.Dimension + 256), progress);
        Walker[] walkers = [.. Enumerable.Range(0, size)
            .Select(i => Population.Copy(particles[i * particles.Length / size], target.Random(Purpose.Walker, i)))];
        if (target[0].Evaluate(start) is var score && score.LogDensity > walkers.Min(walker => walker.Score.LogDensity))
        {
            walkers[0] = new Walker(start, score, walkers[0].Random);
        }

        return new Population(walkers, Learn(target, particles, target.Random(Purpose.Annealing, -1)));
    }

    /// <summary>Equally weighted particles of the posterior.</summary>
    public static Walker[] Run(Target target, int count, Action? progress = null)
    {
        Walker[] particles = [.. target.Workers.Map(count, (thread, i) => DrawAllowed(target, thread, i)).OfType<Walker>()];
        if (particles.Length == 0)
        {
            throw new EmptyPosteriorException();
        }

        double power = 0;
        for (int stage = 1; power < 1; stage++)
        {
            RandomStream random = target.Random(Purpose.Annealing, stage, -1);
            (power, LogWeights weights) = NextPower(particles, power);
            particles = [.. weights.Resample(count, random)
                .Select((i, n) => Population.Copy(particles[i], target.Random(Purpose.Annealing, stage, n)))];
            Proposal proposal = Learn(target, particles, random);
            target.Workers.For(count, (thread, i) =>
            {
                Kernel kernel = proposal.Sampling(target.Space.Box) with { Tilt = new Tempering(power) };
                for (int step = 0; step < StepsPerStage; step++)
                {
                    particles[i].Step(kernel, target[thread]);
                }
            });
            progress?.Invoke();
        }

        return particles;
    }

    private static Proposal Learn(Target target, Walker[] particles, RandomStream random) =>
        Proposal.Learn([.. particles.Select(particle => particle.Position.ToArray())], before: null, fewestComponents: 6, target, random);

    private static Walker? DrawAllowed(Target target, int thread, int index)
    {
        RandomStream random = target.Random(Purpose.Annealing, 0, index);
        for (int attempt = 0; attempt < PriorTries; attempt++)
        {
            double[] x = target.Space.Draw(random);
            if (target[thread].Evaluate(x) is { IsAllowed: true } score)
            {
                return new Walker(x, score, random);
            }
        }

        return null;
    }

    /// <summary>
    /// The highest power of the likelihood that leaves enough particles effective, by bisection in the logarithm of the rise.
    /// </summary>
    private static (double Power, LogWeights Weights) NextPower(Walker[] particles, double power)
    {
        LogWeights After(double rise) => new(Array.ConvertAll(particles, particle => rise * particle.Score.LogLikelihood));
        bool Allows(double rise) => After(rise).Ess >= Retained * particles.Length;
        if (Allows(1 - power))
        {
            return (1, After(1 - power));
        }

        double low = Math.Log(Math.Max(0.01 * power, 1e-300)), high = Math.Log(1 - power);
        while (high - low > 0.01)
        {
            double middle = (low + high) / 2;
            (Allows(Math.Exp(middle)) ? ref low : ref high) = middle;
        }

        return (power + Math.Exp(high), After(Math.Exp(high)));
    }
}
