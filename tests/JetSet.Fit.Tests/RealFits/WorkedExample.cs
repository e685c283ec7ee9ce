using System.Text.RegularExpressions;

namespace JetSet.Fit.Tests;

/// <summary>The configs of docs/worked-examples.md. The tests fit the very text that the manual shows.</summary>
internal static class WorkedExample
{
    public static FitConfig Load(string name)
    {
        Repository.Shared("seds");
        string page = File.ReadAllText(Repository.File("docs/worked-examples.md"));
        Match block = Regex.Match(page, $"```yaml title={name}.yaml\n(.*?)```", RegexOptions.Singleline);
        Assert.That(block.Success, $"The page has no {name}.yaml.");
        return FitConfig.Parse(block.Groups[1].Value, Repository.Root, name);
    }
}
