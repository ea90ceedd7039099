using System.Diagnostics;
using System.Runtime;
using System.Runtime.InteropServices;

namespace CstGrid.Core.Solving;

/// <summary>
/// The time that a run's thread has spent solving: wall time, less time in the JIT compiler, in garbage collection
/// and off the CPU. One such pause would otherwise multiply the length of a run that takes microseconds.
/// </summary>
internal sealed partial class RunClock
{
    // Asking for CPU time is a system call, so it waits for a gap long enough to hide a pause.
    private const double LongGapSeconds = 50e-6;

    private static readonly int? ThreadCpuClock = FindThreadCpuClock();

    private readonly int _thread = Environment.CurrentManagedThreadId;
    private readonly bool _countsOnlyCpuTime;
    private Reading _anchor;
    private double _secondsAtAnchor;
    private double _seconds;
    private long _lastTimestamp;

    /// <param name="worksOnThisThread">False when the thread waits for the real work, whose time must count.</param>
    public RunClock(bool worksOnThisThread)
    {
        _countsOnlyCpuTime = worksOnThisThread && ThreadCpuClock is not null && Environment.Is64BitProcess;
        SetAnchor(Read());
    }

    /// <summary>Never decreases.</summary>
    public double Seconds
    {
        get
        {
            var now = Stopwatch.GetTimestamp();

            // A native solver may call back on another thread, whose own clocks say nothing about ours.
            if (Between(_lastTimestamp, now) < LongGapSeconds || Environment.CurrentManagedThreadId != _thread)
            {
                _lastTimestamp = now;
                _seconds = Math.Max(_seconds, _secondsAtAnchor + Between(_anchor.Timestamp, now));
                return _seconds;
            }

            var reading = Read();
            var solving = Between(_anchor.Timestamp, now) - (reading.InRuntime - _anchor.InRuntime);
            if (_countsOnlyCpuTime)
            {
                // Each of the two is at least the time spent solving, so the smaller is the nearer.
                solving = Math.Min(solving, reading.Cpu - _anchor.Cpu);
            }

            _seconds = Math.Max(_seconds, _secondsAtAnchor + solving);
            SetAnchor(reading);
            return _seconds;
        }
    }

    /// <summary>Counts the time so far. The clock must not be read again before <see cref="Resume"/>.</summary>
    public void Pause() => _ = Seconds;

    /// <summary>Drops the time since <see cref="Pause"/>.</summary>
    public void Resume() => SetAnchor(Read());

    /// <summary>The system's number for CLOCK_THREAD_CPUTIME_ID.</summary>
    private static int? FindThreadCpuClock()
    {
        if (OperatingSystem.IsLinux())
        {
            return 3;
        }

        return OperatingSystem.IsMacOS() ? 16 : null;
    }

    private static double Between(long earlier, long later) => (double)(later - earlier) / Stopwatch.Frequency;

    [LibraryImport("libc", EntryPoint = "clock_gettime")]
    [SuppressGCTransition]
    private static partial int GetClockTime(int clock, out TimeSpec time);

    private void SetAnchor(Reading reading)
    {
        _anchor = reading;
        _secondsAtAnchor = _seconds;
        _lastTimestamp = reading.Timestamp;
    }

    private Reading Read()
    {
        var inRuntime = JitInfo.GetCompilationTime(currentThread: true) + GC.GetTotalPauseDuration();
        var cpu = _countsOnlyCpuTime ? ThreadCpuSeconds() : 0;
        return new Reading(inRuntime.TotalSeconds, cpu, Stopwatch.GetTimestamp());
    }

    private static double ThreadCpuSeconds()
    {
        var status = GetClockTime(ThreadCpuClock.GetValueOrDefault(), out var time);
        return status == 0 ? time.Seconds + (time.Nanoseconds / 1e9) : 0;
    }

    private readonly record struct Reading(double InRuntime, double Cpu, long Timestamp);

    [StructLayout(LayoutKind.Sequential)]
    private readonly record struct TimeSpec(long Seconds, long Nanoseconds);
}
