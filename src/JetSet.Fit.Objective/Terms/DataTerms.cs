using System.Collections.Concurrent;

namespace JetSet.Fit.Objective;

/// <summary>Makes a stored term again from its name and its <see cref="DataTerm.Inputs"/>.</summary>
/// <exception cref="InvalidDataException">A table or a column is missing.</exception>
internal delegate DataTerm TermReader(string name, IReadOnlyDictionary<string, ColumnTable> inputs);

/// <summary>
/// The kinds of data term that a run folder can hold beside its flux points. To add one, derive from
/// <see cref="DataTerm"/> and register its reader here.
/// </summary>
internal static class DataTerms
{
    private static readonly ConcurrentDictionary<string, TermReader> Readers = new()
    {
        [CountsTerm.OwnKind] = CountsTables.Read,
        [LightCurveTerm.OwnKind] = LightCurveTables.Read,
        [NeutrinoTerm.OwnKind] = (_, inputs) => NeutrinoTerm.Read(inputs),
        [PolarisationTerm.OwnKind] = (_, inputs) => PolarisationTerm.Read(inputs),
    };

    public static void Register(string kind, TermReader reader) => Readers[kind] = reader;

    /// <summary>The reader of a kind, or null if this release does not know it.</summary>
    public static TermReader? ReaderOf(string kind) => Readers.GetValueOrDefault(kind);

    /// <summary>One of the tables that a <see cref="TermReader"/> is given. An empty one counts as missing.</summary>
    public static ColumnTable Table(this IReadOnlyDictionary<string, ColumnTable> inputs, string name) =>
        inputs.GetValueOrDefault(name) is { Rows: > 0 } table
            ? table
            : throw new InvalidDataException($"it has no table {name}");
}
