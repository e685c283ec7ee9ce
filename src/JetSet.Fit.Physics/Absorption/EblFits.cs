namespace JetSet.Fit.Physics;

internal static class EblFits
{
    public static IReadOnlyList<EblFit> All { get; } = [];
}
