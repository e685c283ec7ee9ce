using JetSet.Fit.Inference;
using JetSet.Fit.Physics;

namespace JetSet.Fit.Objective;

/// <summary>
/// The vector of free parameters: the jet's, once for each epoch where they are not shared, and then the nuisance
/// terms.
/// </summary>
internal sealed class FreeParameters
{
    /// <summary>The scatter starts this share of the way up its range.</summary>
    private const double ScatterStart = 0.1;

    public FreeParameters(FitProblem problem)
    {
        Problem = problem;
        Jet common = problem.DatedJet;
        Jet[] jets = [.. problem.Epochs.Select(epoch => common.With(epoch.Parameters))];
        Items = [.. Rows(jets).Where(row => row.Parameter.IsFree), .. Nuisance(problem)];
        Space = new ParameterSpace([.. Items.Select(SamplingPrior.Of)]);
        Epochs = [.. problem.Epochs.Zip(jets, ModelOf)];
    }

    public FitProblem Problem { get; }

    /// <summary>The free parameters, with their start values.</summary>
    public IReadOnlyList<FittedParameter> Items { get; }

    public ParameterSpace Space { get; }

    public IReadOnlyList<EpochModel> Epochs { get; }

    public IEnumerable<string> Names => Items.Select(item => item.Name);

    /// <summary>The coordinates of the start, moved into the ranges.</summary>
    public double[] Start => Space.ToCoordinates(Items.Select(item => item.Parameter.Value));

    /// <summary>The same in physical units.</summary>
    public double[] ValuesAtStart => Space.ToValues(Start);

    /// <summary>The place of a free parameter, or −1.</summary>
    public int SlotOf(string name) => Names.ToList().IndexOf(name);

    /// <summary>The place of a nuisance term, or null if it is not fitted.</summary>
    public int? NuisanceSlot(string name)
    {
        int slot = Items.ToList().FindIndex(item => item.IsNuisance && item.Name == name);
        return slot < 0 ? null : slot;
    }

    /// <inheritdoc cref="FitProblem.Qualify"/>
    public string Qualify(Epoch epoch, string name) => Problem.Qualify(epoch, name);

    /// <summary>Every parameter of the epochs' jets: once if it is shared, and otherwise once for each epoch.</summary>
    public IEnumerable<FittedParameter> Rows(IReadOnlyList<Jet> jets)
    {
        List<FittedParameter> rows = [];
        foreach (Parameter parameter in Problem.Jet.Parameters)
        {
            Parameter[] byEpoch = [.. jets.Select(jet => jet[parameter.Name])];
            bool differs = parameter.PerEpoch || byEpoch.Any(own => own != byEpoch[0] || own.PerEpoch);
            if (jets.Count > 1 && differs)
            {
                rows.AddRange(byEpoch.Zip(Problem.Epochs, (own, epoch) => new FittedParameter(own, epoch.Name)));
            }
            else
            {
                rows.Add(new FittedParameter(byEpoch[0]));
            }
        }

        return rows;
    }

    private static IEnumerable<FittedParameter> Nuisance(FitProblem problem)
    {
        NuisanceTerms terms = problem.Nuisance;
        if (terms.Scatter is FitRange range)
        {
            double start = double.Lerp(range.Min, range.Max, ScatterStart);
            yield return NuisanceRow(new(NuisanceTerms.ScatterName, ParType.UserDefined, start) { FitRange = range });
        }

        foreach (string set in problem.CalibrationSets.Order(StringComparer.Ordinal))
        {
            double? width = terms.Calibration.TryGetValue(set, out double own) ? own : terms.DefaultCalibration;
            if (width is not null)
            {
                var prior = ParameterPrior.LogNormal(1, width.Value / Math.Log(10));
                string name = NuisanceTerms.CalibrationName(set);
                yield return NuisanceRow(new(name, ParType.UserDefined, 1) { Prior = prior });
            }
        }
    }

    private static FittedParameter NuisanceRow(Parameter parameter) =>
        new(parameter with { Min = 0 }) { IsNuisance = true };

    private EpochModel ModelOf(Epoch epoch, Jet jet)
    {
        int[] slots = [.. Enumerable.Range(0, Items.Count).Where(slot => Items[slot].IsOfJetIn(epoch.Name))];
        string[] names = Array.ConvertAll(slots, slot => Items[slot].Parameter.Name);
        return new EpochModel(epoch, jet, names, slots) { Predictions = Problem.Predictions };
    }
}
