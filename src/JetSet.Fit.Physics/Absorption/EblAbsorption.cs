using System.Numerics.Tensors;

namespace JetSet.Fit.Physics;

/// <summary>The EBL's e^(−ebl_scale τ) at an evaluator's frequencies, kept while z_cosm and ebl_scale stay.</summary>
internal sealed class EblAbsorption
{
    private readonly EblModel _model;
    private readonly double[] _nu, _tau, _transmitted;
    private readonly bool[] _corrected;
    private readonly int _redshift, _scale;
    private readonly Memo _depthMemo = new(1), _transmittedMemo = new(2);

    private EblAbsorption(Jet jet, EblModel model, IReadOnlyList<double> nu, ReadOnlySpan<bool> corrected)
    {
        (_model, _nu, _tau, _transmitted) = (model, [.. nu], new double[nu.Count], new double[nu.Count]);
        _corrected = corrected.IsEmpty ? new bool[nu.Count] : [.. corrected];
        (_redshift, _scale) = (jet.ParameterSet.SlotOf("z_cosm"), jet.ParameterSet.SlotOf("ebl_scale"));
    }

    /// <summary>Null for a jet with no EBL. Where <paramref name="corrected"/> is true, nothing is absorbed.</summary>
    public static EblAbsorption? Of(Jet jet, IReadOnlyList<double> nu, ReadOnlySpan<bool> corrected) =>
        jet.Options.Ebl is { } model ? new(jet, model, nu, corrected) : null;

    /// <summary>Bad input if the model does not reach the redshift.</summary>
    public void Check(ReadOnlySpan<double> values) => _model.OpticalDepth(1e26, values[_redshift]);

    /// <summary>Absorbs fluxes. False if the model does not reach the redshift.</summary>
    public bool Apply(ReadOnlySpan<double> values, Span<double> flux)
    {
        double z = values[_redshift], scale = values[_scale];
        if (!(z <= _model.MaxRedshift))
        {
            return false;
        }

        if (_depthMemo.Changed(z))
        {
            for (int i = 0; i < _nu.Length; i++)
            {
                _tau[i] = _corrected[i] ? 0 : _model.OpticalDepth(_nu[i], z);
            }
        }

        if (_transmittedMemo.Changed(z, scale))
        {
            TensorPrimitives.Multiply(_tau, -scale, _transmitted);
            TensorPrimitives.Exp<double>(_transmitted, _transmitted);
        }

        TensorPrimitives.Multiply(flux, _transmitted, flux);
        return true;
    }
}
