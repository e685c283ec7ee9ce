using JetSet.Fit.Inference;

namespace JetSet.Fit.Reports;

/// <summary>The quantiles of a sample's finite values, interpolated as NumPy does by default.</summary>
internal sealed class Quantiles
{
    private readonly double[] _sorted;

    public Quantiles(IEnumerable<double> values)
    {
        _sorted = [.. values.Where(double.IsFinite)];
        Array.Sort(_sorted);
    }

    /// <summary>The value below which this share of the sample lies. It is NaN for an empty sample.</summary>
    public double this[double share] => Convergence.Quantile(_sorted, share);
}
