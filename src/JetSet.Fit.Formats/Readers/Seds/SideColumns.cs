using JetSet.Fit.Objective;

namespace JetSet.Fit;

/// <summary>A column of fluxes beside the one that gives the points, such as ref_flux.</summary>
internal readonly record struct SideFlux(int Column, FluxUnit Unit);

/// <summary>Finds the columns that say more of a point than its flux and errors, and notes which were used.</summary>
internal sealed class SideColumns(ColumnMap map)
{
    /// <summary>The columns that gave something to a point.</summary>
    public HashSet<int> Used { get; } = [];

    /// <summary>The column with the first of these names that any has, or <see cref="RawTable.NoColumn"/>.</summary>
    public int Find(params string[] names)
    {
        List<string> keys = [.. map.Labels.Select(label => label.Key)];
        return names.Select(name => keys.IndexOf(Cells.Key(name))).FirstOrDefault(at => at >= 0, RawTable.NoColumn);
    }

    /// <summary>The first of these columns that states the unit of a flux, if that unit passes a test.</summary>
    public SideFlux? FindFlux(Func<FluxUnit, bool> fits, params string[] names)
    {
        foreach (int column in names.Select(name => Find(name)).Where(column => column != RawTable.NoColumn))
        {
            FluxUnit? unit = FluxUnit.Parse(map.Labels[column].Unit);
            if (unit is { IsLuminosity: false, Scale: UnitScale.Linear } flux && fits(flux))
            {
                return new SideFlux(column, flux);
            }
        }

        return null;
    }

    /// <summary>The spectrum that the fluxes are multiples of, where the file gives it at each point.</summary>
    public SideFlux? Reference() => FindFlux(unit => !unit.IsPhotonRate, "ref_e2dnde", "ref_dnde", "ref_dfde");

    /// <summary>A cell's number, or NaN if it has none.</summary>
    public double Number(SedRow row, int column) => map.NumberIn(row.Raw, column);

    /// <summary>A flux at a frequency (Hz) as νFν, in erg cm⁻² s⁻¹. It is NaN where there is none.</summary>
    public double NuFnu(SedRow row, SideFlux? flux, double nu) =>
        flux is { } side ? side.Unit.ToNuFnu(Number(row, side.Column), nu, source: default) : double.NaN;
}
