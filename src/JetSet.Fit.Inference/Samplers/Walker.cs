namespace JetSet.Fit.Inference;

/// <summary>How a walker moves, and the tilt of the posterior that it samples, if any. It serves one thread.</summary>
internal readonly record struct Kernel(IMove Move, ITilt? Tilt = null);

/// <summary>One point of a sampler. It owns its random stream, so the thread that moves it cannot change where it goes.</summary>
internal sealed class Walker(double[] position, Score score, RandomStream random)
{
    public double[] Position { get; } = [.. position];

    public Score Score { get; private set; } = score;

    public RandomStream Random => random;

    public static Walker Read(BinaryReader reader) =>
        new(reader.ReadDoubles(), new Score(reader.ReadDouble(), reader.ReadDouble(), reader.ReadDouble()), new RandomStream(reader));

    public void Write(BinaryWriter writer)
    {
        writer.WriteDoubles(Position);
        writer.Write(Score.LogPrior);
        writer.Write(Score.LogLikelihood);
        writer.Write(Score.Chi2);
        random.Write(writer);
    }

    /// <summary>One Metropolis-Hastings step. True if the walker moved.</summary>
    public bool Step(Kernel kernel, Posterior posterior)
    {
        (IMove move, ITilt? tilt) = kernel;
        Span<double> proposal = stackalloc double[Position.Length];
        double logHastings = move.Propose(Position, proposal, random);
        Score next = posterior.Evaluate(proposal);
        double logRatio = next.LogDensity - Score.LogDensity + logHastings;
        if (tilt is not null && next.IsAllowed)
        {
            logRatio -= tilt.LogFactor(Position, Score) - tilt.LogFactor(proposal, next);
        }

        if (!(Math.Log(random.Uniform()) < logRatio))
        {
            return false;
        }

        proposal.CopyTo(Position);
        Score = next;
        return true;
    }
}
