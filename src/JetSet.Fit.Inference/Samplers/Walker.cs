namespace JetSet.Fit.Inference;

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

    /// <summary>One Metropolis-Hastings step towards prior × likelihood^<paramref name="power"/>. True if the walker moved.</summary>
    public bool Step(IMove move, Posterior posterior, double power = 1)
    {
        Span<double> proposal = stackalloc double[Position.Length];
        double logHastings = move.Propose(Position, proposal, random);
        Score next = posterior.Evaluate(proposal);
        double logRatio = next.LogPrior - Score.LogPrior + power * (next.LogLikelihood - Score.LogLikelihood) + logHastings;
        if (!(Math.Log(random.Uniform()) < logRatio))
        {
            return false;
        }

        proposal.CopyTo(Position);
        Score = next;
        return true;
    }
}
