namespace JetSet.Fit.Physics;

/// <summary>Values that ascend.</summary>
internal static class SortedValues
{
    /// <summary>A grid that is even in the logarithm. Its ends are exact, since n(γ) is 0 just beyond them.</summary>
    public static double[] LogSpaced(double min, double max, int count)
    {
        double[] grid = MathNet.Numerics.Generate.LogSpaced(count, Math.Log10(min), Math.Log10(max));
        grid[0] = min;
        grid[^1] = max;
        return grid;
    }

    /// <summary>The index of the first that is not below a value. It is their number if all are below.</summary>
    public static int FirstAtOrAbove(double[] sorted, double value)
    {
        int found = Array.BinarySearch(sorted, value);
        return found < 0 ? ~found : found;
    }
}
