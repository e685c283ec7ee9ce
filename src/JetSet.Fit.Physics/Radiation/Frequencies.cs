using System.Numerics;
using System.Runtime.CompilerServices;

namespace JetSet.Fit.Physics;

/// <summary>The observed frequencies of an evaluator, sorted and each once, and the way back to the caller's order.</summary>
internal sealed unsafe class Frequencies
{
    /// <summary>Logarithms are held relative to e^45 Hz, the middle of an SED, where single precision serves them best.</summary>
    public const double LnUnit = 45;

    public const double Lowest = 1e-3, Highest = 1e45;

    private readonly Buffer _logs;

    /// <summary>For each of the caller's frequencies, its place among the sorted; null if they are the same.</summary>
    private readonly int[]? _places;

    public Frequencies(IReadOnlyList<double> hz)
    {
        if (hz.Where(nu => !(nu >= Lowest && nu <= Highest)).Take(1).ToArray() is [double bad])
        {
            throw new InputException(
                $"{NumberText.Exact(bad)} is not a frequency that the model covers. Give it in Hz, from 1e-3 to 1e45.");
        }

        Hz = [.. hz.Distinct().Order()];
        _logs = new(Array.ConvertAll(Hz, nu => Math.Log(nu) - LnUnit));
        _places = Hz.SequenceEqual(hz) ? null : [.. hz.Select(nu => Array.BinarySearch(Hz, nu))];
    }

    public double[] Hz { get; }

    public int Count => Hz.Length;

    /// <summary>ln ν − <see cref="LnUnit"/>.</summary>
    public float* Logs => _logs.Start;

    /// <summary>Turns a spectrum held with headroom into fluxes. What lies near the floor of single precision becomes 0.</summary>
    [MethodImpl(Lanes.Kernel)]
    public static void ToFlux(float* spectrum, double lnUnit, Span<double> flux)
    {
        const float floor = 1e-25f;
        double unit = Math.Exp(lnUnit - LaneMath.LnHeadroom);
        int i = 0;
        for (; i + Vector<float>.Count <= flux.Length; i += Vector<float>.Count)
        {
            var values = Vector.Load(spectrum + i);
            values = Vector.ConditionalSelect(Vector.LessThan(values, Vector.Create(floor)), Vector<float>.Zero, values);
            (Vector.WidenLower(values) * unit).StoreUnsafe(ref flux[i]);
            (Vector.WidenUpper(values) * unit).StoreUnsafe(ref flux[i], (nuint)Vector<double>.Count);
        }

        for (; i < flux.Length; i++)
        {
            flux[i] = spectrum[i] < floor ? 0 : spectrum[i] * unit;
        }
    }

    /// <summary>Copies values at the sorted frequencies into the caller's order.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void Spread(ReadOnlySpan<double> sorted, Span<double> target)
    {
        if (_places is not { } places)
        {
            sorted.CopyTo(target);
            return;
        }

        for (int i = 0; i < places.Length; i++)
        {
            target[i] = sorted[places[i]];
        }
    }
}
