using OxyPlot;

namespace JetSet.Fit.Reports.Tests;

public class DrawingTests
{
    [Test]
    public void The_contour_of_a_cone_is_its_circle()
    {
        double[] nodes = [.. Enumerable.Range(-20, 41).Select(i => i / 10.0)];
        double[,] values = new double[41, 41];
        for (int k = 0; k < values.Length; k++)
        {
            values[k / 41, k % 41] = -Math.Abs(double.Hypot(nodes[k / 41], nodes[k % 41]) - 1);
        }

        List<DataPoint[]> outlines = Contours.Above(-0.45, values, nodes, nodes);

        // A ring: its outer edge at 1.45 and its hole at 0.55.
        static double Area(DataPoint[] p) =>
            Math.Abs(p.Select((a, i) => (a.X * p[(i + 1) % p.Length].Y) - (a.Y * p[(i + 1) % p.Length].X)).Sum()) / 2;
        Assert.That(outlines.Select(Area).Order(), Is.EqualTo(new[] { Math.PI * 0.55 * 0.55, Math.PI * 1.45 * 1.45 }).Within(1).Percent);
    }

    [TestCase(0.68, 1.5096)]
    [TestCase(0.95, 2.4477)]
    public void The_regions_of_a_correlated_Gaussian_are_its_ellipses(double share, double radius)
    {
        const double Rho = 0.9;
        var random = new Random(3);
        double Normal() => Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * double.CosPi(2 * random.NextDouble());
        (double X, double Y)[] draws =
            [.. Enumerable.Range(0, 100_000).Select(_ => Normal()).Select(x => (x, (Rho * x) + (Math.Sqrt(1 - (Rho * Rho)) * Normal())))];
        var scale = new Scale(-3.5, 3.5);
        var density =
            new PairDensity([.. draws.Select(d => PairDensity.Bin(d.X, scale))], [.. draws.Select(d => PairDensity.Bin(d.Y, scale))], 1000);

        IEnumerable<double> radii = density.Region(share, scale, scale).Single()
            .Select(p => Math.Sqrt(((p.X * p.X) - (2 * Rho * p.X * p.Y) + (p.Y * p.Y)) / (1 - (Rho * Rho))));

        Assert.That(radii, Has.All.EqualTo(radius).Within(5).Percent);
    }

    [Test]
    public void Tick_labels_never_touch()
    {
        var random = new Random(2);
        for (int trial = 0; trial < 300; trial++)
        {
            double start = (40 * random.NextDouble()) - 20, length = 50 + (400 * random.NextDouble());
            var scale = new Scale(start, start + Math.Pow(10, (4 * random.NextDouble()) - 2.5), IsLog: trial % 2 == 0);
            var ticks = scale.ChooseTicks(length, label => Typesetter.Width(label, 8) + 4).Major;
            Assert.That(ticks.Select(tick => tick.Label.ToString()), Is.Unique);
            foreach (var (left, right) in ticks.Zip(ticks.Skip(1)))
            {
                Assert.That((right.Position - left.Position) / scale.Span * length,
                    Is.GreaterThan((Typesetter.Width(left.Label, 8) + Typesetter.Width(right.Label, 8)) / 2));
            }
        }
    }

    [Test]
    public void The_font_has_every_sign_that_figures_use()
    {
        string Drawn(RichText text) => Typesetter.Outline(text, 10).ToSvgPathData();
        Assert.That("?νvγχσδΓΔθτη⊙×±−<>…".Select(sign => Drawn(RichText.Markup($"${sign}$"))), Is.Unique);
    }
}
