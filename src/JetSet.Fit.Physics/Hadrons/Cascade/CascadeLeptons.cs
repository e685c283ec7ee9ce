namespace JetSet.Fit.Physics;

/// <summary>
/// The electrons and positrons of a hadronic zone, on the cascade's grid. All cool alike, so any one source of them can
/// be followed apart.
/// </summary>
internal sealed class CascadeLeptons(CascadeGrid grid, YieldSums sums)
{
    private readonly YieldTable _compton = grid.Yields.Compton.Value;
    private readonly NodeSynchrotron _synchrotron = new(grid);
    private readonly ScaledNodes _parents = ScaledNodes.ForParents(grid);
    private readonly double[] _weights = grid.NewNodes();

    public NodeCooling Cooling { get; } = new(grid, mass: 1);

    /// <summary>The densities times σ_T R of those that were followed last.</summary>
    public double[] Numbers { get; } = grid.NewNodes();

    public void Set(Blob blob) => _synchrotron.Set(blob.Field, blob.Radius);

    /// <summary>Takes the photons on which they cool.</summary>
    public void CoolOn(Targets photons)
    {
        Array.Fill(Cooling.Losses, _synchrotron.Loss);
        sums.AddLosses(_compton, photons, Cooling.Nodes, Cooling.Losses);
        Cooling.Update();
    }

    /// <summary>Finds the steady state of a source, which is a power on each node.</summary>
    public void Follow(ReadOnlySpan<double> source)
    {
        Cooling.Settle(source, Numbers);
        grid.Weigh(Numbers, _weights);
        _parents.Set(_weights);
    }

    public void AddSynchrotron(Span<double> powers) => _synchrotron.AddEmission(_weights, powers);

    public void AddCompton(Targets photons, Span<double> powers) =>
        sums.AddProducts(_compton, _parents, photons, powers);

    public void WriteSelfAbsorption(Span<double> depths) => _synchrotron.WriteDepths(Numbers, depths);

    /// <summary>The share of their radiated power that comes from those above a Lorentz factor.</summary>
    public double ShareAbove(double gamma)
    {
        double[] powers = Cooling.Radiated(_weights);
        return powers.Where((_, node) => grid.Energy[node] > gamma).Sum() / powers.Sum();
    }
}
