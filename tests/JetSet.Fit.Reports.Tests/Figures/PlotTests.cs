using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using JetSet.Fit.Objective;
using JetSet.Fit.Physics;
using SkiaSharp;

namespace JetSet.Fit.Reports.Tests;

public class PlotTests
{
    [TestCase(FigureSize.Column, 88)]
    [TestCase(FigureSize.Page, 180)]
    public void A_figure_has_the_width_of_a_journal_in_every_format(FigureSize size, double millimetres)
    {
        Figure figure = new Jet("lppl").Plot(new() { Size = size });
        double points = millimetres / 25.4 * 72;

        using SKBitmap png = SKBitmap.Decode(figure.ToBytes(FigureFormat.Png));
        string svgWidth = XDocument.Load(new MemoryStream(figure.ToBytes(FigureFormat.Svg))).Root!.Attribute("width")!.Value;
        string pdf = Encoding.Latin1.GetString(figure.ToBytes(FigureFormat.Pdf));

        Assert.That(png.Width, Is.EqualTo(millimetres / 25.4 * 300).Within(4));
        Assert.That(svgWidth, Is.EqualTo($"{Math.Round(points / 10) * 10}pt"));
        Assert.That(Regex.Matches(pdf, @"/(MediaBox \[0 0 \d+|XObject|Font)").Select(m => m.Value),
            Is.EqualTo(new[] { $"/MediaBox [0 0 {Math.Round(points / 10) * 10}" }));
    }

    [Test]
    public void A_point_is_drawn_where_its_frequency_and_flux_say()
    {
        var sed = new ObservedSed([new SedPoint(1e13, 1e-11, 1e-15, 1e-15)]);
        using SKBitmap png =
            SKBitmap.Decode(sed.Plot(new() { XMin = 1e10, XMax = 1e22, YMin = 1e-14, YMax = 1e-10 }).ToBytes(FigureFormat.Png));
        bool IsDark(int x, int y) => png.GetPixel(x, y) is { Red: < 100, Blue: < 100 };
        int[] across =
            [.. Enumerable.Range(0, png.Height).Where(y => Enumerable.Range(0, png.Width).Count(x => IsDark(x, y)) > 0.8 * png.Width)];
        int[] down =
            [.. Enumerable.Range(0, png.Width).Where(x => Enumerable.Range(0, png.Height).Count(y => IsDark(x, y)) > 0.6 * png.Height)];

        // A quarter of the way along the frame, and three quarters of the way up.
        Assert.That(png.GetPixel(down[0] + ((down[^1] - down[0]) / 4), across[0] + ((across[^1] - across[0]) / 4)),
            Is.EqualTo(SKColor.Parse("#0072B2")));
    }

    [Test]
    public void Markup_in_a_name_never_reaches_an_SVG()
    {
        XDocument svg =
            XDocument.Load(new MemoryStream(Fits.Sampled.Plot(FigureKind.Sed, new() { Title = Fits.MarkupSet }).ToBytes(FigureFormat.Svg)));
        Assert.That(svg.Descendants().Select(element => element.Name.LocalName).Distinct(),
            Is.SubsetOf(new[] { "svg", "g", "path", "rect", "clipPath", "ellipse" }));
    }

    [Test]
    public void The_frame_holds_every_fitted_point_but_not_a_stray_archival_one()
    {
        FittedPoint At(double nu, double flux, bool fitted) =>
            new(new SedPoint(nu, flux, flux / 10, flux / 10) { Fitted = fitted }, double.NaN, double.NaN);

        (Scale x, Scale y) = SedLayer.Frame([new("", [At(1e9, 1e-25, false), At(1e11, 1e-14, true), At(1e26, 1e-9, true)])], new());

        Assert.That(new[] { x.Shows(1e11), x.Shows(1e26), y.Shows(1e-14), y.Shows(1e-9), !y.Shows(1e-25) }, Has.All.True);
    }

    [Test]
    public void A_hundred_thousand_points_in_hundreds_of_sets_make_a_figure_of_bounded_size()
    {
        var random = new Random(1);
        var sed = new ObservedSed(Enumerable.Range(0, 100_000).Select(i =>
            new SedPoint(Math.Pow(10, 9 + (i % 300 / 20.0)), 1e-11 * (1 + random.NextDouble()), 1e-12,
                1e-12)
            { DataSet = $"set {i % 300}" }));

        Figure figure = sed.Plot();

        Assert.That(figure.Height, Is.LessThan(Sheet.PageWidth));
        Assert.That(figure.ToBytes(FigureFormat.Pdf), Has.Length.LessThan(3_000_000));
    }

    [Test]
    public void Runs_overlay([Values(FigureKind.Sed, FigureKind.Electrons, FigureKind.Corner)] FigureKind kind)
    {
        using SKBitmap png = SKBitmap.Decode(
            Plots.Plot([new("a", Fits.Sampled), new("b", Fits.TwoEpochs)], kind, new() { Size = FigureSize.Column })
                .ToBytes(FigureFormat.Png));
        Assert.That(png.Pixels.ToHashSet(), Is.SupersetOf(new[] { SKColor.Parse("#0072B2"), SKColor.Parse("#D55E00") }));
    }

    [Test]
    public void What_cannot_be_drawn_is_refused_with_the_cure()
    {
        void Refused(Action draw, string words) => Assert.That(draw, Throws.TypeOf<InputException>().With.Message.Contain(words));
        Refused(() => new Jet("pl").Plot(new() { YMin = -14 }), "not their logarithms");
        Refused(() => new Jet("pl").Plot(new() { XMin = 1e20, XMax = 1e10 }), "rising");
        Refused(() => new Jet("pl").Plot().Save("sed.jpg"), ".pdf, .svg or .png");
        Refused(() => new Jet("pl").PlotElectrons(new() { GammaPower = 4 }), "0, 1, 2 or 3");
        Refused(() => Fits.LeastSquares.Plot(FigureKind.Corner), "mcmc");
        Refused(() => Fits.Sampled.Plot(FigureKind.Corner, new() { Parameters = ["b"] }), "Did you mean B?");
    }
}
