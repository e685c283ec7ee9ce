using JetSet.Fit.Physics;

namespace JetSet.Fit.Objective;

/// <summary>Refuses predictions that make no sense, and warns of one that has no value.</summary>
internal static class PredictionChecks
{
    /// <summary>Each costs a spectrum on every draw.</summary>
    private const int MostPredictions = 200;

    public static void Check(IReadOnlyList<Prediction> predictions, Jet jet)
    {
        if (predictions.Count > MostPredictions)
        {
            throw new InputException($"predict has {predictions.Count} entries, and the limit is {MostPredictions}.")
            {
                Subject = Subject.Key("predict"),
            };
        }

        foreach (Prediction prediction in predictions)
        {
            CheckName(prediction, jet);
            prediction.Check(jet);
            if (predictions.Count(other => other.Name == prediction.Name) > 1)
            {
                throw prediction.Fault("is given twice. Give each prediction a name of its own.");
            }
        }
    }

    /// <summary>Refuses to change a prediction that a prior is on, since the draws rest on it.</summary>
    public static void CheckPriorsKeepTheirMeaning(FitProblem fitted, IReadOnlyList<Prediction> now)
    {
        HashSet<string> inPriors =
        [
            .. fitted.Priors
                .SelectMany(prior => Formula.Parse(prior.Formula, Subject.Key("priors", prior.Formula)).Names)
                .Select(Names.WithoutZone),
        ];
        if (fitted.Predictions.Except(now).FirstOrDefault(old => inPriors.Contains(old.Name)) is { } changed)
        {
            throw changed.Fault(
                "cannot be changed or removed, since the fit has a prior on it. Give the new prediction another name.");
        }
    }

    /// <summary>A result leaves out a quantity with no value on some draw, and the user must know why.</summary>
    public static FitWarning? Undefined(FitResult result)
    {
        string[] missing = [.. Predictor.NamesIn(result.Problem).Except(result.Derived.Select(each => each.Name))];
        if (missing.Length == 0)
        {
            return null;
        }

        return new FitWarning(
            WarningKind.UndefinedPrediction,
            $"The tables leave out {WordList.Of(missing)}: at the best fit or on some draws, the model has no flux at "
            + "an end of the band, and so no index.",
            "Choose a band in which the model shines.");
    }

    private static void CheckName(Prediction prediction, Jet jet)
    {
        string name = prediction.Name;
        try
        {
            Names.Checked(name, "prediction");
        }
        catch (InputException fault)
        {
            throw new InputException(fault.Message, fault) { Subject = Subject.Key("predict", name) };
        }

        IEnumerable<string> ofModel = jet.Parameters.Select(parameter => parameter.Name)
            .Concat(DerivedQuantities.Of(jet, hasGammaRays: true).Select(quantity => quantity.Name));
        bool isTaken = ofModel.Any(other => Names.WithoutZone(other) == name)
            || Formula.PhysicalConstants.ContainsKey(name)
            || name == NuisanceTerms.ScatterName
            || name.StartsWith(NuisanceTerms.CalibrationPrefix, StringComparison.Ordinal);
        if (isTaken)
        {
            throw prediction.Fault("has the name of a parameter, a derived quantity or a constant. Give it another.");
        }
    }
}
