using System.Numerics;
using System.Runtime.InteropServices;

namespace JetSet.Fit.Inference;

/// <summary>What a random stream is for. Streams of different purposes never coincide.</summary>
internal enum Purpose
{
    Start,
    Walker,
    WarmUp,
    CrossCheck,
    Exploration,
    Prediction,
    PriorMass,
}

/// <summary>
/// xoshiro256++ (Blackman and Vigna 2021). System.Random will not do: its state cannot be saved, and its sequence for a
/// seed is not promised. The padding keeps the streams of two threads off one cache line.
/// </summary>
[StructLayout(LayoutKind.Explicit, Size = 160)]
internal sealed class RandomStream
{
    [FieldOffset(64)] private ulong _a;
    [FieldOffset(72)] private ulong _b;
    [FieldOffset(80)] private ulong _c;
    [FieldOffset(88)] private ulong _d;

    public RandomStream(long seed, Purpose purpose, long index = 0, long subIndex = 0)
        : this(Mix(Mix(Mix(Mix((ulong)seed) + (ulong)purpose) + (ulong)index) + (ulong)subIndex))
    {
    }

    public RandomStream(BinaryReader reader)
    {
        _a = reader.ReadUInt64();
        _b = reader.ReadUInt64();
        _c = reader.ReadUInt64();
        _d = reader.ReadUInt64();
    }

    private RandomStream(ulong key)
    {
        _a = Mix(key);
        _b = Mix(key + 1);
        _c = Mix(key + 2);
        _d = Mix(key + 3);
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write(_a);
        writer.Write(_b);
        writer.Write(_c);
        writer.Write(_d);
    }

    /// <summary>A new stream that is seeded by this one, for a job that another thread may run.</summary>
    public RandomStream Split() => new(Mix(Next()));

    /// <summary>One such stream for each of so many jobs.</summary>
    public RandomStream[] Split(int jobs) => [.. Enumerable.Range(0, jobs).Select(_ => Split())];

    /// <summary>Uniform on the open interval (0, 1).</summary>
    public double Uniform() => ((Next() >> 12) + 0.5) / (1L << 52);

    /// <summary>Uniform in the logarithm, between two positive numbers.</summary>
    public double LogUniform(double low, double high) => low * Math.Pow(high / low, Uniform());

    /// <summary>Uniform on 0 to <paramref name="count"/> − 1.</summary>
    public int Index(int count) => (int)Math.BigMul(Next(), (ulong)count, out _);

    /// <summary>An index drawn in proportion to its weight.</summary>
    public int Choose(ReadOnlySpan<double> weights, double total)
    {
        double left = Uniform() * total;
        int index = 0;
        while (index < weights.Length - 1 && left > weights[index])
        {
            left -= weights[index];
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
            double u = 2 * Uniform() - 1;
            double v = 2 * Uniform() - 1;
            double square = u * u + v * v;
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
        double shape = freedom / 2 - 1.0 / 3;
        double slope = 1 / Math.Sqrt(9 * shape);
        while (true)
        {
            double z = Normal();
            double root = 1 + slope * z;
            double cube = root * root * root;
            if (cube > 0 && Math.Log(Uniform()) < z * z / 2 + shape * (1 - cube + Math.Log(cube)))
            {
                return 2 * shape * cube;
            }
        }
    }

    /// <summary>
    /// A Poisson deviate. At a large mean it is by transformed rejection (Hörmann 1993, algorithm PTRS).
    /// </summary>
    public double Poisson(double mean)
    {
        const double LeastForRejection = 10;
        if (!(mean >= LeastForRejection))
        {
            return SmallPoisson(mean);
        }

        double b = 0.931 + 2.53 * Math.Sqrt(mean);
        double a = -0.059 + 0.02483 * b;
        double hat = 1.1239 + 1.1328 / (b - 3.4);
        double squeeze = 0.9277 - 3.6224 / (b - 2);
        while (true)
        {
            double u = Uniform() - 0.5;
            double v = Uniform();
            double edge = 0.5 - Math.Abs(u);
            double count = Math.Floor((2 * a / edge + b) * u + mean + 0.43);
            if (edge >= 0.07 && v <= squeeze)
            {
                return count;
            }

            double logChance = count * Math.Log(mean) - mean - MathNet.Numerics.SpecialFunctions.GammaLn(count + 1);
            if (count >= 0 && Math.Log(v * hat / (a / (edge * edge) + b)) <= logChance)
            {
                return count;
            }
        }
    }

    /// <summary>One step of SplitMix64 (Steele, Lea and Flood 2014).</summary>
    private static ulong Mix(ulong x)
    {
        x += 0x9E3779B97F4A7C15;
        x = (x ^ (x >> 30)) * 0xBF58476D1CE4E5B9;
        x = (x ^ (x >> 27)) * 0x94D049BB133111EB;
        return x ^ (x >> 31);
    }

    /// <summary>Counts the events of a unit rate that come before the mean is reached.</summary>
    private int SmallPoisson(double mean)
    {
        double least = Math.Exp(-mean);
        int count = 0;
        for (double product = Uniform(); product > least; product *= Uniform())
        {
            count++;
        }

        return count;
    }

    private ulong Next()
    {
        ulong result = BitOperations.RotateLeft(_a + _d, 23) + _a;
        ulong shifted = _b << 17;
        _c ^= _a;
        _d ^= _b;
        _b ^= _c;
        _a ^= _d;
        _c ^= shifted;
        _d = BitOperations.RotateLeft(_d, 45);
        return result;
    }
}
