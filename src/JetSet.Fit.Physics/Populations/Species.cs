using static JetSet.Fit.Physics.Constants;

namespace JetSet.Fit.Physics;

/// <summary>One kind of particle that is injected into a zone.</summary>
/// <param name="Distribution">The shape of what is injected.</param>
/// <param name="ShapeNames">The zone's names for that distribution's parameters, without N.</param>
/// <param name="AreProtons">Whether they are protons, or else electrons.</param>
internal sealed record Species(EmittersDistribution Distribution, string[] ShapeNames, bool AreProtons)
{
    /// <summary>In erg.</summary>
    public double RestEnergy => AreProtons ? ProtonRestEnergy : ElectronRestEnergy;

    /// <summary>The names of their power and of their time to escape.</summary>
    public string[] RateNames => AreProtons
        ? [ProtonParameters.LuminosityName, ProtonParameters.EscapeName]
        : [CooledElectrons.LuminosityName, CooledElectrons.EscapeName];

    public static Species Electrons(Zone zone) =>
        new(zone.Electrons, [.. zone.DistributionParameters().Select(each => each.Name)], AreProtons: false);

    public static Species Protons(EmittersDistribution protons) =>
        new(protons, [.. ProtonParameters.OfShape(protons).Select(each => each.Name)], AreProtons: true);
}
