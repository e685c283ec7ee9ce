namespace JetSet.Fit;

/// <summary>
/// What bad input is about. Code that knows nothing of configs names a key or a parameter, and the config that it came
/// from adds the file and the line.
/// </summary>
internal abstract record Subject
{
    /// <summary>The run that a folder holds: it is damaged, or it belongs to another fit.</summary>
    public static Subject StoredRun { get; } = new StoredRunSubject();

    /// <summary>A stored file of a later release. It is not damaged, and must not be replaced.</summary>
    public static Subject NewerFormat { get; } = new NewerFormatSubject();

    /// <summary>A run folder that another process is writing.</summary>
    public static Subject FolderInUse { get; } = new FolderInUseSubject();

    /// <summary>A key of a config, from the top: <c>Subject.Key("data", "units", "x")</c>.</summary>
    public static KeySubject Key(params IReadOnlyList<string> path) => new(path);

    /// <summary>A key of a zone. A lone zone has no name, and its keys are the model's.</summary>
    public static KeySubject KeyOfZone(string zone, params IReadOnlyList<string> path) =>
        zone.Length == 0 ? Key(["model", .. path]) : Key(["model", "zones", zone, .. path]);

    /// <summary>A parameter, under its name in the jet.</summary>
    public static ParameterSubject Parameter(string name) => new(name);

    /// <summary>The electrons of a zone, or one of their keys, such as <c>breaks</c>.</summary>
    public static ElectronsSubject Electrons(string zone = "", string? key = null) => new(zone, key);

    private sealed record StoredRunSubject : Subject;

    private sealed record NewerFormatSubject : Subject;

    private sealed record FolderInUseSubject : Subject;
}

/// <summary>A key of a config. It prints as the user would give it to <c>--set</c>.</summary>
/// <param name="Path">The keys that lead to it from the top.</param>
internal sealed record KeySubject(IReadOnlyList<string> Path) : Subject
{
    public bool Equals(KeySubject? other) => other is not null && Path.SequenceEqual(other.Path);

    public override int GetHashCode() => ToString().GetHashCode(StringComparison.Ordinal);

    public override string ToString() => string.Join('.', Path);
}

/// <summary>A parameter of a jet.</summary>
/// <param name="Name">Its name, which a zone qualifies where the jet has several: <c>blob.B</c>.</param>
internal sealed record ParameterSubject(string Name) : Subject
{
    public override string ToString() => Name;
}

/// <summary>The electrons of a zone.</summary>
/// <param name="Zone">The zone's name. It is empty for a lone zone, or where the zone is not known.</param>
/// <param name="Part">The key under <c>electrons</c> that is at fault, or null for the whole distribution.</param>
internal sealed record ElectronsSubject(string Zone, string? Part) : Subject;
