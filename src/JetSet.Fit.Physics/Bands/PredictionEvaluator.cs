using System.Numerics.Tensors;

namespace JetSet.Fit.Physics;

/// <summary>
/// Computes one prediction from the electrons that another evaluator has made. It allocates nothing once made, and
/// serves one thread.
/// </summary>
internal sealed class PredictionEvaluator
{
    private readonly PredictionKind _kind;
    private readonly JetEvaluator _model;

    /// <summary>Null for an index, which needs only the ends of its band.</summary>
    private readonly BandIntegral? _integral;

    private readonly Frequencies _frequencies;
    private readonly SourceEvaluator _source;
    private readonly double[][] _taken;
    private readonly Absorber[] _absorbers;
    private readonly double[] _sum;
    private readonly double[] _flux;

    /// <param name="prediction">What to compute.</param>
    /// <param name="jet">The model.</param>
    /// <param name="model">Its evaluator, which the caller brings up to date as far as the electrons.</param>
    public PredictionEvaluator(Prediction prediction, Jet jet, JetEvaluator model)
    {
        _kind = prediction.Kind;
        _model = model;
        _integral = prediction.IsIndex ? null : IntegralOf(prediction, jet);
        double[] hz = _integral?.Hz ?? [prediction.MinHz, prediction.MaxHz];
        _frequencies = new Frequencies(hz);
        _source = new SourceEvaluator(jet, _frequencies, mayInterpolate: false, model.Source);
        _taken = [.. _source.Fluxes.Where((_, index) => prediction.Takes(jet.ComponentNames[index]))];
        _absorbers = prediction.Absorbed ? [.. Absorbers.BeforeTelescope(jet, hz)] : [];
        _sum = new double[_frequencies.Count];
        _flux = new double[hz.Length];
    }

    /// <summary>The value for the model's present electrons, or NaN where it has none.</summary>
    public double Compute()
    {
        ReadOnlySpan<double> values = _model.Parameters;
        if (_source.EvaluateBorrowed(values) is not null)
        {
            return double.NaN;
        }

        Array.Clear(_sum);
        foreach (double[] component in _taken)
        {
            TensorPrimitives.Add<double>(_sum, component, _sum);
        }

        _frequencies.Spread(_sum, _flux);
        Absorbers.Absorb(_absorbers, values, _flux);
        return _integral?.Of(_flux) ?? Index();
    }

    private static BandIntegral IntegralOf(Prediction prediction, Jet jet)
    {
        BandWeight weight = prediction.Kind == PredictionKind.PhotonFlux ? BandWeight.Photons : BandWeight.Energy;
        IEnumerable<double> edges = prediction.Absorbed ? Absorbers.EdgesHz(jet) : [];
        return BandIntegral.Over(prediction.MinHz, prediction.MaxHz, weight, BandRule.Fine, edges);
    }

    /// <summary>νFν goes as ν^(2 − Γ), and as ν^(1 − α).</summary>
    private double Index()
    {
        double slope = (Math.Log(_flux[1]) - Math.Log(_flux[0])) / Math.Log(_frequencies.Hz[1] / _frequencies.Hz[0]);
        double ofFlatSpectrum = _kind == PredictionKind.PhotonIndex ? 2 : 1;
        return double.IsFinite(slope) ? ofFlatSpectrum - slope : double.NaN;
    }
}
