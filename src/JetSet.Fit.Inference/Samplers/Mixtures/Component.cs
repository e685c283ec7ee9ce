using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;

namespace JetSet.Fit.Inference;

/// <summary>
/// One bent ellipsoid of a mixture: a triangular map (Parno and Marzouk 2018) from the coordinates x to a standard variable z.
/// First x = mean + A u gives u along the ellipsoid's axes, the longest first. Then z_i is u_i less a quadratic in the longer axes,
/// over the scatter about it. The Jacobian is constant.
/// </summary>
internal sealed class Component
{
    private readonly double[] axes;

    /// <param name="mean">The centre.</param>
    /// <param name="axes">A, row after row.</param>
    /// <param name="bend">For each axis, the coefficients that make z_i of the <see cref="Terms"/> up to and including u_i.</param>
    public Component(double[] mean, double[] axes, double[][] bend)
    {
        (Mean, this.axes, Bend) = (mean, axes, bend);
        var factors = Matrix<double>.Build.DenseOfRowMajor(mean.Length, mean.Length, axes).LU();
        Whitening = factors.Inverse().ToRowMajorArray();
        LogVolume = factors.U.Diagonal().Sum(pivot => Math.Log(Math.Abs(pivot))) - bend.Sum(row => Math.Log(row[^1]));
    }

    public double[] Mean { get; }

    /// <summary>A⁻¹, row after row.</summary>
    public double[] Whitening { get; }

    public double[][] Bend { get; }

    /// <summary>ln |dx/dz|.</summary>
    public double LogVolume { get; }

    public static Component Straight(double[] mean, Matrix<double> axes) => new(
        mean,
        axes.ToRowMajorArray(),
        [.. Enumerable.Range(0, mean.Length).Select(i => new double[Terms.Of(i)].Append(1).ToArray())]);

    public static Component Read(BinaryReader reader) =>
        new(reader.ReadDoubles(), reader.ReadDoubles(), reader.ReadEach(reader.ReadDoubles));

    public void Write(BinaryWriter writer)
    {
        writer.WriteDoubles(Mean);
        writer.WriteDoubles(axes);
        writer.WriteEach(Bend, row => writer.WriteDoubles(row));
    }

    public Component With(double[][] bend) => new(Mean, axes, bend);

    public Component Widened(double factor) => With([.. Bend.Select(row => Array.ConvertAll(row, entry => entry / factor))]);

    /// <summary>All the <see cref="Terms"/> at a point.</summary>
    public void TermsAt(ReadOnlySpan<double> x, Span<double> terms)
    {
        Span<double> offset = stackalloc double[x.Length], u = stackalloc double[x.Length];
        TensorPrimitives.Subtract(x, Mean, offset);
        terms[0] = 1;
        for (int i = 0; i < x.Length; i++)
        {
            u[i] = TensorPrimitives.Dot<double>(Whitening.AsSpan(i * x.Length, x.Length), offset);
            Terms.Append(terms, u, i);
        }
    }

    public void ToStandard(ReadOnlySpan<double> x, Span<double> z)
    {
        Span<double> terms = stackalloc double[Terms.Count(x.Length)];
        TermsAt(x, terms);
        for (int i = 0; i < x.Length; i++)
        {
            z[i] = TensorPrimitives.Dot<double>(Bend[i], terms[..Bend[i].Length]);
        }
    }

    /// <summary>The two spans may be the same.</summary>
    public void FromStandard(ReadOnlySpan<double> z, Span<double> x)
    {
        Span<double> terms = stackalloc double[Terms.Count(x.Length)], u = stackalloc double[x.Length];
        terms[0] = 1;
        for (int i = 0; i < x.Length; i++)
        {
            ReadOnlySpan<double> row = Bend[i];
            u[i] = (z[i] - TensorPrimitives.Dot(row[..^1], terms[..(row.Length - 1)])) / row[^1];
            Terms.Append(terms, u, i);
        }

        for (int i = 0; i < x.Length; i++)
        {
            x[i] = Mean[i] + TensorPrimitives.Dot<double>(axes.AsSpan(i * x.Length, x.Length), u);
        }
    }

    /// <summary>A point whose z is normal with this standard deviation.</summary>
    public void Draw(double width, Span<double> x, RandomStream random)
    {
        random.Normals(x);
        TensorPrimitives.Multiply(x, width, x);
        FromStandard(x, x);
    }
}
