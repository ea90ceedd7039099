using System.Runtime.InteropServices;

namespace CstGrid.Outside.Processes;

/// <summary>
/// Every process below this one, which adopts orphans. So a child that leaves its group or session stays in sight.
/// A process can have one such family at a time, and no other children.
/// </summary>
internal sealed class LinuxFamily : IProcessFamily
{
    // Held while reaping and while measuring, so that a child is counted either as live or as reaped.
    private readonly Lock _lock = new();
    private readonly Action _changed;
    private List<ProcessState> _lastSeen = [];
    private double _endedSeconds;
    private double _cpuSeconds;
    private int _exitCode;
    private volatile bool _hasExited;
    private volatile bool _isGone;

    /// <param name="changed">Called when a process has ended.</param>
    public LinuxFamily(ProgramStart start, Action changed)
    {
        _changed = changed;
        (Id, Output, Errors) = LinuxSpawn.Start(start);
        ThreadPool.QueueUserWorkItem(_ => ReapAll());
    }

    public int Id { get; }

    public Stream Output { get; }

    public Stream Errors { get; }

    public int? ExitCode => _hasExited ? _exitCode : null;

    public bool IsGone => _isGone;

    public bool IsRunnable => _lastSeen.Exists(process => process.IsRunnable);

    public double CpuSeconds()
    {
        lock (_lock)
        {
            var live = LiveProcesses();
            _endedSeconds += SecondsDiscardedSince(_lastSeen, live);
            _lastSeen = live;
            _cpuSeconds = Math.Max(_cpuSeconds, _endedSeconds + live.Sum(process => process.CpuSeconds));
            return _cpuSeconds;
        }
    }

    /// <summary>Judges by the processes that <see cref="CpuSeconds"/> saw last.</summary>
    public bool HoldsMoreThan(long bytes)
    {
        var live = _lastSeen;
        if (live.Sum(process => process.ResidentBytes) <= bytes)
        {
            return false;
        }

        // Forked children share pages, which the plain sum counts once for each.
        return live.Count == 1 || live.Sum(ProcessTable.ProportionalBytes) > bytes;
    }

    public void Terminate() => Send(Libc.TerminateSignal);

    public void Kill() => Send(Libc.KillSignal);

    public void Dispose()
    {
        Output.Dispose();
        Errors.Dispose();
    }

    /// <summary>The last known time of the children that ended under a parent which takes no account of them.</summary>
    private static double SecondsDiscardedSince(List<ProcessState> earlier, List<ProcessState> live)
    {
        var parents = earlier.Where(process => process.DiscardsChildren).Select(process => process.Id).ToHashSet();
        parents.IntersectWith(live.Select(process => process.Id));
        return earlier
            .Where(process => parents.Contains(process.Parent) && !Directory.Exists($"/proc/{process.Id}"))
            .Sum(process => process.CpuSeconds);
    }

    /// <returns>False when there is no child left.</returns>
    private static unsafe bool WaitUntilAChildEnds()
    {
        const int AnyChild = 0;
        const int Exited = 4;
        const int LeaveUnreaped = 0x1000000;
        var information = stackalloc byte[128];
        while (Libc.WaitForChild(AnyChild, id: 0, information, Exited | LeaveUnreaped) != 0)
        {
            if (Marshal.GetLastPInvokeError() != Libc.Interrupted)
            {
                return false;
            }
        }

        return true;
    }

    private static int ExitCodeIn(int status)
    {
        var signal = status & 0x7f;
        return signal == 0 ? (status >> 8) & 0xff : -signal;
    }

    private List<ProcessState> LiveProcesses() => _isGone ? [] : ProcessTable.DescendantsOf(Environment.ProcessId);

    private void Send(int signal)
    {
        lock (_lock)
        {
            var live = LiveProcesses();

            // An empty group's number may be given to a stranger.
            if (!_hasExited || live.Any(process => process.Group == Id))
            {
                _ = Libc.Kill(-Id, signal);
            }

            foreach (var process in live.Where(process => process.Group != Id))
            {
                _ = Libc.Kill(process.Id, signal);
            }
        }
    }

    private void ReapAll()
    {
        while (WaitUntilAChildEnds())
        {
            ReapOne();
            _changed();
        }

        _isGone = true;
        _changed();
    }

    private void ReapOne()
    {
        const int WithoutWaiting = 1;
        lock (_lock)
        {
            var child = Libc.Reap(process: -1, out var status, WithoutWaiting, out var usage);
            if (child > 0)
            {
                _endedSeconds += usage.CpuSeconds;
            }

            if (child == Id && !_hasExited)
            {
                _exitCode = ExitCodeIn(status);
                _hasExited = true;
            }
        }
    }
}
