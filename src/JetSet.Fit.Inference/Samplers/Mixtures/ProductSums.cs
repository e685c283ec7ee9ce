using System.Runtime.InteropServices;
using MathNet.Numerics.LinearAlgebra;
using Lanes = System.Numerics.Vector<double>;

namespace JetSet.Fit.Inference;

/// <summary>Σ w v vᵀ over many weighted vectors v.</summary>
internal sealed class ProductSums(int length)
{
    private readonly int vectors = (length + Lanes.Count - 1) / Lanes.Count;
    private readonly double[] values = new double[length + Lanes.Count];
    private readonly double[] sums = new double[length * (length + Lanes.Count)];

    /// <summary>Where the caller writes the next vector.</summary>
    public Span<double> Next => values.AsSpan(0, length);

    public void Add(double weight)
    {
        Span<Lanes> next = MemoryMarshal.Cast<double, Lanes>(values.AsSpan()), rows = MemoryMarshal.Cast<double, Lanes>(sums.AsSpan());
        for (int i = 0; i < length; i++)
        {
            Span<Lanes> row = rows.Slice(i * vectors, i / Lanes.Count + 1);
            var weighted = new Lanes(weight * values[i]);
            for (int v = 0; v < row.Length; v++)
            {
                row[v] = System.Numerics.Vector.MultiplyAddEstimate(weighted, next[v], row[v]);
            }
        }
    }

    public Matrix<double> ToMatrix() =>
        Matrix<double>.Build.Dense(length, length, (i, j) => sums[Math.Max(i, j) * vectors * Lanes.Count + Math.Min(i, j)]);
}
