namespace JetSet.Fit.Physics;

/// <summary>A model's spectrum as it is observed. Fluxes are νFν, in erg cm⁻² s⁻¹.</summary>
public sealed class ModelSed
{
    internal ModelSed(double[] nu, double[] total, IReadOnlyDictionary<string, double[]> components, double[]? intrinsic) =>
        (Nu, Total, Components, Intrinsic) = (nu, total, components, intrinsic);

    /// <summary>The observed frequencies, in Hz.</summary>
    public double[] Nu { get; }

    /// <summary>The sum of the components.</summary>
    public double[] Total { get; }

    /// <summary>Each component after all absorption, in the order of <see cref="Jet.ComponentNames"/>.</summary>
    public IReadOnlyDictionary<string, double[]> Components { get; }

    /// <summary>The total before the EBL absorbs it; null for a model with no EBL.</summary>
    public double[]? Intrinsic { get; }

    internal static ModelSed Compute(Jet jet, double[] nu)
    {
        var frequencies = new Frequencies(nu);
        var source = SourceEvaluator.Create(jet, frequencies, mayInterpolate: false);
        double[] values = jet.ParameterSet.Values();
        var ebl = EblAbsorption.Of(jet, nu, []);
        if (!source.Evaluate(values))
        {
            throw source.Fault();
        }

        ebl?.Check(values);
        double[] total = new double[nu.Length], intrinsic = new double[nu.Length];
        var components = new OrderedDictionary<string, double[]>();
        foreach (var (index, name) in jet.ComponentNames.Index())
        {
            double[] flux = components[name] = new double[nu.Length];
            frequencies.Spread(source.Component(index), flux);
            System.Numerics.Tensors.TensorPrimitives.Add(intrinsic, flux, intrinsic);
            _ = ebl?.Apply(values, flux);
            System.Numerics.Tensors.TensorPrimitives.Add(total, flux, total);
        }

        return new(nu, total, components, ebl is null ? null : intrinsic);
    }
}
