using System.Numerics.Tensors;
using JetSet.Fit.Physics;

namespace JetSet.Fit.Objective;

/// <summary>
/// A model's spectrum at many energies, from its values at a few nodes. It is a cubic in the logarithms, so a power law
/// and a log-parabola are exact. It serves one thread, and allocates nothing once made.
/// </summary>
internal sealed class SmoothSpectrum
{
    /// <summary>
    /// The step between nodes in ln E. A cubic misses 3/128 of the fourth difference, which is then 4e-4 where an
    /// exponential cut-off has fallen by e^10.
    /// </summary>
    private const double StandardStep = 0.2;

    /// <summary>
    /// The step at high accuracy, and where a spectrum has sharp features: the Lyman forest in the ultraviolet, and the
    /// end of a Compton hump in γ rays.
    /// </summary>
    private const double FineStep = 0.05;

    /// <summary>An instrument that reaches this energy, in keV, may see that end.</summary>
    private const double GammaRays = 1e7;

    /// <summary>A flux below this, in erg cm⁻² s⁻¹, stands for none. It keeps the logarithm finite.</summary>
    private const double FaintestFlux = 1e-60;

    /// <summary>
    /// Beside the cliff where a spectrum ends, a cubic would overshoot by many decades. With its second differences
    /// held to this, it overshoots by an eighth of an e-fold at most.
    /// </summary>
    private const double GreatestBend = 1;

    private readonly double[] _logs;
    private readonly double[] _bends;
    private readonly GridPlace[] _places;

    /// <param name="keV">The energies at which the spectrum is wanted.</param>
    /// <param name="accuracy">How close the nodes lie.</param>
    public SmoothSpectrum(double[] keV, Accuracy accuracy)
    {
        bool isSharp = keV.Max() is < EnergyBin.SoftestXRays or > GammaRays;
        double step = accuracy == Accuracy.High || isSharp ? FineStep : StandardStep;
        var grid = new LogEnergyGrid(keV, step);
        NodesHz = Array.ConvertAll(grid.NodesKeV, node => Constants.HzPerKeV * node);
        _logs = new double[NodesHz.Length];
        _bends = new double[NodesHz.Length];
        _places = grid.Places;
    }

    /// <summary>The observed frequencies at which the model is to be computed.</summary>
    public double[] NodesHz { get; }

    /// <summary>Writes the spectrum at the energies, from its values at <see cref="NodesHz"/>.</summary>
    public void Interpolate(ReadOnlySpan<double> atNodes, Span<double> spectrum)
    {
        double[] logs = _logs;
        double[] bends = _bends;
        TensorPrimitives.Max(atNodes, FaintestFlux, logs);
        TensorPrimitives.Log<double>(logs, logs);
        for (int node = 1; node < logs.Length - 1; node++)
        {
            bends[node] = Math.Clamp(logs[node - 1] - 2 * logs[node] + logs[node + 1], -GreatestBend, GreatestBend);
        }

        for (int i = 0; i < _places.Length; i++)
        {
            (int node, double share, double ofLower, double ofUpper) = _places[i];
            double straight = logs[node] + share * (logs[node + 1] - logs[node]);
            spectrum[i] = straight + ofLower * bends[node] + ofUpper * bends[node + 1];
        }

        TensorPrimitives.Exp(spectrum, spectrum);
    }
}
