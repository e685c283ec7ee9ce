using System.Numerics.Tensors;

namespace JetSet.Fit.Physics;

/// <summary>
/// Pair production on all the source's photon fields, along the axis from a blob outward. The flux falls by e^−τ,
/// which is kept while the fields and the blob's height stay.
/// </summary>
internal sealed class ExternalPairAbsorber(SourceInputs source, Blob blob) : Absorber
{
    private readonly double[] _transmission = new double[source.Frequencies.Count];
    private readonly Memo _memo = new();

    public override ReadOnlySpan<double> Transmission(ReadOnlySpan<double> values)
    {
        if (_memo.Changed(PhotonField.VersionOf(source.Fields), blob.Height, source.Redshift))
        {
            Span<double> tau = _transmission;
            source.OpticalDepth(blob.Height, source.Frequencies.Hz, tau);
            TensorPrimitives.Negate(tau, tau);
            TensorPrimitives.Exp<double>(tau, _transmission);
        }

        return _transmission;
    }
}
