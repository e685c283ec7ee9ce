using JetSet.Fit.Inference;
using JetSet.Fit.Physics;
using MathNet.Numerics.Statistics;

namespace JetSet.Fit.Objective;

/// <summary>One zone in one epoch.</summary>
/// <param name="Table">The epoch's derived quantities.</param>
/// <param name="Index">The zone's place in the jet.</param>
/// <param name="Place">Words such as " in flare, blob", or empty if the fit has only this one.</param>
internal sealed record CheckedZone(DerivedTable Table, int Index, string Place)
{
    public EpochModel Epoch => Table.Epoch;

    public Zone Zone => Epoch.Jet.Zones[Index];

    /// <summary>The median of a derived quantity.</summary>
    public double Median(string name) => CheckedFit.Median(Table.Sample(Zone, name));

    /// <summary>The name under which a config gives one of its parameters or derived quantities.</summary>
    public string Key(string name) => Epoch.Jet.Find(name, Zone.Name)?.Name ?? Names.Qualify(Zone.Name, name);
}

/// <summary>A finished fit, as its checks see it.</summary>
/// <param name="Context">The fit.</param>
/// <param name="Result">Its result so far.</param>
/// <param name="Best">The coordinates of its best fit.</param>
/// <param name="Draws">The free parameters on the draws of the tables, or with no chain at the best fit alone.</param>
/// <param name="Tables">The derived quantities of each epoch on those draws.</param>
internal sealed record CheckedFit(
    FitContext Context, FitResult Result, double[] Best, double[][] Draws, DerivedTable[] Tables)
{
    /// <summary>A check that must compute the model again does so on about this many draws.</summary>
    private const int FewDraws = 200;

    /// <summary>It takes fewer if that would make more fluxes than this.</summary>
    private const int MostFluxes = 2_000_000;

    /// <summary>The places in <see cref="Draws"/> of a few that stand for all.</summary>
    public int[] Few => Spaced(FewDraws);

    public IEnumerable<CheckedZone> Zones => Tables.SelectMany(table =>
        table.Epoch.Jet.Zones.Select((zone, index) => new CheckedZone(table, index, Place(table.Epoch, zone.Name))));

    /// <summary>The median of the values that are numbers, or NaN if none is.</summary>
    public static double Median(IEnumerable<double> values)
    {
        double[] numbers = [.. values.Where(value => !double.IsNaN(value)).Order()];
        return numbers.Length > 0 && double.IsInfinity(numbers[numbers.Length / 2])
            ? numbers[numbers.Length / 2]
            : SortedArrayStatistics.Median(numbers);
    }

    /// <summary>Words such as " in flare, blob". They leave out what the fit has only one of.</summary>
    public string Place(EpochModel epoch, string zone = "") =>
        PlaceText.In(Tables.Length > 1 ? epoch.Epoch.Name : "", zone);

    /// <summary>The posterior median of the flux that each point is compared with, in erg cm⁻² s⁻¹.</summary>
    /// <param name="epoch">The epoch.</param>
    /// <param name="detections">Detections, which need not be fitted ones.</param>
    public double[] MedianModel(EpochModel epoch, SedPoint[] detections)
    {
        Workers workers = Context.Target.Workers;
        var likelihoods = new PerThread<EpochLikelihood>(
            workers.Threads, _ => new EpochLikelihood(Context.Free, epoch, [new FluxPointTerm(detections)]));
        int[] rows = Spaced(Math.Clamp(MostFluxes / detections.Length, 1, FewDraws));
        double[]? ModelAt(int thread, int i)
        {
            EpochLikelihood likelihood = likelihoods[thread];
            double[] values = Draws[rows[i]];
            var term = (FluxPointLikelihood)likelihood.Terms[0];
            return likelihood.Compute(values) ? Array.ConvertAll(term.Compare(values), each => each.Model) : null;
        }

        double[][] models = [.. workers.Map(rows.Length, ModelAt).OfType<double[]>()];
        return
        [
            .. Enumerable.Range(0, detections.Length).Select(point => Median(models.Select(model => model[point]))),
        ];
    }

    private int[] Spaced(int most)
    {
        int count = Math.Min(most, Draws.Length);
        return [.. Enumerable.Range(0, count).Select(i => i * Draws.Length / count)];
    }
}
