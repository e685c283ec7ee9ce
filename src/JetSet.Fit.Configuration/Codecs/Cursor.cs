namespace JetSet.Fit;

/// <summary>A node with the keys that lead to it, so that every message can name the file, line and key.</summary>
/// <param name="Node">The value.</param>
/// <param name="Path">Its keys from the top, joined by dots. It is empty for the whole document.</param>
internal readonly record struct Cursor(Node Node, string Path)
{
    /// <summary>A message quotes no more of a bad value, so that it stays on a line or two.</summary>
    private const int LongestQuote = 60;

    private string Name => Path.Length > 0 ? Path : "the config";

    /// <summary>The path of a key under another path, which is empty at the top.</summary>
    public static string Join(string path, string key) => path.Length > 0 ? $"{path}.{key}" : key;

    public Cursor Child(string key, Node value) => new(value, Join(Path, key));

    /// <summary>
    /// The value under these keys. One that was not written is empty, and has the line of its parent.
    /// </summary>
    public Cursor Descend(params ReadOnlySpan<string> keys)
    {
        Cursor cursor = this;
        foreach (string key in keys)
        {
            Node value = cursor.Node.Under(key) ?? new ScalarNode("") { Place = cursor.Node.Place };
            cursor = cursor.Child(key, value);
        }

        return cursor;
    }

    /// <summary>A sentence about this key, after its file and line.</summary>
    public string Say(string predicate) => $"{Node.Place}: {Name} {predicate}";

    public InputException Fault(string predicate) => new(Say(predicate));

    public InputException Expected(string expected) => Fault($"must be {expected}, but is {DescribeValue()}.");

    /// <summary>The same fault, with this file, line and key before its message.</summary>
    public InputException Located(InputException fault) => new($"{Node.Place}: {Name}: {fault.Message}", fault);

    /// <summary>Runs code that knows nothing of configs, and puts this place before whatever it objects to.</summary>
    public T Blame<T>(Func<T> make)
    {
        try
        {
            return make();
        }
        catch (InputException fault)
        {
            throw Located(fault);
        }
    }

    private static string Quote(string text)
    {
        string start = text.Length > LongestQuote ? text[..LongestQuote] + "..." : text;
        return $"'{start.ReplaceLineEndings(" ")}'";
    }

    private string DescribeValue() => Node switch
    {
        ScalarNode { IsNull: true } => "empty",
        ScalarNode scalar => Quote(scalar.Text),
        ListNode list => $"a list of {list.Items.Count}",
        _ => "a map",
    };
}
