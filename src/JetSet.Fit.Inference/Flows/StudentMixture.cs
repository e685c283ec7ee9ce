using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector256<float>;

namespace JetSet.Fit.Inference;

/// <summary>
/// The distribution of one coordinate: eight Student-t components, one in each lane, cut to the coordinate's range.
/// Four degrees of freedom give the heavy tails that a safe proposal needs, and a distribution function in closed form.
/// </summary>
internal readonly struct StudentMixture
{
    public const int Components = 8;

    /// <summary>
    /// Where a network's outputs hold the components' centres and log scales. The log weights come first.
    /// </summary>
    public const int CentresAt = Components;
    public const int LogScalesAt = 2 * Components;

    /// <summary>
    /// Two outputs move all centres and all log scales together, so that a bent ridge is learnt only once.
    /// </summary>
    public const int SharedAt = 3 * Components;

    /// <summary>Outputs are limited to this before they are exponentiated, so that nothing overflows.</summary>
    private const float LargestLog = 12;

    /// <summary>Bisection alone would reach single precision in fewer steps than this.</summary>
    private const int MostNewtonSteps = 40;

    private readonly Lanes _weights;
    private readonly Lanes _centres;
    private readonly Lanes _inverseScales;
    private readonly Lanes _shareBelowRange;
    private readonly Lanes _shareInRange;
    private readonly float _lower;
    private readonly float _upper;

    /// <param name="outputs">The last layer of a network.</param>
    /// <param name="lower">The lower end of the range.</param>
    /// <param name="upper">The upper end.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public StudentMixture(ReadOnlySpan<float> outputs, float lower, float upper)
    {
        _lower = lower;
        _upper = upper;

        // A component that is centred in the range, and not far wider than it, keeps a fair share inside it.
        Lanes centres = Vector256.Create(outputs[CentresAt..]) + Vector256.Create(outputs[SharedAt]);
        Lanes logScales = Vector256.Create(outputs[LogScalesAt..]) + Vector256.Create(outputs[SharedAt + 1]);
        _centres = Limited(centres, lower, upper);
        _inverseScales = Vector256.Exp(Limited(-logScales, -LargestLog, LargestLog)) + LeastInverseScale;
        _shareBelowRange = ShareFromCentre(Standard(lower));
        _shareInRange = ShareFromCentre(Standard(upper)) - _shareBelowRange;

        Lanes weights = Vector256.Exp(Limited(Vector256.Create(outputs), -LargestLog, LargestLog));
        _weights = weights * (1 / Vector256.Sum(weights * _shareInRange));
    }

    private Lanes LeastInverseScale => Vector256.Create(0.5f / (_upper - _lower));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Density(float y) => Vector256.Sum(_weights * _inverseScales * StandardDensity(Standard(y)));

    /// <summary>It stays finite where the density underflows.</summary>
    public double LogDensity(float y) => Math.Log(Math.Max(Density(y), float.Epsilon));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float ShareBelow(float y) => Vector256.Sum(_weights * (ShareFromCentre(Standard(y)) - _shareBelowRange));

    /// <summary>The inverse of <see cref="ShareBelow"/>, by Newton's method inside a shrinking bracket.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float Quantile(double share)
    {
        // Near the ends the tolerance is the rounding of a share in single precision.
        double tolerance = 1e-7 + 1e-4 * Math.Min(share, 1 - share);
        float low = _lower;
        float high = _upper;
        float y = Vector256.Sum(_weights * _shareInRange * _centres);
        for (int step = 0; step < MostNewtonSteps; step++)
        {
            float excess = ShareBelow(y) - (float)share;
            if (Math.Abs(excess) < tolerance)
            {
                break;
            }

            if (excess > 0)
            {
                high = y;
            }
            else
            {
                low = y;
            }

            float next = y - excess / Density(y);
            y = next > low && next < high ? next : (low + high) / 2;
        }

        return y;
    }

    /// <summary>Picks a component, and inverts its distribution function, which is a cubic.</summary>
    public double Draw(RandomStream random)
    {
        Lanes masses = _weights * _shareInRange;
        (Vector256<double> lower, Vector256<double> upper) = Vector256.Widen(masses);
        Span<double> chances = stackalloc double[Components];
        lower.CopyTo(chances);
        upper.CopyTo(chances[(Components / 2)..]);
        int chosen = random.Choose(chances, total: 1);
        double share = _shareBelowRange[chosen] + random.Uniform() * _shareInRange[chosen];
        double sine = 2 * Math.Sin(Math.Asin(Math.Clamp(2 * share, -1, 1)) / 3);
        double z = 2 * sine / Math.Sqrt(Math.Max(1 - sine * sine, double.Epsilon));
        return Math.Clamp(_centres[chosen] + z / _inverseScales[chosen], _lower, _upper);
    }

    /// <summary>
    /// The derivatives of −ln <see cref="Density"/> at a point by the outputs that made this mixture.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void LossGradient(float y, Span<float> byOutputs)
    {
        Lanes z = Standard(y);
        Lanes densities = _weights * _inverseScales * StandardDensity(z);
        Lanes responsibilities = densities * (1 / (Vector256.Sum(densities) + 1e-37f));
        Lanes pull = z * 5f / (Vector256.Create(4f) + z * z);

        // A component also changes the share of itself that the range cuts off.
        Lanes zLower = Standard(_lower);
        Lanes zUpper = Standard(_upper);
        Lanes atLower = _weights * StandardDensity(zLower);
        Lanes atUpper = _weights * StandardDensity(zUpper);
        Lanes byCentres = (atLower - atUpper - responsibilities * pull) * _inverseScales;
        Lanes byScales = zLower * atLower - zUpper * atUpper - responsibilities * (pull * z - Lanes.One);
        byScales *= Lanes.One - LeastInverseScale / _inverseScales;

        // A centre that is held at an end of the range is not pushed further out.
        Lanes heldLow = Vector256.Equals(zLower, Lanes.Zero) & Vector256.GreaterThan(byCentres, Lanes.Zero);
        Lanes heldHigh = Vector256.Equals(zUpper, Lanes.Zero) & Vector256.LessThan(byCentres, Lanes.Zero);
        byCentres = Vector256.AndNot(byCentres, heldLow | heldHigh);

        (_weights * _shareInRange - responsibilities).CopyTo(byOutputs);
        byCentres.CopyTo(byOutputs[CentresAt..]);
        byScales.CopyTo(byOutputs[LogScalesAt..]);
        Lanes.Zero.CopyTo(byOutputs[SharedAt..]);
        byOutputs[SharedAt] = Vector256.Sum(byCentres);
        byOutputs[SharedAt + 1] = Vector256.Sum(byScales);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Limited(Lanes values, float lowest, float highest) =>
        Vector256.MinNative(Vector256.MaxNative(values, Vector256.Create(lowest)), Vector256.Create(highest));

    /// <summary>12 (4 + z²)^(−5/2).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes StandardDensity(Lanes z)
    {
        Lanes inverse = Lanes.One / (Vector256.Create(4f) + z * z);
        return inverse * inverse * Vector256.Sqrt(inverse) * 12f;
    }

    /// <summary>The integral of the standard density from 0 to z: s (3 − s²)/4, with s = z/√(4 + z²).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes ShareFromCentre(Lanes z)
    {
        Lanes sine = z / Vector256.Sqrt(Vector256.Create(4f) + z * z);
        return sine * (Vector256.Create(0.75f) - sine * sine * 0.25f);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Lanes Standard(float y) => (Vector256.Create(y) - _centres) * _inverseScales;
}
