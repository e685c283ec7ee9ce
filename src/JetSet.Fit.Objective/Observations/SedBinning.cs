using MathNet.Numerics.Distributions;

namespace JetSet.Fit.Objective;

/// <summary>Merges the detections of a bin in log frequency.</summary>
internal static class SedBinning
{
    /// <summary>The data set of a bin whose points come from several.</summary>
    public const string MixedDataSet = "binned";

    /// <summary>The bin of a frequency. The edges are whole multiples of the width, so they do not depend on the data.</summary>
    public static long Index(double nu, double binDex) => (long)Math.Floor(Math.Log10(nu) / binDex + 1e-9);

    /// <summary>
    /// The weighted mean. Where the points disagree, as those of a variable source do, their intrinsic scatter is added to
    /// each one's error before it is weighted, and stays in the bin's error: more nights do not make a source steadier.
    /// </summary>
    public static SedPoint Merge(IReadOnlyList<SedPoint> points)
    {
        if (points.Count == 1)
        {
            return points[0];
        }

        // In units of the largest flux, so that no square underflows.
        double scale = points.Max(point => point.NuFnu);
        double[] fluxes = [.. points.Select(point => point.NuFnu / scale)];
        double[] variances = [.. points.Select(point => Math.Clamp(Math.Pow(point.Error / scale, 2), 1e-100, 1e100))];
        double scatter = IntrinsicVariance(fluxes, variances);
        double[] weights = [.. variances.Select(variance => 1 / (variance + scatter))];
        double total = weights.Sum();
        double error = scale * Math.Sqrt(1 / total + scatter);
        bool dated = points.All(point => point.TStart is not null);
        return points[0] with
        {
            Nu = points[0].Nu * Math.Exp(points.Select((point, i) => weights[i] * Math.Log(point.Nu / points[0].Nu)).Sum() / total),
            NuFnu = scale * fluxes.Select((flux, i) => weights[i] * flux).Sum() / total,
            ErrLo = error,
            ErrHi = error,
            DataSet = points.All(point => point.DataSet == points[0].DataSet) ? points[0].DataSet : MixedDataSet,
            TStart = dated ? points.Min(point => point.TStart) : null,
            TStop = dated ? points.Max(point => point.TStop ?? point.TStart) : null,
        };
    }

    /// <summary>The variance that brings χ² about the mean to n − 1 (Paule &amp; Mandel 1982); zero if chance explains the scatter.</summary>
    private static double IntrinsicVariance(double[] fluxes, double[] variances)
    {
        int dof = fluxes.Length - 1;
        if (ChiSquared.CDF(dof, Chi2(0).Value) < 0.9)
        {
            return 0;
        }

        // 1/χ² is nearly linear in the added variance, so Newton's method on it needs few steps.
        double added = 0;
        for (int step = 0; step < 100 && Chi2(added) is var (chi2, slope) && Math.Abs(chi2 / dof - 1) > 1e-9; step++)
        {
            added = Math.Max(added + (chi2 / dof - 1) * chi2 / slope, added / 2);
        }

        return added;

        (double Value, double Fall) Chi2(double extra)
        {
            double total = 0, sum = 0, chi2 = 0, fall = 0;
            for (int i = 0; i < fluxes.Length; i++)
            {
                total += 1 / (variances[i] + extra);
                sum += fluxes[i] / (variances[i] + extra);
            }

            for (int i = 0; i < fluxes.Length; i++)
            {
                double weighted = (fluxes[i] - sum / total) / (variances[i] + extra);
                chi2 += weighted * (fluxes[i] - sum / total);
                fall += weighted * weighted;
            }

            return (chi2, fall);
        }
    }
}
