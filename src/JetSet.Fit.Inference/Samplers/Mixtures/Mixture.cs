using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MathNet.Numerics;

namespace JetSet.Fit.Inference;

/// <summary>
/// A mixture of components whose standard variables have Student's t. Its density is computed with one in each vector lane.
/// </summary>
internal sealed class Mixture
{
    /// <summary>Few degrees of freedom give tails that are heavier than a posterior's, as a safe proposal must have.</summary>
    public const double Freedom = 6;

    /// <summary>A component is fitted by its variance, and Student's t is wider than its scale.</summary>
    public const double Scale = 0.9;

    private readonly double[] weights;

    // For each group of lanes: the log of the peak density, the mean, and then for each axis its rows of the whitening and the bend.
    private readonly Vector<double>[] table;

    public Mixture(IEnumerable<(double Weight, Component Component)> parts)
    {
        (double Weight, Component Component)[] all = [.. parts];
        double total = all.Sum(part => part.Weight);
        (weights, Components) = (Array.ConvertAll(all, part => part.Weight / total), Array.ConvertAll(all, part => part.Component));
        Dimension = Components[0].Mean.Length;
        PaddedCount = (Count + Vector<double>.Count - 1) / Vector<double>.Count * Vector<double>.Count;
        table = Interleave();
    }

    // Weights are read back as they were written: dividing by their sum again could change a last digit.
    private Mixture(double[] weights, Component[] components)
        : this(weights.Zip(components))
    {
        this.weights = weights;
        table = Interleave();
    }

    public Component[] Components { get; }

    public int Dimension { get; }

    public int Count => Components.Length;

    /// <summary>The count, rounded up to whole vectors.</summary>
    public int PaddedCount { get; }

    public static Mixture Read(BinaryReader reader) => new(reader.ReadDoubles(), reader.ReadEach(() => Component.Read(reader)));

    public void Write(BinaryWriter writer)
    {
        writer.WriteDoubles(weights);
        writer.WriteEach(Components, component => component.Write(writer));
    }

    /// <summary>The components, widened, with weights that add up to <paramref name="share"/>.</summary>
    public IEnumerable<(double Weight, Component Component)> Parts(double share, double width = 1) =>
        weights.Zip(Components, (weight, component) => (share * weight, width == 1 ? component : component.Widened(width)));

    public void Draw(Span<double> x, RandomStream random) =>
        Components[random.Choose(weights, 1)].Draw(Scale * Math.Sqrt(Freedom / random.ChiSquared(Freedom)), x, random);

    public double LogDensity(ReadOnlySpan<double> x) => LogDensity(x, stackalloc double[PaddedCount]);

    /// <summary>The log density, and each component's share of it in the <see cref="PaddedCount"/> <paramref name="shares"/>.</summary>
    public double LogDensity(ReadOnlySpan<double> x, Span<double> shares)
    {
        Span<Vector<double>> groups = MemoryMarshal.Cast<double, Vector<double>>(shares);
        Span<Vector<double>> offset = stackalloc Vector<double>[Dimension], u = stackalloc Vector<double>[Dimension];
        Span<Vector<double>> terms = stackalloc Vector<double>[Terms.Count(Dimension)];
        terms[0] = Vector<double>.One;
        ReadOnlySpan<Vector<double>> entries = table;
        foreach (ref Vector<double> group in groups)
        {
            Vector<double> logPeak = entries[0], square = default;
            for (int i = 0; i < offset.Length; i++)
            {
                offset[i] = new Vector<double>(x[i]) - entries[1 + i];
            }

            entries = entries[(1 + offset.Length)..];
            for (int i = 0, at = 1; i < u.Length; i++)
            {
                Vector<double> along = terms[at++] = u[i] = Dot(ref entries, offset), z = Dot(ref entries, terms[..at]);
                square += z * z;
                for (int b = 0; b <= i && i < Terms.BentAxes && i < u.Length - 1; b++)
                {
                    terms[at++] = along * u[b];
                }
            }

            group = logPeak - (Freedom + Dimension) / 2 * Vector.Log(Vector<double>.One + square * (1 / (Freedom * Scale * Scale)));
        }

        // The vector exponential falls back to scalar code on arguments that underflow, hence the floor.
        double top = TensorPrimitives.Max<double>(shares);
        Vector<double> sum = default;
        foreach (ref Vector<double> group in groups)
        {
            sum += group = Vector.Exp(Vector.MaxNative(group - new Vector<double>(top), new Vector<double>(-600)));
        }

        double total = Vector.Sum(sum);
        TensorPrimitives.Multiply(shares, 1 / total, shares);
        return top + Math.Log(total);
    }

    /// <summary>Takes one row off the table. Two sums run side by side, since each addition waits for the one before.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Dot(ref ReadOnlySpan<Vector<double>> entries, scoped ReadOnlySpan<Vector<double>> values)
    {
        ReadOnlySpan<Vector<double>> row = entries[..values.Length];
        entries = entries[values.Length..];
        Vector<double> even = values.Length % 2 == 1 ? row[^1] * values[^1] : default, odd = default;
        for (int j = 1; j < values.Length; j += 2)
        {
            even = Vector.MultiplyAddEstimate(row[j - 1], values[j - 1], even);
            odd = Vector.MultiplyAddEstimate(row[j], values[j], odd);
        }

        return even + odd;
    }

    private Vector<double>[] Interleave()
    {
        double logNorm = SpecialFunctions.GammaLn((Freedom + Dimension) / 2) - SpecialFunctions.GammaLn(Freedom / 2)
            - Dimension / 2.0 * Math.Log(Freedom * Math.PI * Scale * Scale);
        double[] Entries(int k)
        {
            // Spare lanes repeat the last component with no weight.
            Component component = Components[Math.Min(k, Count - 1)];
            double logPeak = k < Count ? Math.Log(weights[k]) + logNorm - component.LogVolume : -1e30;
            var rows = component.Whitening.Chunk(Dimension).Zip(component.Bend, Enumerable.Concat);
            return [logPeak, .. component.Mean, .. rows.SelectMany(row => row)];
        }

        return [.. Enumerable.Range(0, PaddedCount).Select(Entries).Chunk(Vector<double>.Count).SelectMany(lanes =>
            Enumerable.Range(0, lanes[0].Length).Select(entry => new Vector<double>(Array.ConvertAll(lanes, lane => lane[entry]))))];
    }
}
