using JetSet.Fit.Physics;

namespace JetSet.Fit.Objective;

/// <summary>Measured degrees of linear polarisation, as a data term.</summary>
internal sealed class PolarisationTerm(IReadOnlyList<PolarisationPoint> points) : DataTerm(OwnKind)
{
    public const string OwnKind = "polarisation";

    private const string InputName = "points";

    public IReadOnlyList<PolarisationPoint> Measurements => points;

    internal override string Kind => OwnKind;

    internal override int Points => points.Count;

    internal override int Limits => points.Count(point => point.IsLimit);

    internal override MethodsPhrase Methods =>
        new("Degrees of polarisation were fitted with the Rice distribution", "Vaillancourt2006");

    /// <inheritdoc cref="TermReader"/>
    public static PolarisationTerm Read(IReadOnlyDictionary<string, ColumnTable> inputs)
    {
        ColumnTable table = inputs.Table(InputName);
        PolarisationPoint PointAt(int row) =>
            new(table.Get<double>("nu")[row], table.Get<double>("degree")[row], table.Get<double>("error")[row])
            {
                IsLimit = table.Get<bool>("upper_limit")[row],
                DataSet = table.Get<string>("data_set")[row],
            };

        return new PolarisationTerm([.. Enumerable.Range(0, table.Rows).Select(PointAt)]);
    }

    internal override IReadOnlyDictionary<string, ColumnTable> Inputs() =>
        new Dictionary<string, ColumnTable> { [InputName] = new(Columns(points)) };

    internal override TermLikelihood Prepare(TermSetup setup) => new Likelihood(points, setup);

    private static Column[] Columns(IReadOnlyList<PolarisationPoint> points) =>
    [
        new("nu", points.Select(point => point.Nu).ToArray(), "Hz"),
        new("degree", points.Select(point => point.Degree).ToArray()),
        new("error", points.Select(point => point.Error).ToArray()),
        new("upper_limit", points.Select(point => point.IsLimit).ToArray()),
        new("data_set", points.Select(point => point.DataSet).ToArray()),
    ];

    private sealed class Likelihood : TermLikelihood
    {
        private readonly IReadOnlyList<PolarisationPoint> _points;
        private readonly RiceMeasurement[] _measurements;
        private readonly RequestedPolarisation _model;
        private readonly double[] _residuals;
        private readonly double _logNorm;

        public Likelihood(IReadOnlyList<PolarisationPoint> points, TermSetup setup)
        {
            _points = points;
            _measurements = [.. points.Select(point => new RiceMeasurement(point))];
            _model = setup.RequestPolarisation([.. points.Select(point => point.Nu)]);
            _residuals = new double[points.Count];
            _logNorm = _measurements.Sum(measurement => measurement.LogNorm);
        }

        public override int ResidualCount => _residuals.Length;

        public override TermScore Score(ReadOnlySpan<double> values)
        {
            Residuals(values, _residuals, rough: false);
            double chi2 = 0;
            foreach (double residual in _residuals)
            {
                chi2 += residual * residual;
            }

            return new TermScore(chi2, _logNorm);
        }

        public override void Residuals(ReadOnlySpan<double> values, Span<double> residuals, bool rough)
        {
            ReadOnlySpan<double> degrees = _model.Measure();
            for (int i = 0; i < degrees.Length; i++)
            {
                residuals[i] = _measurements[i].Residual(degrees[i]);
            }
        }

        public override ColumnTable Table(ReadOnlySpan<double> values)
        {
            double[] residuals = new double[ResidualCount];
            Residuals(values, residuals, rough: false);
            return new ColumnTable(
                [.. Columns(_points), new("model", _model.Measure().ToArray()), new("residual", residuals)]);
        }
    }
}
