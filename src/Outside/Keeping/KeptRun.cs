using System.ComponentModel;
using System.Diagnostics;
using CstGrid.Outside.Processes;
using CstGrid.Outside.Wire;

namespace CstGrid.Outside.Keeping;

/// <summary>One run as its keeper sees it: start the program, hold it to its limits, and end it all.</summary>
internal sealed class KeptRun(RunRequest request, MessageSender sender, string folder, bool isPortable)
{
    private const double WatchSeconds = 0.02;
    private const double GraceSeconds = 2;
    private const double GraceWhenCancelledSeconds = 0.5;
    private const double KillSeconds = 10;

    private readonly object _gate = new();
    private readonly Stopwatch _wall = new();
    private bool _isWoken;
    private volatile bool _isOrderedToStop;
    private volatile bool _mustStopAtOnce;
    private volatile bool _isSignalled;

    private double WallSeconds => _wall.Elapsed.TotalSeconds;

    /// <summary>Any thread may call it, also when the run is over.</summary>
    public void Stop(StopReason reason, bool atOnce = true)
    {
        _isSignalled |= reason == StopReason.Signalled;
        _mustStopAtOnce |= atOnce;
        _isOrderedToStop = true;
        Wake();
    }

    public void Execute()
    {
        var scratch = TemporaryFolder.ScratchIn(folder);
        var ending = StartAndFollow(scratch);
        TemporaryFolder.Remove(scratch);
        sender.Send(_isSignalled ? ending with { Reason = StopReason.Signalled } : ending);
    }

    private RunEnding StartAndFollow(string scratch)
    {
        IProcessFamily family;
        try
        {
            TemporaryFolder.Ensure(scratch);
            _wall.Start();
            family = isPortable ? new PortableFamily(request.Start, Wake) : new LinuxFamily(request.Start, Wake);
        }
        catch (Exception failure) when (failure is Win32Exception or IOException or UnauthorizedAccessException)
        {
            var code = (failure as Win32Exception)?.NativeErrorCode ?? 0;
            return new RunEnding(StopReason.NotStarted) { ExitCode = code, Errors = failure.Message };
        }

        using (family)
        {
            sender.Send(new ProgramStarted(family.Id));
            return Follow(family);
        }
    }

    private RunEnding Follow(IProcessFamily family)
    {
        var lines = new OutputLines(request.LineBytes, () => (family.CpuSeconds(), WallSeconds), sender.Send);
        var tail = new ErrorTail();
        var output = new PipeDrain(family.Output, lines.Add);
        var errors = new PipeDrain(family.Errors, tail.Add);

        var reason = Watch(family, lines, output);
        var getsGrace = reason is StopReason.TimeLimit or StopReason.Idle or StopReason.Ordered;
        if (getsGrace && !AllowToFinish(family))
        {
            reason = StopReason.Memory;
        }

        var ignoredTermination = getsGrace && !family.IsGone;
        var isGone = KillAll(family);
        var exitCode = family.ExitCode ?? -Libc.KillSignal;
        var wallSeconds = WallSeconds;
        var isDrained = output.Finish() && errors.Finish();
        if (isDrained)
        {
            lines.Finish(wasStopped: reason != StopReason.Exited, exitCode);
        }

        return new RunEnding(lines.HasLongTree ? StopReason.LongLine : reason)
        {
            ExitCode = exitCode,
            Iterations = lines.Iterations,
            CpuSeconds = family.CpuSeconds(),
            WallSeconds = wallSeconds,
            IgnoredTermination = ignoredTermination,
            LeftProcesses = !isGone || !isDrained,
            Errors = tail.ToString(),
            LastLogLine = lines.LastLogLine,
        };
    }

    private StopReason Watch(IProcessFamily family, OutputLines lines, PipeDrain output)
    {
        var wallLimit = new WallLimit(request.CpuSeconds);
        var cpuSeconds = 0.0;
        while (true)
        {
            // With every core in use, the limit is this far off.
            Sleep((request.CpuSeconds - cpuSeconds) / Environment.ProcessorCount);
            if (_isOrderedToStop)
            {
                return StopReason.Ordered;
            }

            if (family.ExitCode is not null)
            {
                return StopReason.Exited;
            }

            if (lines.HasLongTree)
            {
                return StopReason.LongLine;
            }

            cpuSeconds = family.CpuSeconds();
            if (family.HoldsMoreThan(request.MemoryBytes))
            {
                return StopReason.Memory;
            }

            if (cpuSeconds >= request.CpuSeconds)
            {
                return StopReason.TimeLimit;
            }

            if (wallLimit.Judge(WallSeconds, cpuSeconds, output.BusySeconds, family.IsRunnable) is { } reason)
            {
                return reason;
            }
        }
    }

    /// <summary>Waits for the whole family, since a wrapper dies at once while its solver still prints.</summary>
    /// <returns>False when it took too much memory meanwhile.</returns>
    private bool AllowToFinish(IProcessFamily family)
    {
        if (_mustStopAtOnce)
        {
            return true;
        }

        family.Terminate();
        var start = WallSeconds;
        while (!family.IsGone && !_mustStopAtOnce)
        {
            var secondsLeft = start + (_isOrderedToStop ? GraceWhenCancelledSeconds : GraceSeconds) - WallSeconds;
            if (secondsLeft <= 0)
            {
                break;
            }

            Sleep(secondsLeft);
            _ = family.CpuSeconds();
            if (family.HoldsMoreThan(request.MemoryBytes))
            {
                return false;
            }
        }

        return true;
    }

    private bool KillAll(IProcessFamily family)
    {
        var deadline = WallSeconds + KillSeconds;
        while (!family.IsGone && WallSeconds < deadline)
        {
            family.Kill();
            Sleep(WatchSeconds);
        }

        return family.IsGone;
    }

    /// <summary>Sleeps for at least a millisecond and at most until the next look, unless something happens.</summary>
    private void Sleep(double seconds)
    {
        lock (_gate)
        {
            if (!_isWoken)
            {
                Monitor.Wait(_gate, TimeSpan.FromSeconds(Math.Clamp(seconds, 0.001, WatchSeconds)));
            }

            _isWoken = false;
        }
    }

    private void Wake()
    {
        lock (_gate)
        {
            _isWoken = true;
            Monitor.Pulse(_gate);
        }
    }
}
