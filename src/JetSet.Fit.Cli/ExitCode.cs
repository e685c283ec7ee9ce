namespace JetSet.Fit.Cli;

/// <summary>How the process ends. Scripts rely on these.</summary>
internal static class ExitCode
{
    public const int Done = 0;
    public const int Bug = 1;
    public const int BadInput = 2;
    public const int NotConverged = 3;
    public const int Interrupted = 130;
}
