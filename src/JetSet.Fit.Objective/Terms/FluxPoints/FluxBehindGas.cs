using JetSet.Fit.Physics;

namespace JetSet.Fit.Objective;

/// <summary>The flux that a term asked for, absorbed wherever its data are not corrected for the gas.</summary>
internal sealed class FluxBehindGas
{
    private readonly RequestedFlux _unabsorbed;
    private readonly TermSetup _setup;
    private readonly int[] _absorbedNodes;

    /// <summary>Null if all the data are corrected.</summary>
    private readonly PhotoelectricAbsorber? _gas;

    private readonly double[] _absorbed = [];

    /// <param name="unabsorbed">The model's flux.</param>
    /// <param name="hz">Its observed frequencies.</param>
    /// <param name="isAbsorbed">For each, whether the gas is to absorb.</param>
    /// <param name="setup">The model.</param>
    public FluxBehindGas(RequestedFlux unabsorbed, double[] hz, bool[] isAbsorbed, TermSetup setup)
    {
        _unabsorbed = unabsorbed;
        _setup = setup;
        _absorbedNodes = [.. Enumerable.Range(0, hz.Length).Where(node => isAbsorbed[node])];
        if (_absorbedNodes.Length > 0)
        {
            _gas = setup.Gas(Array.ConvertAll(_absorbedNodes, node => hz[node]));
            _absorbed = new double[hz.Length];
        }
    }

    /// <summary>The fluxes of the present evaluation. They stay valid until the next call.</summary>
    public ReadOnlySpan<double> Compute()
    {
        if (_gas is null)
        {
            return _unabsorbed.Values;
        }

        ReadOnlySpan<double> transmission = _gas.Transmission(_setup.JetParameters);
        _unabsorbed.Values.CopyTo(_absorbed);
        for (int i = 0; i < _absorbedNodes.Length; i++)
        {
            _absorbed[_absorbedNodes[i]] *= transmission[i];
        }

        return _absorbed;
    }
}
