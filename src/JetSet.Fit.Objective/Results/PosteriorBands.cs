using JetSet.Fit.Inference;
using JetSet.Fit.Physics;

namespace JetSet.Fit.Objective;

/// <summary>The posterior of one epoch's spectrum at each frequency: of the total, and of each component.</summary>
internal sealed class PosteriorBands
{
    /// <summary>The draws of a band that only a figure shows. Ten lie beyond each edge of the 95% band.</summary>
    public const int DrawsOfFigure = 400;

    /// <summary>The most fluxes that are held for the total, whatever the output grid.</summary>
    private const int MostValues = 5_000_000;

    /// <summary>The same for all the components together. A model with very many has them on fewer draws.</summary>
    private const int MostOfComponents = 2 * MostValues;

    /// <param name="fit">The fit.</param>
    /// <param name="epoch">The epoch.</param>
    /// <param name="nu">The observed frequencies, in Hz.</param>
    /// <param name="draws">The free parameters on some draws.</param>
    public PosteriorBands(FitContext fit, EpochModel epoch, double[] nu, double[][] draws)
    {
        Workers workers = fit.Target.Workers;
        var evaluators = new PerThread<JetEvaluator>(workers.Threads, _ => epoch.Jet.Prepare(nu, epoch.Names));
        var neutrinos = new PerThread<NeutrinoFlux>(workers.Threads, thread => new(evaluators[thread].Source, nu));
        int ofLight = epoch.Jet.ComponentNames.Count;
        string[] ofNeutrinos = epoch.Jet.HasProtons ? [NeutrinoFlux.Name] : [];
        string[] names = [.. epoch.Jet.ComponentNames, .. ofNeutrinos];
        int count = Math.Min(draws.Length, MostValues / nu.Length);
        int stride = 1 + (int)((long)count * nu.Length * names.Length / (MostOfComponents + 1));

        // The total comes first, and then on some draws each component.
        double[]? CurvesAt(int thread, int draw)
        {
            int components = draw % stride == 0 ? names.Length : 0;
            double[] curves = new double[(1 + components) * nu.Length];
            if (!evaluators[thread].Evaluate(epoch.Pick(draws[draw * draws.Length / count]), curves))
            {
                return null;
            }

            for (int component = 0; component < components; component++)
            {
                Span<double> curve = curves.AsSpan((1 + component) * nu.Length);
                if (component < ofLight)
                {
                    evaluators[thread].Observe(component, curve);
                }
                else
                {
                    neutrinos[thread].Write(curve);
                }
            }

            return curves;
        }

        double[][] all = [.. workers.Map(count, CurvesAt).OfType<double[]>()];
        double[][] withComponents = Array.FindAll(all, curves => curves.Length > nu.Length);
        Total = Quantiles(all, offset: 0, nu.Length, workers);
        foreach ((int component, string name) in names.Index())
        {
            Components[name] = Quantiles(withComponents, (1 + component) * nu.Length, nu.Length, workers);
        }
    }

    public SedBand Total { get; }

    /// <summary>In the order of <see cref="Jet.ComponentNames"/>, and then any neutrinos.</summary>
    public OrderedDictionary<string, SedBand> Components { get; } = [];

    /// <summary>The quantiles of some curves at each of their vertices.</summary>
    public static SedBand Of(double[][] curves, int vertices) => Quantiles(curves, offset: 0, vertices, new Workers(1));

    /// <summary>The quantiles of some columns of a table of draws.</summary>
    /// <param name="rows">The values on each draw.</param>
    /// <param name="offset">The first column.</param>
    /// <param name="count">How many columns.</param>
    /// <param name="workers">The threads.</param>
    public static SedBand Quantiles(double[][] rows, int offset, int count, Workers workers)
    {
        double[] levels = [0.025, 0.16, 0.5, 0.84, 0.975];
        double[] OfColumn(int column)
        {
            double[] sorted = rows.Length > 0 ? Array.ConvertAll(rows, row => row[offset + column]) : [0];

            // A component is dark over much of the grid, and sorting takes most of the time.
            if (sorted.AsSpan().ContainsAnyExcept(0.0))
            {
                Array.Sort(sorted);
            }

            return Array.ConvertAll(levels, level => Convergence.Quantile(sorted, level));
        }

        double[][] columns = workers.Map(count, (_, column) => OfColumn(column));
        double[] At(int level) => Array.ConvertAll(columns, quantiles => quantiles[level]);
        return new SedBand(At(0), At(1), At(2), At(3), At(4));
    }
}
