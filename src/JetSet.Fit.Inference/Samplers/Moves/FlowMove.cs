namespace JetSet.Fit.Inference;

/// <summary>
/// Steps that flows guide. A fresh draw (Tierney 1994) crosses a ridge or changes mode at once. A local step is taken
/// in a flow's latent space, where the ridges are straight (Parno and Marzouk 2018). Both are judged by the importance
/// weight, which is the posterior over the flows' density.
/// </summary>
internal abstract class FlowMove(Flow[] flows) : IMove
{
    /// <summary>
    /// The range of a local step, in latent units for ten dimensions. It is so wide that it needs no tuning.
    /// </summary>
    private const double ShortestStep = 0.12;
    private const double LongestStep = 0.65;
    private const double TunedDimension = 10;

    private readonly FlowDensities _densities = new(flows);
    private double _logWeightHere;
    private double _logLatentRatio;

    /// <summary>Whether the latest proposal was a fresh draw.</summary>
    protected bool IsFresh { get; private set; }

    public void Propose(Walker walker, Span<double> to, RandomStream random)
    {
        _logWeightHere = LogWeight(walker.Position, walker.Score);
        _logLatentRatio = 0;
        IsFresh = random.Uniform() < FreshShare(_logWeightHere);
        if (IsFresh)
        {
            flows[random.Index(flows.Length)].Draw(to, random);
        }
        else
        {
            StepLocally(walker.Position, to, random);
        }
    }

    public double LogRatio(Walker walker, ReadOnlySpan<double> to, Score score)
    {
        double logWeight = LogWeight(to, score);
        return logWeight - _logWeightHere + _logLatentRatio + LogFactor(logWeight) - LogFactor(_logWeightHere);
    }

    /// <summary>ln of the importance weight, scaled so that its mean over fresh draws is about 1.</summary>
    public double LogWeight(ReadOnlySpan<double> x, Score score) => LogTarget(score) - _densities.LogDensity(x);

    /// <summary>ln of the density that is sampled, normalised as well as is known.</summary>
    protected abstract double LogTarget(Score score);

    /// <summary>The chance of a fresh draw, for a walker of this weight.</summary>
    protected abstract double FreshShare(double logWeight);

    /// <summary>ln of what else the acceptance ratio holds for each of the two points.</summary>
    protected abstract double LogFactor(double logWeight);

    /// <summary>
    /// Whether a local step is drawn towards the flow's centre (Cotter et al. 2013), or is a random walk.
    /// </summary>
    protected abstract bool Contracts(RandomStream random);

    private void StepLocally(ReadOnlySpan<double> from, Span<double> to, RandomStream random)
    {
        int chosen = _densities.ChooseFlow(from, random);
        ReadOnlySpan<float> shares = _densities.SharesBelow(from, chosen);
        double step = random.LogUniform(ShortestStep, LongestStep);
        bool contracts = Contracts(random);
        step *= contracts ? 1 : Math.Sqrt(TunedDimension / from.Length);
        double kept = contracts ? Math.Sqrt(1 - step * step) : 1;
        Span<double> latent = stackalloc double[from.Length];
        random.Normals(latent);
        for (int axis = 0; axis < latent.Length; axis++)
        {
            double before = Flow.Latent(shares[axis]);
            latent[axis] = kept * before + step * latent[axis];
            _logLatentRatio += contracts ? 0 : (before * before - latent[axis] * latent[axis]) / 2;
            if (Math.Abs(latent[axis]) > Flow.LargestLatent)
            {
                // A step into the far tail could not be retraced. A point outside the box is refused at no cost.
                to.Fill(double.NaN);
                return;
            }
        }

        flows[chosen].FromLatent(latent, to);
    }
}
