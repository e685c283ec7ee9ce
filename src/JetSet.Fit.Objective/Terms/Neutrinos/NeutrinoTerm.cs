using JetSet.Fit.Physics;

namespace JetSet.Fit.Objective;

/// <summary>A count of muon tracks, as a data term. With no observed count it adds nothing to the likelihood.</summary>
internal sealed class NeutrinoTerm(NeutrinoCount count) : DataTerm(OwnKind)
{
    public const string OwnKind = "neutrinos";

    private const string AreaName = "area";
    private const string SearchName = "search";

    public NeutrinoCount Count => count;

    internal override string Kind => OwnKind;

    internal override int Points => count.Observed is null ? 0 : 1;

    internal override bool FollowsChi2 => count.Observed is null;

    internal override MethodsPhrase? Methods => count.Observed is null
        ? null
        : new("The number of muon tracks was fitted with a Poisson likelihood, for a third of all the neutrinos");

    /// <inheritdoc cref="TermReader"/>
    public static NeutrinoTerm Read(IReadOnlyDictionary<string, ColumnTable> inputs)
    {
        ColumnTable area = inputs.Table(AreaName);
        ColumnTable search = inputs.Table(SearchName);
        TrackArea BinAt(int row) =>
            new(area.Get<double>("e_min")[row], area.Get<double>("e_max")[row], area.Get<double>("area")[row]);
        double Number(string column) => search.Get<double>(column)[0];

        return new(new NeutrinoCount([.. Enumerable.Range(0, area.Rows).Select(BinAt)], Number("livetime"))
        {
            Observed = double.IsNaN(Number("observed")) ? null : (int)Number("observed"),
            Background = Number("background"),
        });
    }

    /// <summary>The columns of what was seen, in one row.</summary>
    public static Column[] Search(NeutrinoCount count) =>
    [
        new("livetime", new[] { count.Livetime }, "s"),
        new("observed", new[] { count.Observed ?? double.NaN }),
        new("background", new[] { count.Background }),
    ];

    internal override IReadOnlyDictionary<string, ColumnTable> Inputs() => new Dictionary<string, ColumnTable>
    {
        [AreaName] = new(
            new Column("e_min", count.Area.Select(bin => bin.MinGeV).ToArray(), "GeV"),
            new Column("e_max", count.Area.Select(bin => bin.MaxGeV).ToArray(), "GeV"),
            new Column("area", count.Area.Select(bin => bin.Area).ToArray(), "cm2")),
        [SearchName] = new(Search(count)),
    };

    internal override TermLikelihood Prepare(TermSetup setup) => new NeutrinoLikelihood(count, setup);
}
