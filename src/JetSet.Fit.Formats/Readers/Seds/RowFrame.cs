using JetSet.Fit.Objective;

namespace JetSet.Fit;

/// <summary>The units and the frame of some rows, and the distance that those call for. It places a row.</summary>
internal sealed record RowFrame(SedUnits Units, SedFrame Frame, SourceDistance Source)
{
    /// <summary>A row's observed frequency (Hz). With no x, it is the geometric mean of the bin's edges.</summary>
    public double FrequencyOf(SedRow row)
    {
        double nu = Observed(row, row.Map.Spectral);
        return row.Map.Has(ColumnRole.X) ? nu : Math.Sqrt(nu * Observed(row, ColumnRole.XMax));
    }

    /// <summary>The observed frequencies of a row's bin; null if it has no edges, or no width.</summary>
    public FrequencyRange? BinOf(SedRow row)
    {
        if (!row.Map.HasBinEdges)
        {
            return null;
        }

        var bin = FrequencyRange.Between(Observed(row, ColumnRole.XMin), Observed(row, ColumnRole.XMax));
        return bin.Min > 0 && bin.Max > bin.Min ? bin : null;
    }

    /// <summary>What a row's fluxes mean; null if they are the totals of a bin that has no width.</summary>
    public RowScale? ScaleOf(SedRow row, double nu)
    {
        var scale = new RowScale(Units, nu, Source) { Reference = row.Reference };
        if (!Units.Integration.IsTotal)
        {
            return scale;
        }

        return BinOf(row) is { } bin ? scale with { BinFactor = Units.Y.BinFactor(bin, nu) } : null;
    }

    private double Observed(SedRow row, ColumnRole role)
    {
        // A wavelength of 0 is missing, and not an infinite frequency.
        double number = row.Value(role).Number;
        Unit unit = Units.OfSpectral(role);
        double nu = number == 0 && unit.Scale == UnitScale.Linear ? 0 : unit.ToFrequency(number);
        return Frame == SedFrame.Source ? nu / (1 + Source.Redshift) : nu;
    }
}
