using System.Text.RegularExpressions;
using JetSet.Fit.Objective;

namespace JetSet.Fit.Reports.Tests;

public class RunReportTests
{
    private static readonly FitWarning Warning = new(WarningKind.PoorFit, "The set <b>x</b> is badly met.", "Try another model.");

    [Test]
    public void The_page_opens_with_the_verdict_and_keeps_every_name_as_text()
    {
        using var scratch = new ScratchFolder();
        RunReport.Write(Fits.Sampled with { Warnings = [Warning] }, scratch.Root,
            new() { Config = "name: </pre><img src=http://example.invalid>" });
        string page = File.ReadAllText(scratch["report.html"]);

        string[] landmarks =
        [
            "does not meet all the data", "&lt;b&gt;x&lt;/b&gt; is badly met", "<img", "<table", "&lt;/pre&gt;&lt;img", "We modelled",
            "@article{",
        ];
        Assert.That(landmarks.Select(text => page.IndexOf(text, StringComparison.Ordinal)), Is.Ordered.And.All.Positive);
        Assert.That(page, Does.Contain("PKS 1510-089 &amp; 50% _x_ #1").And.Contain("&lt;script&gt;").And.Not.Contain("<script"));
        Assert.That(Regex.Matches(page, "(?:src|href)=\"(.{0,5})").Select(link => link.Groups[1].Value), Has.All.Match("^(data:|#)"));
    }

    [Test]
    public void Each_kind_of_fit_gets_its_own_figures()
    {
        string[] Figures(FitResult result)
        {
            using var scratch = new ScratchFolder();
            RunReport.Write(result, scratch.Root);
            string[] files = [.. Directory.GetFiles(scratch.Root, "*", SearchOption.AllDirectories)
                .Select(file => Path.GetRelativePath(scratch.Root, file))];
            Assert.That(files.Append("figures/sed_mine.pdf").Where(RunReport.Owns), Is.EqualTo(files));
            return [.. files.Where(file => file.EndsWith(".pdf", StringComparison.Ordinal)).Select(Path.GetFileNameWithoutExtension)!];
        }

        Assert.That(Figures(Fits.LeastSquares), Is.EquivalentTo(new[] { "sed", "electrons", "profiles", "contours" }));
        Assert.That(Figures(Fits.TwoEpochs), Is.EquivalentTo(new[] { "sed", "sed_1_low", "sed_2_flare", "electrons", "corner", "traces" }));
    }

    [Test]
    public void A_figure_that_fails_costs_neither_the_tables_nor_the_other_figures()
    {
        using var scratch = new ScratchFolder();
        Directory.CreateDirectory(scratch["figures/sed.pdf"]);

        Assert.That(() => RunReport.Write(Fits.LeastSquares, scratch.Root),
            Throws.TypeOf<InputException>().With.Message.Contain("sed.pdf"));
        Assert.That(new[] { scratch["tables/posterior.tex"], scratch["figures/sed.png"], scratch["figures/contours.pdf"] }, Has.All.Exist);
    }

    [Test]
    public void The_methods_follow_the_settings_and_cite_only_what_was_used()
    {
        var sampled = new Methods(Fits.Sampled, new DataOptions { BinDex = 0.2, Systematics = [new(DataSelector.All, 0.1)] });
        var quick = new Methods(Fits.LeastSquares, data: null);

        Assert.That(sampled.Paragraph.ToString(),
            Does.Contain("29 points").And.Contain("0.2 dex").And.Contain("10% of the flux").And.Contain("ter Braak & Vrugt 2008"));
        Assert.That(sampled.BibTex,
            Does.Contain("{Vehtari2021,").And.Contain("{Sawicki2012,").And.Not.Contain("Goodman").And.Not.Contain("Dermer"));
        Assert.That(quick.Paragraph.ToString(),
            Does.Contain("profile likelihood").And.Not.Contain("Monte Carlo").And.Not.Contain("binning"));
        Assert.That(quick.BibTex, Does.Contain("{Marquardt1963,").And.Not.Contain("Vehtari"));
    }

    [Test]
    public void Every_built_in_EBL_model_has_its_paper() =>
        Assert.That(Physics.EblModel.BuiltInNames.Select(Bibliography.KeyIn), Is.Not.Empty.And.Unique.And.All.Not.Null);

    [TestCase(1400)]
    [TestCase(360)]
    [Category("Slow")]
    public void In_a_browser_the_page_fits_the_window_and_asks_for_nothing(int width)
    {
        using var scratch = new ScratchFolder();
        RunReport.Write(Fits.Sampled with { Warnings = [Warning] }, scratch.Root, new() { Config = new string('x', 300) });
        scratch.Write("probe.html", $$"""
            <iframe src="report.html" width="{{width}}" height="800" onload="
              const page = this.contentDocument, drawn = [...page.images].filter(image => image.naturalWidth > 0).length;
              const requests = this.contentWindow.performance.getEntriesByType('resource').length;
              document.title = `overflow ${page.documentElement.scrollWidth - page.documentElement.clientWidth}, images ${drawn}, requests ${requests}`"></iframe>
            """);

        string dom = Tool.Run(
            "chromium", scratch.Root, "--headless", "--no-sandbox", "--disable-background-networking",
            "--host-resolver-rules=MAP * ~NOTFOUND",
            "--allow-file-access-from-files", $"--user-data-dir={scratch["profile"]}", "--dump-dom", $"file://{scratch["probe.html"]}");

        Assert.That(dom, Does.Contain("<title>overflow 0, images 4, requests 0</title>"));
    }
}
