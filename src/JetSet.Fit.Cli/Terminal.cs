using System.Globalization;
using Serilog;
using Serilog.Core;
using Serilog.Events;
using Serilog.Formatting.Display;

namespace JetSet.Fit.Cli;

/// <summary>Where a command speaks: results on standard output, and the log and progress on standard error.</summary>
internal sealed class Terminal : ILogEventSink
{
    private static readonly MessageTemplateTextFormatter Message = new("{Message:lj}", CultureInfo.InvariantCulture);

    public Terminal(TextWriter output, TextWriter error, bool interactive, CancellationToken cancellation)
    {
        Out = output;
        Progress = new ProgressBar(error, interactive, TimeProvider.System);
        Cancellation = cancellation;
        Log = new LoggerConfiguration().WriteTo.Sink(this).CreateLogger();
    }

    public TextWriter Out { get; }

    public ILogger Log { get; init; }

    /// <summary>Takes the tables that would go to standard output, for a caller that wants their numbers.</summary>
    public Action<ColumnTable>? TakeTable { get; init; }

    public ProgressBar Progress { get; }

    public CancellationToken Cancellation { get; }

    /// <summary>An event's message, with its values filled in and no quotes round them.</summary>
    public static string TextOf(LogEvent logEvent)
    {
        using var text = new StringWriter(CultureInfo.InvariantCulture);
        Message.Format(logEvent, text);
        return text.ToString();
    }

    /// <summary>Writes a table to a file, or as CSV to standard output where no file is named.</summary>
    public void WriteTable(ColumnTable table, string? path)
    {
        if (path is null && TakeTable is not null)
        {
            TakeTable(table);
            return;
        }

        if (path is null)
        {
            table.WriteCsv(Out);
            return;
        }

        OutputFile.Check(path);
        TableFile.Write(table, path);
        Log.Information("Wrote {Rows} rows to {Path}", table.Rows, path);
    }

    /// <summary>Writes text to a file, or to standard output where no file is named.</summary>
    public void WriteText(string text, string? path)
    {
        if (path is null)
        {
            Out.Write(text);
            return;
        }

        OutputFile.Check(path);
        AtomicFile.WriteText(path, text);
        Log.Information("Wrote {Path}", path);
    }

    public void WriteLines(IEnumerable<string> lines)
    {
        foreach (string line in lines)
        {
            Out.WriteLine(line);
        }
    }

    public void Warn(IEnumerable<string> warnings) => Log.WarnOfEach(warnings);

    public void SayInterrupted() => Log.Information("Interrupted.");

    public void Emit(LogEvent logEvent) => Progress.WriteAbove(PrefixOf(logEvent.Level) + TextOf(logEvent));

    private static string PrefixOf(LogEventLevel level) => level switch
    {
        LogEventLevel.Warning => "warning: ",
        > LogEventLevel.Warning => "error: ",
        _ => "",
    };
}
