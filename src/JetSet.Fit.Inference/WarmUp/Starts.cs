namespace JetSet.Fit.Inference;

/// <summary>The places from which a warm-up explores.</summary>
/// <param name="Points">Their coordinates. No two lie within the scatter of one peak.</param>
/// <param name="LowestCost">The lowest sum of squared residuals at any of them.</param>
internal sealed record Starts(double[][] Points, double LowestCost)
{
    /// <summary>A minimum whose χ² is this far above the best would need a volume e¹⁵ times larger to matter.</summary>
    private const double RelevantCost = 30;

    /// <summary>Points within two standard deviations of an earlier one add nothing.</summary>
    private const double SamePlace = 4;

    /// <summary>The distinct ones of the low minima.</summary>
    public static Starts Of(IEnumerable<Minimum> minima, Target target)
    {
        Minimum[] ranked = [.. minima.OrderBy(minimum => minimum.Cost)];
        var none = new Starts([], ranked[0].Cost);
        return none.With(ranked.Where(none.IsRelevant).Select(minimum => minimum.Position), target);
    }

    public static Starts Read(BinaryReader reader) => new(reader.ReadEach(reader.ReadDoubles), reader.ReadDouble());

    public void Write(BinaryWriter writer)
    {
        writer.WriteEach(Points, x => writer.WriteDoubles(x));
        writer.Write(LowestCost);
    }

    public bool IsRelevant(Minimum minimum) => minimum.Cost <= LowestCost + RelevantCost;

    /// <summary>These starts, and the distinct ones of some more points.</summary>
    public Starts With(IEnumerable<double[]> points, Target target)
    {
        List<Explorer> distinct = [];
        foreach (double[] x in points)
        {
            if (distinct.All(known => known.SquaredDistance(x) > SamePlace))
            {
                Explorer? explorer = Explorer.At(x, target[0], target.Space, target.Random(Purpose.Exploration));
                if (explorer is not null)
                {
                    distinct.Add(explorer);
                }
            }
        }

        double[][] all = [.. Points, .. distinct.Select(explorer => explorer.Position)];
        return all.Length > 0 ? this with { Points = all } : throw new EmptyPosteriorException();
    }
}
