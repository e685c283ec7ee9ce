namespace JetSet.Fit.Physics;

/// <summary>
/// A smooth fit to a published EBL model: ln(τ/z + <see cref="Offset"/>) as a uniform cubic B-spline in ln(E (1+z)) and ln(1+z).
/// </summary>
/// <param name="Name">Its name in a config.</param>
/// <param name="Credit">The paper of the model.</param>
/// <param name="MaxRedshift">The highest redshift of the model.</param>
/// <param name="Coefficients">A row of <see cref="RedshiftTerms"/> for each of the <see cref="EnergyTerms"/>.</param>
internal sealed record EblFit(string Name, string Credit, double MaxRedshift, double[] Coefficients)
{
    public const int EnergyTerms = 26, RedshiftTerms = 8;

    /// <summary>Below this τ/z, the fit is of τ itself and not its logarithm: there an absolute error is all that matters.</summary>
    public const double Offset = 0.05;

    /// <summary>The span of E (1+z), in TeV. Below it τ is 0, and above it constant.</summary>
    public const double LowestTeV = 0.005, HighestTeV = 150;

    /// <summary>The first of the four terms that count at a point of [0, 1], and their weights.</summary>
    public static int Basis(double x, int terms, Span<double> weights)
    {
        double position = Math.Clamp(x, 0, 1 - 1e-12) * (terms - 3), t = position % 1, s = 1 - t;
        weights[0] = s * s * s / 6;
        weights[1] = 2.0 / 3 - t * t * (1 - t / 2);
        weights[2] = 2.0 / 3 - s * s * (1 - s / 2);
        weights[3] = t * t * t / 6;
        return (int)position;
    }

    public (double Energy, double Redshift) Coordinates(double energyTeV, double z) =>
        (Math.Log(energyTeV * (1 + z) / LowestTeV) / Math.Log(HighestTeV / LowestTeV), Math.Log(1 + z) / Math.Log(1 + MaxRedshift));

    public double OpticalDepth(double energyTeV, double z)
    {
        var (x, y) = Coordinates(energyTeV, z);
        if (x <= 0)
        {
            return 0;
        }

        Span<double> inEnergy = stackalloc double[4], inRedshift = stackalloc double[4];
        int first = Basis(x, EnergyTerms, inEnergy) * RedshiftTerms + Basis(y, RedshiftTerms, inRedshift);
        double sum = 0;
        for (int i = 0; i < 16; i++)
        {
            sum += inEnergy[i / 4] * inRedshift[i % 4] * Coefficients[first + i / 4 * RedshiftTerms + i % 4];
        }

        return z * Math.Max(Math.Exp(sum) - Offset, 0);
    }
}
