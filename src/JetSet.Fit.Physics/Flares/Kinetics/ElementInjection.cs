using static JetSet.Fit.Physics.ElementBasis;

namespace JetSet.Fit.Physics;

/// <summary>
/// A distribution as the cubics that have its first four moments on each element. So gmin, gmax and every break act
/// at their exact places, wherever in an element they lie.
/// </summary>
internal sealed class ElementInjection(EmittersDistribution distribution, Accuracy accuracy)
{
    private readonly ElementGrid _grid = ElementGrid.For(accuracy);
    private readonly SampledDistribution _sampled = new(distribution.WithNormalization(false), accuracy);
    private readonly ElementRows _shape = ElementGrid.For(accuracy).NewRows();
    private readonly InjectionSamples _samples =
        new(ElementGrid.For(accuracy).Width, ElementGrid.For(accuracy).MostElements);
    private long _version = -1;

    /// <summary>γ Q(γ) at the nodes, for Q of unit integral.</summary>
    public ElementRows Shape => _shape;

    /// <summary>The mean Lorentz factor of what is injected.</summary>
    public double MeanGamma { get; private set; }

    /// <summary>The Lorentz factors between which it is injected.</summary>
    public GammaRange Range => _sampled.Electrons.Range;

    /// <summary>Takes the values of the distribution's parameters. False if they give no distribution.</summary>
    public bool Update(ReadOnlySpan<double> values)
    {
        if (!_sampled.Update(values))
        {
            return false;
        }

        if (_version != _sampled.Electrons.Version)
        {
            _version = _sampled.Electrons.Version;
            _samples.Take(_sampled.Electrons);
            Project();
        }

        return double.IsFinite(MeanGamma);
    }

    /// <summary>Why the last update failed.</summary>
    public InputException Explain(string zone) => _sampled.Explain(zone);

    private void Project()
    {
        ReadOnlySpan<double> numbers = _samples.Numbers;
        double perNumber = 2 / (OrderedSum.Of(numbers) * _grid.Width);
        _shape.Clear();
        for (int i = 0; i < numbers.Length; i++)
        {
            int element = _samples.Cells[i];
            double xi = 2 * (_samples.LnGamma[i] / _grid.Width - element) - 1;
            for (int node = 0; node < Nodes; node++)
            {
                _shape[node][element] += (float)(numbers[i] * perNumber * Value(node, xi) / Rule[node].Weight);
            }
        }

        MeanGamma = FlareSnapshot.Moment(_grid, _shape, _grid.ElementsUpTo(Range.To), power: 1);
    }
}
