using JetSet.Fit.Physics;

namespace JetSet.Fit.Objective;

/// <summary>A jet with start values and fit ranges taken from an SED.</summary>
/// <param name="Jet">The jet, ready to fit.</param>
/// <param name="Notes">Which observation set each value.</param>
/// <param name="Warnings">What could not be set, and what the model seems to lack.</param>
/// <param name="Evaluations">How many times the model was computed.</param>
public sealed record ConstrainedJet(
    Jet Jet, IReadOnlyList<string> Notes, IReadOnlyList<string> Warnings, int Evaluations);

/// <summary>Sets a jet's start values and fit ranges from the shape of an SED.</summary>
public static class Constrainer
{
    /// <summary>The spectral types for which there are rules.</summary>
    public static IReadOnlyList<SpectralType> SpectralTypes { get; } =
    [
        SpectralType.Pl, SpectralType.Plc, SpectralType.Bkn, SpectralType.Lp, SpectralType.Lppl, SpectralType.Lpep,
        SpectralType.Array,
    ];

    /// <summary>
    /// Finds each parameter of a zone by its par_type, whatever its name. Values, ranges and priors that the user gave
    /// are kept.
    /// </summary>
    /// <param name="jet">The model. Unless its redshift was set, it takes the SED's.</param>
    /// <param name="sed">The data.</param>
    /// <param name="options">What the shape cannot tell.</param>
    public static ConstrainedJet Constrain(Jet jet, ObservedSed sed, ConstrainOptions? options = null)
    {
        options ??= new ConstrainOptions();
        if (jet.Evolves || jet.HasProtons)
        {
            return ConstrainAsSteadyElectrons(jet, sed, options);
        }

        CheckSpectralTypes(jet);
        CheckDetections(sed);
        options.Validate();
        jet = WithRedshift(jet, sed);
        if (options.UsesViewingAngle)
        {
            jet = WithViewingAngles(jet);
        }

        double redshift = jet[Jet.RedshiftName].Value;
        var shape = SedShape.Measure(sed, redshift, diskMayHideJet: jet.SourceComponents.Contains(Components.Disk));
        var starts = new StartValues(jet);
        for (int index = 0; index < jet.Zones.Count; index++)
        {
            var zone = new ZoneStarts(starts, index, shape, options);
            BlobStart blob = new BlobRules(zone).Apply();
            new ElectronRules(zone, blob).Apply();
        }

        new ComponentStarts(starts, shape).Apply();

        // Light that the model cannot make would only bend the electrons out of shape.
        var missing = new MissingComponents(jet, shape);
        var refinement = new Refinement(starts, sed, logNu => missing.LacksThermalLight && shape.IsThermal(logNu));
        double? rmsDex = refinement.Run(shape);

        List<string> notes = [.. ShapeText.MissingPeaks(shape), .. starts.Items.Select(start => start.Describe())];
        if (rmsDex is not null)
        {
            notes.Add($"Refined with the model itself, this start is within {rmsDex:F2} dex rms of the points.");
        }

        return new ConstrainedJet(
            jet.With(starts.Items.Select(start => start.ToParameter())),
            notes,
            [.. starts.Warnings.Distinct(), .. new MissingComponents(jet, SedShape.Measure(sed, redshift)).Warnings()],
            refinement.Evaluations);
    }

    /// <summary>The rules know only steady electrons, so any other jet takes the values that they give.</summary>
    private static ConstrainedJet ConstrainAsSteadyElectrons(Jet jet, ObservedSed sed, ConstrainOptions options)
    {
        jet = options.UsesViewingAngle ? WithViewingAngles(jet) : jet;
        ConstrainedJet steady = Constrain(jet.MadeSteady().WithoutProtons(), sed, options);
        string stand = jet.Evolves ? "a steady zone" : "a zone with no protons";
        return steady with
        {
            Jet = jet.With(steady.Jet.Parameters),
            Notes = [.. steady.Notes, $"These values are those of {stand} that fits all the points."],
        };
    }

    private static void CheckSpectralTypes(Jet jet)
    {
        EmittersDistribution? refused = jet.Zones.Select(zone => zone.Electrons)
            .FirstOrDefault(electrons => !SpectralTypes.Contains(electrons.SpectralType));
        if (refused is not null)
        {
            throw new InputException(
                $"constrain has no rules for {refused.Name}, "
                + $"whose spectral_type is {TypeNames.Of(refused.SpectralType)}. "
                + $"It has them for {string.Join(", ", SpectralTypes.Select(TypeNames.Of))}. Set spectral_type to the "
                + "closest of these, or remove constrain and give each parameter a val and a fit_range.")
            {
                Subject = Subject.Key("constrain"),
            };
        }
    }

    private static void CheckDetections(ObservedSed sed)
    {
        if (!sed.FittedDetections.Any())
        {
            throw new InputException(
                "constrain needs at least one detection, and the SED has only limits. Give the start values yourself.")
            {
                Subject = Subject.Key("constrain"),
            };
        }
    }

    private static Jet WithRedshift(Jet jet, ObservedSed sed)
    {
        if (StartValues.IsSetByUser(jet[Jet.RedshiftName]))
        {
            return jet;
        }

        if (sed.Redshift is not double redshift)
        {
            throw new InputException($"constrain needs the redshift, and the SED states none. Set {Jet.RedshiftName}.");
        }

        return jet.With(Jet.RedshiftName, redshift);
    }

    /// <summary>The jet with theta and BulkFactor in place of each zone's Doppler factor.</summary>
    private static Jet WithViewingAngles(Jet jet)
    {
        Jet changed = jet;
        foreach (Zone zone in jet.Zones)
        {
            Parameter? beaming = jet.Find(PhysicalPriors.DopplerName, zone.Name);
            if (beaming is not null && (StartValues.IsSetByUser(beaming) || beaming.IsFree))
            {
                throw new InputException(
                    $"constrain.theta and constrain.bulk_factor replace {beaming.Name}, which the model sets too. "
                    + "Keep one or the other.")
                {
                    Subject = Subject.Parameter(beaming.Name),
                };
            }

            changed = changed.WithBeaming(usesViewingAngle: true, zone.Name);
        }

        return changed;
    }
}
