namespace JetSet.Fit.Physics;

/// <summary>A table of τ(E, z), read as a power law in each variable between its entries.</summary>
internal sealed class EblTable
{
    /// <summary>What stands for an entry of 0, whose logarithm is needed.</summary>
    public const double Floor = 1e-12;

    /// <summary>Beyond the table's energies, τ is continued with slopes that this one bounds.</summary>
    private const double OuterSlope = 2;

    /// <summary>Up to this redshift, τ is nearly proportional to it.</summary>
    private const double Nearby = 0.1;

    /// <summary>The published tables begin at this redshift or below.</summary>
    private const double UsualFirstRedshift = 0.011;

    /// <summary>Redshifts this far apart leave interpolation good to a few parts in a thousand.</summary>
    private const double CoarseRatio = 1.12;

    /// <summary>A second redshift that is twice the first may be printed as a little less.</summary>
    private const double RoundedTwo = 1.999;

    public EblTable(double[] redshifts, double[] energiesTeV, double[,] tau)
    {
        if (WhatItNeeds(redshifts, energiesTeV, tau) is { } need)
        {
            throw new InputException($"An EBL table needs {need}.") { Subject = Subject.Key("model", "ebl") };
        }

        Redshifts = redshifts;
        EnergiesTeV = energiesTeV;
        Tau = tau;
        Misprints = EblMisprints.Mend(this);
    }

    public double[] Redshifts { get; }

    /// <summary>The observed energies.</summary>
    public double[] EnergiesTeV { get; }

    /// <summary>τ[energy, redshift].</summary>
    public double[,] Tau { get; }

    /// <summary>A warning of the entries that were replaced; null if none was.</summary>
    public string? Misprints { get; }

    /// <summary>
    /// The lowest redshift that it covers. τ is 0 at z = 0, so a table that begins nearby reaches down to there. One
    /// that begins further out than its own next step is a part of a larger table, as release 1.0.0 saved them.
    /// </summary>
    public double MinRedshift
    {
        get
        {
            double first = Redshifts[0];
            bool isOneStepOut = Redshifts.Length == 1 || Redshifts[1] > RoundedTwo * first;
            return first <= UsualFirstRedshift || (first <= Nearby && isOneStepOut) ? 0 : first;
        }
    }

    /// <summary>
    /// Below the first energy τ falls at least as E², and above the last it does not fall. Below the first redshift it
    /// goes as z.
    /// </summary>
    public double OpticalDepth(double energyTeV, double z)
    {
        int above = Math.Clamp(SortedValues.FirstAtOrAbove(EnergiesTeV, energyTeV), 1, EnergiesTeV.Length - 1);
        double lowEnergy = EnergiesTeV[above - 1];
        double highEnergy = EnergiesTeV[above];
        double lowTau = AtRedshift(above - 1, z);
        double highTau = AtRedshift(above, z);
        double slope = Math.Log(highTau / lowTau) / Math.Log(highEnergy / lowEnergy);
        if (energyTeV < lowEnergy)
        {
            slope = Math.Max(slope, OuterSlope);
        }

        double tau = energyTeV > highEnergy
            ? highTau * Math.Pow(energyTeV / highEnergy, Math.Clamp(slope, 0, OuterSlope))
            : lowTau * Math.Pow(energyTeV / lowEnergy, slope);
        return tau > 2 * Floor ? tau : 0;
    }

    /// <summary>
    /// The indices of the redshifts that a saved model keeps. A published table has megabytes of them. All that a range
    /// needs are kept, and elsewhere enough that the model still holds at any other redshift.
    /// </summary>
    public int[] RedshiftsToKeep(double low, double high)
    {
        int firstNeeded = SortedValues.FirstAtOrAbove(Redshifts, low) - 1;
        int lastNeeded = SortedValues.FirstAtOrAbove(Redshifts, high);
        List<int> kept = [0];
        for (int i = 1; i < Redshifts.Length; i++)
        {
            // The second one stays so that the table still shows where it begins.
            bool isNeeded = i == 1 || i == Redshifts.Length - 1 || (i >= firstNeeded && i <= lastNeeded);
            if (isNeeded || Redshifts[i + 1] > CoarseRatio * Redshifts[kept[^1]])
            {
                kept.Add(i);
            }
        }

        return [.. kept];
    }

    private static string? WhatItNeeds(double[] redshifts, double[] energiesTeV, double[,] tau)
    {
        bool isShaped = tau.GetLength(0) == energiesTeV.Length && tau.GetLength(1) == redshifts.Length;
        if (!isShaped || energiesTeV.Length < 2 || !redshifts.Any(z => z > 0))
        {
            return "two or more energies, a redshift above 0, and one τ for each energy and redshift";
        }

        if (!Increase(redshifts) || redshifts[0] < 0)
        {
            return "redshifts that increase from 0 or above";
        }

        if (!Increase(energiesTeV) || energiesTeV[0] <= 0)
        {
            return "energies that are above 0 and increase";
        }

        bool arePossible = tau.Cast<double>().All(depth => depth >= 0 && double.IsFinite(depth));
        return arePossible ? null : "every τ to be finite, and 0 or above";
    }

    private static bool Increase(double[] values) =>
        values.All(double.IsFinite) && values.Zip(values.Skip(1)).All(pair => pair.First < pair.Second);

    private double AtRedshift(int energy, double z)
    {
        int firstPositive = Redshifts[0] > 0 ? 0 : 1;
        int above = Math.Max(SortedValues.FirstAtOrAbove(Redshifts, z), firstPositive);
        double highTau = Math.Max(Tau[energy, above], Floor);
        if (above == firstPositive)
        {
            return Math.Max(highTau * z / Redshifts[above], Floor);
        }

        double lowTau = Math.Max(Tau[energy, above - 1], Floor);
        double share = Math.Log(z / Redshifts[above - 1]) / Math.Log(Redshifts[above] / Redshifts[above - 1]);
        return lowTau * Math.Pow(highTau / lowTau, share);
    }
}
