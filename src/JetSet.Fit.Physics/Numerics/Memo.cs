namespace JetSet.Fit.Physics;

/// <summary>Remembers a stage's last inputs, so that a stage whose parameters are frozen is computed once.</summary>
internal sealed class Memo
{
    private readonly double[] _last;
    private bool _isSet;

    public Memo(int count) => _last = new double[count];

    /// <summary>Whether the inputs differ from those of the last call.</summary>
    public bool Changed(params ReadOnlySpan<double> inputs)
    {
        bool changed = !_isSet;
        for (int i = 0; i < inputs.Length; i++)
        {
            changed |= _last[i] != inputs[i];
            _last[i] = inputs[i];
        }

        _isSet = true;
        return changed;
    }
}
