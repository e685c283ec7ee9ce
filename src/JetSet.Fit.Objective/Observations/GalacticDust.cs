namespace JetSet.Fit.Objective;

/// <summary>The Milky Way's mean extinction law (Cardelli, Clayton &amp; Mathis 1989, eqs. 1 to 5).</summary>
internal static class GalacticDust
{
    /// <summary>A(λ) in magnitudes at an observed frequency (Hz). The law runs from 3.3 µm to 0.1 µm, and it is zero outside.</summary>
    public static double Magnitudes(double nu, double ebv, double rv)
    {
        double x = 1e-4 * nu / Physics.Constants.SpeedOfLight; // 1/µm
        double y = x - 1.82, fuv = Math.Max(x - 5.9, 0);
        var (a, b) = x switch
        {
            < 0.3 or > 10 => (0, 0),
            < 1.1 => (0.574 * Math.Pow(x, 1.61), -0.527 * Math.Pow(x, 1.61)),
            < 3.3 => (
                Polynomial(y, 1, 0.17699, -0.50447, -0.02427, 0.72085, 0.01979, -0.77530, 0.32999),
                Polynomial(y, 0, 1.41338, 2.28305, 1.07233, -5.38434, -0.62251, 5.30260, -2.09002)),
            < 8 => (
                1.752 - 0.316 * x - 0.104 / (Math.Pow(x - 4.67, 2) + 0.341) + Polynomial(fuv, 0, 0, -0.04473, -0.009779),
                -3.090 + 1.825 * x + 1.206 / (Math.Pow(x - 4.62, 2) + 0.263) + Polynomial(fuv, 0, 0, 0.2130, 0.1207)),
            _ => (Polynomial(x - 8, -1.073, -0.628, 0.137, -0.070), Polynomial(x - 8, 13.670, 4.257, -0.420, 0.374)),
        };
        return ebv * (rv * a + b);
    }

    private static double Polynomial(double x, params double[] coefficients) => MathNet.Numerics.Polynomial.Evaluate(x, coefficients);
}
