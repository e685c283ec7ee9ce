using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace JetSet.Fit.Inference;

/// <summary>The covariance (JᵀJ)⁻¹ of the coordinates at a minimum.</summary>
internal sealed class Covariance
{
    // Finite differences never give an exact zero. A direction counts as free when its error is over twice the scale of the box.
    private const double FreeCurvature = 0.25;

    // A coordinate has no error when at least this share of its square lies along free directions.
    private const double FreeShare = 1e-3;

    private readonly Box box;
    private readonly Matrix<double> curvature;

    public Covariance(Posterior posterior, Box box, double[] x)
    {
        this.box = box;
        double[] residuals = new double[posterior.ResidualCount];
        posterior.Residuals(x, residuals);
        var linear = new Linearisation(posterior.Residuals, residuals.Length, box);
        linear.Update(x, residuals, central: true);
        curvature = linear.Curvature;

        Evd<double> modes = curvature.Evd(Symmetricity.Symmetric);
        ILookup<bool, int> isFree = Enumerable.Range(0, x.Length).ToLookup(k => modes.D[k, k] < FreeCurvature);
        double Share(int i, int k) => modes.EigenVectors[i, k] * modes.EigenVectors[i, k];
        IsSingular = isFree[true].Any();
        Errors = [.. Enumerable.Range(0, x.Length).Select(i => isFree[true].Sum(k => Share(i, k)) >= FreeShare
            ? (double?)null
            : box.Scale(i) * Math.Sqrt(isFree[false].Sum(k => Share(i, k) / modes.D[k, k])))];
    }

    public bool IsSingular { get; }

    /// <summary>The standard error of each coordinate; null for those that take part in a singular direction.</summary>
    public IReadOnlyList<double?> Errors { get; }

    /// <summary>The covariance with the box taken as a Gaussian prior of the same variance. It is never singular.</summary>
    public Matrix<double> WithinBox()
    {
        int n = box.Dimension;
        double floor = 1e-12 * curvature.Trace();
        var precision = curvature + Matrix<double>.Build.DenseDiagonal(n, n, i => 12 * Math.Pow(box.Scale(i) / box.Width(i), 2) + floor);
        return precision.Cholesky().Solve(Matrix<double>.Build.DenseIdentity(n)).MapIndexed((i, j, c) => c * box.Scale(i) * box.Scale(j));
    }
}
