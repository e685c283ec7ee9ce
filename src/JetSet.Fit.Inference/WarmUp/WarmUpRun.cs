namespace JetSet.Fit.Inference;

/// <summary>
/// A place that a scout reached, with the weight that undoes its tilt and so makes it a draw of the posterior.
/// </summary>
internal sealed record Sighting(ScoredPoint Point, double Weight);

/// <summary>
/// One of the independent warm-ups, between two of its rounds. It learns a flow of its own. It begins on a low power of
/// the posterior and cools towards the posterior itself, because a flow that is too wide learns far faster than one
/// that is too narrow.
/// </summary>
internal sealed record WarmUpRun
{
    /// <summary>The scouts that carry a run's finds from one round to the next.</summary>
    public const int ScoutCount = 100;

    /// <summary>So many scouts go to places that a run has missed, and so many of those places become starts.</summary>
    private const int ScoutsSent = 20;
    private const int StartsSent = 4;

    /// <summary>Which run it is. That sets its random streams apart.</summary>
    public required int Index { get; init; }

    public required Starts Starts { get; init; }

    public required Flow Flow { get; init; }

    public required TrainingSet Training { get; init; }

    public required ScoredPoint[] Scouts { get; init; }

    /// <summary>The power of the posterior that the latest round sampled.</summary>
    public required double Power { get; init; }

    /// <summary>The evaluations that its first exploration took, which tell how hard the posterior is.</summary>
    public required long Effort { get; init; }

    public int Rounds { get; init; }

    /// <summary>The share of its fresh draws that a chain would have accepted in the latest round.</summary>
    public double Acceptance { get; init; }

    /// <summary>ln Z by each of the latest few rounds at the present power.</summary>
    public double[] LogEvidences { get; init; } = [];

    /// <summary>Where the scouts were in the latest round.</summary>
    public Sighting[] Sightings { get; init; } = [];

    /// <summary>The median guards against a round with one huge weight.</summary>
    public double LogEvidence => LogEvidences.Length == 0
        ? Scouts.Average(scout => Flow.LogWeight(scout, Power))
        : Convergence.Quantile([.. LogEvidences.Order()], 0.5);

    /// <summary>Explores the posterior, and fits the first flow to the trails.</summary>
    public static WarmUpRun Begin(int index, Starts starts, double power, Target target)
    {
        RandomStream random = target.Random(Purpose.Exploration, index, 1);
        long before = target.Evaluations;
        List<Explorer> explorers = new Exploration(target, starts, power).Survey(random);
        long effort = target.Evaluations - before;
        double[][] trail = [.. starts.Points, .. explorers.SelectMany(explorer => explorer.Trail)];
        var training = new TrainingSet(Array.ConvertAll(trail, x => new WeightedPoint(x, 1)));
        return new WarmUpRun
        {
            Index = index,
            Starts = starts,
            Flow = FlowLearning.First(training, target, random),
            Training = training,
            Scouts = FirstScouts(trail, target),
            Power = power,
            Effort = effort,
        };
    }

    /// <summary>
    /// This run, told of places that it has missed. It explores them for itself, as it did the minima.
    /// </summary>
    public WarmUpRun SentTo(ScoredPoint[] missed, Target target)
    {
        if (missed.Length == 0)
        {
            return this;
        }

        ScoredPoint[] chosen = Spacing.Evenly(missed, ScoutsSent);
        return this with
        {
            Starts = Starts.With(Spacing.Evenly(chosen, StartsSent).Select(point => point.Position), target),
            Scouts = [.. chosen, .. Spacing.Evenly(Scouts, Scouts.Length - chosen.Length)],
        };
    }

    public static WarmUpRun Read(BinaryReader reader) => new()
    {
        Index = reader.ReadInt32(),
        Starts = Starts.Read(reader),
        Flow = Flow.Read(reader),
        Training = TrainingSet.Read(reader),
        Scouts = reader.ReadEach(() => ScoredPoint.Read(reader)),
        Power = reader.ReadDouble(),
        Effort = reader.ReadInt64(),
        Rounds = reader.ReadInt32(),
        Acceptance = reader.ReadDouble(),
        LogEvidences = reader.ReadDoubles(),
        Sightings = reader.ReadEach(() => new Sighting(ScoredPoint.Read(reader), reader.ReadDouble())),
    };

    public void Write(BinaryWriter writer)
    {
        writer.Write(Index);
        Starts.Write(writer);
        Flow.Write(writer);
        Training.Write(writer);
        writer.WriteEach(Scouts, scout => scout.Write(writer));
        writer.Write(Power);
        writer.Write(Effort);
        writer.Write(Rounds);
        writer.Write(Acceptance);
        writer.WriteDoubles(LogEvidences);
        writer.WriteEach(Sightings, sighting =>
        {
            sighting.Point.Write(writer);
            writer.Write(sighting.Weight);
        });
    }

    /// <summary>
    /// Evenly spaced points of the trails. An explorer feels a prior's hard limit only as a slope, so some are out.
    /// </summary>
    private static ScoredPoint[] FirstScouts(double[][] trail, Target target)
    {
        ScoredPoint[] AllowedOf(double[][] points) =>
        [
            .. target.Workers
                .Map(points.Length, (thread, i) => target[thread].Scored(points[i]))
                .Where(point => point.Score.IsAllowed),
        ];

        ScoredPoint[] allowed = AllowedOf(Spacing.Evenly(trail, ScoutCount));
        allowed = allowed.Length > 0 ? allowed : AllowedOf(trail);
        return allowed.Length > 0 ? Spacing.Evenly(allowed, ScoutCount) : throw new EmptyPosteriorException();
    }
}
