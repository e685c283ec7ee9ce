using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace JetSet.Fit.Physics;

/// <summary>
/// How fast one kind of particle cools and escapes on the cascade's grid, and the steady state that follows for any
/// source. Rates are for each R/c. It also gives these losses to the <see cref="SteadyState"/> of those injected.
/// </summary>
/// <param name="grid">The grid.</param>
/// <param name="mass">The particle's mass over the electron's.</param>
internal sealed class NodeCooling(CascadeGrid grid, double mass) : SteadyLosses
{
    /// <summary>The rates begin so many nodes below γ = 1, for the interpolation there.</summary>
    private const int Margin = 2;

    /// <summary>All cool at this share of their rate of escape or more, which keeps ln k smooth.</summary>
    private const double LeastCooling = 1e-6;

    /// <summary>A smaller number is made 0, before it can underflow.</summary>
    private const double LeastNumber = 1e-200;

    private readonly double[] _cooling = grid.NewNodes();
    private readonly double[] _escape = grid.NewNodes();
    private readonly double[] _lnSlowness = new double[grid.Count - grid.One + Margin];
    private readonly LaneBuffer _table = new(grid.Count);
    private double _adiabatic;

    /// <summary>The nodes that have rates.</summary>
    public Range Nodes => (grid.One - Margin)..;

    /// <summary>The power that a particle radiates, over γ² and in m c². The caller writes it.</summary>
    public double[] Losses { get; } = grid.NewNodes();

    public override Slowness Slowness =>
        new(new LogTable(_table.Values, _lnSlowness.Length), grid.Step, -Margin * grid.Step);

    public void SetTimes(in SinkTimes times)
    {
        _adiabatic = times.AdiabaticRate;
        double perStep = Math.Exp(-times.EscapeIndex * grid.Step);
        double rate = Math.Pow(perStep, -Margin) / times.Escape;
        for (int node = grid.One - Margin; node < grid.Count; node++)
        {
            _escape[node] = rate;
            rate *= perStep;
        }
    }

    /// <summary>Takes the <see cref="Losses"/> as they now are.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void Update()
    {
        double perMass = 1 / mass;
        for (int node = grid.One - Margin; node < grid.Count; node++)
        {
            double radiative = double.MaxNative(Losses[node], 0) * grid.Energy[node] * perMass;
            _cooling[node] = radiative + _adiabatic + LeastCooling * _escape[node];
        }
    }

    /// <summary>
    /// Sweeps the flux that cools down from the top, by the backward formula of five steps. That is stable however
    /// fast they escape, and keeps every smooth sum right wherever the source has edges.
    /// </summary>
    /// <param name="source">The power that is injected on each node, in m c².</param>
    /// <param name="numbers">Receives the densities times σ_T R.</param>
    [MethodImpl(Lanes.Kernel)]
    public void Settle(ReadOnlySpan<double> source, Span<double> numbers)
    {
        double perStep = 1 / grid.Step;

        // These are the fluxes through the five nodes above, the nearest first.
        double above1 = 0;
        double above2 = 0;
        double above3 = 0;
        double above4 = 0;
        double above5 = 0;
        numbers.Clear();
        for (int node = source.LastIndexOfAnyExcept(0.0); node >= grid.One; node--)
        {
            double cooling = _cooling[node] * perStep;
            double stay = 1 / (137.0 / 60 * cooling + _escape[node]);
            double injected = source[node] / (mass * grid.Energy[node]);
            double fromFar = above5 * 0.2 - above4 * 1.25 + above3 * (10.0 / 3) - 5 * above2;
            double number = (injected + fromFar + 5 * above1) * stay;
            number = Math.Abs(number) < LeastNumber ? 0 : number;
            numbers[node] = number;
            above5 = above4;
            above4 = above3;
            above3 = above2;
            above2 = above1;
            above1 = number * cooling;
        }
    }

    /// <summary>The power, in m c², that the particles on each node radiate, given their numbers times γ².</summary>
    public double[] Radiated(double[] weights) => [.. weights.Zip(Losses, (weight, loss) => weight * loss)];

    /// <summary>The power, in m c², that particles take with them as they escape, expand or come to rest.</summary>
    public double Unradiated(ReadOnlySpan<double> numbers)
    {
        double power = numbers[grid.One] * _cooling[grid.One] * (1 / grid.Step - 0.5);
        for (int node = grid.One; node < grid.Count; node++)
        {
            power += numbers[node] * grid.Energy[node] * (_escape[node] + _adiabatic);
        }

        return mass * power;
    }

    /// <summary>The least rate, of cooling and escape together, at any Lorentz factor.</summary>
    public double SlowestRate() => _cooling.Zip(_escape, (cools, escapes) => cools + escapes).Skip(grid.One).Min();

    /// <summary>The losses are known already, and this only tabulates them.</summary>
    public override bool Solve(SampledElectrons injection, double luminosity, in SinkTimes times)
    {
        TensorPrimitives.Divide<double>(_escape.AsSpan(Nodes), _cooling.AsSpan(Nodes), _lnSlowness);
        TensorPrimitives.Log<double>(_lnSlowness, _lnSlowness);
        Floats table = _table.Values;
        for (int i = 0; i < _lnSlowness.Length; i++)
        {
            table[i] = (float)_lnSlowness[i];
        }

        return true;
    }
}
