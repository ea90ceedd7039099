using System.Runtime.CompilerServices;
using CstGrid.Core.Parameters;

namespace CstGrid.Core.Solving;

/// <summary>One run's clock, stopping rules and record of improvements.</summary>
public sealed class RunMonitor
{
    private readonly List<Improvement> _improvements = new(64);
    private readonly long _stopAt;
    private readonly long _iterationLimit;
    private readonly Action<long, long>? _trace;
    private readonly RunClock _clock;
    private readonly double _timeLimit;
    private double _lastReading;
    private int _callsPerClockRead = 1;
    private int _callsUntilClockRead = 1;

    public RunMonitor(ParameterSet parameters, RunOptions options, bool worksOnThisThread = true)
    {
        _stopAt = options.StopAt ?? long.MinValue;
        _iterationLimit = options.ReplayIterations ?? (long?)parameters.ValueOf(Budget.Iterations) ?? long.MaxValue;
        _timeLimit =
            options.ReplayIterations is null && parameters.ValueOf(Budget.TimeLimit) is { } limit
                ? (double)limit
                : double.PositiveInfinity;
        _trace = options.Trace;
        Cancellation = options.Cancellation;
        _clock = new RunClock(worksOnThisThread);
    }

    public CancellationToken Cancellation { get; }

    public long Best { get; private set; } = long.MaxValue;

    public long? StopAt => _stopAt == long.MinValue ? null : _stopAt;

    public IReadOnlyList<Improvement> Improvements => _improvements;

    /// <inheritdoc cref="RunClock"/>
    public double Seconds => _clock.Seconds;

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

    /// <inheritdoc cref="RunClock.Untimed"/>
    public T Untimed<T>(Func<T> load) => _clock.Untimed(load);

    private void RecordBest(long iteration, long objective)
    {
        Best = objective;
        _improvements.Add(new Improvement(iteration, Seconds, objective));
    }

    // Reading the clock costs a tenth of a fast iteration, so fast searches read it less often.
    private bool IsOutOfTime()
    {
        var (previous, now) = (_lastReading, _lastReading = Seconds);
        _callsPerClockRead = (now - previous) switch
        {
            < 20e-6 => Math.Min(2 * _callsPerClockRead, 64),
            < 100e-6 => _callsPerClockRead,
            _ => 1,
        };
        _callsUntilClockRead = now < _timeLimit ? _callsPerClockRead : 0;
        return now >= _timeLimit;
    }
}
