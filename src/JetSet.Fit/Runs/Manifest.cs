using System.Security.Cryptography;
using System.Text.Json.Serialization;

namespace JetSet.Fit;

/// <summary>Marks a folder as a run's from its first moment, and says what was asked for.</summary>
/// <param name="Request">Every key of the config, with its default filled in. An input file stands as the hash of its content.</param>
internal sealed record Manifest(IReadOnlyDictionary<string, string> Request)
{
    public const int NewestVersion = 1;

    private const int MaxShown = 80;

    /// <summary>These decide how long a chain runs and what is made of it, but not its draws.</summary>
    private static readonly string[] MayChange =
    [
        "mcmc.ess", "mcmc.steps", "mcmc.max_steps", "mcmc.max_time", "mcmc.checkpoint_interval",
        "evidence", "least_squares.profiles", "least_squares.contours", "figures", "name", "simulate.",
    ];

    [JsonPropertyOrder(-1)]
    public int FormatVersion { get; init; } = NewestVersion;

    /// <summary>Whether everything is written, the figures included.</summary>
    public bool Complete { get; init; }

    public static Manifest Of(MapNode config, IReadOnlyDictionary<string, string> hashes) => new(Flatten(config, "", hashes).InOrder());

    public static Manifest? Read(string folder) =>
        Path.Combine(folder, RunFiles.Manifest) is var path && File.Exists(path) ? StoredJson.Read<Manifest>(path, NewestVersion) : null;

    /// <summary>The SHA-256 of each file that a config names. A run folder stands for its best-fit model.</summary>
    public static IReadOnlyDictionary<string, string> HashInputs(Node config) =>
        Paths(config).Distinct().Select(path =>
        {
            using FileStream file = File.OpenRead(Directory.Exists(path) ? Path.Combine(path, RunFiles.Model) : path);
            return (path, Convert.ToHexStringLower(SHA256.HashData(file)));
        }).InOrder();

    /// <summary>The changes since an earlier request that would give another chain.</summary>
    public IReadOnlyList<string> ChangesSince(Manifest earlier) =>
    [
        .. from key in earlier.Request.Keys.Union(Request.Keys)
           where !MayChange.Any(free => free.EndsWith('.') ? key.StartsWith(free, StringComparison.Ordinal) : key == free)
           let was = earlier.Request.GetValueOrDefault(key, "not set")
           let now = Request.GetValueOrDefault(key, "not set")
           where was != now
           select was.Contains("sha256:") && now.Contains("sha256:")
               ? $"the content of {key} has changed"
               : $"{key} was {Shorten(was)} and is {Shorten(now)}",
    ];

    private static string Shorten(string text) => text.Length > MaxShown ? text[..MaxShown] + "..." : text;

    private static IEnumerable<string> Paths(Node node) => node switch
    {
        ScalarNode { Kind: ScalarKind.Path } path => [path.Text],
        ListNode list => list.Items.SelectMany(Paths),
        MapNode map => map.Entries.Values.SelectMany(Paths),
        _ => [],
    };

    private static IEnumerable<(string, string)> Flatten(Node node, string path, IReadOnlyDictionary<string, string> hashes) =>
        node is MapNode map
            ? map.Entries.SelectMany(entry => Flatten(entry.Value, path.Length > 0 ? $"{path}.{entry.Key}" : entry.Key, hashes))
        : Paths(node).ToList() is { Count: > 0 } files ? [(path, string.Join(", ", files.Select(file => $"sha256:{hashes[file]}")))]
        : [(path, node is ScalarNode scalar ? scalar.Text : DocumentWriter.Inline(node))];
}
