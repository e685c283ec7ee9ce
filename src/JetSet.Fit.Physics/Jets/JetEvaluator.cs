namespace JetSet.Fit.Physics;

/// <summary>
/// A jet prepared for many evaluations at the same frequencies, by <see cref="Jet.Prepare"/>. It allocates nothing, keeps what
/// depends only on frozen parameters, and serves one thread.
/// </summary>
public sealed class JetEvaluator
{
    private readonly FreeValues _values;
    private readonly Frequencies _frequencies;
    private readonly SourceEvaluator _source;
    private readonly EblAbsorption? _ebl;
    private readonly int _count;

    internal JetEvaluator(Jet jet, IReadOnlyList<double> frequencies, IReadOnlyList<string> free, ReadOnlySpan<bool> eblCorrected)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(
            eblCorrected.IsEmpty ? frequencies.Count : eblCorrected.Length, frequencies.Count, nameof(eblCorrected));
        (_values, _frequencies, _count) = (new(jet, free), new(frequencies), frequencies.Count);
        _source = SourceEvaluator.Create(jet, _frequencies, mayInterpolate: true);
        _ebl = EblAbsorption.Of(jet, frequencies, eblCorrected);
        _ebl?.Check(_values.All);
    }

    /// <summary>Computes the total flux.</summary>
    /// <param name="values">The free parameters' physical values, in the order in which they were named.</param>
    /// <param name="nuFnu">Receives the observed νFν at each frequency, in erg cm⁻² s⁻¹.</param>
    /// <returns>False where the values make no model, as with gmin ≥ gmax or a negative formula. The fluxes then mean nothing.</returns>
    public bool Evaluate(ReadOnlySpan<double> values, Span<double> nuFnu)
    {
        if (!_values.Set(values) || !_source.Evaluate(_values.All))
        {
            return false;
        }

        _frequencies.Spread(_source.Total, nuFnu);
        bool covered = _ebl?.Apply(_values.All, nuFnu[.._count]) ?? true;
        GC.KeepAlive(this); // the kernels hold bare pointers into its buffers
        return covered;
    }
}
