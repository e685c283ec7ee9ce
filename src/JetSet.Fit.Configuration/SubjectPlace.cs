using JetSet.Fit.Physics;

namespace JetSet.Fit;

/// <summary>Finds where a config wrote the key or the parameter that an error is about.</summary>
internal static class SubjectPlace
{
    /// <summary>The file and the line, or null if the config does not write the subject.</summary>
    /// <param name="document">The whole config.</param>
    /// <param name="subject">What the error is about.</param>
    /// <param name="epoch">The epoch whose data were being read, if any.</param>
    public static Place? Find(Node document, Subject? subject, string? epoch)
    {
        IEnumerable<string[]> candidates = subject switch
        {
            KeySubject key => PathsOfKey([.. key.Path], epoch),
            ParameterSubject parameter => PathsOfParameter(parameter.Name),
            ElectronsSubject electrons => PathsOfDistribution(electrons.Zone),
            _ => [],
        };
        return candidates.Select(path => document.Under(path)?.Place).FirstOrDefault(place => place is not null);
    }

    private static string[][] PathsOfDistribution(string zone) =>
    [
        .. Populations.All.Select(population => new[] { "model", "zones", zone, population.Key }),
        .. Populations.All.Select(population => new[] { "model", population.Key }),
    ];

    /// <summary>An epoch's own key replaces the same key of <c>data</c>, so it is tried first.</summary>
    private static IEnumerable<string[]> PathsOfKey(string[] path, string? epoch)
    {
        if (path[0] == "data" && !string.IsNullOrEmpty(epoch))
        {
            yield return ["epochs", epoch, .. path[1..]];
        }

        yield return path;

        // A zone's key may be written for all the zones at once.
        if (path is ["model", "zones", _, _, ..])
        {
            yield return ["model", .. path[3..]];
        }
    }

    private static string[][] PathsOfParameter(string name)
    {
        string zone = Names.ZoneOf(name);
        string localName = Names.WithoutZone(name);
        string[] withoutSuffix = localName.EndsWith(ProtonParameters.Suffix, StringComparison.Ordinal)
            ? [localName[..^ProtonParameters.Suffix.Length]]
            : [];

        // A distribution may declare it, and that of protons may do so without their suffix.
        IEnumerable<string[]> Declarations(string[] owner) =>
        [
            .. Populations.All.Select(string[] (population) => [.. owner, population.Key, "parameters", localName]),
            .. withoutSuffix.Prepend(localName).Select(string[] (each) => [.. owner, "protons", "parameters", each]),
        ];

        return
        [
            ["model", "parameters", name],
            ["model", "user_parameters", name],
            ["model", "zones", zone, "parameters", localName],
            .. Declarations(["model", "zones", zone]),
            .. Declarations(["model"]),
        ];
    }
}
