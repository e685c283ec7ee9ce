using System.Globalization;
using System.Text.Json.Nodes;
using JetSet.Fit.Objective;

namespace JetSet.Fit;

/// <summary>The forms of single values.</summary>
internal static class Scalars
{
    public static Codec<string> Text { get; } =
        Scalar("text", () => SchemaOf("string", "number"), TextAt, text => new ScalarNode(text, ScalarKind.Text));

    public static Codec<bool> Flag { get; } =
        new(cursor => ((ScalarNode)cursor.Node).AsBoolean!.Value, flag => new ScalarNode(flag ? "true" : "false"))
        {
            Expected = "true or false",
            Schema = () => SchemaOf("boolean"),
            Accepts = node => node is ScalarNode { AsBoolean: not null },
        };

    /// <summary>A file or folder, relative to the document that names it.</summary>
    public static Codec<string> InputPath { get; } = Scalar(
        "a path", () => SchemaOf("string"), ParsePath, path => new ScalarNode(Path.GetFullPath(path), ScalarKind.Path));

    public static Codec<double> AnyNumber { get; } = Number("a number", _ => true);

    public static Codec<double> Positive { get; } = Number("a number above 0", value => value > 0);

    public static Codec<double> Frequency { get; } = Measure("Hz");

    public static Codec<double> Duration { get; } = Measure("s");

    /// <summary>A whole number of 64 bits, which a double could not hold exactly.</summary>
    public static Codec<long> LongInteger { get; } =
        Scalar("a whole number", () => SchemaOf("integer"), ParseLongInteger, WriteInteger);

    /// <summary>A number with an optional unit, kept as text until it is known what it measures.</summary>
    public static Codec<string> Amount { get; } = Text with
    {
        Expected = "a number",
        Schema = () => SchemaOf("number", "string"),
        Parse = cursor => TextAt(cursor).Replace(".inf", "inf", StringComparison.OrdinalIgnoreCase),
        Write = text => Numbers.TryParse(text, out double number) ? WriteNumber(number) : Text.Write(text),
    };

    public static Codec<double> Between(double min, double max) => Number(
        $"a number from {NumberText.Exact(min)} to {NumberText.Exact(max)}", value => value >= min && value <= max);

    /// <summary>A positive number in the unit given, or with a unit of its own.</summary>
    public static Codec<double> Measure(string unit)
    {
        double Parse(Cursor cursor) => cursor.Blame(() => Quantity.In(TextAt(cursor), unit));

        string expected = $"a number in {unit}, or one with its unit";
        return Scalar(expected, () => SchemaOf("number", "string"), Parse, WriteNumber)
            .Where(value => value > 0 && double.IsFinite(value), "must be above 0 and finite.");
    }

    /// <summary>Two frequencies, energies or wavelengths, in either order.</summary>
    /// <param name="example">Such a pair, for messages.</param>
    /// <param name="writeEnd">Writes an end that is in Hz. Null writes the bare number.</param>
    public static Codec<FrequencyRange> FrequencyPair(string example, Func<double, string>? writeEnd = null)
    {
        writeEnd ??= NumberText.Exact;
        return Amount.Pair($"[from, to], such as {example}").As(
            ends => FrequencyRange.Parse(ends.First, ends.Second), range => (writeEnd(range.Min), writeEnd(range.Max)));
    }

    /// <summary>A whole number, which may be written as 1e6 or 1_000_000.</summary>
    public static Codec<int> Integer(int min, int max)
    {
        string expected = $"a whole number from {min} to {max}";

        int Parse(Cursor cursor)
        {
            bool isNumber = Numbers.TryParse(TextAt(cursor).Replace("_", ""), out double value);
            if (!isNumber || !double.IsInteger(value) || value < min || value > max)
            {
                throw cursor.Expected(expected);
            }

            return (int)value;
        }

        JsonObject Schema() => new() { ["type"] = "integer", ["minimum"] = min, ["maximum"] = max };
        return Scalar(expected, Schema, Parse, value => WriteInteger(value));
    }

    /// <summary>One of these words.</summary>
    public static Codec<string> Choice(params IReadOnlyList<string> names)
    {
        string Parse(Cursor cursor)
        {
            string text = TextAt(cursor);
            if (!names.Contains(text))
            {
                throw cursor.Fault($"cannot be {text}.{Spelling.Hint(text, names)}");
            }

            return text;
        }

        return Text with
        {
            Expected = $"one of {string.Join(", ", names)}",
            Schema = () => new JsonObject { ["enum"] = ListOf(names) },
            Parse = Parse,
        };
    }

    /// <summary>An enum's members, in snake case unless they have spellings of their own.</summary>
    public static Codec<T> Choice<T>(Func<T, string>? spell = null)
        where T : struct, Enum
    {
        spell ??= EnumText.Of;
        T[] members = Enum.GetValues<T>();
        return Choice([.. members.Select(spell)]).As(text => members.First(member => spell(member) == text), spell);
    }

    /// <summary>Any text, with some words that an editor offers.</summary>
    public static Codec<string> Suggesting(IReadOnlyList<string> names) =>
        Text with { Schema = () => new JsonObject { ["type"] = "string", ["examples"] = ListOf(names) } };

    private static Codec<double> Number(string expected, Func<double, bool> isValid)
    {
        double Parse(Cursor cursor)
        {
            if (!Numbers.TryParse(TextAt(cursor), out double value) || !double.IsFinite(value) || !isValid(value))
            {
                throw cursor.Expected(expected);
            }

            return value;
        }

        return Scalar(expected, () => SchemaOf("number"), Parse, WriteNumber);
    }

    private static Codec<T> Scalar<T>(
        string expected, Func<JsonObject> schema, Func<Cursor, T> parse, Func<T, Node> write) =>
        new(parse, write)
        {
            Expected = expected,
            Schema = schema,
            Accepts = node => node is ScalarNode { IsNull: false },
        };

    private static string TextAt(Cursor cursor) => ((ScalarNode)cursor.Node).Text;

    private static long ParseLongInteger(Cursor cursor)
    {
        if (!long.TryParse(TextAt(cursor), NumberStyles.Float, CultureInfo.InvariantCulture, out long value))
        {
            throw cursor.Fault("must be a whole number of at most 18 digits.");
        }

        return value;
    }

    private static string ParsePath(Cursor cursor)
    {
        string path = TextAt(cursor);
        if (path.Length == 0 || path.Contains('\0'))
        {
            throw cursor.Expected("a path");
        }

        if (path.StartsWith("~/", StringComparison.Ordinal))
        {
            path = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile) + path[1..];
        }

        // Messages read better with a short path, so one under the current folder stays relative.
        string full = Path.GetFullPath(Path.Combine(cursor.Node.Place!.Folder, path));
        string relative = Path.GetRelativePath(".", full);
        return relative.StartsWith("..", StringComparison.Ordinal) ? full : relative;
    }

    private static ScalarNode WriteInteger(long value) => new(value.ToString(CultureInfo.InvariantCulture));

    /// <summary>JSON has no infinite number, so one is written as text.</summary>
    private static ScalarNode WriteNumber(double value) =>
        new(NumberText.Exact(value), double.IsFinite(value) ? ScalarKind.Plain : ScalarKind.Text);

    private static JsonObject SchemaOf(params string[] types) =>
        new() { ["type"] = types.Length == 1 ? JsonValue.Create(types[0]) : ListOf(types) };

    private static JsonArray ListOf(IEnumerable<string> words) =>
        new([.. words.Select(word => JsonValue.Create(word))]);
}
