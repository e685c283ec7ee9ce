using JetSet.Fit.Inference;
using JetSet.Fit.Objective;
using JetSet.Fit.Physics;

namespace JetSet.Fit;

// Light curves that are drawn from a model.
public static partial class Simulation
{
    /// <summary>
    /// Draws a light curve like an observed one: each point keeps its time bin and its fractional error. The noise is
    /// Gaussian, so a faint flux may be negative. Limits are drawn as an SED's are.
    /// </summary>
    /// <param name="jet">The true model. Unless it has a <c>t_zero</c>, t = 0 is the curve's first time.</param>
    /// <param name="pattern">The observations to imitate.</param>
    /// <param name="seed">Fixes the noise.</param>
    /// <param name="index">Gives each of several curves that share a seed its own noise.</param>
    public static LightCurve DrawLightCurve(Jet jet, LightCurve pattern, long seed = 1, int index = 0) =>
        DrawLightCurve(null, jet, pattern, seed, index);

    /// <summary>The curves that <c>simulate.light_curves</c> lists, with t = 0 at an MJD.</summary>
    internal static IEnumerable<LightCurve> ListedCurves(SimulateSpec spec, double zero) =>
        spec.LightCurves?.Select(entry => entry.Value.ToPattern(entry.Key, zero, spec.Errors ?? DefaultError)) ?? [];

    /// <summary>Draws with the noise that a likelihood takes there to be, or with null with the usual one.</summary>
    internal static LightCurve DrawLightCurve(
        LikelihoodOptions? likelihood, Jet jet, LightCurve pattern, long seed, int index)
    {
        ArgumentNullException.ThrowIfNull(jet);
        ArgumentNullException.ThrowIfNull(pattern);
        LightCurveChecks.Check(pattern, new FitProblem(jet, []));
        jet = jet.StartingAt(pattern.Points.Min(point => point.TStart));
        TimeBin[] bins = [.. pattern.Points.Select(point => jet.BinOf(point.TStart, point.TStop))];
        double[] truth = CurveEvaluator.Of(jet, pattern.Watched, bins);
        RandomStream random = NoiseStreams.OfSimulatedCurve(seed, index);
        FluxNoise? noise = likelihood is null || likelihood == new LikelihoodOptions() ? null : new(likelihood, random);
        List<LightCurvePoint> points = [];
        foreach ((LightCurvePoint point, double flux) in pattern.Points.Zip(truth))
        {
            // A flux that is within its error of 0 counts as having an error of 100%.
            SedPoint like = pattern.AsSedPoint(point);
            like = like with { NuFnu = Math.Max(like.NuFnu, like.Error) };
            double sigma = flux * like.Error / like.NuFnu;
            if (double.IsNormal(sigma))
            {
                SedPoint drawn = DrawPoint(like, flux, sigma, noise, random);
                points.Add(point with
                {
                    Flux = drawn.NuFnu,
                    ErrLo = drawn.ErrLo,
                    ErrHi = drawn.ErrHi,
                    Confidence = drawn.Confidence,
                });
            }
        }

        return points.Count > 0
            ? pattern with { Points = points }
            : throw new InputException(
                $"The model has no flux in the band of {pattern.Name}. Choose one in which it shines.");
    }
}
