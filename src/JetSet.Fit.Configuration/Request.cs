using System.Buffers;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace JetSet.Fit;

/// <summary>
/// What a config asks for, as one value for each dotted key. An input file stands as the hash of its content.
/// Requests are compared by meaning: a key that is left out equals the same key at its default. So a key that a later
/// release adds changes no stored request.
/// </summary>
internal sealed class Request
{
    /// <summary>The one key of a reweighted run's request. No config has it.</summary>
    public const string ReweightedKey = "reweighted";

    private const string NotSet = "not set";
    private const string HashPrefix = "sha256:";
    private const int LongestValueShown = 80;

    /// <summary>These decide how long a chain runs and what is made of it, but not its draws.</summary>
    private static readonly string[] KeysThatMayChange =
    [
        "mcmc.ess", "mcmc.steps", "mcmc.max_steps", "mcmc.max_time", "mcmc.checkpoint_interval",
        "evidence", "least_squares.profiles", "least_squares.contours", "figures", "name", "simulate", "model.grid",
        "checks",
    ];

    private readonly OrderedDictionary<string, string> _values = [];
    private readonly Dictionary<string, string> _defaults = [];

    /// <summary>Flattens a config.</summary>
    /// <param name="config">The config, as <paramref name="form"/> writes it.</param>
    /// <param name="hashes">The SHA-256 of each file that it names, by full path.</param>
    /// <param name="form">The keys and their defaults. Null takes this release's.</param>
    public Request(MapNode config, IReadOnlyDictionary<string, string> hashes, Codec? form = null)
    {
        FileHashes = hashes;
        Flatten(config, "", _values);
        CollectDefaults(config, form ?? ConfigKeys.Root, "");
    }

    /// <summary>That of a reweighted run, which no fit can go on with.</summary>
    public static Request OfReweighting =>
        new(new MapNode((ReweightedKey, new ScalarNode("true"))), new Dictionary<string, string>());

    /// <summary>The SHA-256 of each file that the config names, by its full path.</summary>
    public IReadOnlyDictionary<string, string> FileHashes { get; }

    /// <summary>Every key that the config writes, in its order.</summary>
    public IReadOnlyDictionary<string, string> Values => _values;

    /// <summary>
    /// A hash of the keys that are not at their defaults. It stays the same when a release adds keys.
    /// </summary>
    public string Fingerprint =>
        Hash(_values.Where(entry => !IsDefault(entry)).OrderBy(entry => entry.Key, StringComparer.Ordinal));

    /// <summary>What some settings ask for, with their files as a job read them.</summary>
    public static Request Of(Settings settings, InputLedger inputs)
    {
        MapNode config = settings.WithEveryFileNamed().ToDocument();
        string HashOf(string path) => inputs.HashOf(RunFiles.ModelOrFile(path));
        return new Request(config, config.Paths().Select(path => (path, HashOf(path))).InOrder());
    }

    /// <summary>The hash that format version 1 stored, which covers every key that its release wrote.</summary>
    /// <param name="stored">A request that the same release stored. It shows which keys that release had.</param>
    public string FingerprintOfVersion1(IReadOnlyDictionary<string, string> stored) =>
        Hash(_values.Where(entry => !IsDefault(entry) || stored.Keys.Any(key => IsUnder(key, entry.Key))));

    /// <summary>The changes since a stored request that would give another chain, each as a phrase.</summary>
    public IReadOnlyList<string> ChangesSince(IReadOnlyDictionary<string, string> stored)
    {
        List<string> changes = [];
        foreach (string key in stored.Keys.Union(_values.Keys).Where(key => !MayChange(key)))
        {
            string fallback = _defaults.GetValueOrDefault(key, NotSet);
            string was = stored.GetValueOrDefault(key, fallback);
            string now = _values.GetValueOrDefault(key, fallback);
            if (was == now)
            {
                continue;
            }

            bool isFile = was.Contains(HashPrefix) && now.Contains(HashPrefix);
            changes.Add(
                isFile ? $"the content of {key} has changed" : $"{key} was {Shorten(was)} and is {Shorten(now)}");
        }

        return changes;
    }

    /// <summary>A prediction is made of the draws, and decides them only if a prior is on it.</summary>
    private bool MayChange(string key)
    {
        static bool Names(string prior, string name) => Regex.IsMatch(prior, $@"\b{Regex.Escape(name)}\b");

        return key.Split('.') is [PredictKeys.Name, string name, ..]
            ? !_values.Keys.Any(other => IsUnder(other, "priors") && Names(other, name))
            : KeysThatMayChange.Any(free => IsUnder(key, free));
    }

    /// <summary>Whether a key is another, or is one of its parts.</summary>
    private static bool IsUnder(string key, string other) =>
        key == other || key.StartsWith(other + ".", StringComparison.Ordinal);

    private static string Hash(IEnumerable<KeyValuePair<string, string>> entries)
    {
        var json = new ArrayBufferWriter<byte>();
        using var writer = new Utf8JsonWriter(json);
        writer.WriteStartObject();
        foreach ((string key, string value) in entries)
        {
            writer.WriteString(key, value);
        }

        writer.WriteEndObject();
        writer.Flush();
        return Sha256.Of(json.WrittenSpan);
    }

    private static string Shorten(string text) =>
        text.Length > LongestValueShown ? text[..LongestValueShown] + "..." : text;

    private bool IsDefault(KeyValuePair<string, string> entry) => _defaults.GetValueOrDefault(entry.Key) == entry.Value;

    private void Flatten(Node node, string path, IDictionary<string, string> into)
    {
        if (node is MapNode map)
        {
            foreach ((string key, Node value) in map.Entries)
            {
                Flatten(value, Cursor.Join(path, key), into);
            }

            return;
        }

        // The entries of such a list have more in them than their files.
        if (node is ListNode list && list.Items.Any(item => item is MapNode))
        {
            foreach ((int index, Node item) in list.Items.Index())
            {
                Flatten(item, Cursor.Join(path, $"{index + 1}"), into);
            }

            return;
        }

        string[] files = [.. node.Paths()];
        if (files.Length > 0)
        {
            into[path] = string.Join(", ", files.Select(file => HashPrefix + FileHashes[file]));
            return;
        }

        into[path] = node is ScalarNode scalar ? scalar.Text : DocumentWriter.Inline(node);
    }

    /// <summary>Notes the defaults of each map that the config has.</summary>
    private void CollectDefaults(MapNode map, Codec form, string path)
    {
        // A model that starts from a saved one takes what it leaves out from there, so it has no fixed defaults.
        if (map["from"] is null)
        {
            foreach ((string key, Node value) in form.Defaults)
            {
                Flatten(value, Cursor.Join(path, key), _defaults);
            }
        }

        foreach ((string key, Node value) in map.Entries)
        {
            Codec? inner = form.Keys.GetValueOrDefault(key) ?? form.Entries;
            if (value is MapNode section && inner is not null)
            {
                CollectDefaults(section, inner, Cursor.Join(path, key));
            }
        }
    }
}
