namespace JetSet.Fit.Inference;

/// <summary>All that a run needs to go on exactly as it would have. A stage is a stretch of steps with one frozen proposal.</summary>
internal sealed record SamplerState
{
    public required Walker[] Walkers { get; init; }

    /// <summary>Walkers of the warm-up alone. They seek out what the proposal neglects, so that the next one covers it.</summary>
    public required Walker[] Scouts { get; init; }

    public required Proposal Proposal { get; set; }

    /// <summary>The first proposal. It remembers the modes that the walkers have since left.</summary>
    public required Mixture FirstMixture { get; init; }

    /// <summary>The draws of this stage.</summary>
    public required Trace Trace { get; set; }

    /// <summary>The scouts' draws in the latest round of the warm-up.</summary>
    public required Trace ScoutTrace { get; set; }

    /// <summary>The usual ln(posterior / proposal).</summary>
    public double TypicalRatio { get; set; }

    public bool IsWarmUp { get; set; }

    /// <summary>The stages before this one.</summary>
    public int Stage { get; set; }

    /// <summary>The steps before this stage.</summary>
    public int DiscardedSteps { get; set; }

    /// <summary>The length of the latest stage of the warm-up.</summary>
    public int RoundSteps { get; set; }

    /// <summary>The step of this stage at which it is next judged.</summary>
    public int NextReview { get; set; }

    public long Evaluations { get; set; }

    public long InvalidPoints { get; set; }

    public int Steps => DiscardedSteps + Trace.Steps;

    public static SamplerState Read(BinaryReader reader) => new()
    {
        Walkers = reader.ReadEach(() => Walker.Read(reader)),
        Scouts = reader.ReadEach(() => Walker.Read(reader)),
        Proposal = Proposal.Read(reader),
        FirstMixture = Mixture.Read(reader),
        Trace = new Trace(reader),
        ScoutTrace = new Trace(reader),
        TypicalRatio = reader.ReadDouble(),
        IsWarmUp = reader.ReadBoolean(),
        Stage = reader.ReadInt32(),
        DiscardedSteps = reader.ReadInt32(),
        RoundSteps = reader.ReadInt32(),
        NextReview = reader.ReadInt32(),
        Evaluations = reader.ReadInt64(),
        InvalidPoints = reader.ReadInt64(),
    };

    public void Write(BinaryWriter writer)
    {
        writer.WriteEach(Walkers, walker => walker.Write(writer));
        writer.WriteEach(Scouts, scout => scout.Write(writer));
        Proposal.Write(writer);
        FirstMixture.Write(writer);
        Trace.Write(writer);
        ScoutTrace.Write(writer);
        writer.Write(TypicalRatio);
        writer.Write(IsWarmUp);
        writer.Write(Stage);
        writer.Write(DiscardedSteps);
        writer.Write(RoundSteps);
        writer.Write(NextReview);
        writer.Write(Evaluations);
        writer.Write(InvalidPoints);
    }
}
