namespace JetSet.Fit.Physics;

/// <summary>One zone at the values of the present evaluation.</summary>
internal sealed class ZoneState
{
    private readonly int[] _electronSlots;
    private readonly double[] _electronValues;
    private readonly int _radius, _height, _field, _protons, _doppler, _theta, _lorentz;

    public ZoneState(Jet jet, Zone zone)
    {
        Name = zone.Name;
        Electrons = new(zone.Electrons, jet.Options.Accuracy);
        _electronSlots = [.. zone.Electrons.Parameters.Select(p => Slot(p.Name))];
        _electronValues = new double[_electronSlots.Length];
        (_radius, _height, _field, _protons) = (Slot("R"), Slot("R_H"), Slot("B"), Slot("NH_cold_to_rel_e"));
        (_doppler, _theta, _lorentz) = zone.UsesViewingAngle ? (-1, Slot("theta"), Slot("BulkFactor")) : (Slot("beam_obj"), -1, -1);

        int Slot(string name) => jet.ParameterSet.SlotOf(name, zone.Name);
    }

    public string Name { get; }

    public ElectronSpectrum Electrons { get; }

    /// <summary>R, in cm, in the blob's frame.</summary>
    public double Radius { get; private set; }

    /// <summary>R_H, in cm, in the galaxy's frame.</summary>
    public double Height { get; private set; }

    /// <summary>B, in gauss, in the blob's frame.</summary>
    public double Field { get; private set; }

    public double ProtonsPerElectron { get; private set; }

    public Beaming Beaming { get; private set; }

    /// <summary>Takes its values from the jet's. False if they give no electrons.</summary>
    public bool Update<TLanes>(ReadOnlySpan<double> values)
        where TLanes : struct, ILanes<TLanes>
    {
        (Radius, Height, Field, ProtonsPerElectron) = (values[_radius], values[_height], values[_field], values[_protons]);
        Beaming = _doppler >= 0 ? Beaming.FromDoppler(values[_doppler]) : Beaming.FromAngle(values[_theta], values[_lorentz]);
        for (int i = 0; i < _electronSlots.Length; i++)
        {
            _electronValues[i] = values[_electronSlots[i]];
        }

        return Electrons.Update<TLanes>(_electronValues);
    }
}
