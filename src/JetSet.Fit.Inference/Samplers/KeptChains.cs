namespace JetSet.Fit.Inference;

/// <summary>Starts and moves the chains whose draws are kept. The flows are frozen while they run.</summary>
internal sealed class KeptChains(Target target, SamplerSettings settings, SamplerState state)
{
    /// <summary>The walkers begin with so many unrecorded steps, which part those that start at one place.</summary>
    private const int SettlingSteps = 25;

    /// <summary>A run of fixed length keeps all the draws that fit in about 25 MB.</summary>
    private const int MostStoredNumbers = 3_000_000;

    /// <summary>Any other run is thinned beyond this many draws, unless its goal or its walkers need more.</summary>
    private const int UsualCapacity = 32_000;

    /// <summary>They need room for so many draws for each effective one, each chain and each walker.</summary>
    private const int DrawsPerEffective = 8;
    private const int DrawsPerChain = 500;
    private const int DrawsPerWalker = 100;

    private int Capacity => settings.KeptSteps is not null
        ? MostStoredNumbers / (target.Space.Dimension + 4)
        : Math.Max(UsualCapacity, NeededDraws);

    private int NeededDraws => Math.Max(
        DrawsPerEffective * settings.Ess, Math.Max(DrawsPerChain * settings.Chains, DrawsPerWalker * settings.Walkers));

    /// <summary>New walkers. The chains take turns to start from what each warm-up has seen.</summary>
    public Walker[] Start()
    {
        Walker[] walkers = target.Workers.Map(settings.Walkers, (_, index) =>
        {
            RandomStream random = target.Random(Purpose.Walker, state.Steps, index);
            WarmUpRun run = state.Runs[index / settings.EnsembleSize % state.Runs.Length];
            double[] weights = Array.ConvertAll(run.Sightings, sighting => sighting.Weight);
            ScoredPoint point = weights.Length > 0
                ? run.Sightings[random.Choose(weights, weights.Sum())].Point
                : run.Scouts[random.Index(run.Scouts.Length)];
            return new Walker(point.Position, point.Score, random);
        });
        StepApart(walkers, new Trace(walkers.Length, target.Space.Dimension), SettlingSteps);
        return walkers;
    }

    public void Step(Walker[] walkers, Trace trace, int steps)
    {
        if (settings.EnsembleSize > 1)
        {
            Stepper.Ensembles(target, walkers, settings.EnsembleSize, trace, steps);
        }
        else
        {
            StepApart(walkers, trace, steps);
        }

        trace.Advance(steps, Capacity);
    }

    private void StepApart(Walker[] walkers, Trace trace, int steps)
    {
        Flow[] flows = state.Flows;
        double logEvidence = state.LogEvidence;
        Stepper.Independent(target, walkers, () => new ChainMove(flows, logEvidence), trace, steps);
    }
}
