namespace JetSet.Fit.Physics;

/// <summary>The X-ray corona, seen directly.</summary>
internal sealed class CoronaComponent() : ThermalComponent("corona", "Corona", XRayCorona.Kind)
{
    /// <summary>A corona that the jet hides is as likely as one that shows, and none outshines its disk.</summary>
    private static readonly RangeRule ShareRange = new(_ => new FitRange(1e-3, 1), Log: true);

    public override MethodsPhrase Describe(JetOptions options) => new("an X-ray corona", "Ghisellini2009");

    public override void OfferStarts(IStartValues starts)
    {
        Field.OfferStarts(starts);
        starts.Offer(starts.Jet[XRayCorona.ShareName], double.NaN, "the X-ray flux", ShareRange);
    }
}
