using Serilog;

namespace JetSet.Fit;

/// <summary>Gives finished lines to a log. Each is a value, so a brace in it is never read as a template.</summary>
internal static class LogLines
{
    /// <summary>Logs the account of a reading, and then its warnings.</summary>
    public static void WriteAccount(this ILogger log, IEnumerable<string> account, IEnumerable<string> warnings)
    {
        foreach (string line in account)
        {
            log.Information("{Line}", line);
        }

        log.WarnOfEach(warnings);
    }

    public static void WarnOfEach(this ILogger log, IEnumerable<string> warnings)
    {
        foreach (string warning in warnings)
        {
            log.Warning("{Warning}", warning);
        }
    }
}
