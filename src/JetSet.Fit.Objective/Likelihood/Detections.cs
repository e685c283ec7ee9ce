using System.Numerics;
using System.Numerics.Tensors;

namespace JetSet.Fit.Objective;

/// <summary>
/// The detections' part of the likelihood: a split normal, whose σ is the error on the model's side. It serves one thread.
/// </summary>
internal sealed class Detections
{
    private readonly double[] flux, errorBelow, errorAbove, weightBelow, weightAbove, plainLogWidth, logWidth;

    public Detections(SedPoint[] points)
    {
        flux = Array.ConvertAll(points, point => point.NuFnu);
        errorBelow = Array.ConvertAll(points, point => point.ErrLo);
        errorAbove = Array.ConvertAll(points, point => point.ErrHi);
        weightBelow = Array.ConvertAll(points, point => 1 / point.ErrLo);
        weightAbove = Array.ConvertAll(points, point => 1 / point.ErrHi);
        plainLogWidth = Array.ConvertAll(points, point => Math.Log(point.ErrLo + point.ErrHi));
        logWidth = [.. plainLogWidth];
        LogNorm = Normalisation();
    }

    /// <summary>Σ ln(√(π/2) (σ_lo + σ_hi)), which ln L subtracts.</summary>
    public double LogNorm { get; private set; }

    /// <summary>Adds a fraction of the model to every error, in quadrature, until the next call.</summary>
    public void Widen(ReadOnlySpan<double> model, double scatter)
    {
        Quadrature(errorBelow, model, scatter, weightBelow);
        Quadrature(errorAbove, model, scatter, weightAbove);
        TensorPrimitives.Add<double>(weightBelow, weightAbove, logWidth);
        TensorPrimitives.Log<double>(logWidth, logWidth);
        TensorPrimitives.Reciprocal<double>(weightBelow, weightBelow);
        TensorPrimitives.Reciprocal<double>(weightAbove, weightAbove);
        LogNorm = Normalisation();
    }

    /// <summary>Fills in (observed − model)/σ, and returns χ².</summary>
    public double Residuals(ReadOnlySpan<double> model, Span<double> residuals)
    {
        Vector<double> squares = default;
        int i = 0;
        for (; i <= flux.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            Vector<double> excess = new Vector<double>(flux, i) - new Vector<double>(model[i..]);
            Vector<double> residual = excess * Vector.ConditionalSelect(
                Vector.GreaterThan(excess, Vector<double>.Zero), new Vector<double>(weightBelow, i), new Vector<double>(weightAbove, i));
            residual.CopyTo(residuals[i..]);
            squares += residual * residual;
        }

        double chi2 = Vector.Sum(squares);
        for (; i < flux.Length; i++)
        {
            residuals[i] = (flux[i] - model[i]) * (flux[i] > model[i] ? weightBelow[i] : weightAbove[i]);
            chi2 += residuals[i] * residuals[i];
        }

        return chi2;
    }

    /// <summary>The price of the scatter as residuals: their squares add up to twice the rise of <see cref="LogNorm"/>.</summary>
    public void WideningResiduals(Span<double> residuals)
    {
        for (int i = 0; i < flux.Length; i++)
        {
            residuals[i] = Math.Sqrt(2 * Math.Max(logWidth[i] - plainLogWidth[i], 0));
        }
    }

    private static void Quadrature(double[] error, ReadOnlySpan<double> model, double scatter, double[] total)
    {
        TensorPrimitives.Multiply(model, scatter, total);
        TensorPrimitives.Hypot<double>(error, total, total);
    }

    private double Normalisation() => TensorPrimitives.Sum<double>(logWidth) + flux.Length * Math.Log(Math.PI / 2) / 2;
}
