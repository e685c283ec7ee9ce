using System.CommandLine;
using JetSet.Fit.Objective;
using Serilog;

namespace JetSet.Fit.Cli;

/// <summary><c>jetfit init</c>.</summary>
internal static class InitCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("init", "Prints a commented config that fits an SED as it stands.");
        var source = new SedArguments(command, takesConfig: false);
        Option<bool> injection = SharedOptions.Flag(
            "--injection", "Injects the electrons and lets them cool, in place of prescribing them.");
        Option<bool> protons = SharedOptions.Flag("--protons", "Adds protons to that, for a lepto-hadronic fit.");
        command.Add(injection);
        command.Add(protons);
        command.SetAction(parse =>
        {
            DataOptions data = source.Options(parse);
            double? redshift = source.Redshift(parse);
            string config = ConfigFor(data, redshift, parse.GetValue(injection), parse.GetValue(protons), terminal.Log);
            terminal.Out.Write(config);
        });
        return command.WithExamples(
            "jetfit init my_sed.txt --z 0.031 > fit.yaml && jetfit fit fit.yaml",
            "jetfit init my_sed.txt --z 0.031 --injection > cooled.yaml",
            "jetfit init radio.csv xrt.csv --z 0.3 --set data.units.x=eV > fit.yaml");
    }

    /// <summary>The text of the config. Protons go only with injected electrons, so they imply the injection.</summary>
    public static string ConfigFor(DataOptions data, double? redshift, bool injection, bool protons, ILogger log)
    {
        var leptonic = InitChoice.For(data, redshift, injection: injection || protons);
        InitChoice choice = protons ? InitProtons.AddTo(leptonic) : leptonic;
        log.WarnOfEach(choice.Warnings);
        return InitConfig.Text(choice);
    }
}
