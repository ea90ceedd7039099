using System.Runtime.InteropServices;

namespace CstGrid.Execution.Hosting;

/// <summary>Turns the first SIGINT or SIGTERM into a request to stop. A second one ends the process.</summary>
public sealed class StopSignals : IDisposable
{
    private readonly CancellationTokenSource _stop = new();
    private readonly PosixSignalRegistration _interrupt;
    private readonly PosixSignalRegistration _terminate;

    public StopSignals()
    {
        _interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, OnSignal);
        _terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, OnSignal);
    }

    public CancellationToken Token => _stop.Token;

    public void Dispose()
    {
        _interrupt.Dispose();
        _terminate.Dispose();
        _stop.Dispose();
    }

    private void OnSignal(PosixSignalContext signal)
    {
        // One that was made after the first signal may have taken this as its own first.
        signal.Cancel |= !_stop.IsCancellationRequested;
        _ = _stop.CancelAsync();
    }
}
