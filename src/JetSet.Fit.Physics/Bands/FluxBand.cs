namespace JetSet.Fit.Physics;

/// <summary>What a light curve measures.</summary>
public enum FluxKind
{
    /// <summary>The energy that arrives in a band, in erg cm⁻² s⁻¹.</summary>
    EnergyFlux,

    /// <summary>The photons that arrive in a band, in cm⁻² s⁻¹.</summary>
    PhotonFlux,

    /// <summary>νFν at one frequency, in erg cm⁻² s⁻¹.</summary>
    NuFnu,
}

/// <summary>A flux in a band of observed frequencies, or at one of them.</summary>
/// <param name="Kind">What is measured.</param>
/// <param name="MinHz">The lower end.</param>
/// <param name="MaxHz">The upper end, which may be infinite. For νFν it is the same as the lower.</param>
public readonly record struct FluxBand(FluxKind Kind, double MinHz, double MaxHz)
{
    /// <summary>That of an energy flux and of νFν, as stored tables spell it.</summary>
    internal const string EnergyFluxUnit = "erg / (cm2 s)";

    /// <summary>A band with no upper end runs to the end of the model's grid, and at least this factor far.</summary>
    private const double LeastOpenRange = 1e3;

    /// <summary>The unit of the flux, as astropy spells it.</summary>
    internal string Unit => Kind == FluxKind.PhotonFlux ? "1 / (cm2 s)" : EnergyFluxUnit;

    /// <summary>νFν at a frequency in Hz.</summary>
    public static FluxBand At(double hz) => new(FluxKind.NuFnu, hz, hz);

    /// <summary>What gives this flux from a jet's νFν.</summary>
    /// <param name="jet">The model, whose absorption on the way may have edges.</param>
    /// <param name="rule">How finely to sample the band.</param>
    /// <param name="behindGas">Whether the gas will absorb too.</param>
    /// <exception cref="InputException">The band makes no sense.</exception>
    internal BandIntegral Integral(Jet jet, BandRule rule, bool behindGas = false)
    {
        Frequencies.Check(MinHz);
        if (Kind == FluxKind.NuFnu ? MaxHz != MinHz : !(MaxHz > MinHz))
        {
            throw new InputException(
                $"{NumberText.Exact(MinHz)} to {NumberText.Exact(MaxHz)} Hz is no band. "
                + "Give two different ends, the lower first, or one frequency for nuFnu.");
        }

        if (Kind == FluxKind.NuFnu)
        {
            return BandIntegral.At(MinHz);
        }

        BandWeight weight = Kind == FluxKind.PhotonFlux ? BandWeight.Photons : BandWeight.Energy;
        double[] edges = [.. Absorbers.EdgesHz(jet).Except(behindGas ? [] : PhotoelectricAbsorber.EdgesHz(jet))];
        double end = double.IsFinite(MaxHz) ? MaxHz : Math.Max(jet.Options.NuMax, LeastOpenRange * MinHz);
        Frequencies.Check(end);
        return BandIntegral.Over(MinHz, end, weight, rule, edges);
    }
}
