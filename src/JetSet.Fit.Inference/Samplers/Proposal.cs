namespace JetSet.Fit.Inference;

/// <summary>What the sampler has learnt of the posterior: some draws, and mixtures fitted to draws. It never changes once made.</summary>
/// <param name="Fits">The latest few fits, the newest first.</param>
/// <param name="Archive">The draws of the newest.</param>
internal sealed record Proposal(Mixture[] Fits, double[][] Archive)
{
    private const int MostComponents = 20, MostFits = 5;

    /// <summary>The fits together. Each has holes by chance, and the others fill them (Breiman 1996).</summary>
    public Mixture Mixture { get; } = new(Fits.SelectMany((fit, age) => fit.Parts(Math.Pow(0.7, age))));

    /// <summary>More distinct draws support more components.</summary>
    public static Proposal Learn(double[][] draws, Proposal? before, int fewestComponents, Target target, RandomStream random)
    {
        int dimension = target.Space.Dimension;
        int supported = MixtureFit.Distinct(draws) / (4 * dimension * (Math.Min(dimension, 12) + 3) + 200);
        Mixture fit =
            MixtureFit.Of(draws, Math.Clamp(supported, fewestComponents, MostComponents), target.Space.Box, random, target.Workers);
        return new Proposal([fit, .. before?.Fits.Take(MostFits - 1) ?? []], draws);
    }

    public static Proposal Read(BinaryReader reader) =>
        new(reader.ReadEach(() => Mixture.Read(reader)), reader.ReadEach(reader.ReadDoubles));

    public void Write(BinaryWriter writer)
    {
        writer.WriteEach(Fits, fit => fit.Write(writer));
        writer.WriteEach(Archive, x => writer.WriteDoubles(x));
    }

    /// <summary>The default moves. Each covers for a weakness of the others.</summary>
    public Kernel Sampling(Box box) => new(Moves(new MixtureMemo(Mixture), box, independent: 0.55));

    /// <summary>For scouts: mostly local moves, towards the places that the mixture neglects. The boldness is from 0 to 1.</summary>
    public Kernel Scouting(Box box, double typicalRatio, double boldness)
    {
        var memo = new MixtureMemo(Mixture);
        return new Kernel(Moves(memo, box, independent: 0.15), new Neglect(memo, typicalRatio, ceiling: double.Lerp(3, 8, boldness)));
    }

    private MoveBlend Moves(MixtureMemo memo, Box box, double independent) =>
        new(
            (independent, new IndependentMove(memo, box)),
            (0.95 - independent, new LocalMove(memo)),
            (0.05, new DifferentialMove(Archive)));
}
