using JetSet.Fit.Inference;

namespace JetSet.Fit.Objective;

/// <summary>
/// The random stream of each job that draws data from a model. Another index would change what a seed gives.
/// </summary>
internal static class NoiseStreams
{
    public static RandomStream OfSimulatedSed(long seed) => new(seed, Purpose.Prediction, index: -1);

    public static RandomStream OfPredictiveCheck(long seed) => new(seed, Purpose.Prediction, index: -2);

    public static RandomStream OfBackgroundBias(long seed) => new(seed, Purpose.Prediction, index: -3);

    public static RandomStream OfSimulatedCounts(long seed, int spectrum) =>
        new(seed, Purpose.Prediction, index: -4, subIndex: spectrum);

    public static RandomStream OfSimulatedCurve(long seed, int curve) =>
        new(seed, Purpose.Prediction, index: -5, subIndex: curve);

    /// <summary>The first simulated curve has the same stream, but no job draws both.</summary>
    public static RandomStream OfExpectedCounts(long seed) => new(seed, Purpose.Prediction, index: -5);
}
