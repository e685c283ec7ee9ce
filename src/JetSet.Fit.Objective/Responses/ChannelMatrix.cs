using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using JetSet.Fit.Physics;

namespace JetSet.Fit.Objective;

/// <summary>
/// The counts of each channel as a weighted sum of some values. Neighbouring channels share a vector, so that a short
/// row costs no more than its length. It serves one thread, and allocates nothing once made.
/// </summary>
internal sealed class ChannelMatrix
{
    /// <summary>A block has this many vectors, whose sums do not wait for each other.</summary>
    private const int Vectors = 4;

    private readonly Block[] _blocks;
    private readonly double[] _sums;

    /// <param name="rows">The weights of each channel.</param>
    public ChannelMatrix(IEnumerable<ResponseRow> rows)
    {
        _blocks = [.. rows.Chunk(ChannelsInBlock).Select(Block.Of)];
        _sums = new double[_blocks.Length * ChannelsInBlock];
    }

    private static int ChannelsInBlock => Vectors * Vector<double>.Count;

    /// <summary>Writes each channel's sum.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void Apply(ReadOnlySpan<double> values, Span<double> counts)
    {
        Span<Vector<double>> sums = MemoryMarshal.Cast<double, Vector<double>>(_sums.AsSpan());
        foreach ((int first, Vector<double>[] all) in _blocks)
        {
            Vector<double> a = default;
            Vector<double> b = default;
            Vector<double> c = default;
            Vector<double> d = default;
            ReadOnlySpan<Vector<double>> weights = all;
            foreach (double each in values.Slice(first, all.Length / Vectors))
            {
                var value = new Vector<double>(each);
                d = Vector.MultiplyAddEstimate(weights[3], value, d);
                c = Vector.MultiplyAddEstimate(weights[2], value, c);
                b = Vector.MultiplyAddEstimate(weights[1], value, b);
                a = Vector.MultiplyAddEstimate(weights[0], value, a);
                weights = weights[Vectors..];
            }

            sums[0] = a;
            sums[1] = b;
            sums[2] = c;
            sums[3] = d;
            sums = sums[Vectors..];
        }

        _sums.AsSpan(0, counts.Length).CopyTo(counts);
    }

    /// <param name="First">The first value that any of its channels takes.</param>
    /// <param name="Weights">For that value and each that follows, its weight in all the channels.</param>
    private readonly record struct Block(int First, Vector<double>[] Weights)
    {
        public static Block Of(ResponseRow[] rows)
        {
            (int first, int end) = ResponseRow.RunOf(rows) ?? (0, 0);
            var vectors = new Vector<double>[(end - first) * Vectors];
            Span<double> weights = MemoryMarshal.Cast<Vector<double>, double>(vectors.AsSpan());
            foreach ((int channel, ResponseRow row) in rows.Index())
            {
                for (int i = 0; i < row.Weights.Length; i++)
                {
                    weights[(row.First + i - first) * ChannelsInBlock + channel] = row.Weights[i];
                }
            }

            return new Block(first, vectors);
        }
    }
}
