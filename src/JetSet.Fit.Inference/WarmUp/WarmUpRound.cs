namespace JetSet.Fit.Inference;

/// <summary>
/// One round of a warm-up. Fresh draws of the flow tell how to weigh the places that it knows. Scouts move to the
/// places where it is too thin. Explorers go on from there, into what it does not know. The flow then learns from them
/// all.
/// </summary>
internal sealed class WarmUpRound
{
    /// <summary>The share of a round's proposals that are fresh draws. The scouts make the rest.</summary>
    private const double FreshShare = 0.6;

    /// <summary>One explorer is sent for so many proposals.</summary>
    private const int ProposalsPerVisit = 60;

    /// <summary>
    /// A fresh draw trains the flow with this power of its weight, up to e^<see cref="FullLogWeight"/>. The plain
    /// weights would leave too few draws that count.
    /// </summary>
    private const double WeightPower = 0.7;
    private const double FullLogWeight = 1.5;

    /// <summary>
    /// A scout's place trains the flow with the first weight, and with the second for each step that it is refused
    /// there. So the flow also learns a place where it is so wrong that no step succeeds.
    /// </summary>
    private const double WeightOfMove = 0.8;
    private const double WeightOfStay = 0.1;

    private const int SightingsPerScout = 4;
    private const int EvidencesKept = 5;

    private readonly WarmUpRun _run;
    private readonly double _power;
    private readonly Target _target;
    private readonly RandomStream _random;
    private readonly FlowDraw[] _draws;
    private readonly double[] _logWeights;

    private WarmUpRound(WarmUpRun run, double power, int freshDraws, Target target)
    {
        _power = power;
        _target = target;
        _random = target.Random(Purpose.WarmUp, run.Index, run.Rounds);
        _draws = ImportanceDraws.Of(run.Flow, freshDraws, target, _random);
        var weights = new LogWeights(Array.ConvertAll(_draws, draw => draw.LogWeight(power)));
        double[] earlier = power == run.Power ? run.LogEvidences : [];
        _run = run with
        {
            Power = power,
            Rounds = run.Rounds + 1,
            Acceptance = weights.Acceptance(),
            LogEvidences = [.. earlier.Append(weights.LogMean).Where(double.IsFinite).TakeLast(EvidencesKept)],
        };
        LogEvidence = _run.LogEvidence;
        _logWeights = Array.ConvertAll(_draws, draw => draw.LogWeight(power) - LogEvidence);
    }

    private double LogEvidence { get; }

    /// <summary>The run after a round of about so many proposals, at a power of the posterior.</summary>
    public static WarmUpRun Make(WarmUpRun run, double power, int proposals, Target target)
    {
        int perScout = Math.Max(proposals / run.Scouts.Length, 2);
        int freshPerScout = (int)Math.Ceiling(FreshShare * perScout);
        var round = new WarmUpRound(run, power, freshPerScout * run.Scouts.Length, target);
        int visits = Math.Max(proposals / ProposalsPerVisit, 1);
        return round.Finish(visits, perScout - freshPerScout, power / run.Power);
    }

    private static WeightedPoint TrainingPoint(FlowDraw draw, double logWeight) =>
        new(draw.Point.Position, Math.Exp(WeightPower * Math.Min(logWeight - FullLogWeight, 0)));

    private WarmUpRun Finish(int visits, int localSteps, double cooling)
    {
        var exploration = new Exploration(_target, _run.Starts, _power);
        Explorer[] explorers = [.. exploration.Visits(Edge(visits), LogTiltOn, _random)];
        ScoredPoint[] scouts = [.. _run.Scouts];
        foreach (Explorer explorer in explorers)
        {
            ScoredPoint end = _target[0].Scored(explorer.Position);
            if (end.Score.IsAllowed)
            {
                scouts[_random.Index(scouts.Length)] = end;
            }
        }

        RandomStream[] streams = _random.Split(scouts.Length);
        ScoutWalk[] walks = _target.Workers.Map(
            scouts.Length, (thread, i) => Walk(scouts[i], i, localSteps, _target[thread], streams[i]));

        WeightedPoint[] found =
        [
            .. _draws.Zip(_logWeights, TrainingPoint),
            .. explorers.SelectMany(explorer => explorer.Trail).Select(x => new WeightedPoint(x, 1)),
            .. walks.SelectMany(walk => walk.Trail),
        ];
        TrainingSet training = _run.Training.With(found, cooling);
        return _run with
        {
            Flow = FlowLearning.Next(_run.Flow, training, _target, _random),
            Training = training,
            Scouts = Array.ConvertAll(walks, walk => walk.End),
            Sightings = [.. walks.SelectMany(walk => walk.Sightings)],
        };
    }

    private double LogWeight(ScoredPoint point) => _run.Flow.LogWeight(point, _power) - LogEvidence;

    /// <summary>Scouts and fresh draws, chosen by their tilt, and so mostly where the flow is thinnest.</summary>
    private double[][] Edge(int count)
    {
        IEnumerable<FlowDraw> heavy = _draws.Where((_, n) => _logWeights[n] > FullLogWeight);
        ScoredPoint[] points = [.. _run.Scouts, .. heavy.Select(draw => draw.Point)];
        var tilts = new LogWeights(Array.ConvertAll(points, point => ScoutMove.LogTilt(LogWeight(point))));
        return Array.ConvertAll(tilts.Resample(count, _random), i => points[i].Position);
    }

    private Func<double[], double> LogTiltOn(int thread) =>
        x => ScoutMove.LogTilt(LogWeight(_target[thread].Scored(x)));

    /// <summary>A scout is offered its share of the fresh draws, and then steps locally.</summary>
    private ScoutWalk Walk(ScoredPoint start, int index, int localSteps, Posterior posterior, RandomStream random)
    {
        var move = new ScoutMove(_run.Flow, _power, LogEvidence);
        static double Tilted(double logWeight) => logWeight + ScoutMove.LogTilt(logWeight);
        double held = Tilted(move.LogWeight(start.Position, start.Score));
        for (int n = index; n < _draws.Length; n += _run.Scouts.Length)
        {
            if (Math.Log(random.Uniform()) < Tilted(_logWeights[n]) - held)
            {
                start = _draws[n].Point;
                held = Tilted(_logWeights[n]);
            }
        }

        var scout = new Walker(start.Position, start.Score, random);
        List<WeightedPoint> trail = [new(start.Position, 0)];
        List<Sighting> sightings = [];
        int spacing = Math.Max(localSteps / SightingsPerScout, 1);
        for (int step = 1; step <= localSteps; step++)
        {
            if (scout.Step(move, posterior))
            {
                trail.Add(new WeightedPoint([.. scout.Position], WeightOfMove));
            }
            else
            {
                trail[^1] = trail[^1] with { Weight = trail[^1].Weight + WeightOfStay };
            }

            if (step % spacing == 0)
            {
                double logTilt = ScoutMove.LogTilt(move.LogWeight(scout.Position, scout.Score));
                sightings.Add(new Sighting(scout.Point, Math.Exp(-logTilt)));
            }
        }

        return new ScoutWalk(scout.Point, trail, sightings);
    }

    private sealed record ScoutWalk(ScoredPoint End, List<WeightedPoint> Trail, List<Sighting> Sightings);
}
