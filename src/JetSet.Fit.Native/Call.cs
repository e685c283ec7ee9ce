using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Nodes;
using JetSet.Fit.Cli;
using Serilog;
using Serilog.Core;
using Serilog.Events;

namespace JetSet.Fit.Native;

/// <summary>One request: its arguments, and what it logs and reports while it is answered.</summary>
internal sealed class Call(JsonNode? request, CancellationToken cancellation = default) : ILogEventSink
{
    private readonly ConcurrentQueue<JsonNode> _lines = [];

    /// <summary>Deeper than any config, which has a message of its own for that.</summary>
    public static JsonDocumentOptions Limits => new() { MaxDepth = 2 * DocumentReader.MaxDepth };

    public CancellationToken Cancellation => cancellation;

    public ILogger Log => field ??= new LoggerConfiguration().WriteTo.Sink(this).CreateLogger();

    /// <summary>Where the work stands, for the caller that waits for it.</summary>
    public Stage? Stage { get; set; }

    /// <summary>An argument, or null if it is not given.</summary>
    public JsonNode? this[string name] => (request as JsonObject)?[name];

    /// <summary>The reply, which has a <c>value</c> or an <c>error</c>, and the <c>log</c>. It never throws.</summary>
    public JsonObject Answer()
    {
        JsonObject reply;
        try
        {
            // From here on, no file that the call reads can be overwritten by it.
            using var inputs = new InputLedger();
            reply = new JsonObject { ["value"] = CallNames.Answer(this) };
        }
        catch (Exception fault)
        {
            reply = Faults.ReplyTo(fault);
        }

        reply["log"] = TakeLog();
        return reply;
    }

    /// <summary>The lines that have been logged since this was last asked.</summary>
    public JsonArray TakeLog()
    {
        JsonArray lines = [];
        while (_lines.TryDequeue(out JsonNode? line))
        {
            lines.Add(line);
        }

        return lines;
    }

    public T Get<T>(string name) => Converted<T>(this[name], name);

    public T? Optional<T>(string name)
        where T : struct => this[name] is null ? null : Get<T>(name);

    public bool Flag(string name) => Optional<bool>(name) ?? false;

    public string? Text(string name) => this[name] is null ? null : Get<string>(name);

    public string[] Texts(string name) =>
        [.. (this[name] as JsonArray ?? []).Select(item => Converted<string>(item, name))];

    /// <summary>An array of doubles, which travels as its bytes in base 64 so that no digit or NaN is lost.</summary>
    public double[] Numbers(string name) =>
        MemoryMarshal.Cast<byte, double>(Convert.FromBase64String(Get<string>(name))).ToArray();

    /// <summary>The object that a handle stands for.</summary>
    public T Held<T>(string name)
        where T : class => Handles.Get<T>(Get<long>(name));

    public void Emit(LogEvent logEvent)
    {
        bool isWarning = logEvent.Level >= LogEventLevel.Warning;
        _lines.Enqueue(new JsonObject { ["warning"] = isWarning, ["text"] = Terminal.TextOf(logEvent) });
    }

    private static T Converted<T>(JsonNode? node, string name)
    {
        if (node is JsonValue value && value.TryGetValue(out T? wanted))
        {
            return wanted;
        }

        string expected = Type.GetTypeCode(typeof(T)) switch
        {
            TypeCode.String => "text",
            TypeCode.Boolean => "true or false",
            TypeCode.Double => "a finite number",
            _ => "a whole number",
        };
        throw new InputException($"{name} must be {expected}, and is {node?.ToJsonString() ?? "missing"}.");
    }
}
