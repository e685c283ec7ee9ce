using System.Text;

namespace JetSet.Fit.Tests;

/// <summary>A bad config gets one message with the file, the line, the key and the cure.</summary>
internal sealed class ConfigFaultTests
{
    private const string Plc = "model:\n  electrons: plc\n  parameters:\n";

    [TestCase("seed: 1\nmcmc:\n  walker: 8", "fit.yaml:3: mcmc.walker is not a known key. Did you mean walkers?")]
    [TestCase("Model: {}", "fit.yaml:1: Model is not a known key. Did you mean model?")]
    [TestCase("data:\n  file: a.csv\nbin_dex: 0.2", "fit.yaml:3: bin_dex is not a known key. It belongs under data")]
    [TestCase("mcmc: {ess:100}", "Put a space after the colon")]
    [TestCase("seed: 1\nseed: 2", "fit.yaml:2: seed is given twice; the first is at fit.yaml:1")]
    [TestCase("seed: 1\n---\nseed: 2", "fit.yaml:2: a second document")]
    [TestCase("data:\n\tfile: a.csv", "fit.yaml:2: this is not valid YAML")]
    [TestCase("data: {range: [1, 2}", "this is not valid YAML")]
    [TestCase("1e9 1e-12\n1e10 2e-12", "fit.yaml is not a config")]
    [TestCase("data:\n  systematics: 10", "fit.yaml:2: data.systematics must be a number from 0 to 1, but is '10'")]
    [TestCase("data:\n  bin_dex: 0,2", "data.bin_dex must be a number")]
    [TestCase("data:\n  bin_dex:", "but is empty")]
    [TestCase("data:\n  range: [1 kg, 2 TeV]", "fit.yaml:2: data.range: '1 kg' is not a frequency")]
    [TestCase("mcmc: {walkers: 1e9}", "mcmc.walkers must be a whole number from 1 to 1024")]
    [TestCase("mcmc: {steps: 1e12}", "mcmc.steps must be a whole number from 1 to 100000000")]
    [TestCase("mcmc: {sampler: strech}", "Did you mean stretch?")]
    [TestCase("model: {components: [synchrotron, scc]}", "Did you mean ssc?")]
    [TestCase("model: {electrons: pl, ebl: finke}", "model.ebl cannot be finke")]
    [TestCase("epochs:\n  low: {bin_dex: 0.1}", "fit.yaml:2: epochs.low has no data")]
    [TestCase("seed: 1", "model.electrons is missing. Choose from pl, plc")]
    [TestCase("model:\n  electrons: lpl", "fit.yaml:2: model.electrons: lpl is not a built-in")]
    [TestCase(
        Plc + "    gama_cut: 1e4",
        "fit.yaml:4: model.parameters.gama_cut is not a parameter of plc. Did you mean gamma_cut?")]
    [TestCase(Plc + "    b: 1", "Did you mean B?")]
    [TestCase(Plc + "    B:", "fit.yaml:4: model.parameters.B must be a number")]
    [TestCase(Plc + "    B: -1", "fit.yaml:4: model.parameters.B: B = -1 is outside its physical bounds [0, inf]")]
    [TestCase(Plc + "    B: .nan", "fit.yaml:4: model.parameters.B: '.nan' is not a number")]
    [TestCase(Plc + "    B: 3 cm", "cannot be converted to gauss")]
    [TestCase(Plc + "    B: {val: 5, fit_range: [0.01, 1]}", "starts at 5, outside its fit_range [0.01, 1]")]
    [TestCase(Plc + "    B: {fit_range: [1, 0.01]}", "the lower one first")]
    [TestCase(Plc + "    B: {log: true, prior: {normal: [1, 0.1]}}", "lognormal: [median, dex]")]
    [TestCase(Plc + "    B: {expression: p, fit_range: [0, 1]}", "cannot have a fit_range")]
    [TestCase(
        Plc + "    B: {expression: p}\n    p: {expression: B}",
        "fit.yaml:4: The expressions form a cycle: B -> p -> B")]
    [TestCase(Plc + "    L_Disk: 1e45", "Add disk to model.components")]
    [TestCase(
        Plc + "    theta: 2\n    beam_obj: 10",
        "fit.yaml:5: model.parameters.beam_obj is replaced by theta and BulkFactor")]
    [TestCase("model:\n  electrons: pl\n  user_parameters:\n    chi2: 1",
        "fit.yaml:4: model.user_parameters.chi2: The name chi2 is reserved")]
    [TestCase("model:\n  electrons:\n    formula: gamma^-s\n    parameters:\n      s: 2\n      a: 1",
        "fit.yaml:6: model.electrons.parameters.a: The formula of custom does not use")]
    [TestCase("model:\n  injection:\n    formula: gamma^-s\n    parameters:\n      s: {expression: s}",
        "fit.yaml:5: The expressions form a cycle")]
    [TestCase("model:\n  injection: pl\n  protons:\n    formula: gamma^-s\n    parameters:\n      s: {expression: s_p}",
        "fit.yaml:6: The expressions form a cycle")]
    [TestCase("model:\n  electrons:\n    formula: gama^-2", "fit.yaml:3: model.electrons.formula:")]
    [TestCase("model:\n  electrons: {formula: gamma, table: a.csv}", "has both a formula and a table")]
    [TestCase("model:\n  electrons: pl\n  parameters: {B: 1}\n  zones:\n    a: {parameters: {B: 2}}",
        "fit.yaml:5: model.zones.a.parameters.B is the same parameter as model.parameters.B")]
    public void A_fault_is_named_with_its_place(string config, string expected) =>
        Assert.That(Fault(() => FitConfig.Parse(config, name: "fit.yaml").ToJet()), Does.Contain(expected));

    [TestCase("gamma_cut: {val: 4, fit_range: [3, 5], log: true}", "you may mean [1000, 100000]")]
    [TestCase("gmin: {val: 2, fit_range: [1, 3], log: true}", "you may mean [10, 1000]")]
    [TestCase("gamma_cut: {fit_range: [100, 1e5], log: true}", null)]
    [TestCase("gmin: {fit_range: [1, 10], log: true}", null)]
    [TestCase("B: {fit_range: [0.1, 3], log: true}", null)]
    [TestCase("beam_obj: {fit_range: [5, 20], log: true}", null)]
    public void A_range_that_looks_like_logarithms_gets_a_warning(string entry, string? expected)
    {
        FitConfig config = FitConfig.Parse($"{Plc}    {entry}", name: "fit.yaml");
        var warnings = new List<string>();
        new JetBuilder(config.Settings.Model, config.Root.Descend("model"), [], warnings.Add).Build();
        Assert.That(
            warnings, expected is null ? Is.Empty : Has.One.StartsWith("fit.yaml:4: ").And.One.Contains(expected));
    }

    [Test]
    public void Input_past_a_limit_is_refused()
    {
        string laughs = "a0: &a0 [x, x, x, x, x, x, x, x, x]\n"
            + string.Concat(
                Enumerable.Range(1, 15)
                    .Select(n => $"a{n}: &a{n} [{string.Join(", ", Enumerable.Repeat($"*a{n - 1}", 9))}]\n"));
        using var scratch = new ScratchFolder();
        string large = scratch.Write("large.yaml", new string('#', DocumentSize.Config.MaxBytes + 1));
        using (Assert.EnterMultipleScope())
        {
            Assert.That(Fault(() => FitConfig.Parse(laughs)), Does.Contain("aliases"));
            Assert.That(
                Fault(() => FitConfig.Parse("a: &a 1\nb: [" + string.Concat(Enumerable.Repeat("*a, ", 1001)) + "]")),
                Does.Contain("1000 aliases"));
            Assert.That(Fault(() => FitConfig.Parse("a: &a [*a]")), Does.Contain("refers to no earlier anchor"));
            Assert.That(
                Fault(() => FitConfig.Parse("a: " + new string('[', 100_000))),
                Does.Contain("nested more than 20 deep"));
            Assert.That(Fault(() => FitConfig.Load(large)), Does.Contain("large.yaml").And.Contain("limit"));
        }
    }

    [Test]
    public void A_damaged_config_gives_a_model_or_a_clear_error()
    {
        string[] samples = [.. Directory.GetFiles(Repository.File("configs"), "*.yaml")
            .Concat(Directory.GetFiles(Repository.File("data"), "*.yaml")).Order().Select(File.ReadAllText)];
        string[] splinters =
        [
            ":", "- ", "[", "]", "{", "}", ",", "\"", "'", "&a ", "*a", "!!", "#", "\n", "  ", "\t", "\0", "\\", "~",
            "-", "e999", ".", "<<: ", "? ", "|", "%", "\ud800", "0", "null", "true",
        ];
        var random = new Random(421);
        int accepted = 0;
        for (int trial = 0; trial < 3000; trial++)
        {
            var text = new StringBuilder(samples[random.Next(samples.Length)]);
            for (int edits = random.Next(1, 4); edits > 0; edits--)
            {
                int at = random.Next(text.Length - 8);
                text.Remove(at, random.Next(3) * random.Next(4)).Insert(at, splinters[random.Next(splinters.Length)]);
            }

            try
            {
                FitConfig config = FitConfig.Parse(text.ToString(), Repository.File("configs"));
                new JetBuilder(config.Settings.Model, config.Root.Descend("model"), [], _ => { }).Build();
                accepted++;
            }
            catch (Exception fault)
            {
                Assert.That(fault, Is.TypeOf<InputException>(), $"{fault}\n{text}");
            }
        }

        Assert.That(accepted, Is.InRange(100, 2900), "the damage must reach both outcomes");
    }

    private static string Fault(Action action) => Assert.Throws<InputException>(() => action())!.Message;
}
