namespace JetSet.Fit.Physics;

/// <summary>
/// Two functions of a logarithmic variable u, each tabulated on the spectral grid at many offsets from it. A copy shifted by any
/// amount is then a blend of two rows, read straight through with no special function.
/// </summary>
internal sealed unsafe class KernelPair
{
    /// <summary>The step in ln ν of every tabulated spectrum.</summary>
    public const double Step = 0.2;

    /// <summary>Offsets within a step. Blending them errs by 0.1% where a kernel has fallen as e^−20.</summary>
    public const int Phases = 32;

    /// <param name="from">Below this u both functions are constant, or are not asked for.</param>
    /// <param name="to">Above this u both are zero.</param>
    /// <param name="functions">The two values at u.</param>
    public KernelPair(double from, double to, Func<double, (double First, double Second)> functions)
    {
        Start = from - Lanes.Widest * Step;
        Length = (int)Math.Ceiling((to - Start) / Step) + Lanes.Widest + 1;
        Rows = new Buffer((Phases + 1) * 2 * Length);

        // The functions are costly and smooth, so they are computed on a coarser grid and interpolated in logarithm.
        double[] u = MathNet.Numerics.Generate.LinearSpaced((int)((to - from + 1) / 0.05), from - 0.5, to + 0.5);
        var samples = Array.ConvertAll(u, x => functions(x));
        for (int which = 0; which < 2; which++)
        {
            var log = MathNet.Numerics.Interpolation.CubicSpline.InterpolateNaturalSorted(
                u, Array.ConvertAll(samples, sample => Math.Log(which == 0 ? sample.First : sample.Second)));
            double[] fine = new double[Length * Phases + 3];
            for (int i = 0; i < fine.Length; i++)
            {
                double at = Start + (i - 1) * Step / Phases;
                fine[i] = at > to ? 0 : Math.Exp(log.Interpolate(Math.Max(at, from)));
            }

            for (int phase = 0; phase <= Phases; phase++)
            {
                for (int column = 0; column < Length; column++)
                {
                    // A chord lies off a curve by a twelfth of the second difference on average: take that out beforehand.
                    int i = column * Phases + phase + 1;
                    double value = fine[i] - (fine[i - 1] - 2 * fine[i] + fine[i + 1]) / 12;
                    Rows.Start[(2 * phase + which) * Length + column] = (float)Math.Max(value, 0);
                }
            }
        }
    }

    /// <summary>The u of the first column at phase 0.</summary>
    public double Start { get; }

    /// <summary>The columns of a row.</summary>
    public int Length { get; }

    /// <summary>For each phase, the first function's row and then the second's.</summary>
    public Buffer Rows { get; }
}
