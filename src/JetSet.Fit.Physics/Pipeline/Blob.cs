namespace JetSet.Fit.Physics;

/// <summary>One zone's size, place, field and motion at the values of the present evaluation.</summary>
internal sealed class Blob
{
    /// <summary>A weaker field, in gauss, radiates nothing that a float can hold.</summary>
    public const double WeakestField = 1e-20;

    private readonly SlotValues _values;
    private readonly bool _usesViewingAngle;
    private readonly TimeFormula? _varyingField;

    public Blob(Jet jet, Zone zone)
    {
        _values = new SlotValues(jet, zone.BlobParameters().Select(parameter => parameter.Name), zone.Name);
        _usesViewingAngle = zone.UsesViewingAngle;
        bool fieldVaries = zone.Evolution?.Vary.ContainsKey(Zone.FieldName) == true;
        _varyingField = fieldVaries ? new TimeFormula(jet, zone, Zone.FieldName) : null;
    }

    /// <summary>R, in cm, in the blob's frame.</summary>
    public double Radius { get; private set; }

    /// <summary>R_H, in cm, in the galaxy's frame.</summary>
    public double Height { get; private set; }

    /// <summary>B, in gauss, in the blob's frame. One that varies is taken at t = 0.</summary>
    public double Field { get; private set; }

    public bool IsMagnetised => Field > WeakestField;

    /// <summary>In erg cm⁻³.</summary>
    public double MagneticEnergyDensity => EnergyDensityOf(Field);

    public double ProtonsPerElectron { get; private set; }

    public Beaming Beaming { get; private set; }

    /// <summary>ln δ.</summary>
    public double LnDoppler { get; private set; }

    /// <summary>
    /// The energy in the blob's frame, in m c², of each observed Hz: (1+z)/δ over the Compton frequency.
    /// </summary>
    public double EnergyPerHz { get; private set; }

    public double LnEnergyPerHz { get; private set; }

    /// <summary>ln(δ⁴/(4π d_L²)), which turns ν' L' in erg/s into the observed νFν.</summary>
    public double LnFluxPerLuminosity { get; private set; }

    /// <summary>B²/8π in erg cm⁻³, for a field in gauss.</summary>
    public static double EnergyDensityOf(double field) => field * field / (8 * Math.PI);

    /// <summary>Takes its values from the jet's.</summary>
    /// <param name="values">The values of all the jet's parameters.</param>
    /// <param name="redshift">z.</param>
    /// <param name="lnArea">ln(4π d_L²), in cm².</param>
    public void Update(ReadOnlySpan<double> values, double redshift, double lnArea)
    {
        // They come in the order of Zone.BlobParameters.
        ReadOnlySpan<double> own = _values.From(values);
        Radius = own[0];
        Height = own[1];
        _varyingField?.Set(values);
        Field = _varyingField?.At(0) ?? own[2];
        ProtonsPerElectron = own[3];
        Beaming = _usesViewingAngle ? Beaming.FromAngle(degrees: own[4], lorentz: own[5]) : Beaming.FromDoppler(own[4]);
        EnergyPerHz = (1 + redshift) / (Beaming.Doppler * Constants.ComptonFrequency);
        LnEnergyPerHz = Math.Log(EnergyPerHz);
        LnDoppler = Math.Log(Beaming.Doppler);
        LnFluxPerLuminosity = 4 * LnDoppler - lnArea;
    }
}
