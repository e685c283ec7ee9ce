using System.Numerics;
using System.Runtime.CompilerServices;

namespace JetSet.Fit.Physics;

/// <summary>
/// The observed frequencies of an evaluator, sorted and each once, and the way back to the caller's order.
/// </summary>
internal sealed class Frequencies
{
    /// <summary>
    /// Logarithms are held relative to e^45 Hz, the middle of an SED, where a float serves them best.
    /// </summary>
    public const double LnUnit = 45;

    /// <summary>The lowest frequency that the model covers, in Hz.</summary>
    public const double Lowest = 1e-3;

    /// <summary>The highest frequency that the model covers, in Hz.</summary>
    public const double Highest = 1e45;

    /// <summary>
    /// A spectrum below this, with headroom, is only what the kernels' floors have left, and stands for 0.
    /// </summary>
    private const float NoiseFloor = 1e-25f;

    private readonly LaneBuffer _logs;

    /// <summary>For each of the caller's frequencies, its place among the sorted. Null if they are the same.</summary>
    private readonly int[]? _places;

    public Frequencies(IReadOnlyList<double> hz)
    {
        foreach (double nu in hz)
        {
            Check(nu);
        }

        Hz = [.. hz.Distinct().Order()];
        _logs = new LaneBuffer(Array.ConvertAll(Hz, nu => Math.Log(nu) - LnUnit));
        _places = Hz.SequenceEqual(hz) ? null : PlacesOf(hz);
    }

    public double[] Hz { get; }

    public int Count => Hz.Length;

    /// <summary>ln ν − <see cref="LnUnit"/>.</summary>
    public Floats Logs => _logs.Values;

    /// <summary>So many frequencies from the lowest up, a step in ln ν apart.</summary>
    public static Frequencies EvenInLogarithm(double lowestHz, double step, int count) =>
        new([.. Enumerable.Range(0, count).Select(i => lowestHz * Math.Exp(i * step))]);

    /// <summary>Whether two frequencies are in order, and the model covers both.</summary>
    public static bool IsRange(double minHz, double maxHz) => minHz >= Lowest && minHz < maxHz && maxHz <= Highest;

    /// <summary>Turns a spectrum that is held with headroom into fluxes in double precision.</summary>
    /// <param name="spectrum">The spectrum.</param>
    /// <param name="lnUnit">ln of the flux for which it is 1, before headroom.</param>
    /// <param name="flux">Receives the fluxes.</param>
    [MethodImpl(Lanes.Kernel)]
    public static void ToFlux(Floats spectrum, double lnUnit, Span<double> flux)
    {
        double unit = Math.Exp(lnUnit - LaneMath.LnHeadroom);
        int i = 0;
        for (; i + Vector<float>.Count <= flux.Length; i += Vector<float>.Count)
        {
            Vector<float> values = Vector.LoadUnsafe(ref spectrum.At(i, Vector<float>.Count));
            Vector<int> isNoise = Vector.LessThan(values, Vector.Create(NoiseFloor));
            values = Vector.ConditionalSelect(isNoise, Vector<float>.Zero, values);
            (Vector.WidenLower(values) * unit).StoreUnsafe(ref flux[i]);
            (Vector.WidenUpper(values) * unit).StoreUnsafe(ref flux[i], (nuint)Vector<double>.Count);
        }

        for (; i < flux.Length; i++)
        {
            flux[i] = spectrum[i] < NoiseFloor ? 0 : spectrum[i] * unit;
        }
    }

    /// <summary>The place of each of some of these frequencies among the sorted.</summary>
    public int[] PlacesOf(IEnumerable<double> hz) => [.. hz.Select(nu => Array.BinarySearch(Hz, nu))];

    /// <summary>Copies values at the sorted frequencies into the caller's order.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void Spread(ReadOnlySpan<double> sorted, Span<double> target)
    {
        int[]? places = _places;
        if (places is null)
        {
            sorted.CopyTo(target);
            return;
        }

        for (int i = 0; i < places.Length; i++)
        {
            target[i] = sorted[places[i]];
        }
    }

    /// <summary>It is bad input if the model does not cover this frequency.</summary>
    public static void Check(double nu)
    {
        if (!(nu >= Lowest && nu <= Highest))
        {
            throw new InputException(
                $"{NumberText.Exact(nu)} is not a frequency that the model covers. Give it in Hz, from 1e-3 to 1e45.");
        }
    }
}
