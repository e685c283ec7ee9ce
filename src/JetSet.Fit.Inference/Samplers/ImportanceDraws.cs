namespace JetSet.Fit.Inference;

/// <summary>A draw of a flow, with ln of the flow's density there.</summary>
internal sealed record FlowDraw(ScoredPoint Point, double LogProposal)
{
    /// <summary>ln of a power of the posterior over the flow's density.</summary>
    public double LogWeight(double power = 1) => power * Point.Score.LogDensity - LogProposal;
}

/// <summary>Independent draws of a flow, with the posterior at each.</summary>
internal static class ImportanceDraws
{
    /// <summary>The draws of one job, which has its own random stream.</summary>
    private const int Chunk = 128;

    public static FlowDraw[] Of(Flow flow, int count, Target target, RandomStream random)
    {
        var draws = new FlowDraw[count];
        RandomStream[] streams = random.Split((count + Chunk - 1) / Chunk);
        target.Workers.For(streams.Length, (thread, job) =>
        {
            for (int n = job * Chunk; n < Math.Min(count, (job + 1) * Chunk); n++)
            {
                double[] x = new double[target.Space.Dimension];
                double logProposal = flow.Draw(x, streams[job]);
                draws[n] = new FlowDraw(target[thread].Scored(x), logProposal);
            }
        });
        return draws;
    }
}
