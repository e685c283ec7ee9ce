using System.Runtime.InteropServices;

namespace JetSet.Fit.Cli;

/// <summary>
/// Turns Ctrl-C and SIGTERM into a cancellation, so that a fit stops at a checkpoint. A second Ctrl-C ends the
/// process at once.
/// </summary>
internal sealed class StopSignals : IDisposable
{
    private readonly CancellationTokenSource stop = new();
    private readonly PosixSignalRegistration[] registrations;

    public StopSignals() =>
        registrations =
            [PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop), PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop)];

    public CancellationToken Token => stop.Token;

    public void Dispose()
    {
        Array.ForEach(registrations, registration => registration.Dispose());
        stop.Dispose();
    }

    // Slurm may send SIGTERM twice, to the script and to its step, so only Ctrl-C counts as impatience.
    private void Stop(PosixSignalContext context)
    {
        context.Cancel = !stop.IsCancellationRequested || context.Signal == PosixSignal.SIGTERM;
        stop.Cancel();
    }
}
