using System.Text.Json;

namespace JetSet.Fit;

/// <summary>An enum's members as files and options write them: ShowOnly is show_only.</summary>
internal static class EnumText
{
    public static string Of<T>(T member)
        where T : struct, Enum =>
        JsonNamingPolicy.SnakeCaseLower.ConvertName(member.ToString());

    /// <summary>The member as words in a sentence: ShowOnly is "show only".</summary>
    public static string InWords<T>(T member)
        where T : struct, Enum =>
        Of(member).Replace('_', ' ');

    /// <summary>The member that a stored file names.</summary>
    public static T Parse<T>(string text)
        where T : struct, Enum
    {
        if (!Enum.TryParse(text.Replace("_", ""), ignoreCase: true, out T member))
        {
            throw new InvalidDataException($"it holds the unknown word {text}");
        }

        return member;
    }
}
