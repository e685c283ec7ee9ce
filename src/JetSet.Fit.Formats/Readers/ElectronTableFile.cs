namespace JetSet.Fit;

/// <summary>Reads an electron distribution: the columns gamma and n, or their logarithms.</summary>
internal static class ElectronTableFile
{
    private static readonly string[] GammaKeys = ["gamma", "g", "gammae", "lorentzfactor"];
    private static readonly string[] DensityKeys = ["n", "ngamma", "ne", "negamma", "dndgamma", "density"];

    /// <summary>The Lorentz factors and n(γ) (cm⁻³), in the file's order.</summary>
    public static (double[] Gamma, double[] N) Read(string path)
    {
        RawTable table = TableReader.Read(path, new TableHints { IsKnown = IsKnown });
        ColumnLabel[] labels = [.. table.Names.Select(ColumnLabel.Of)];
        (int gammaColumn, int densityColumn) = FindColumns(path, labels);
        double Value(RawRow row, int column) =>
            labels[column].IsLog ? Math.Pow(10, table.Number(row, column)) : table.Number(row, column);

        List<double> gammas = [];
        List<double> densities = [];
        foreach (RawRow row in table.Rows)
        {
            table.CheckWidth(row);
            double gamma = Value(row, gammaColumn);
            if (!(gamma >= 1 && double.IsFinite(gamma)))
            {
                throw table.Fault(
                    row, $"gamma is '{Cells.Excerpt(row[gammaColumn])}'. A Lorentz factor is a number, 1 or more.");
            }

            if (gammas.Count > 0 && gamma <= gammas[^1])
            {
                throw table.Fault(
                    row,
                    $"gamma must increase from row to row, but {gamma:G6} follows {gammas[^1]:G6}. "
                    + "Sort the table by gamma, with no value twice.");
            }

            double density = Value(row, densityColumn);
            if (!(density >= 0 && double.IsFinite(density)))
            {
                throw table.Fault(
                    row, $"n is '{Cells.Excerpt(row[densityColumn])}'. It must be a finite number, and not negative.");
            }

            gammas.Add(gamma);
            densities.Add(density);
        }

        return ([.. gammas], [.. densities]);
    }

    private static bool IsKnown(string name) => GammaKeys.Concat(DensityKeys).Contains(ColumnLabel.Of(name).Key);

    /// <summary>Two columns with no header are gamma and n.</summary>
    private static (int Gamma, int Density) FindColumns(string path, ColumnLabel[] labels)
    {
        if (labels is [{ Key: "" }, { Key: "" }])
        {
            return (0, 1);
        }

        int gamma = Array.FindIndex(labels, label => GammaKeys.Contains(label.Key));
        int density = Array.FindIndex(labels, label => DensityKeys.Contains(label.Key));
        if (gamma < 0 || density < 0)
        {
            throw new InputException(
                $"{path}: an electron table needs the columns gamma and n. Name them so in a header line.");
        }

        return (gamma, density);
    }
}
