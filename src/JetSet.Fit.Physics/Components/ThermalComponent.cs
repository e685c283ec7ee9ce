namespace JetSet.Fit.Physics;

/// <summary>A field of <see cref="ThermalRings"/>, seen directly.</summary>
internal abstract class ThermalComponent(string name, string label, FieldKind rings) : SourceComponent(name, label)
{
    public override FieldKind Field => rings;

    public override Emission CreateEmission(SourceInputs source) =>
        new ThermalEmission(source, (ThermalRings)source.FieldOf(rings));
}
