using System.Diagnostics;
using System.Runtime;
using System.Runtime.CompilerServices;
using CstGrid.Core.Parameters;

namespace CstGrid.Core.Solving;

/// <summary>One run's clock, stopping rules and record of improvements.</summary>
internal sealed class RunMonitor
{
    private readonly List<Improvement> _improvements = new(64);
    private readonly long _stopAt;
    private readonly long _iterationLimit;
    private readonly Action<long, long>? _trace;
    private readonly int _thread = Environment.CurrentManagedThreadId;
    private readonly TimeSpan _compiledBefore = JitInfo.GetCompilationTime(currentThread: true);
    private readonly long _started;
    private double _compilingSeconds;
    private double _lastReading;
    private readonly double _timeLimit;
    private int _callsPerClockRead = 1;
    private int _callsUntilClockRead = 1;

    public RunMonitor(ParameterSet parameters, RunOptions options)
    {
        _stopAt = options.StopAt ?? long.MinValue;
        _iterationLimit = options.ReplayIterations ?? (long?)parameters.ValueOf(Budget.Iterations) ?? long.MaxValue;
        _timeLimit = options.ReplayIterations is null && parameters.ValueOf(Budget.TimeLimit) is { } limit ? (double)limit : double.PositiveInfinity;
        _trace = options.Trace;
        Cancellation = options.Cancellation;
        _started = Stopwatch.GetTimestamp();
    }

    public CancellationToken Cancellation { get; }

    public long Best { get; private set; } = long.MaxValue;

    public long? StopAt => _stopAt == long.MinValue ? null : _stopAt;

    public IReadOnlyList<Improvement> Improvements => _improvements;

    /// <summary>Time since the run began, less what its thread spent in the JIT compiler.</summary>
    public double Seconds
    {
        get
        {
            // A native solver may call back on another thread, whose compiler clock is not ours.
            if (Environment.CurrentManagedThreadId == _thread)
            {
                _compilingSeconds = (JitInfo.GetCompilationTime(currentThread: true) - _compiledBefore).TotalSeconds;
            }

            var elapsed = (double)(Stopwatch.GetTimestamp() - _started) / Stopwatch.Frequency;
            return _lastReading = Math.Max(_lastReading, elapsed - _compilingSeconds);
        }
    }

    /// <summary>Infinite without a time limit.</summary>
    public double SecondsLeft => Math.Max(0, _timeLimit - Seconds);

    /// <summary>Reads the clock at once: for long phases that are not made of iterations.</summary>
    public bool IsInterrupted => Cancellation.IsCancellationRequested || SecondsLeft == 0;

    /// <summary>Records the objective that the search holds after <paramref name="iteration"/> iterations.</summary>
    /// <returns>True when it is the best so far.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Report(long iteration, long objective)
    {
        _trace?.Invoke(iteration, objective);
        if (objective >= Best)
        {
            return false;
        }

        RecordBest(iteration, objective);
        return true;
    }

    /// <summary>Cheap enough to ask before every iteration.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool ShouldStop(long iterationsDone) =>
        iterationsDone >= _iterationLimit
        || Best <= _stopAt
        || Cancellation.IsCancellationRequested
        || (--_callsUntilClockRead <= 0 && IsOutOfTime());

    private void RecordBest(long iteration, long objective)
    {
        Best = objective;
        _improvements.Add(new Improvement(iteration, Seconds, objective));
    }

    // Reading the clock costs a tenth of a fast iteration, so fast searches read it less often.
    private bool IsOutOfTime()
    {
        var previous = _lastReading;
        var now = Seconds;
        _callsPerClockRead = now - previous < 100e-6 ? Math.Min(2 * _callsPerClockRead, 64) : 1;
        _callsUntilClockRead = now < _timeLimit ? _callsPerClockRead : 0;
        return now >= _timeLimit;
    }
}
