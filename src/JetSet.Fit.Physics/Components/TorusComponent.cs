namespace JetSet.Fit.Physics;

/// <summary>The dusty torus, seen directly.</summary>
internal sealed class TorusComponent() : ThermalComponent("torus", "Torus", DustyTorus.Kind)
{
    public override MethodsPhrase Describe(JetOptions options) => new("the thermal emission of a dusty torus");
}
