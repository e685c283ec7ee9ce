using JetSet.Fit.Inference;
using JetSet.Fit.Physics;

namespace JetSet.Fit.Objective;

/// <summary>
/// Poisson's ln L = n ln μ − μ − ln n! of a count of tracks. Its misfit is the deviance, whose signed root serves least
/// squares.
/// </summary>
internal sealed class NeutrinoLikelihood : TermLikelihood
{
    /// <summary>A smaller mean is taken as this, which keeps the misfit finite.</summary>
    private const double LeastMean = 1e-100;

    private readonly NeutrinoCount _count;
    private readonly double _logNorm;
    private TrackRate? _rate;

    public NeutrinoLikelihood(NeutrinoCount count, TermSetup setup)
    {
        _count = count;
        _logNorm = WStatistic.LogNormOf(count.Observed ?? 0);
        setup.WhenPrepared(model =>
        {
            Check(model.Source.Source.Jet);
            _rate = new TrackRate(model.Source, count.Area);
        });
    }

    public override int ResidualCount => _count.Observed is null ? 0 : 1;

    private double Signal => _rate!.PerSecond() * _count.Livetime;

    private double Mean => Math.Max(Signal + _count.Background, LeastMean);

    public override TermScore Score(ReadOnlySpan<double> values) =>
        _count.Observed is int seen ? new(WStatistic.Deviance(seen, Mean), _logNorm) : default;

    public override void Residuals(ReadOnlySpan<double> values, Span<double> residuals, bool rough) =>
        residuals.Fill(Residual());

    public override double ReplicatedChi2(RandomStream random)
    {
        double mean = Mean;
        return WStatistic.Deviance(random.Poisson(mean), mean);
    }

    public override ColumnTable Table(ReadOnlySpan<double> values) =>
        new([.. NeutrinoTerm.Search(_count), new("model", new[] { Signal }), new("residual", new[] { Residual() })]);

    public override IReadOnlyList<DataSetFit>? DataSets(ReadOnlySpan<double> values) =>
        _count.Observed is null ? [] : null;

    private double Residual()
    {
        if (_count.Observed is not int seen)
        {
            return double.NaN;
        }

        double mean = Mean;
        return Math.CopySign(Math.Sqrt(WStatistic.Deviance(seen, mean)), seen - mean);
    }

    private void Check(Jet jet)
    {
        static InputException Fault(string message) => new(message) { Subject = Subject.Key("data", "neutrinos") };

        bool isValid = _count is { Livetime: > 0, Background: >= 0, Observed: null or >= 0, Area.Count: > 0 };
        if (!isValid || !double.IsFinite(_count.Livetime + _count.Background))
        {
            throw Fault("A search for neutrinos needs an effective area, a livetime above 0, and counts of 0 or more.");
        }

        bool makesAny = jet.AllComponents.Any(each => each == Components.Photopion || each == Components.ProtonProton);
        if (_count is { Observed: > 0, Background: 0 } && !makesAny)
        {
            throw Fault(
                "Tracks were observed, but the model makes no neutrinos and there is no background. "
                + "Add protons with photopion or pp, or give data.neutrinos.background.");
        }
    }
}
