using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using MathNet.Numerics.Interpolation;
using static JetSet.Fit.Physics.Constants;
using static JetSet.Fit.Physics.SynchrotronKernel;

namespace JetSet.Fit.Physics;

/// <summary>
/// The synchrotron emission and absorption of particles on the cascade's grid, with the formulas of
/// <see cref="Synchrotron{T}"/>. A photon's node sums a few particles with the kernel, and all the faster ones with its
/// series, which is a running sum.
/// </summary>
internal sealed class NodeSynchrotron
{
    /// <summary>The kernel is followed over this much of ln x, from the end of its series.</summary>
    private const double Reach = 9.6;

    /// <summary>∫S dx.</summary>
    private static readonly double Integral = 16 * Math.PI / (27 * Math.Sqrt(3));

    private static readonly Lazy<(CubicSpline Emission, CubicSpline Absorption)> Logarithms = new(Tabulate);

    private readonly CascadeGrid _grid;
    private readonly int _window;

    /// <summary>Each holds the taps of the even photon nodes, and then those of the odd.</summary>
    private readonly double[] _emissionTaps;
    private readonly double[] _absorptionTaps;

    /// <summary>For each photon node, x^(1/3) of the slowest particle that the series serves.</summary>
    private readonly double[] _cubeRoots;

    private readonly double[] _weights;
    private readonly double[] _leading;
    private readonly double[] _second;

    /// <summary>The photon node at which γ = 1 has just left the series.</summary>
    private int _firstNode;

    private double _depthScale;

    public NodeSynchrotron(CascadeGrid grid)
    {
        _grid = grid;
        _window = (int)Math.Round(Reach / (2 * grid.Step));
        _emissionTaps = new double[2 * _window];
        _absorptionTaps = new double[2 * _window];
        _cubeRoots = grid.NewNodes();
        _weights = new double[grid.Count + _window];
        _leading = new double[grid.Count + _window + 1];
        _second = new double[grid.Count + _window + 1];
        _ = Logarithms.Value;
    }

    /// <summary>The power of one particle over γ², in m c² for each R/c.</summary>
    public double Loss { get; private set; }

    /// <summary>Takes the field in gauss, and the radius in cm. A proton radiates as an electron in B m/M.</summary>
    public void Set(double field, double radius)
    {
        field = Math.Max(field, Blob.WeakestField);
        Loss = Compactness.PerEnergyDensity(radius) * Blob.EnergyDensityOf(field);
        _depthScale = 2 * SynchrotronPowerPerGauss * field
            / (4 * Math.PI * ElectronMass * ThomsonCrossSection * ComptonFrequency * ComptonFrequency);

        double lnCritical = Math.Log(SynchrotronHzPerGauss * field / ComptonFrequency);
        _firstNode = (int)Math.Ceiling(_grid.Position(lnCritical + SeriesEnd));
        double lnFirst = _grid.LnEnergy(_firstNode) - lnCritical;
        for (int tap = 0; tap < 2 * _window; tap++)
        {
            int place = tap % 2 * _window + _window - 1 - tap / 2;
            _emissionTaps[place] = Math.Exp(Logarithms.Value.Emission.Interpolate(lnFirst + tap * _grid.Step));
            _absorptionTaps[place] = Math.Exp(Logarithms.Value.Absorption.Interpolate(lnFirst + tap * _grid.Step));
        }

        for (int node = 0; node < _grid.Count; node++)
        {
            _cubeRoots[node] = (_grid.LnEnergy(node) - lnCritical - 2 * _grid.LnEnergy(SeriesFrom(node))) / 3;
        }

        TensorPrimitives.Exp<double>(_cubeRoots, _cubeRoots);
    }

    /// <summary>Adds the power on each node.</summary>
    /// <param name="weights">The particles' numbers times γ².</param>
    /// <param name="powers">What is added to.</param>
    [MethodImpl(Lanes.Kernel)]
    public void AddEmission(ReadOnlySpan<double> weights, Span<double> powers)
    {
        weights.CopyTo(_weights);
        int end = weights.LastIndexOfAnyExcept(0.0) + 1;
        SumOnward(4.0 / 3, end, _leading);
        SumOnward(2, end, _second);
        double scale = Loss * _grid.Step / Integral;
        for (int node = 0; node < powers.Length && SeriesFrom(node) - _window < end; node++)
        {
            int from = SeriesFrom(node);
            double root = _cubeRoots[node];
            double series = LeadingCoefficient * _leading[from] - SecondCoefficient * root * root * _second[from];
            powers[node] += scale * (Window(_emissionTaps, node) + root * root * root * root * series);
        }
    }

    /// <summary>Writes the optical depth across the diameter at each node.</summary>
    /// <param name="numbers">The leptons' densities times σ_T R.</param>
    /// <param name="depths">Receives the depths.</param>
    [MethodImpl(Lanes.Kernel)]
    public void WriteDepths(ReadOnlySpan<double> numbers, Span<double> depths)
    {
        double[] energy = _grid.Energy;
        TensorPrimitives.Divide(numbers, energy, _weights);
        int end = numbers.LastIndexOfAnyExcept(0.0) + 1;
        SumOnward(1.0 / 3, end, _leading);
        depths.Clear();
        for (int node = 0; node < depths.Length && SeriesFrom(node) - _window < end; node++)
        {
            double series = 2.0 / 3 * LeadingCoefficient * _cubeRoots[node] * _leading[SeriesFrom(node)];
            double sum = Math.Max(Window(_absorptionTaps, node) + series, 0);
            depths[node] = _depthScale * sum / (energy[node] * energy[node]);
        }
    }

    private static (CubicSpline, CubicSpline) Tabulate()
    {
        // The samples lie 0.1 apart, and run past both ends to keep the spline's end conditions out of the taps.
        double[] lnX = MathNet.Numerics.Generate.LinearSpaced(106, SeriesEnd - 0.3, SeriesEnd + Reach + 0.6);
        (double Emission, double Absorption)[] values = Array.ConvertAll(lnX, EmissionAndAbsorption);
        return (
            CubicSpline.InterpolateNaturalSorted(lnX, Array.ConvertAll(values, each => Math.Log(each.Emission))),
            CubicSpline.InterpolateNaturalSorted(lnX, Array.ConvertAll(values, each => Math.Log(each.Absorption))));
    }

    /// <summary>The slowest particle that the series serves at a photon's node.</summary>
    [MethodImpl(Lanes.Inline)]
    private int SeriesFrom(int node) => _grid.One + Math.Max(((node - _firstNode) >> 1) + 1, 0);

    /// <summary>The sum over the particles just below those.</summary>
    [MethodImpl(Lanes.Inline)]
    private double Window(double[] taps, int node)
    {
        int firstTap = ((node - _firstNode) & 1) * _window;
        int first = SeriesFrom(node) - _window;
        Vector<double> sum = default;
        for (int i = 0; i < _window; i += Vector<double>.Count)
        {
            sum += new Vector<double>(taps, firstTap + i) * new Vector<double>(_weights, first + i);
        }

        return Vector.Sum(sum);
    }

    /// <summary>Writes, for each particle, the sum of the weights from there up times (x/x there)^power.</summary>
    [MethodImpl(Lanes.Inline)]
    private void SumOnward(double power, int end, double[] sums)
    {
        double ratio = Math.Exp(-2 * power * _grid.Step);
        int count = Math.Max(end - _grid.One, 0);
        Array.Clear(sums);
        CascadeGrid.SumOnward(_weights.AsSpan(_grid.One, count), ratio, sums.AsSpan(_grid.One));
    }
}
