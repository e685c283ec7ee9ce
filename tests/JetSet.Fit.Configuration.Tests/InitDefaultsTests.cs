using JetSet.Fit.Objective;
using JetSet.Fit.Physics;

namespace JetSet.Fit.Tests;

/// <summary>A config that names no model gets the choices of init, under its own keys.</summary>
internal sealed class InitDefaultsTests
{
    [TestCase("example.ecsv", false)]
    [TestCase("example.ecsv", true)]
    [TestCase("quasar.ecsv", false)]
    public void It_asks_for_just_what_the_text_of_init_asks_for(string file, bool injection)
    {
        FitConfig bare = Parse($"data: {{file: {file}}}");
        FitConfig written = Parse(InitConfig.Text(InitChoice.For(bare.Data, redshift: null, injection: injection)));

        FitConfig completed = InitDefaults.Complete(bare, InitChoice.NewestGeneration, injection);

        Assert.That(Yaml(completed), Is.EqualTo(Yaml(written)));
    }

    [Test]
    public void A_key_that_is_written_stands_even_if_it_is_null()
    {
        FitConfig config = Parse("""
            data: {file: example.ecsv, systematics: null, range: [1e12, 1e27]}
            model: {ebl: none, parameters: {gmin: 7, r: 1}}
            likelihood: {student_t: false}
            constrain: {theta: 2, bulk_factor: 15}
            """);

        Settings settings = InitDefaults.Complete(config, InitChoice.NewestGeneration).Settings;

        Assert.That(settings.Data.Systematics, Is.Empty);
        Assert.That(settings.Data.Range, Is.EqualTo(new FrequencyRange(1e12, 1e27)));
        Assert.That((settings.Model.Ebl!.Name, settings.Model.Common.Electrons!.Name), Is.EqualTo(("none", "lppl")));
        Assert.That(settings.Model.Common.Parameters!["gmin"].Val, Is.EqualTo("7"));
        Assert.That(settings.Constrain!.Beaming, Is.Null);
        Assert.That(settings.Likelihood, Is.EqualTo(new LikelihoodOptions { Residuals = ResidualScale.Log }));
    }

    [TestCase("theta: 2")]
    [TestCase("bulk_factor: 15")]
    public void A_key_that_replaces_beaming_keeps_init_from_adding_that(string key)
    {
        FitConfig config = Parse($"data: {{file: example.ecsv}}\nconstrain: {{{key}}}");

        Jet jet = InitDefaults.Complete(config, InitChoice.NewestGeneration).ToJet();

        string[] names = [.. jet.Parameters.Select(parameter => parameter.Name)];
        Assert.That(names, Does.Contain("BulkFactor").And.Not.Contain("beam_obj"));
    }

    [Test]
    public void The_first_generation_has_no_priors_and_leaves_the_radio_out()
    {
        Settings settings = InitDefaults.Complete(Parse("data: {file: example.ecsv}"), InitGeneration.First).Settings;

        Assert.That(settings.Priors, Is.Null);
        Assert.That(settings.Likelihood, Is.EqualTo(new LikelihoodOptions()));
        Assert.That(settings.Data.AsLimits, Is.Empty);
        Assert.That(settings.Data.Range, Is.EqualTo(new FrequencyRange(1e11, 1e29)));
        Assert.That(settings.Model.Common.Electrons!.Name, Is.EqualTo("lppl"));
    }

    [TestCase("priors: {t_var: {max: 1 d}, U_e / U_B: {max: 50}}", "t_var", "U_e / U_B", PhysicalPriors.PowerFormula)]
    [TestCase("priors: {t_var: null, eddington_ratio: {max: 1}}", "eddington_ratio", "U_e_over_U_B")]
    [TestCase("priors: null")]
    public void A_written_prior_replaces_that_of_init_on_the_same_quantity(string priors, params string[] expected)
    {
        FitConfig config = Parse("data: {file: example.ecsv}\n" + priors);

        Settings settings = InitDefaults.Complete(config, InitChoice.NewestGeneration).Settings;

        Assert.That(settings.Priors!.Keys, Is.EquivalentTo(expected));
    }

    [Test]
    public void A_config_with_its_own_motion_and_limits_gets_no_typical_Doppler_factor_and_no_radio_detections()
    {
        FitConfig config = Parse("data: {file: quasar.ecsv, as_limits: []}\nconstrain: {theta: 2, bulk_factor: 15}");

        FitProblem problem = InitDefaults.Complete(config, InitChoice.NewestGeneration).ToProblem();

        Assert.That(problem.Priors.Select(prior => prior.Formula), Does.Contain("t_var").And.Not.Contain("beam_obj"));
        Assert.That(problem.Epochs[0].Sed.Points.Where(point => point.Nu < 1e11).Select(point => point.Fitted),
            Is.Not.Empty.And.All.False);
    }

    [Test]
    public void A_model_with_an_extended_jet_fits_the_radio()
    {
        FitConfig config = Parse("data: {file: example.ecsv}\nmodel: {components: [synchrotron, ssc, extended_jet]}");

        FitProblem problem = InitDefaults.Complete(config, InitChoice.NewestGeneration).ToProblem();

        IEnumerable<SedPoint> radio = problem.Epochs[0].Sed.Points.Where(point => point.Nu < 3e11);
        Assert.That(radio.Select(point => point.Fitted && point.IsDetection), Is.Not.Empty.And.All.True);
        Assert.That(problem.Jet["nuFnu_radio"].IsFree, Is.True);
    }

    [Test]
    public void The_first_epoch_s_own_keys_do_not_spread_to_the_others()
    {
        FitConfig config = Parse("epochs: {low: {file: example.ecsv, exclude: mm}, high: {file: flare.ecsv}}");

        DataOptions high = InitDefaults.Complete(config, InitChoice.NewestGeneration).Settings.Epochs!["high"];

        Assert.That(high.Files.Select(Path.GetFileName), Is.EqualTo(new[] { "flare.ecsv" }));
        Assert.That(high.Exclude, Is.Empty);
        Assert.That(high.Systematics, Is.Not.Empty);
    }

    private static FitConfig Parse(string text) => FitConfig.Parse(text, Repository.File("data"));

    private static string Yaml(FitConfig config) => DocumentWriter.Yaml(config.Settings.ToDocument());
}
