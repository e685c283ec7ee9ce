using MathNet.Numerics.Statistics;

namespace JetSet.Fit.Inference;

/// <summary>Sends explorers out from known minima and from new ones, to find where the posterior lies.</summary>
/// <param name="target">The posterior.</param>
/// <param name="starts">Where the explorers begin.</param>
/// <param name="power">The power to which the posterior is raised.</param>
internal sealed class Exploration(Target target, Starts starts, double power)
{
    private const int FewestExplorers = 6;
    private const int MostKnownStarts = 64;

    /// <summary>
    /// The explorers go in passes of so many strides. After each, so many new minimisations may add one each.
    /// </summary>
    private const int StridesPerPass = 4;
    private const int DescentsPerPass = 4;

    /// <summary>
    /// They have seen enough when the squares of their strides add up to this many variances of each coordinate.
    /// </summary>
    private const double EnoughTravel = 75;

    /// <summary>
    /// No explorer passes between separate modes, so their effort has a limit, in evaluations for each coordinate.
    /// </summary>
    private const int MostEffort = 2000;

    /// <summary>
    /// One explorer in so many stays on the posterior itself, where a narrow mode has its true weight.
    /// </summary>
    private const int ColdOneIn = 3;

    /// <summary>Of so many visits, one begins at a known start and one at a new minimum.</summary>
    private const int VisitCycle = 16;
    private const int StridesPerVisit = 4;

    /// <summary>
    /// Explores from every distinct start and from new minima, until the trails have crossed the posterior often.
    /// </summary>
    public List<Explorer> Survey(RandomStream random)
    {
        long limit = target.Evaluations + (long)MostEffort * target.Space.Dimension;
        List<Explorer> explorers = FromKnownStarts(random);
        while (true)
        {
            target.Workers.For(
                explorers.Count,
                (thread, i) => Walk(explorers[i], thread, StridesPerPass, i % ColdOneIn == 1 ? 1 : power, _ => 0));
            if (target.Evaluations > limit || Travel(explorers) > EnoughTravel)
            {
                return explorers;
            }

            explorers.AddRange(InParallel(DescentsPerPass, random, (thread, _, own) => FromNewMinimum(thread, own)));
        }
    }

    /// <summary>
    /// Short walks that are drawn to what a flow lacks. Most begin at its edge. The others begin at known starts and at
    /// new minima in turn, which keeps the flow from forgetting a mode.
    /// </summary>
    /// <param name="edge">One place for each walk, where the flow is thin.</param>
    /// <param name="logTiltOn">For a thread, the tilt at a point.</param>
    /// <param name="random">The stream of the round.</param>
    public IEnumerable<Explorer> Visits(
        double[][] edge, Func<int, Func<double[], double>> logTiltOn, RandomStream random)
    {
        int offset = random.Index(VisitCycle * starts.Points.Length);
        return InParallel(edge.Length, random, (thread, i, own) =>
        {
            int turn = offset + i;
            double[] known = starts.Points[turn / VisitCycle % starts.Points.Length];
            Explorer? explorer = (turn % VisitCycle) switch
            {
                0 => Explorer.At(known, target[thread], target.Space, own),
                1 => FromNewMinimum(thread, own),
                _ => Explorer.At(edge[i], target[thread], target.Space, own),
            };
            Walk(explorer, thread, StridesPerVisit, power, logTiltOn(thread));
            return explorer;
        });
    }

    /// <summary>The distinct starts, each with one explorer, or with several if they are few.</summary>
    private List<Explorer> FromKnownStarts(RandomStream random)
    {
        double[][] points = starts.Points;
        int count = Math.Clamp(points.Length, FewestExplorers, MostKnownStarts);
        Explorer? AtStart(int thread, int i, RandomStream own) =>
            Explorer.At(points[i % points.Length], target[thread], target.Space, own);
        List<Explorer> explorers = [.. InParallel(count, random, AtStart)];
        return explorers.Count > 0 ? explorers : throw new EmptyPosteriorException();
    }

    private Explorer? FromNewMinimum(int thread, RandomStream random)
    {
        Minimum minimum = MultiStart.FromAnywhere(target, thread, random);
        return starts.IsRelevant(minimum) ? Explorer.At(minimum.Position, target[thread], target.Space, random) : null;
    }

    private IEnumerable<Explorer> InParallel(
        int count, RandomStream random, Func<int, int, RandomStream, Explorer?> job)
    {
        RandomStream[] streams = random.Split(count);
        return target.Workers.Map(count, (thread, i) => job(thread, i, streams[i])).OfType<Explorer>();
    }

    private void Walk(Explorer? explorer, int thread, int strides, double ownPower, Func<double[], double> logTilt)
    {
        for (int stride = 0; stride < strides; stride++)
        {
            explorer?.Stride(target[thread], ownPower, logTilt);
        }
    }

    /// <summary>
    /// The squared strides in units of the trails' variance, for the coordinate in which that is least.
    /// </summary>
    private double Travel(List<Explorer> explorers)
    {
        double[][] trail = [.. explorers.SelectMany(explorer => explorer.Trail)];
        double Of(int i) => explorers.Sum(explorer => explorer.SquaredJumps[i]) / trail.Select(x => x[i]).Variance();
        return Enumerable.Range(0, target.Space.Dimension).Min(Of);
    }
}
