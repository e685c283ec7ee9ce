using System.Numerics.Tensors;

namespace JetSet.Fit.Objective;

/// <summary>The weights with which one channel takes from a run of energies. Those outside the run are 0.</summary>
/// <param name="First">The index of the first energy.</param>
/// <param name="Weights">The weight of that energy and of those that follow it.</param>
internal readonly record struct ResponseRow(int First, double[] Weights)
{
    /// <summary>The index after that of its last energy.</summary>
    public int End => First + Weights.Length;

    public bool IsEmpty => Weights.Length == 0;

    /// <summary>The row of some weights, without the zeros at their ends.</summary>
    public static ResponseRow Trimmed(int first, ReadOnlySpan<double> weights)
    {
        int start = weights.IndexOfAnyExcept(0.0);
        int end = weights.LastIndexOfAnyExcept(0.0) + 1;
        return start < 0 ? new(0, []) : new(first + start, [.. weights[start..end]]);
    }

    /// <summary>The least run of energies that holds those of all the rows. Null if every row is empty.</summary>
    public static (int First, int End)? RunOf(ResponseRow[] rows)
    {
        ResponseRow[] filled = Array.FindAll(rows, row => !row.IsEmpty);
        return filled.Length > 0 ? (filled.Min(row => row.First), filled.Max(row => row.End)) : null;
    }

    /// <summary>The weighted sum of some other rows, one for each energy.</summary>
    public ResponseRow Times(ResponseRow[] matrix)
    {
        ReadOnlySpan<ResponseRow> rows = matrix.AsSpan(First, Weights.Length);
        int first = int.MaxValue;
        int end = 0;
        foreach (ResponseRow row in rows)
        {
            first = row.IsEmpty ? first : Math.Min(first, row.First);
            end = Math.Max(end, row.End);
        }

        double[] sum = new double[Math.Max(end - first, 0)];
        for (int i = 0; i < rows.Length; i++)
        {
            (int start, double[] weights) = rows[i];
            for (int k = 0; k < weights.Length; k++)
            {
                sum[start - first + k] += Weights[i] * weights[k];
            }
        }

        return Trimmed(first, sum);
    }
}

/// <summary>
/// What an instrument makes of a photon: the area, in cm², with which each channel records each true energy. It is the
/// product of the effective area and the redistribution (OGIP memo CAL/GEN/92-002, section 2).
/// </summary>
/// <param name="Energies">The bins of true energy, rising.</param>
/// <param name="Channels">The nominal energies of each channel.</param>
/// <param name="Rows">Each channel's area at the true energies.</param>
internal sealed record InstrumentResponse(EnergyBin[] Energies, EnergyBin[] Channels, ResponseRow[] Rows)
{
    /// <summary>
    /// The response of wider channels. The true energies that none of them records are left off its ends.
    /// </summary>
    /// <param name="groups">The indices of the channels that make each new one.</param>
    public InstrumentResponse Grouped(IReadOnlyList<int[]> groups)
    {
        ResponseRow[] sums = [.. groups.Select(SumOf)];
        (int first, int end) = ResponseRow.RunOf(sums) ?? (0, Energies.Length);
        return new InstrumentResponse(
            Energies[first..end],
            [.. groups.Select(group => EnergyBin.Around(Array.ConvertAll(group, channel => Channels[channel])))],
            Array.ConvertAll(sums, row => row.IsEmpty ? row : row with { First = row.First - first }));
    }

    /// <summary>This response with each channel's area multiplied by a factor.</summary>
    public InstrumentResponse Scaled(IReadOnlyList<double> factors)
    {
        static ResponseRow Scale(ResponseRow row, double factor) =>
            factor == 1 ? row : row with { Weights = Array.ConvertAll(row.Weights, area => factor * area) };

        return this with { Rows = [.. Rows.Zip(factors, Scale)] };
    }

    /// <summary>This response behind something that lets through a share of the photons of each true energy.</summary>
    public InstrumentResponse Behind(Func<EnergyBin, double> transmission)
    {
        double[] shares = [.. Energies.Select(transmission)];
        ResponseRow Dim(ResponseRow row) =>
            row with { Weights = [.. row.Weights.Select((area, i) => area * shares[row.First + i])] };

        return shares.All(share => share == 1) ? this : this with { Rows = Array.ConvertAll(Rows, Dim) };
    }

    private ResponseRow SumOf(int[] group)
    {
        if (group.Length == 1)
        {
            return Rows[group[0]];
        }

        double[] sum = new double[Energies.Length];
        foreach (ResponseRow row in group.Select(channel => Rows[channel]))
        {
            Span<double> part = sum.AsSpan(row.First, row.Weights.Length);
            TensorPrimitives.Add<double>(part, row.Weights, part);
        }

        return ResponseRow.Trimmed(0, sum);
    }
}
