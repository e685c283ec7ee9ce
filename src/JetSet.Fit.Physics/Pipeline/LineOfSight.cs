namespace JetSet.Fit.Physics;

/// <summary>All that absorbs the source's light on its way to us, at frequencies in the caller's order.</summary>
internal sealed class LineOfSight
{
    private readonly Absorber[] _absorbers;

    /// <inheritdoc cref="Absorbers.OnTheWay"/>
    public LineOfSight(Jet jet, IReadOnlyList<double> hz, bool[] eblCorrected)
    {
        _absorbers = [.. Absorbers.OnTheWay(jet, hz, eblCorrected)];
        Check(jet.ParameterSet.Values())?.Throw();
    }

    /// <summary>
    /// Why the absorption cannot be computed for these values of the jet's parameters. Null if it can.
    /// </summary>
    public ModelFault? Check(ReadOnlySpan<double> values)
    {
        ModelFault? fault = null;
        foreach (Absorber absorber in _absorbers)
        {
            fault ??= absorber.Check(values);
        }

        return fault;
    }

    public void Absorb(ReadOnlySpan<double> values, Span<double> flux) => Absorbers.Absorb(_absorbers, values, flux);
}
