namespace JetSet.Fit.Inference;

/// <summary>The shape and the goal of a run. A step is one proposal for every walker.</summary>
internal sealed record SamplerSettings
{
    /// <summary>The effective sample size that a run aims at unless it is told otherwise.</summary>
    public const int UsualEss = 1000;

    private const int ExtraWarmUpProposals = 24;

    /// <summary>The independent chains that make the kept draws.</summary>
    public int Chains { get; init; } = 8;

    /// <summary>The walkers of one chain. With more than one, they move by the stretch move.</summary>
    public int EnsembleSize { get; init; } = 1;

    public int Ess { get; init; } = UsualEss;

    /// <summary>A fixed length of the warm-up.</summary>
    public int? WarmUpSteps { get; init; }

    /// <summary>A fixed number of steps after the warm-up.</summary>
    public int? KeptSteps { get; init; }

    /// <summary>The limit on all steps together. It does not cut a fixed length short.</summary>
    public int MaxSteps { get; init; } = int.MaxValue;

    public int Walkers => Chains * EnsembleSize;

    /// <summary>A step of the warm-up is this many proposals, shared among its runs.</summary>
    public int ProposalsPerWarmUpStep => Math.Max(Walkers + ExtraWarmUpProposals, WarmUpPlan.FewestProposalsPerStep);
}
