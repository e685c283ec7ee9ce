using JetSet.Fit.Objective;

namespace JetSet.Fit;

/// <summary>What a row has in its column of fluxes.</summary>
/// <param name="Number">As the file has it.</param>
/// <param name="Flux">What that means, on the row's scale.</param>
/// <param name="Sign">What a sign such as &lt; before the number says, if there is one.</param>
internal readonly record struct FluxCell(double Number, double Flux, PointKind? Sign)
{
    public static FluxCell Of(SedRow row, RowScale scale)
    {
        // An error may be a percentage, but a flux may not.
        CellValue cell = row.Value(ColumnRole.Y);
        if (cell is { IsPercent: true, Errors: null })
        {
            throw row.NotANumber(ColumnRole.Y);
        }

        return new FluxCell(cell.Number, scale.ToNuFnu(scale.Units.Y, cell.Number), cell.Limit);
    }
}

/// <summary>What a row stands for: a detection or a limit.</summary>
/// <param name="Kind">Which of them.</param>
/// <param name="Flux">The flux of the detection, or the limit. NaN if the row has neither.</param>
/// <param name="Measured">The flux that was measured, also beside a limit. NaN if the row has none.</param>
internal readonly record struct RowFlux(PointKind Kind, double Flux, double Measured);
