namespace JetSet.Fit.Cli;

/// <summary>
/// One line of progress with the time left, kept below the log. Where standard error is a file,
/// it is a plain line every half minute.
/// </summary>
internal sealed class ProgressBar(TextWriter error, bool interactive, TimeProvider clock)
{
    private const int Cells = 20;
    private const int Width = 79;

    private readonly Lock gate = new();
    private readonly TimeSpan interval = TimeSpan.FromSeconds(interactive ? 0.1 : 30);
    private string? currentStage;
    private (long Time, double Fraction) start;
    private long lastShown = clock.GetTimestamp();
    private bool onScreen;

    /// <summary>Reports progress, from any thread.</summary>
    /// <param name="stage">What is being done.</param>
    /// <param name="fraction">The share of that stage that is done, from 0 to 1.</param>
    /// <param name="detail">A few words that follow the time left.</param>
    /// <param name="timeLeft">By default it follows from the rate since this stage was first reported.</param>
    public void Report(string stage, double fraction, string detail = "", TimeSpan? timeLeft = null)
    {
        lock (gate)
        {
            long now = clock.GetTimestamp();
            fraction = double.IsNaN(fraction) ? 0 : Math.Clamp(fraction, 0, 1);
            if (stage != currentStage)
            {
                (currentStage, start) = (stage, (now, fraction));
            }

            if (clock.GetElapsedTime(lastShown, now) < interval)
            {
                return;
            }

            lastShown = now;
            double done = fraction - start.Fraction;
            double? seconds = timeLeft?.TotalSeconds
                ?? (done > 0 ? clock.GetElapsedTime(start.Time, now).TotalSeconds * (1 - fraction) / done : null);
            string left = seconds is null ? "" : $"  {Duration(seconds.Value)} left";
            string line = $"{stage} [{new string('#', (int)(fraction * Cells)),-Cells}] {fraction * 100,3:F0}%{left}  {detail}".TrimEnd();
            error.Write(interactive ? "\r" + line.PadRight(Width)[..Width] : line + error.NewLine);
            onScreen = interactive;
        }
    }

    public void WriteAbove(string line)
    {
        lock (gate)
        {
            Clear();
            error.WriteLine(line);
        }
    }

    /// <summary>Takes the bar off the screen, as a command must before it prints its result.</summary>
    public void Clear()
    {
        lock (gate)
        {
            error.Write(onScreen ? $"\r{new string(' ', Width)}\r" : "");
            onScreen = false;
        }
    }

    private static string Duration(double seconds) => seconds switch
    {
        < 100 => $"{Math.Ceiling(seconds)} s",
        < 6000 => $"{seconds / 60:F0} min",
        _ => $"{seconds / 3600:F1} h",
    };
}
