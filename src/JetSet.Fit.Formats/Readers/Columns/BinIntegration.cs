namespace JetSet.Fit;

/// <summary>
/// Whether a file's fluxes are the totals of their bins. In the gamma-astro-data-formats, flux (photons) and eflux
/// (energy) are, and eflux has the very unit of νFν.
/// </summary>
/// <param name="IsTotal">Whether they are.</param>
/// <param name="Warning">What the user should confirm, if the file leaves a doubt.</param>
internal sealed record BinIntegration(bool IsTotal, string? Warning = null)
{
    /// <param name="map">The columns.</param>
    /// <param name="unit">The flux's unit.</param>
    /// <param name="unitText">That unit as it is written.</param>
    /// <param name="given">The user's word, which is final.</param>
    public static BinIntegration Of(ColumnMap map, FluxUnit unit, string unitText, bool? given)
    {
        string column = $"{map.Table.Path}: {map.Table.Describe(map[map.Carrier])}";
        string key = ColumnNames.WithoutFrame(map.LabelOf(map.Carrier).Key);
        bool isTotal = given ?? (unit.IsRate && SaysTotal(map, key, unit, unitText));
        if (!isTotal)
        {
            // With no central frequency, the edges are likely there because the flux is their total.
            bool isDoubtful = given is null && unit.IsRate && map.HasBinEdges && !map.Has(ColumnRole.X)
                && ColumnNames.VagueFluxes.Contains(key);
            string doubt = $"{column} is read as nuFnu. If it is the total of each bin, set data.integrated to true; "
                + "false confirms this reading.";
            return new BinIntegration(IsTotal: false, isDoubtful ? doubt : null);
        }

        if (!unit.IsRate)
        {
            throw Fault($"{column} is in {unitText}, a flux density, so it cannot be the total of a bin.");
        }

        if (!map.HasBinEdges)
        {
            throw Fault(
                $"{column}, in {unitText}, is the total of a bin, and the bin's edges are not known. Name them with "
                + "data.columns.x_min and x_max. If it is a flux at one frequency, set data.integrated to false, or "
                + "correct data.units.y.");
        }

        string guessed = $"{column} is read as the total of each bin. If it is nuFnu, set data.integrated to false; "
            + "true confirms this reading.";
        return new BinIntegration(IsTotal: true, given is null && key == "energyflux" ? guessed : null);
    }

    private static bool SaysTotal(ColumnMap map, string key, FluxUnit unit, string unitText)
    {
        // Photons for each area and time are E dN/dE only if the name says so, or a unit such as keV/cm2/s/keV.
        if (unit.IsPhotonRate)
        {
            return key != "ednde" && unitText.Split("eV").Length <= 2;
        }

        bool isDeclared = SedMetadata.Find(map.Table, "SED_TYPE") == "eflux" && ColumnNames.VagueFluxes.Contains(key);
        return isDeclared || ColumnNames.BinFluxes.Contains(key) || (key == "energyflux" && map.HasBinEdges);
    }

    private static InputException Fault(string message) => new(message) { Subject = Subject.Key("data", "integrated") };
}
