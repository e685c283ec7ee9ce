using MathNet.Numerics.LinearAlgebra;

namespace JetSet.Fit.Objective;

/// <summary>A value and its 1σ error.</summary>
/// <param name="Value">The value.</param>
/// <param name="Error">Its error.</param>
public readonly record struct Estimate(double Value, double Error);

/// <summary>A polynomial in x, by weighted least squares. Where χ²/dof is above 1, the errors grow by its root.</summary>
internal sealed class PolynomialFit
{
    private readonly double _centre;
    private readonly Vector<double> _coefficients;
    private readonly Matrix<double> _covariance;

    private PolynomialFit(IReadOnlyList<LogPoint> points, int degree)
    {
        _centre = points.Average(point => point.X);
        var design = Matrix<double>.Build.Dense(points.Count, degree + 1, (i, k) => Math.Pow(points[i].X - _centre, k) / points[i].Sigma);
        var values = Vector<double>.Build.Dense(points.Count, i => points[i].Y / points[i].Sigma);
        var inverse = design.TransposeThisAndMultiply(design).Inverse();
        _coefficients = inverse * design.TransposeThisAndMultiply(values);
        Chi2 = Math.Pow((values - design * _coefficients).L2Norm(), 2);
        _covariance = inverse * Math.Max(1, Chi2 / Math.Max(1, points.Count - degree - 1));
    }

    public double Chi2 { get; }

    /// <summary>The slope at the points' mean x.</summary>
    public Estimate Slope => At(_centre, derivative: 1);

    /// <summary>Null if the points, which are sorted, lie at too few distinct frequencies to fix it.</summary>
    public static PolynomialFit? Of(IReadOnlyList<LogPoint> points, int degree) =>
        points.Where((point, i) => i == 0 || point.X - points[i - 1].X > 0.02).Count() > degree
        && new PolynomialFit(points, degree) is var fit && double.IsFinite(fit.Chi2)
        && fit._covariance.Diagonal().All(variance => variance > 0)
            ? fit
            : null;

    /// <summary>
    /// As <see cref="Of"/>, but a point that lies far from the curve, such as one night's flare, has its error widened to meet it.
    /// </summary>
    public static PolynomialFit? Robust(IReadOnlyList<LogPoint> points, int degree)
    {
        var fit = Of(points, degree);
        for (int pass = 0; pass < 3 && fit is { } last && last.Chi2 > 2 * points.Count; pass++)
        {
            fit = Of([.. points.Select(point =>
                point with { Sigma = double.Hypot(point.Sigma, (point.Y - last.At(point.X).Value) / 2) })], degree);
        }

        return fit;
    }

    /// <summary>The polynomial, or one of its derivatives, at x.</summary>
    public Estimate At(double x, int derivative = 0)
    {
        var gradient = Vector<double>.Build.Dense(_coefficients.Count, k =>
            k < derivative ? 0 : Math.Pow(x - _centre, k - derivative) * MathNet.Numerics.Combinatorics.Variations(k, derivative));
        return new Estimate(gradient * _coefficients, Math.Sqrt(Math.Max(0, gradient * (_covariance * gradient))));
    }

    /// <summary>Where a parabola or a cubic has its local maximum; NaN if it has none.</summary>
    public double Maximum()
    {
        // The root of c1 + 2 c2 u + 3 c3 u² with a negative second derivative, in the form that holds as c3 goes to 0.
        double c1 = _coefficients[1], c2 = _coefficients[2], c3 = _coefficients.Count > 3 ? _coefficients[3] : 0;
        double offset = c1 / (Math.Sqrt(c2 * c2 - 3 * c1 * c3) - c2);
        return double.IsFinite(offset) ? _centre + offset : double.NaN;
    }
}
