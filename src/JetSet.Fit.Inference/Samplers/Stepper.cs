namespace JetSet.Fit.Inference;

/// <summary>Moves walkers through a block of steps. Chains do not see each other, so threads meet only at the end of the block.</summary>
internal static class Stepper
{
    /// <summary>Each walker is a chain, with a kernel of its own.</summary>
    public static void Independent(Target target, Walker[] walkers, Func<int, Kernel> kernelOf, Trace trace, int steps) =>
        target.Workers.Uninterrupted().For(trace.Walkers, (thread, index) =>
        {
            Kernel kernel = kernelOf(index);
            for (int step = trace.Steps; step < trace.Steps + steps; step++)
            {
                trace.Record(index, step, walkers[index], walkers[index].Step(kernel, target[thread]));
            }
        });

    /// <summary>Each ensemble is a chain. Its two halves take turns to stretch from one another.</summary>
    public static void Ensembles(Target target, Walker[] walkers, int ensembleSize, Trace trace, int steps) =>
        target.Workers.Uninterrupted().For(trace.Walkers / ensembleSize, (thread, ensemble) =>
        {
            int first = ensemble * ensembleSize, middle = first + ensembleSize / 2, end = first + ensembleSize;
            Kernel fromUpper = new(new StretchMove(walkers[middle..end])), fromLower = new(new StretchMove(walkers[first..middle]));
            for (int step = trace.Steps; step < trace.Steps + steps; step++)
            {
                for (int index = first; index < end; index++)
                {
                    trace.Record(index, step, walkers[index], walkers[index].Step(index < middle ? fromUpper : fromLower, target[thread]));
                }
            }
        });
}
