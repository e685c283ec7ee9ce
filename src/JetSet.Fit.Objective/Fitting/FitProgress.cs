namespace JetSet.Fit.Objective;

/// <summary>The stages of a fit. One whose chains fail a check goes back to the warm-up.</summary>
public enum FitStage
{
    /// <summary>The search for the best fit.</summary>
    LeastSquares,

    /// <summary>The sampler learns its proposal.</summary>
    WarmUp,

    /// <summary>The kept draws are made.</summary>
    Sampling,

    /// <summary>Importance sampling checks the chains.</summary>
    CrossCheck,

    /// <summary>Profiles, derived quantities and bands.</summary>
    Summary,
}

/// <summary>Where a fit stands.</summary>
/// <param name="Stage">What it is doing.</param>
/// <param name="Fraction">The estimated share of that stage that is done, from 0 to 1. It can fall.</param>
/// <param name="Evaluations">The model calls so far.</param>
public readonly record struct FitProgress(FitStage Stage, double Fraction, long Evaluations)
{
    /// <summary>The lowest effective sample size of any parameter, once there are kept draws.</summary>
    public double? Ess { get; init; }

    /// <summary>The estimated time to the end of the stage, once there is an estimate.</summary>
    public TimeSpan? TimeLeft { get; init; }
}
