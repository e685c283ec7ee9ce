namespace JetSet.Fit.Inference;

/// <summary>What happens between two stages of a run: a new proposal, and new places for some walkers.</summary>
internal static class Learning
{
    /// <summary>The most draws that the walkers, and again the scouts, add to the archive at a time.</summary>
    public const int DrawsOfEach = 6000;

    /// <summary>The old draws that are kept, for each new one.</summary>
    private const double Memory = 0.6;

    /// <summary>Learns from this stage, from part of what was known before, and from the draws that a failed cross-check found.</summary>
    public static void Update(SamplerState state, (double[] Position, Score Score)[] found, Target target)
    {
        if (!state.IsWarmUp)
        {
            SendScoutsAfterChains(state, target);
        }

        double[][] fresh = [.. Draws(state.Trace), .. Draws(state.ScoutTrace)], known = state.Proposal.Archive;
        int remembered = Math.Min(known.Length, (int)(Memory * fresh.Length));
        IEnumerable<double[]> old = Enumerable.Range(0, remembered).Select(i => known[(long)i * known.Length / remembered]);
        state.Proposal = Proposal.Learn(
            [.. fresh, .. old, .. found.Select(draw => draw.Position)],
            state.Proposal,
            Math.Max(3, state.FirstMixture.Count),
            target,
            target.Random(Purpose.Mixture, state.Stage));
        state.TypicalRatio = Convergence.Quantile([.. state.Trace.LogRatios(state.Trace.Spaced(500), state.Proposal.Mixture).Order()], 0.5);

        // Every other walker restarts where importance sampling found the posterior.
        for (int i = 1; i < state.Walkers.Length && found.Length > 0; i += 2)
        {
            (double[] position, Score score) = found[i * found.Length / state.Walkers.Length];
            state.Walkers[i] = new Walker(position, score, state.Walkers[i].Random);
        }
    }

    /// <summary>The scouts stood still while the chains ran. Half of them take up where the chains met the thinnest proposal.</summary>
    private static void SendScoutsAfterChains(SamplerState state, Target target)
    {
        int[] draws = state.Trace.Spaced(2000);
        var weights = new LogWeights([.. state.Trace.LogRatios(draws, state.Proposal.Mixture).Select(ratio => Neglect.Power * ratio)]);
        foreach ((int i, int chosen) in weights.Resample(state.Scouts.Length / 2, target.Random(Purpose.Mixture, state.Stage, 1)).Index())
        {
            double[] x = state.Trace.Position(draws[chosen]).ToArray();
            state.Scouts[2 * i] = new Walker(x, target[0].Evaluate(x), state.Scouts[2 * i].Random);
        }
    }

    private static IEnumerable<double[]> Draws(Trace trace) => trace.Spaced(DrawsOfEach).Select(draw => trace.Position(draw).ToArray());
}
