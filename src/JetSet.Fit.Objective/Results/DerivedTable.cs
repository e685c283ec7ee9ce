using JetSet.Fit.Inference;
using JetSet.Fit.Physics;

namespace JetSet.Fit.Objective;

/// <summary>The tied parameters and the derived quantities of each epoch, at the best fit and on draws.</summary>
internal static class DerivedTable
{
    public static DerivedDraws[] Compute(FitContext fit, double[] best, double[][] draws, IReadOnlyList<FittedParameter> parameters)
    {
        List<DerivedDraws> tied = [], derived = [];
        foreach (EpochModel epoch in fit.Free.Epochs)
        {
            // A tied parameter that the epochs share is listed once, and a user's parameter hides a derived quantity of its name.
            FittedParameter[] ties = [.. parameters.Where(row =>
                row.Parameter.Expression is not null && (row.Epoch is null ? epoch == fit.Free.Epochs[0] : row.Epoch == epoch.Epoch.Name))];
            DerivedQuantity[] quantities =
                [.. DerivedQuantities.Of(epoch.Jet).Where(quantity => epoch.Jet.Parameters.All(p => p.Name != quantity.Name))];
            string[] formulas = [.. ties.Select(row => row.Parameter.Name), .. quantities.Select(quantity => quantity.Name)];
            double[][] rows = Evaluate(epoch, formulas, [best, .. draws], fit.Target.Workers);
            DerivedDraws Column(int i, string name, string unit) => new(name, unit, rows[0][i], rows[1..].Select(row => row[i]).ToArray());

            tied.AddRange(
                ties.Select((row, i) => Column(i, row.Name, row.Parameter.Unit))
                    .Where(each => each.Draws.Any(draw => draw != each.BestFit)));
            derived.AddRange(
                quantities.Select((quantity, i) => Column(ties.Length + i, fit.Free.Qualify(epoch.Epoch, quantity.Name), quantity.Unit)));
        }

        // Some have no value for some jets, such as a power where δ < 1 gives no Γ.
        return [.. tied.Concat(derived).Where(each => double.IsFinite(each.BestFit) && each.Draws.All(double.IsFinite))];
    }

    private static double[][] Evaluate(EpochModel epoch, string[] formulas, double[][] points, Workers workers)
    {
        var evaluators = new PerThread<DerivedEvaluator>(workers.Threads, _ => new DerivedEvaluator(epoch.Jet, epoch.Names, formulas));
        return workers.Map(points.Length, (thread, n) =>
        {
            double[] own = new double[epoch.Names.Length], row = [.. formulas.Select(_ => double.NaN)];
            epoch.Pick(points[n], own);
            evaluators[thread].Evaluate(own, row);
            return row;
        });
    }
}
