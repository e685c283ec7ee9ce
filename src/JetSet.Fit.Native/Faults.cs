using System.Text.Json.Nodes;
using JetSet.Fit.Cli;

namespace JetSet.Fit.Native;

/// <summary>The one place where an exception becomes a reply.</summary>
internal static class Faults
{
    public static JsonObject ReplyTo(Exception fault)
    {
        (string kind, string message) = fault switch
        {
            HostFault => ("callback", fault.Message),
            OperationCanceledException => ("interrupted", "Interrupted."),
            _ when CommandLine.ComplaintAboutInput(fault) is { } complaint => ("input", complaint),
            OutOfMemoryException => ("memory", "There is not enough memory for this."),
            _ => ("bug", $"This is a bug in jetfit {Product.Version}. Please report it, with these lines.\n{fault}"),
        };
        var error = new JsonObject { ["kind"] = kind, ["message"] = message };
        if (fault is HostFault host)
        {
            error["function"] = host.Function;
        }

        return new JsonObject { ["error"] = error };
    }
}

/// <summary>A function of the host has failed. The host has kept its own exception.</summary>
internal sealed class HostFault(string key, int function) : Exception($"The distribution {key} raised an exception.")
{
    public int Function => function;
}
