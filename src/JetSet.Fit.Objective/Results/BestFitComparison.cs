namespace JetSet.Fit.Objective;

/// <summary>The data of every epoch beside the best fit, and the statistics that follow.</summary>
/// <param name="free">The free parameters.</param>
/// <param name="values">Their values at the best fit.</param>
internal sealed class BestFitComparison(FreeParameters free, double[] values)
{
    /// <summary>The p-value is a mean over at most about this many draws.</summary>
    private const int PValueDraws = 4000;

    /// <summary>Every point of an epoch's SED, in its order.</summary>
    public FittedPoint[] Points(EpochModel epoch)
    {
        // The fitted points are computed as the fit computed them, so that their residuals add up to χ² exactly.
        IReadOnlyList<SedPoint> points = epoch.Epoch.Sed.Points;
        var onlyShown = new FluxPointTerm(points.Where(point => !point.Fitted));
        TermLikelihood[] terms = [.. AtBestFit(epoch, epoch.Epoch.FittedTerms()), .. AtBestFit(epoch, [onlyShown])];

        Dictionary<SedPoint, FittedPoint> found = [];
        foreach (FittedPoint fitted in terms.OfType<FluxPointLikelihood>().SelectMany(term => term.Compare(values)))
        {
            found[fitted.Point] = fitted;
        }

        return [.. points.Select(point => found[point])];
    }

    /// <summary>An epoch's other data terms.</summary>
    public TermFit[] Terms(EpochModel epoch)
    {
        DataTerm[] terms = epoch.Epoch.FittedTerms();
        TermLikelihood[] likelihoods = AtBestFit(epoch, terms);
        List<TermFit> fits = [];
        for (int i = 0; i < terms.Length; i++)
        {
            if (terms[i] is not FluxPointTerm)
            {
                fits.Add(new TermFit(terms[i], likelihoods[i].Score(values).Chi2, likelihoods[i].Table(values)));
            }
        }

        return [.. fits];
    }

    /// <param name="chain">The draws, or null with no sampling.</param>
    /// <param name="seed">Fixes any data that are drawn from the model.</param>
    public FitStatistics Statistics(Chain? chain, long seed)
    {
        bool followsChi2 = free.Problem.FittedTerms.All(term => term.FollowsChi2);
        PredictiveCheck? check = followsChi2 ? null : new PredictiveCheck(free, values, chain, seed);
        int place = 0;
        List<DataSetFit> sets = [];
        double logNorm = 0;
        int limits = 0;
        foreach (EpochModel epoch in free.Epochs)
        {
            DataTerm[] terms = epoch.Epoch.FittedTerms();
            foreach ((DataTerm term, TermLikelihood likelihood) in terms.Zip(AtBestFit(epoch, terms)))
            {
                TermScore score = likelihood.Score(values);
                logNorm += score.LogNorm;
                limits += term.Limits;
                var whole = new DataSetFit(term.Name, term.Points, score.Chi2) { PValue = check?.PValueOf(place) };
                place++;
                IReadOnlyList<DataSetFit> own = likelihood.DataSets(values) ?? [whole];
                sets.AddRange(own.Select(set => set with { Name = free.Qualify(epoch.Epoch, set.Name).TrimEnd('.') }));
            }
        }

        double chi2 = sets.Sum(set => set.Chi2);
        int points = sets.Sum(set => set.Points);
        return new FitStatistics(chi2, points, values.Length, -chi2 / 2 - logNorm)
        {
            Limits = limits,
            PValue = points - limits > values.Length ? check?.PValue ?? PValue(chi2, points - limits, chain) : null,
            DataSets = [.. sets.OrderByDescending(Badness)],
        };
    }

    /// <summary>How far a set's χ² lies above what is expected, in units of √2 σ.</summary>
    private static double Badness(DataSetFit set) => set.PValue is { } chance
        ? 2 * MathNet.Numerics.SpecialFunctions.ErfcInv(2 * chance)
        : (set.Chi2 - set.Points) / Math.Sqrt(set.Points);

    private double PValue(double chi2, int detections, Chain? chain)
    {
        if (chain is null)
        {
            return PredictiveCheck.Tail(chi2, detections - values.Length);
        }

        // Data that are drawn from one draw's model have lost no degree of freedom to a fit.
        int stride = 1 + chain.Count / PValueDraws;
        return chain.Chi2.Where((_, draw) => draw % stride == 0)
            .Average(ofDraw => PredictiveCheck.Tail(ofDraw, detections));
    }

    private TermLikelihood[] AtBestFit(EpochModel epoch, DataTerm[] terms)
    {
        if (terms.All(term => term.Points == 0))
        {
            return [];
        }

        var likelihood = new EpochLikelihood(free, epoch, terms);
        likelihood.Compute(values);
        return likelihood.Terms;
    }
}
