using JetSet.Fit.Objective;
using static JetSet.Fit.Scalars;

namespace JetSet.Fit;

/// <summary>The forms that the keys of SEDs, spectra of counts and light curves have in common.</summary>
internal static class ReadingKeys
{
    public const string ColumnsMeaning =
        "Which column is which, where the file does not say: a name, or a number from 1.";

    public const string ConfidenceMeaning =
        "The two-sided confidence level of the upper limits; by default the file's, or 0.95.";

    public static Codec<string> DataSetName { get; } = Text.Where(name => name.Trim().Length > 0, "must not be empty.");

    public static Codec<double> Confidence { get; } =
        Between(DataChecks.LowestConfidence, DataChecks.HighestConfidence);

    /// <summary>A map that names the column of each of these roles.</summary>
    public static Codec<IReadOnlyDictionary<string, string>> ColumnsOf(string[] roles) =>
        Text.Under(roles, role => $"The column that holds {role}.");

    /// <summary>A map that gives the unit of each of these roles.</summary>
    public static Codec<IReadOnlyDictionary<string, string>> UnitsOf(string[] roles) =>
        Text.Under(roles, role => $"The unit of {role}.");
}
