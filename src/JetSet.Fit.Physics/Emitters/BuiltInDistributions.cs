using System.Numerics.Tensors;

namespace JetSet.Fit.Physics;

/// <summary>
/// The built-in distributions, with JetSeT's names and defaults. The log-parabolic ones are those of Massaro et al. (2004, 2006)
/// and Tramacere et al. (2009).
/// </summary>
internal static class BuiltInDistributions
{
    private const double Log10E = 0.4342944819032518;

    public static IReadOnlyList<EmittersDistribution> All { get; } =
    [
        Define("pl", SpectralType.Pl, [Slope("p", 2)], v => new Arcs(1, v[0], v[0], 0, 0)),
        Define("plc", SpectralType.Plc, [TurnOver("gamma_cut"), Slope("p", 2)], v => new Arcs(v[0], v[1], v[1], 0, 0, CutOffIndex: 1)),
        Define("bkn", SpectralType.Bkn,
            [TurnOver("gamma_break"), Slope("p", 2.5), Slope("p_1", 3.5) with { Type = ParType.HighEnergySlope }],
            v => new Arcs(v[0], v[1], v[2], 0, 0)),
        Define("lp", SpectralType.Lp, [TurnOver("gamma0_log_parab"), Slope("s", 2), Curvature()],
            v => new Arcs(v[0], v[1], v[1], v[2], v[2], OneAtPivot: true)),
        Define("lppl", SpectralType.Lppl, [TurnOver("gamma0_log_parab"), Slope("s", 2), Curvature()],
            v => new Arcs(v[0], v[1], v[1], 0, v[2], OneAtPivot: true)),
        Define("lpep", SpectralType.Lpep, [TurnOver("gamma_p"), Curvature()], v => new Arcs(v[0], 0, 0, v[1], v[1])),
        Define("superexp", SpectralType.Plc,
            [TurnOver("gamma_cut"), Slope("p", 2), Curvature() with { Name = "a", Value = 1, Min = 0, Max = 100 }],
            v => new Arcs(v[0], v[1], v[1], 0, 0, CutOffIndex: v[2])),
    ];

    private static EmittersDistribution Define(string name, SpectralType type, Parameter[] own, Func<ReadOnlySpan<double>, Arcs> arcs) =>
        new(name, type, new ArcsShape(arcs), [.. EmittersDistribution.CommonParameters, .. own]) { Normalize = true, IsBuiltIn = true };

    private static Parameter Slope(string name, double value) => new(name, ParType.LowEnergySlope, value) { Min = -10, Max = 10 };

    private static Parameter TurnOver(string name) =>
        new(name, ParType.TurnOverEnergy, 1e4) { Min = 1, Max = 1e9, Unit = "lorentz-factor" };

    private static Parameter Curvature() => new("r", ParType.SpectralCurvature, 0.4) { Min = -15, Max = 15 };

    /// <summary>
    /// Every built-in f is a log-parabola x^(−s − r log10 x) in x = γ/pivot on each side of the pivot, perhaps times exp(−x^a / a).
    /// Below the pivot it is scaled to γ^−s, unless it is one at the pivot.
    /// </summary>
    private readonly record struct Arcs(
        double Pivot, double SlopeBelow, double SlopeAbove, double CurvatureBelow, double CurvatureAbove,
        double? CutOffIndex = null, bool OneAtPivot = false);

    private sealed class ArcsShape(Func<ReadOnlySpan<double>, Arcs> arcsOf) : ElectronShape
    {
        public override void LogShape(ReadOnlySpan<double> values, ReadOnlySpan<double> lnGamma, Span<double> lnF)
        {
            Arcs arcs = arcsOf(values[FirstOwn..]);
            double lnPivot = Math.Log(arcs.Pivot);
            double atPivot = arcs.OneAtPivot ? 0 : -arcs.SlopeBelow * lnPivot;
            if (arcs.CutOffIndex is { } a)
            {
                TensorPrimitives.Subtract(lnGamma, lnPivot, lnF);
                TensorPrimitives.Multiply(lnF, a, lnF);
                TensorPrimitives.Exp(lnF, lnF);
                TensorPrimitives.Multiply(lnF, -1 / a, lnF);
            }
            else
            {
                lnF.Clear();
            }

            for (int i = 0; i < lnF.Length; i++)
            {
                double lnX = lnGamma[i] - lnPivot;
                lnF[i] += atPivot - lnX * (lnX < 0
                    ? arcs.SlopeBelow + arcs.CurvatureBelow * Log10E * lnX
                    : arcs.SlopeAbove + arcs.CurvatureAbove * Log10E * lnX);
            }
        }
    }
}
