using System.Numerics.Tensors;
using JetSet.Fit.Physics;

namespace JetSet.Fit.Objective;

/// <summary>
/// Turns a model's spectrum into the counts of each channel, μ = T Σ R A ∫ φ(E) dE. The model is computed at a few
/// nodes, with no EBL, and is carried to an even grid. A frozen absorption is applied at the response's own energies,
/// and makes one small matrix with it. A fitted one is applied at each call, at knots that resolve its edges. It serves
/// one thread, and allocates nothing once made.
/// </summary>
internal sealed class ResponseFolding
{
    /// <summary>The widest panel of knots in ln E, for a gas whose edges stay in their places.</summary>
    private const double WidePanel = 0.15;

    /// <summary>That for the EBL, and for edges that move with a fitted redshift.</summary>
    private const double NarrowPanel = 0.02;

    private readonly CubicGrid _grid;
    private readonly SmoothSpectrum _smooth;
    private readonly Absorber[] _fitted;
    private readonly ChannelMatrix _matrix;
    private readonly double[] _onGrid;
    private readonly double[] _atKnots;

    /// <param name="keV">The energies to which the grid carries the spectrum.</param>
    /// <param name="fitted">The absorbers at those energies.</param>
    /// <param name="matrixFor">Gives the matrix, from those energies if there are absorbers, else the grid.</param>
    /// <param name="jet">The model.</param>
    private ResponseFolding(double[] keV, Absorber[] fitted, Func<CubicGrid, ChannelMatrix> matrixFor, Jet jet)
    {
        _grid = new CubicGrid(keV);
        _smooth = new SmoothSpectrum(_grid.KeV, jet.Options.Accuracy);
        _fitted = fitted;
        _matrix = matrixFor(_grid);
        _onGrid = new double[_grid.KeV.Length];
        _atKnots = new double[keV.Length];
    }

    /// <summary>The observed frequencies at which the model is to be computed, with no EBL.</summary>
    public double[] NodesHz => _smooth.NodesHz;

    /// <param name="response">The instrument.</param>
    /// <param name="exposure">The live time, in s.</param>
    /// <param name="jet">The model.</param>
    /// <param name="free">Its parameters that will change from one call to the next.</param>
    public static ResponseFolding Of(InstrumentResponse response, double exposure, Jet jet, IReadOnlyList<string> free)
    {
        bool[] varying = new FreeValues(jet, free).Varying;
        bool Varies(params string[] names) => new SlotValues(jet, names).AnyOf(varying);

        var samples = new PhotonSamples(response.Energies, PhotoelectricAbsorber.EdgesKeV(jet));
        double[] weights = Array.ConvertAll(samples.Weights, weight => exposure * weight);
        AbsorberKind[] kinds = [.. AbsorbersAt(samples.KeV, jet)];
        foreach (AbsorberKind frozen in kinds.Where(kind => !Varies(kind.Inputs)))
        {
            TensorPrimitives.Multiply(weights, frozen.At(samples.KeV).Transmission(jet.ParameterSet.Values()), weights);
        }

        AbsorberKind[] fitted = Array.FindAll(kinds, kind => Varies(kind.Inputs));
        if (fitted.Length == 0)
        {
            return new ResponseFolding(samples.KeV, [], grid => Condense(response, samples, weights, grid.Rows), jet);
        }

        bool edgesMove = PhotoelectricAbsorber.ActsAtSource(jet) && Varies(Jet.RedshiftName);
        bool onlyColumnsVary = !edgesMove && fitted.All(kind => kind.IsGas);
        var panels = new SamplePanels(
            samples.KeV, onlyColumnsVary ? WidePanel : NarrowPanel, CrossSectionsAt(samples.KeV, jet));
        double[] knots = [.. panels.Knots.Select(sample => samples.KeV[sample])];
        Absorber[] absorbers = Array.ConvertAll(fitted, kind => kind.At(knots));
        return new ResponseFolding(knots, absorbers, _ => Condense(response, samples, weights, panels.Rows), jet);
    }

    /// <summary>Writes the counts that the source is expected to give.</summary>
    /// <param name="atNodes">νFν at <see cref="NodesHz"/>, in erg cm⁻² s⁻¹.</param>
    /// <param name="parameters">The values of all the jet's parameters.</param>
    /// <param name="counts">Receives one number for each channel.</param>
    public void Fold(ReadOnlySpan<double> atNodes, ReadOnlySpan<double> parameters, Span<double> counts)
    {
        _smooth.Interpolate(atNodes, _onGrid);
        _matrix.Apply(_fitted.Length > 0 ? Absorbed(parameters) : _onGrid, counts);

        // Beyond the end of a spectrum, the negative weights of an interpolation can outweigh the rest.
        TensorPrimitives.Max(counts, 0.0, counts);
    }

    /// <summary>The absorbers that matter at some rising energies.</summary>
    private static IEnumerable<AbsorberKind> AbsorbersAt(double[] keV, Jet jet)
    {
        static double[] InHz(double[] energies) => Array.ConvertAll(energies, energy => energy * Constants.HzPerKeV);

        Absorber Gas(double[] energies) => new PhotoelectricAbsorber(jet, InHz(energies));

        Absorber Ebl(double[] energies)
        {
            var absorber = new EblAbsorber(jet, jet.Options.Ebl!, InHz(energies), isCorrected: []);
            absorber.Check(jet.ParameterSet.Values())?.Throw();
            return absorber;
        }

        if (jet.Options.Photoelectric is not null && keV[0] < EnergyBin.HardestXRays)
        {
            yield return new(Gas, PhotoelectricAbsorber.Inputs(jet), IsGas: true);
        }

        if (jet.Options.Ebl is not null && keV[^1] > EnergyBin.HardestXRays)
        {
            yield return new(Ebl, [Jet.RedshiftName, EblAbsorber.Scale.Name], IsGas: false);
        }
    }

    /// <summary>The cross sections of a jet's gas in the Galaxy, and of any at its redshift.</summary>
    private static double[][] CrossSectionsAt(double[] keV, Jet jet)
    {
        if (jet.Options.Photoelectric is not { } gas)
        {
            return [];
        }

        double[] stretches = PhotoelectricAbsorber.ActsAtSource(jet) ? [1, 1 + jet[Jet.RedshiftName].Value] : [1];
        return Array.ConvertAll(stretches, stretch => Array.ConvertAll(keV, each => gas.CrossSection(stretch * each)));
    }

    /// <summary>The matrix from a few values to the counts.</summary>
    /// <param name="response">The instrument.</param>
    /// <param name="samples">The samples of its true energies.</param>
    /// <param name="weights">The photons that a unit of νFν gives at each sample.</param>
    /// <param name="ofSamples">For each sample, the weights of those values in its νFν.</param>
    private static ChannelMatrix Condense(
        InstrumentResponse response, PhotonSamples samples, double[] weights, ResponseRow[] ofSamples)
    {
        ResponseRow PhotonsOf(int start, int end) => new ResponseRow(start, weights[start..end]).Times(ofSamples);

        ResponseRow[] photons = [.. samples.Starts.Zip(samples.Starts.Skip(1), PhotonsOf)];
        return new ChannelMatrix(response.Rows.Select(areas => areas.Times(photons)));
    }

    private double[] Absorbed(ReadOnlySpan<double> parameters)
    {
        _grid.Interpolate(_onGrid, _atKnots);
        foreach (Absorber absorber in _fitted)
        {
            TensorPrimitives.Multiply(_atKnots, absorber.Transmission(parameters), _atKnots);
        }

        return _atKnots;
    }

    /// <param name="At">Makes it for some energies, in keV.</param>
    /// <param name="Inputs">The parameters that it depends on.</param>
    /// <param name="IsGas">Whether it is the gas, or else the EBL.</param>
    private sealed record AbsorberKind(Func<double[], Absorber> At, string[] Inputs, bool IsGas);
}
