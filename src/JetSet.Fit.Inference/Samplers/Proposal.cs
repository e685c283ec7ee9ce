namespace JetSet.Fit.Inference;

/// <summary>What the sampler has learnt of the posterior: some draws, and mixtures fitted to draws. It never changes once made.</summary>
/// <param name="Fits">The latest few fits, the newest first.</param>
/// <param name="Archive">The draws of the newest.</param>
internal sealed record Proposal(Mixture[] Fits, double[][] Archive)
{
    private static readonly int MostComponents = (int)Knob.Get("KMAX", 20);
    private static readonly double PerComponent = Knob.Get("PERK", 4);
    private static readonly int Generations = (int)Knob.Get("GEN", 3);

    /// <summary>The most draws that one round adds to the archive.</summary>
    public static readonly int MostNewDraws = (int)Knob.Get("NTRAIN", 12_000);

    /// <summary>The fits together. Each has holes by chance, and the others fill them (Breiman 1996).</summary>
    public Mixture Mixture { get; } = new(Fits.SelectMany((fit, age) => fit.Parts(Math.Pow(0.6, age))));

    /// <summary>More distinct draws support more components.</summary>
    public static Proposal Learn(double[][] draws, Proposal? before, int fewestComponents, Box box, RandomStream random, Workers workers)
    {
        int supported = (int)(MixtureFit.Distinct(draws) / (PerComponent * box.Dimension * (Math.Min(box.Dimension, 12) + 3) + 200));
        Mixture fit = MixtureFit.Of(draws, Math.Min(Math.Max(supported, fewestComponents), MostComponents), box, random, workers);
        return new Proposal([fit, .. before?.Fits.Take(Generations - 1) ?? []], draws);
    }

    public static Proposal Read(BinaryReader reader) => new(reader.ReadEach(() => Mixture.Read(reader)), reader.ReadEach(reader.ReadDoubles));

    public void Write(BinaryWriter writer)
    {
        writer.WriteEach(Fits, fit => fit.Write(writer));
        writer.WriteEach(Archive, x => writer.WriteDoubles(x));
    }

    /// <summary>The default moves. Each covers for a weakness of the others.</summary>
    public Kernel Sampling(Box box) => new(Moves(new MixtureMemo(Mixture), box, independent: Knob.Get("IND", 0.55)));

    /// <summary>For scouts: mostly local moves, towards the places that the mixture neglects.</summary>
    public Kernel Scouting(Box box, double typicalRatio)
    {
        var memo = new MixtureMemo(Mixture);
        return new Kernel(Moves(memo, box, independent: Knob.Get("SIND", 0.15)), new Neglect(memo, typicalRatio));
    }

    private MoveBlend Moves(MixtureMemo memo, Box box, double independent) =>
        new((independent, new IndependentMove(memo, box)), (0.95 - independent, new LocalMove(memo)), (0.05, new DifferentialMove(Archive)));
}
