using System.Numerics;
using System.Runtime.InteropServices;

namespace JetSet.Fit.Inference;

/// <summary>What a random stream is for. Streams of different purposes never coincide.</summary>
internal enum Purpose
{
    Start,
    Walker,
    Mixture,
    CrossCheck,
    Annealing,
    Prediction,
    PriorMass,
}

/// <summary>
/// xoshiro256++ (Blackman and Vigna 2021). System.Random will not do: its state cannot be saved, and its sequence for a seed is
/// not promised. The padding keeps the streams of two threads off one cache line.
/// </summary>
[StructLayout(LayoutKind.Explicit, Size = 160)]
internal sealed class RandomStream
{
    [FieldOffset(64)] private ulong a;
    [FieldOffset(72)] private ulong b;
    [FieldOffset(80)] private ulong c;
    [FieldOffset(88)] private ulong d;

    public RandomStream(long seed, Purpose purpose, long index = 0, long subIndex = 0)
    {
        ulong key = Mix(Mix(Mix(Mix((ulong)seed) + (ulong)purpose) + (ulong)index) + (ulong)subIndex);
        (a, b, c, d) = (Mix(key), Mix(key + 1), Mix(key + 2), Mix(key + 3));
    }

    public RandomStream(BinaryReader reader) =>
        (a, b, c, d) = (reader.ReadUInt64(), reader.ReadUInt64(), reader.ReadUInt64(), reader.ReadUInt64());

    public void Write(BinaryWriter writer)
    {
        writer.Write(a);
        writer.Write(b);
        writer.Write(c);
        writer.Write(d);
    }

    /// <summary>Uniform on the open interval (0, 1).</summary>
    public double Uniform() => ((Next() >> 12) + 0.5) / (1L << 52);

    /// <summary>Uniform on 0 to <paramref name="count"/> − 1.</summary>
    public int Index(int count) => (int)Math.BigMul(Next(), (ulong)count, out _);

    /// <summary>An index drawn in proportion to its weight.</summary>
    public int Choose(ReadOnlySpan<double> weights, double total)
    {
        double left = Uniform() * total;
        int index = 0;
        while (index < weights.Length - 1 && (left -= weights[index]) > 0)
        {
            index++;
        }

        return index;
    }

    public double Normal()
    {
        Span<double> one = stackalloc double[1];
        Normals(one);
        return one[0];
    }

    /// <summary>Standard normal deviates by the polar method (Marsaglia and Bray 1964).</summary>
    public void Normals(Span<double> values)
    {
        for (int i = 0; i < values.Length;)
        {
            double u = 2 * Uniform() - 1, v = 2 * Uniform() - 1, square = u * u + v * v;
            if (square < 1)
            {
                double factor = Math.Sqrt(-2 * Math.Log(square) / square);
                values[i++] = u * factor;
                if (i < values.Length)
                {
                    values[i++] = v * factor;
                }
            }
        }
    }

    /// <summary>A χ² deviate with at least two degrees of freedom (Marsaglia and Tsang 2000).</summary>
    public double ChiSquared(double freedom)
    {
        double shape = freedom / 2 - 1.0 / 3, slope = 1 / Math.Sqrt(9 * shape);
        while (true)
        {
            double z = Normal(), root = 1 + slope * z, cube = root * root * root;
            if (cube > 0 && Math.Log(Uniform()) < z * z / 2 + shape * (1 - cube + Math.Log(cube)))
            {
                return 2 * shape * cube;
            }
        }
    }

    private ulong Next()
    {
        ulong result = BitOperations.RotateLeft(a + d, 23) + a, shifted = b << 17;
        c ^= a;
        d ^= b;
        b ^= c;
        a ^= d;
        c ^= shifted;
        d = BitOperations.RotateLeft(d, 45);
        return result;
    }

    /// <summary>One step of SplitMix64 (Steele, Lea and Flood 2014).</summary>
    private static ulong Mix(ulong x)
    {
        x += 0x9E3779B97F4A7C15;
        x = (x ^ (x >> 30)) * 0xBF58476D1CE4E5B9;
        x = (x ^ (x >> 27)) * 0x94D049BB133111EB;
        return x ^ (x >> 31);
    }
}
