using System.Globalization;
using Serilog;
using Serilog.Core;
using Serilog.Events;

namespace JetSet.Fit;

/// <summary>A run's log. It goes to the caller's logger at once, and is held back from run.log until the folder is the run's own.</summary>
internal sealed class RunLog : IDisposable
{
    private const string Template = "{Timestamp:yyyy-MM-dd HH:mm:ss.fff zzz} {Level:u3} {Message:lj}{NewLine}{Exception}";

    private readonly Lock gate = new();
    private readonly List<LogEvent> held = [];
    private readonly ILogger? caller;
    private Logger? file;

    public RunLog(ILogger? caller)
    {
        this.caller = caller;
        Logger = new LoggerConfiguration().MinimumLevel.Debug().WriteTo.Sink(new Sink(this)).CreateLogger();
    }

    public ILogger Logger { get; }

    /// <summary>
    /// Appends to this file from now on. Serilog swallows a failed write, so a full disk cannot end a fit through
    /// its log.
    /// </summary>
    public void WriteTo(string path)
    {
        lock (gate)
        {
            file = new LoggerConfiguration().MinimumLevel.Debug()
                .WriteTo.File(path, outputTemplate: Template, formatProvider: CultureInfo.InvariantCulture).CreateLogger();
            held.ForEach(file.Write);
            held.Clear();
        }
    }

    public void Dispose()
    {
        try
        {
            file?.Dispose();
        }
        catch (IOException)
        {
            // The last lines did not fit on the disk. The fault of the result's own files is the one to report.
        }
    }

    private sealed class Sink(RunLog log) : ILogEventSink
    {
        public void Emit(LogEvent logEvent)
        {
            log.caller?.Write(logEvent);
            lock (log.gate)
            {
                if (log.file is null)
                {
                    log.held.Add(logEvent);
                }

                log.file?.Write(logEvent);
            }
        }
    }
}
