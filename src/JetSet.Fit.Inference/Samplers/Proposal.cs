namespace JetSet.Fit.Inference;

/// <summary>What the sampler has learnt of the posterior: some draws, and a mixture fitted to them. It never changes once made.</summary>
internal sealed record Proposal(Mixture Mixture, double[][] Archive)
{
    private static readonly int MostComponents = (int)Knob.Get("KMAX", 48);
    private static readonly double PerComponent = Knob.Get("PERK", 2);

    /// <summary>The most draws that one round adds to the archive.</summary>
    public static readonly int MostNewDraws = (int)Knob.Get("NTRAIN", 12_000);

    /// <summary>More distinct draws support more components.</summary>
    public static Proposal Learn(double[][] draws, int fewestComponents, Box box, RandomStream random, Workers workers)
    {
        int distinct = draws.Select(x => x[0]).Distinct().Count();
        int supported = (int)(distinct / (PerComponent * box.Dimension * (box.Dimension + 3) + 40));
        return new Proposal(MixtureFit.Of(draws, Math.Min(Math.Max(supported, fewestComponents), MostComponents), box, random, workers), draws);
    }

    public static Proposal Read(BinaryReader reader) => new(Mixture.Read(reader), reader.ReadEach(reader.ReadDoubles));

    public void Write(BinaryWriter writer)
    {
        Mixture.Write(writer);
        writer.WriteEach(Archive, x => writer.WriteDoubles(x));
    }

    /// <summary>The default moves. Each covers for a weakness of the others.</summary>
    public IMove Moves(Box box) =>
        new MoveBlend((Knob.Get("IND", 0.6), new IndependentMove(Mixture, box)), (Knob.Get("LOC", 0.3), new LocalMove(Mixture)), (Knob.Get("DE", 0.1), new DifferentialMove(Archive)));
}
