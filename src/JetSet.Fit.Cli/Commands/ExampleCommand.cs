using System.CommandLine;
using System.Reflection;
using JetSet.Fit.Reports;

namespace JetSet.Fit.Cli;

/// <summary><c>jetfit example</c>: unpacks the configs/ and data/ that are built into the tool.</summary>
internal static class ExampleCommand
{
    public static Command Create(Terminal terminal)
    {
        var folder = new Argument<string>("DIR") { Description = "The folder to make." };
        var force = new Option<bool>("--force") { Description = "Replaces example files that you have changed there." };
        var command = new Command("example", "Writes the example configs, and the simulated SEDs that they fit.") { folder, force };
        command.SetAction(parse =>
        {
            string root = parse.GetRequiredValue(folder);
            Assembly tool = typeof(ExampleCommand).Assembly;
            (string Path, string Text)[] files =
                [.. tool.GetManifestResourceNames().Select(name => (Path.Combine(root, name), Read(tool, name)))];
            if (!parse.GetValue(force)
                && Array.Find(files, file => File.Exists(file.Path) && File.ReadAllText(file.Path) != file.Text).Path is { } changed)
            {
                throw new InputException(
                    $"{changed} exists and differs from the example. Choose another folder, or add --force to replace it.");
            }

            Array.ForEach(files, file => AtomicFile.WriteText(file.Path, file.Text));
            terminal.Log.Information(
                "Wrote {Count} files. Now run: jetfit fit {Config}", files.Length, Path.Combine(root, "configs", "example.yaml"));
        });
        return command.WithExamples("jetfit example demo && jetfit fit demo/configs/example.yaml");
    }

    private static string Read(Assembly tool, string name)
    {
        using var reader = new StreamReader(tool.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
