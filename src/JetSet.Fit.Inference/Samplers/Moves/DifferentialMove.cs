namespace JetSet.Fit.Inference;

/// <summary>A step along the difference of two archived draws (ter Braak and Vrugt 2008). It assumes no shape for the posterior.</summary>
internal sealed class DifferentialMove(double[][] archive) : IMove
{
    public double Propose(ReadOnlySpan<double> from, Span<double> to, RandomStream random)
    {
        double[] a = archive[random.Index(archive.Length)], b = archive[random.Index(archive.Length)];

        // The whole difference carries a walker from one mode to another.
        double length = random.Uniform() < 0.1 ? 1 : StepLength.Draw(2 * from.Length, random);
        for (int i = 0; i < from.Length; i++)
        {
            to[i] = from[i] + length * (a[i] - b[i]);
        }

        return 0;
    }
}
