using System.Numerics.Tensors;

namespace JetSet.Fit.Physics;

/// <summary>Something that takes a share of the light away. It serves one thread, at fixed frequencies.</summary>
internal abstract class Absorber
{
    /// <summary>Why it cannot be computed for these values of the jet's parameters. Null if it can.</summary>
    public virtual ModelFault? Check(ReadOnlySpan<double> values) => null;

    /// <summary>The share that passes at each frequency. It stays valid until the next call.</summary>
    public abstract ReadOnlySpan<double> Transmission(ReadOnlySpan<double> values);
}

/// <summary>The absorbers that a jet's options call for. A new one is a file of its own, and a line here.</summary>
internal static class Absorbers
{
    /// <summary>The parameters that they bring.</summary>
    public static IEnumerable<Parameter> Parameters(JetOptions options)
    {
        if (options.Ebl is not null)
        {
            yield return EblAbsorber.Scale;
        }

        if (options.Photoelectric is not null)
        {
            yield return PhotoelectricAbsorber.GalacticColumn;
            yield return PhotoelectricAbsorber.SourceColumn;
        }
    }

    /// <summary>Leaves of a flux the share that passes all of some absorbers.</summary>
    public static void Absorb(Absorber[] absorbers, ReadOnlySpan<double> values, Span<double> flux)
    {
        foreach (Absorber absorber in absorbers)
        {
            TensorPrimitives.Multiply(flux, absorber.Transmission(values), flux);
        }
    }

    /// <summary>Those that act on one zone's light, at the source's sorted frequencies.</summary>
    public static IEnumerable<Absorber> OfZone(ZoneInputs zone, ElectronRadiation radiation)
    {
        if (zone.Options.InternalPairAbsorption || zone.Zone.Protons is not null)
        {
            yield return radiation.PairOpacity(zone.Source.Frequencies);
        }

        if (zone.Options.ExternalPairAbsorption && zone.Source.Fields.Length > 0)
        {
            yield return new ExternalPairAbsorber(zone.Source, zone.Blob);
        }
    }

    /// <summary>All that a telescope looks through: those on the way, and the gas.</summary>
    public static IEnumerable<Absorber> BeforeTelescope(Jet jet, IReadOnlyList<double> hz)
    {
        IEnumerable<Absorber> onTheWay = OnTheWay(jet, hz, eblCorrected: []);
        return jet.Options.Photoelectric is null ? onTheWay : onTheWay.Append(new PhotoelectricAbsorber(jet, hz));
    }

    /// <summary>The observed frequencies at which one of those jumps, at the jet's present redshift.</summary>
    public static IEnumerable<double> EdgesHz(Jet jet) => PhotoelectricAbsorber.EdgesHz(jet)
        .Concat(jet.Options.LymanAbsorption ? LymanOpacity.EdgesHz(jet[Jet.RedshiftName].Value) : []);

    /// <summary>
    /// Those that act on all the source's light on its way to us, at frequencies in the caller's order.
    /// </summary>
    /// <param name="jet">The model.</param>
    /// <param name="hz">The observed frequencies.</param>
    /// <param name="eblCorrected">
    /// For each, whether the data are already corrected for the EBL. Empty means none is.
    /// </param>
    public static IEnumerable<Absorber> OnTheWay(Jet jet, IReadOnlyList<double> hz, bool[] eblCorrected)
    {
        if (jet.Options.Ebl is not null)
        {
            yield return new EblAbsorber(jet, jet.Options.Ebl, hz, eblCorrected);
        }

        if (jet.Options.LymanAbsorption)
        {
            yield return new LymanAbsorber(jet, hz);
        }
    }
}
