namespace JetSet.Fit.Physics;

/// <summary>The rules for names that users choose.</summary>
internal static class Names
{
    private const int MaxLength = 64;

    /// <summary>The chain's other columns, and the variable of a distribution.</summary>
    private static readonly string[] Reserved = ["ensemble", "walker", "step", "log_prob", "chi2", "gamma"];

    /// <summary>A name inside a zone. A lone zone has no name, and does not qualify it.</summary>
    public static string Qualify(string zone, string name) => zone.Length == 0 ? name : $"{zone}.{name}";

    /// <summary>The zone that qualifies a name, or empty if none does.</summary>
    public static string ZoneOf(string name) => name[..Math.Max(0, name.LastIndexOf('.'))];

    /// <summary>A name without the zone that qualifies it.</summary>
    public static string WithoutZone(string name) => name[(name.LastIndexOf('.') + 1)..];

    /// <summary>The name, if it can stand in a formula and head a column.</summary>
    /// <param name="name">The name.</param>
    /// <param name="kind">What it names, for the message.</param>
    public static string Checked(string name, string kind)
    {
        bool isWord = name.All(character => char.IsAsciiLetterOrDigit(character) || character == '_');
        if (name.Length is 0 or > MaxLength || char.IsAsciiDigit(name[0]) || !isWord)
        {
            throw Fault($"'{name}' cannot name a {kind}. "
                + $"Use up to {MaxLength} letters, digits and underscores, and no digit first.");
        }

        if (Reserved.Contains(name))
        {
            throw Fault($"The name {name} is reserved. Give the {kind} another.");
        }

        return name;

        InputException Fault(string message) => new(message) { Subject = Subject.Parameter(name) };
    }
}
