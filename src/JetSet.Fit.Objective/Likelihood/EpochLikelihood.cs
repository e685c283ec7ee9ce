using JetSet.Fit.Physics;

namespace JetSet.Fit.Objective;

/// <summary>One epoch's model beside some of its points. It serves one thread, and allocates nothing after it is made.</summary>
internal sealed class EpochLikelihood
{
    private readonly EpochModel epoch;
    private readonly JetEvaluator evaluator;
    private readonly Detections detections;
    private readonly int detectionCount, scatterSlot;
    private readonly (int Point, int Slot)[] calibrated;
    private readonly double[] own;

    public EpochLikelihood(FreeParameters free, EpochModel epoch, IEnumerable<SedPoint> points)
    {
        this.epoch = epoch;
        Points = [.. points.OrderBy(point => !point.IsDetection)];
        detectionCount = Points.Count(point => point.IsDetection);
        detections = new Detections(Points[..detectionCount]);
        evaluator = epoch.Jet.Prepare(Array.ConvertAll(Points, p => p.Nu), epoch.Names, Array.ConvertAll(Points, p => p.EblCorrected));
        scatterSlot = free.NuisanceSlot(NuisanceTerms.ScatterName);
        var slots =
            Points.Select(p => p.DataSet).Distinct().ToDictionary(set => set, set => free.NuisanceSlot(NuisanceTerms.CalibrationName(set)));
        calibrated = [.. Points.Select((point, i) => (Point: i, Slot: slots[point.DataSet])).Where(entry => entry.Slot >= 0)];
        (own, Model) = (new double[epoch.Names.Length], new double[Points.Length]);
    }

    /// <summary>The detections, then the limits.</summary>
    public SedPoint[] Points { get; }

    /// <summary>The model at each point, calibration included, as of the last <see cref="Compute"/>.</summary>
    public double[] Model { get; }

    /// <summary>What ln L subtracts besides χ²/2.</summary>
    public double LogNorm => detections.LogNorm;

    /// <summary>One residual for each point, and with a fitted scatter another for each detection.</summary>
    public int ResidualCount => Points.Length + (scatterSlot < 0 ? 0 : detectionCount);

    /// <summary>Computes the model for all the free parameters. False where that cannot be done.</summary>
    public bool Compute(ReadOnlySpan<double> values)
    {
        epoch.Pick(values, own);
        if (!evaluator.Evaluate(own, Model))
        {
            return false;
        }

        foreach ((int point, int slot) in calibrated)
        {
            Model[point] *= values[slot];
        }

        if (scatterSlot >= 0)
        {
            detections.Widen(Model.AsSpan(0, detectionCount), values[scatterSlot]);
        }

        return true;
    }

    /// <summary>χ² of the computed model. Each point's share is the square of its residual.</summary>
    public double Chi2(Span<double> residuals)
    {
        double chi2 = detections.Residuals(Model, residuals);
        for (int i = detectionCount; i < Points.Length; i++)
        {
            double term = Misfit.OfLimit(Points[i], Model[i]);
            residuals[i] = Math.Sqrt(Math.Abs(term));
            chi2 += term;
        }

        return chi2;
    }

    /// <summary>The residuals that least squares takes.</summary>
    public void Residuals(Span<double> residuals, bool rough)
    {
        if (rough)
        {
            residuals.Clear();
            for (int i = 0; i < Points.Length; i++)
            {
                residuals[i] = Misfit.Rough(Points[i], Model[i]);
            }

            return;
        }

        Chi2(residuals);
        if (scatterSlot >= 0)
        {
            detections.WideningResiduals(residuals[Points.Length..]);
        }
    }
}
