using JetSet.Fit.Physics;
using MathNet.Numerics;

namespace JetSet.Fit.Reports;

/// <summary>The axes of an electron figure: γ^power n(γ) in cm⁻³, against γ or the energy in eV.</summary>
internal sealed class ElectronAxes
{
    /// <summary>A step this small, relative to γ, lands just inside or outside an edge of a distribution.</summary>
    public const double EdgeStep = 1e-9;

    private const double RestEnergyEv = Physics.Constants.ElectronRestEnergy / Physics.Constants.ElectronVolt;

    /// <summary>So many values of γ find a distribution's peak and its ends.</summary>
    private const int SearchPoints = 400;

    /// <summary>
    /// How far below its peak a curve is followed. A falling one spans many more decades than a humped one.
    /// </summary>
    private const double FallingDepth = 1e-12;
    private const double HumpedDepth = 1e-5;

    /// <summary>The free room on each side of the curves, and the least range of the values, as factors.</summary>
    private const double LeftRoom = 5;
    private const double RightRoom = 4;
    private const double BottomRoom = 2;
    private const double TopRoom = 3;
    private const double LeastRange = 100;

    /// <summary>The further room at the top for the title, as a share of the decades below it.</summary>
    private const double TitleRoom = 0.15;

    private readonly int _power;

    public ElectronAxes(IReadOnlyList<ElectronLayer> layers, PlotOptions options)
    {
        _power = options.GammaPower;
        if (_power is < 0 or > 3)
        {
            throw new InputException($"The power of gamma that multiplies n is {_power}. It must be 0, 1, 2 or 3.");
        }

        (double Gamma, double Value)[] shown = [.. layers.SelectMany(layer => layer.Curves).SelectMany(WorthShowing)];
        if (shown.Length == 0)
        {
            throw new InputException("There is nothing to draw: the electron distribution is zero everywhere.");
        }

        XPerGamma = XPerGammaOf(options);
        double left = XPerGamma * shown.Min(point => point.Gamma) / LeftRoom;
        double right = XPerGamma * shown.Max(point => point.Gamma) * RightRoom;
        string xTitle = options.EnergyInEv ? "Electron energy $γm_{e}c^{2}$ (eV)" : "Electron Lorentz factor $γ$";
        X = options.XScale(left, right) with { Title = RichText.Markup(xTitle) };

        double peak = shown.Max(point => point.Value);
        double bottom = Math.Min(shown.Min(point => point.Value) / BottomRoom, peak / LeastRange);
        double top = peak * TopRoom * Math.Pow(peak / bottom, TitleRoom);
        Y = options.YScale(bottom, top) with { Title = RichText.Markup($"${Weight()}n(γ)$ (cm$^{{−3}}$)") };
    }

    public AxisScale X { get; }

    public AxisScale Y { get; }

    /// <summary>What turns γ into the value along <see cref="X"/>.</summary>
    public double XPerGamma { get; }

    /// <summary>What turns γ into the value along the horizontal axis that some options ask for.</summary>
    public static double XPerGammaOf(PlotOptions options) => options.EnergyInEv ? RestEnergyEv : 1;

    /// <summary>The values along <see cref="Y"/> of a distribution.</summary>
    public double[] Values(ElectronCurve electrons, double[] gammas) =>
        [.. gammas.Zip(electrons.Evaluate(gammas), (gamma, density) => Math.Pow(gamma, _power) * density)];

    private string Weight() => _power switch
    {
        0 => "",
        1 => "γ",
        _ => $"γ^{{{_power}}}",
    };

    private IEnumerable<(double Gamma, double Value)> WorthShowing(ElectronCurve curve)
    {
        double first = Math.Log10(curve.Range.From) + EdgeStep;
        double last = Math.Log10(curve.Range.To) - EdgeStep;
        double[] gammas = Generate.LogSpaced(SearchPoints, first, last);
        double[] values = Values(curve, gammas);
        double floor = values.Max() * (_power < 2 ? FallingDepth : HumpedDepth);
        IEnumerable<(double Gamma, double Value)> points = gammas.Zip(values);
        return points.Where(point => point.Value > floor);
    }
}
