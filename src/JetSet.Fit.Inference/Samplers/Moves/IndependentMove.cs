namespace JetSet.Fit.Inference;

/// <summary>A fresh draw from the mixture, wherever the walker is (Tierney 1994). It crosses a ridge or changes mode in one step.</summary>
internal sealed class IndependentMove(MixtureMemo memo, Box box) : IMove
{
    private const int Tries = 16;

    public double Propose(ReadOnlySpan<double> from, Span<double> to, RandomStream random)
    {
        // Drawing again scales the density inside the box by a constant, which cancels in the ratio.
        int tries = 0;
        do
        {
            memo.Mixture.Draw(to, random);
        }
        while (!box.Contains(to) && ++tries < Tries);

        return memo.LogDensity(from) - memo.LogDensity(to);
    }
}
