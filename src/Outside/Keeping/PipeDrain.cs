using System.Buffers;
using System.Diagnostics;

namespace CstGrid.Outside.Keeping;

/// <summary>Reads a pipe to its end in the background, so that the program never waits to write.</summary>
internal sealed class PipeDrain
{
    private const int BufferBytes = 1 << 16;

    private static readonly TimeSpan WaitStep = TimeSpan.FromMilliseconds(100);

    private readonly Task _draining;
    private readonly Stopwatch _busy = new();
    private volatile int _reads;

    public PipeDrain(Stream pipe, Action<ReadOnlySpan<byte>> consume)
    {
        _draining = Task.Run(() => Drain(pipe, consume));
    }

    /// <summary>The time spent on what was read, during which the program may have had to wait.</summary>
    public double BusySeconds
    {
        get
        {
            lock (_busy)
            {
                return _busy.Elapsed.TotalSeconds;
            }
        }
    }

    /// <summary>Waits for what the ended program left in the pipe.</summary>
    /// <returns>False when a process out of our reach holds the pipe open.</returns>
    public bool Finish()
    {
        // A pipe holds at most 1 MB, so much more than that comes from a writer that still lives.
        const int MostReads = 1000;
        const int MostIdleSteps = 30;
        var readsBefore = _reads;
        var idleSteps = 0;
        while (!_draining.Wait(WaitStep))
        {
            idleSteps += _busy.IsRunning ? 0 : 1;
            if (idleSteps > MostIdleSteps || _reads - readsBefore > MostReads)
            {
                return false;
            }
        }

        return true;
    }

    private static int Read(Stream pipe, byte[] buffer)
    {
        try
        {
            return pipe.Read(buffer);
        }
        catch (Exception failure) when (failure is IOException or ObjectDisposedException)
        {
            return 0;
        }
    }

    private void Drain(Stream pipe, Action<ReadOnlySpan<byte>> consume)
    {
        var buffer = ArrayPool<byte>.Shared.Rent(BufferBytes);
        for (var count = Read(pipe, buffer); count > 0; count = Read(pipe, buffer))
        {
            lock (_busy)
            {
                _busy.Start();
            }

            consume(buffer.AsSpan(0, count));
            lock (_busy)
            {
                _busy.Stop();
            }

            _reads++;
        }

        ArrayPool<byte>.Shared.Return(buffer);
    }
}
