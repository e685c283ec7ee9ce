using System.Numerics;
using System.Runtime.InteropServices;
using MathNet.Numerics;

namespace JetSet.Fit.Inference;

/// <summary>A mixture of multivariate Student-t densities. Its density is computed with one component in each vector lane.</summary>
internal sealed class Mixture
{
    /// <summary>Few degrees of freedom give tails that are heavier than a posterior's, as a safe proposal must have.</summary>
    public static readonly double Freedom = Knob.Get("NU", 6);

    private readonly int dimension;
    private readonly double[] weights;

    // For each group of lanes: the log of the peak density, then for each row its mean, its entries of L, and 1 over its diagonal.
    private readonly Vector<double>[] table;

    public Mixture(IEnumerable<Component> components)
    {
        Components = [.. components];
        dimension = Components[0].Mean.Length;
        double total = Components.Sum(component => component.Weight);
        weights = [.. Components.Select(component => component.Weight / total)];

        int lanes = Vector<double>.Count, stride = 1 + dimension + Component.Row(dimension);
        PaddedCount = (Count + lanes - 1) / lanes * lanes;
        table = new Vector<double>[PaddedCount / lanes * stride];
        Span<double> entries = MemoryMarshal.Cast<Vector<double>, double>(table.AsSpan());
        double logNorm = SpecialFunctions.GammaLn((Freedom + dimension) / 2) - SpecialFunctions.GammaLn(Freedom / 2)
            - dimension / 2.0 * Math.Log(Freedom * Math.PI);
        for (int k = 0; k < PaddedCount; k++)
        {
            // Spare lanes repeat the last component with no weight.
            Component component = Components[Math.Min(k, Count - 1)];
            int at = k / lanes * stride * lanes + k % lanes;
            entries[at] = k < Count ? Math.Log(weights[k]) + logNorm - component.LogVolume : -1e30;
            for (int i = 0; i < dimension; i++)
            {
                entries[at += lanes] = component.Mean[i];
                for (int j = 0; j <= i; j++)
                {
                    double entry = component.Factor[Component.Row(i) + j];
                    entries[at += lanes] = j < i ? entry : 1 / entry;
                }
            }
        }
    }

    public Component[] Components { get; }

    public int Count => Components.Length;

    /// <summary>The count, rounded up to whole vectors.</summary>
    public int PaddedCount { get; }

    public static Mixture Read(BinaryReader reader) =>
        new(reader.ReadEach(() => new Component(reader.ReadDouble(), reader.ReadDoubles(), reader.ReadDoubles())));

    public void Write(BinaryWriter writer) => writer.WriteEach(Components, component =>
    {
        writer.Write(component.Weight);
        writer.WriteDoubles(component.Mean);
        writer.WriteDoubles(component.Factor);
    });

    /// <summary>The components, widened, with weights that add up to <paramref name="share"/>.</summary>
    public IEnumerable<Component> Scaled(double share, double width) =>
        Components.Select((component, k) => (component with { Weight = weights[k] }).Scaled(share, width));

    public void Draw(Span<double> x, RandomStream random)
    {
        Component component = Components[random.Choose(weights, 1)];
        component.Displace(component.Mean, Math.Sqrt(Freedom / random.ChiSquared(Freedom)), x, random);
    }

    public double LogDensity(ReadOnlySpan<double> x) => LogDensity(x, stackalloc double[PaddedCount]);

    /// <summary>The log density, and each component's share of it in the <see cref="PaddedCount"/> <paramref name="shares"/>.</summary>
    public double LogDensity(ReadOnlySpan<double> x, Span<double> shares)
    {
        Span<Vector<double>> groups = MemoryMarshal.Cast<double, Vector<double>>(shares);
        Span<Vector<double>> whitened = stackalloc Vector<double>[dimension];
        ReadOnlySpan<Vector<double>> entries = table;
        Vector<double> highest = new(double.MinValue), sum = default;
        int at = 0;
        foreach (ref Vector<double> group in groups)
        {
            Vector<double> logPeak = entries[at++], square = default;
            for (int i = 0; i < whitened.Length; i++)
            {
                Vector<double> offset = new Vector<double>(x[i]) - entries[at++];
                for (int j = 0; j < i; j++)
                {
                    offset -= entries[at++] * whitened[j];
                }

                whitened[i] = offset *= entries[at++];
                square += offset * offset;
            }

            group = logPeak - (Freedom + dimension) / 2 * Vector.Log(Vector<double>.One + square * (1 / Freedom));
            highest = Vector.MaxNative(highest, group);
        }

        double top = highest[0];
        for (int lane = 1; lane < Vector<double>.Count; lane++)
        {
            top = Math.Max(top, highest[lane]);
        }

        foreach (ref Vector<double> group in groups)
        {
            // The vector exponential falls back to scalar code on arguments that underflow.
            sum += group = Vector.Exp(Vector.MaxNative(group - new Vector<double>(top), new Vector<double>(-600)));
        }

        double total = Vector.Sum(sum);
        foreach (ref Vector<double> group in groups)
        {
            group *= 1 / total;
        }

        return top + Math.Log(total);
    }
}
