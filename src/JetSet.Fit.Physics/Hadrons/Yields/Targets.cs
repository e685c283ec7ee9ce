namespace JetSet.Fit.Physics;

/// <summary>What the parents of a process collide with.</summary>
internal sealed class Targets(CascadeGrid grid)
{
    private readonly double[] _onward = grid.NewNodes();

    public ScaledNodes Nodes { get; } = ScaledNodes.ForTargets(grid);

    /// <summary>At each node, all the photons from there up, as if each had that node's energy.</summary>
    public ScaledNodes Onward { get; } = ScaledNodes.ForTargets(grid);

    /// <summary>Takes the energy density on each node, times σ_T R/(m c²).</summary>
    /// <param name="densities">The densities.</param>
    /// <param name="withOnward">Whether <see cref="Onward"/> will be read.</param>
    public void Set(ReadOnlySpan<double> densities, bool withOnward)
    {
        Nodes.Set(densities);
        if (!withOnward)
        {
            return;
        }

        CascadeGrid.SumOnward(densities, Math.Exp(-grid.Step), _onward);
        Onward.Set(_onward);
    }
}
