namespace JetSet.Fit.Inference;

/// <summary>The end of a run.</summary>
/// <param name="Trace">The kept draws.</param>
/// <param name="Diagnostics">Of each coordinate.</param>
/// <param name="CrossCheck">Null if the chains did not meet their goal and no evidence was wanted.</param>
/// <param name="Converged">Whether they met it and passed the check.</param>
internal sealed record ChainOutcome(Trace Trace, Convergence[] Diagnostics, CrossCheck? CrossCheck, bool Converged)
{
    /// <summary>Chains that fell short of their goal, and so were not checked.</summary>
    public static ChainOutcome Unconverged(Trace trace, Convergence[] diagnostics) =>
        new(trace, diagnostics, CrossCheck: null, Converged: false);
}
