namespace JetSet.Fit.Physics;

/// <summary>Searches in values that ascend.</summary>
internal static class SortedValues
{
    /// <summary>The index of the first that is not below a value. It is their number if all are below.</summary>
    public static int FirstAtOrAbove(double[] sorted, double value)
    {
        int found = Array.BinarySearch(sorted, value);
        return found < 0 ? ~found : found;
    }
}
