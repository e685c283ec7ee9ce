using System.Numerics.Tensors;

namespace JetSet.Fit.Physics;

/// <summary>
/// What a cascade that has settled makes, by origin and before any absorption. A spectrum is ν' L' in erg/s, against
/// the energy in m c² in the blob's frame.
/// </summary>
internal sealed class CascadeSpectra
{
    private readonly Cascade _cascade;
    private readonly Targets _ownPhotons;
    private readonly double[] _powers;
    private readonly Dictionary<ZoneComponent, NodeSpectrum> _photons;

    public CascadeSpectra(Cascade cascade, Zone zone)
    {
        CascadeGrid grid = cascade.Grid;
        _cascade = cascade;
        _ownPhotons = new Targets(grid);
        _powers = grid.NewNodes();
        _photons =
            zone.Radiated.Append(Components.Ssc).Distinct().ToDictionary(each => each, _ => new NodeSpectrum(grid));
        Neutrinos = new NodeSpectrum(grid);
        Depths = new NodeSpectrum(grid);
        PairDepths = new NodeSpectrum(grid);
    }

    /// <summary>All flavours of neutrinos and antineutrinos.</summary>
    public NodeSpectrum Neutrinos { get; }

    /// <summary>Their whole luminosity, in erg/s.</summary>
    public double NeutrinoLuminosity { get; private set; }

    /// <summary>τ across the diameter, of self-absorption and pair production together.</summary>
    public NodeSpectrum Depths { get; }

    /// <summary>That of pair production alone.</summary>
    public NodeSpectrum PairDepths { get; }

    /// <summary>The photons of ssc, of a kind of collision, or of the cascade.</summary>
    public NodeSpectrum this[ZoneComponent component] => _photons[component];

    public void Update()
    {
        double unit = _cascade.PowerUnit / _cascade.Grid.Step;
        CascadePhotons photons = _cascade.Photons;

        // The injected electrons' other light comes from their exact steady state.
        Array.Clear(_powers);
        _ownPhotons.Set(photons.Own, withOnward: false);
        _cascade.Leptons.Follow(_cascade.Electrons.Powers);
        _cascade.Leptons.AddCompton(_ownPhotons, _powers);
        _photons[Components.Ssc].Set(_powers, unit);

        foreach (ProtonChannel channel in _cascade.Protons.Channels)
        {
            channel.Photons.CopyTo(_powers, 0);
            AddLightOf(channel.Pairs);
            _photons[channel.Component].Set(_powers, unit);
        }

        if (_cascade.KeepsPairs)
        {
            Array.Clear(_powers);
            AddLightOf(_cascade.AbsorbedPairs);
            _photons[Components.Cascade].Set(_powers, unit);
        }

        _cascade.Protons.WriteNeutrinos(_powers);
        Neutrinos.Set(_powers, unit);
        NeutrinoLuminosity = Math.Max(OrderedSum.Of(_powers), 0) * _cascade.PowerUnit;

        TensorPrimitives.Add<double>(photons.SelfAbsorption, photons.PairDepths, _powers);
        Depths.Set(_powers);
        PairDepths.Set(photons.PairDepths);
    }

    /// <summary>
    /// The power, in erg/s, that escapes of the injected electrons' external Compton light, unbeamed.
    /// </summary>
    public double ScatteredExternal()
    {
        CascadeGrid grid = _cascade.Grid;
        double[] all = grid.NewNodes();
        double[] own = grid.NewNodes();
        _cascade.Leptons.Follow(_cascade.Electrons.Powers);
        _cascade.Leptons.AddCompton(_cascade.Photons.All, all);
        _cascade.Leptons.AddCompton(_ownPhotons, own);
        return _cascade.PowerUnit * Enumerable.Range(0, grid.Count)
            .Sum(node => (all[node] - own[node]) * Sphere.Escape(Depths.At(grid.LnEnergy(node))));
    }

    private void AddLightOf(double[] pairs)
    {
        _cascade.Leptons.Follow(pairs);
        _cascade.Leptons.AddSynchrotron(_powers);
        _cascade.Leptons.AddCompton(_cascade.Photons.All, _powers);
    }
}
