namespace JetSet.Fit.Inference;

/// <summary>A way to propose the next point. It serves one thread.</summary>
internal interface IMove
{
    /// <summary>Fills <paramref name="to"/>, and returns ln of q(from | to) / q(to | from).</summary>
    double Propose(ReadOnlySpan<double> from, Span<double> to, RandomStream random);
}

/// <summary>One of several moves, chosen at random by fixed shares.</summary>
internal sealed class MoveBlend(params (double Share, IMove Move)[] moves) : IMove
{
    private readonly double[] shares = [.. moves.Select(entry => entry.Share)];
    private readonly double total = moves.Sum(entry => entry.Share);

    public double Propose(ReadOnlySpan<double> from, Span<double> to, RandomStream random) =>
        moves[random.Choose(shares, total)].Move.Propose(from, to, random);
}
