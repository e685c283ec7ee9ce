using System.Numerics.Tensors;

namespace JetSet.Fit.Physics;

/// <summary>A zone's protons on the cascade's grid, in their steady state among given photons.</summary>
internal sealed class CascadeProtons
{
    /// <summary>The exact steady state reads its losses so many nodes beyond the fastest proton.</summary>
    private const int NodesBeyondFastest = 3;

    private readonly CascadeGrid _grid;
    private readonly YieldSums _sums;
    private readonly NodeSynchrotron? _synchrotron;
    private readonly Targets _gas;
    private readonly ScaledNodes _parents;
    private readonly double[] _numbers;
    private readonly double[] _weights;

    /// <summary>The nodes at which there can be protons.</summary>
    private Range _nodes;

    /// <param name="zone">The zone. Only the processes of its components act.</param>
    /// <param name="grid">The grid.</param>
    /// <param name="sums">What sums the tables.</param>
    /// <param name="photons">The photons, which the caller keeps up to date.</param>
    public CascadeProtons(Zone zone, CascadeGrid grid, YieldSums sums, Targets photons)
    {
        _grid = grid;
        _sums = sums;
        _gas = new Targets(grid);
        _parents = ScaledNodes.ForParents(grid);
        _numbers = grid.NewNodes();
        _weights = grid.NewNodes();
        _synchrotron = zone.Radiated.Contains(Components.ProtonSynchrotron) ? new NodeSynchrotron(grid) : null;
        Injection = new NodeInjection(grid);
        Cooling = new NodeCooling(grid, CascadeGrid.MassRatio);
        (ZoneComponent Component, Lazy<ProtonYields> Yields, Targets Targets)[] collisions =
        [
            (Components.Photopion, grid.Yields.Photopion, photons),
            (Components.BetheHeitler, grid.Yields.BetheHeitler, photons),
            (Components.ProtonProton, grid.Yields.ProtonProton, _gas),
        ];
        Channels =
        [
            .. collisions.Where(each => zone.Radiated.Contains(each.Component))
                .Select(each => new ProtonChannel(grid, each.Component, each.Yields.Value, each.Targets)),
        ];
    }

    public NodeInjection Injection { get; }

    public NodeCooling Cooling { get; }

    public ProtonChannel[] Channels { get; }

    /// <summary>The power, in m c², that the protons give to all that they make.</summary>
    public double Lost => Cooling.Radiated(_weights).Sum();

    /// <summary>Takes the blob, and the density of its cold protons in cm⁻³. The injection has been set.</summary>
    public void Set(Blob blob, double gasDensity)
    {
        int fastest = Injection.Powers.AsSpan().LastIndexOfAnyExcept(0.0);
        int end = Math.Min(fastest + 1 + NodesBeyondFastest, _grid.Count);
        _nodes = Cooling.Nodes.Start..Math.Max(end, _grid.One);
        _synchrotron?.Set(blob.Field / CascadeGrid.MassRatio, blob.Radius);
        Array.Clear(_weights);
        _weights[_grid.One] = Constants.ThomsonCrossSection * blob.Radius * gasDensity;
        _gas.Set(_weights, withOnward: false);
    }

    /// <summary>
    /// Finds the protons among the present photons, and adds the pairs and the photons that they make.
    /// </summary>
    public void Settle(Span<double> pairs, Span<double> photons)
    {
        Array.Fill(Cooling.Losses, _synchrotron?.Loss ?? 0);
        foreach (ProtonChannel channel in Channels)
        {
            channel.AddLosses(_sums, _nodes, Cooling.Losses);
        }

        Cooling.Update();
        Cooling.Settle(Injection.Powers, _numbers);
        _grid.Weigh(_numbers, _weights);
        _parents.Set(_weights);
        _synchrotron?.AddEmission(_weights, photons);
        foreach (ProtonChannel channel in Channels)
        {
            channel.Collide(_sums, _parents);
            TensorPrimitives.Add(pairs, channel.Pairs, pairs);
            TensorPrimitives.Add(photons, channel.Photons, photons);
        }
    }

    /// <summary>Writes the power in neutrinos of all flavours on each node.</summary>
    /// <param name="powers">Receives it.</param>
    /// <param name="above">Only protons above this Lorentz factor count.</param>
    public void WriteNeutrinos(Span<double> powers, double above = 0)
    {
        for (int node = 0; node < powers.Length; node++)
        {
            powers[node] = _grid.Energy[node] > above ? _weights[node] : 0;
        }

        _parents.Set(powers);
        powers.Clear();
        foreach (ProtonChannel channel in Channels)
        {
            channel.AddNeutrinos(_sums, _parents, powers);
        }
    }
}
