namespace JetSet.Fit;

/// <summary>Part <paramref name="Index"/>, from 1, of <paramref name="Count"/> equal parts of a catalog.</summary>
internal sealed record Shard(int Index, int Count)
{
    public static Shard Parse(string text) =>
        text.Split('/') is [var first, var second] && int.TryParse(first, out int index) && int.TryParse(second, out int count)
            && index >= 1 && index <= count
            ? new(index, count)
            : throw new InputException($"--shard {text} is not a part of the catalog. Write i/n, with i from 1 to n, such as 3/8.");

    /// <summary>Every n-th source, so that a sorted catalog's slow sources are spread over the parts.</summary>
    public IReadOnlyList<T> Of<T>(IReadOnlyList<T> sources) => [.. sources.Where((_, row) => row % Count == Index - 1)];
}
