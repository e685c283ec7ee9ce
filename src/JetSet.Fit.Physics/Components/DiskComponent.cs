namespace JetSet.Fit.Physics;

/// <summary>The accretion disk, seen directly.</summary>
internal sealed class DiskComponent() : ThermalComponent("disk", "Disk", AccretionDisk.Kind)
{
    /// <summary>Quasars shine at about this share of their Eddington luminosity.</summary>
    private const double UsualEddingtonRatio = 0.1;

    public override ThermalLight Explains => ThermalLight.BlueBump;

    public override bool NeedsViewingAngle => true;

    public override MethodsPhrase Describe(JetOptions options) => options.DiskType == DiskType.MultiColour
        ? new("a multicolour accretion disk", "Shakura1973")
        : new("an accretion disk of one temperature");

    public override string Variant(JetOptions options) =>
        options.DiskType == DiskType.MultiColour ? "multicolour" : "one temperature";

    public override void OfferStarts(IStartValues starts)
    {
        Jet started = Field.OfferStarts(starts);
        if (starts.Ultraviolet is { HasBlueBump: true } && started.Options.DiskType == DiskType.MultiColour)
        {
            // At a given luminosity the mass sets the disk's temperature.
            double luminosity = started[DiskPoweredField.Luminosity.Name].Value;
            double mass = luminosity / (UsualEddingtonRatio * Constants.EddingtonPerSolarMass);
            RangeRule range = RangeRule.Decades(1) with { LeavesFixed = true };
            starts.Offer(starts.Jet[DiskPoweredField.Mass.Name], mass, "the frequency of the blue bump", range);
        }
    }
}
