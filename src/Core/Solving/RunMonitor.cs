using System.Runtime.CompilerServices;
using CstGrid.Core.Parameters;

namespace CstGrid.Core.Solving;

/// <summary>One run's clock, stopping rules and record of improvements, as its solver sees them.</summary>
public sealed class RunMonitor
{
    private const int MaxCallsPerClockRead = 64;

    private readonly List<Improvement> _improvements = new(64);
    private readonly long _iterationLimit;
    private readonly double _timeLimit;
    private readonly Action<long, long>? _trace;
    private readonly Action<Improvement>? _progress;
    private readonly RunClock _clock;
    private bool _reachedStopValue;
    private double _lastReading;
    private int _callsPerClockRead = 1;
    private int _callsUntilClockRead = 1;

    internal RunMonitor(ParameterSet parameters, RunOptions options, bool worksOnThisThread = true)
    {
        if (options.ReplayIterations is null)
        {
            _iterationLimit = (long?)parameters.ValueOf(Budget.Iterations) ?? long.MaxValue;
            _timeLimit = (double?)parameters.ValueOf(Budget.TimeLimit) ?? double.PositiveInfinity;
        }
        else
        {
            _iterationLimit = options.ReplayIterations.Value;
            _timeLimit = double.PositiveInfinity;
        }

        _trace = options.Trace;
        _progress = options.Progress;
        StopAt = options.StopAt;
        Cancellation = options.Cancellation;
        _clock = new RunClock(worksOnThisThread);
    }

    /// <summary>For a solver that waits or calls other code. <see cref="ShouldStop"/> already heeds it.</summary>
    public CancellationToken Cancellation { get; }

    /// <summary>Whether a reported objective ends the run. <see cref="ShouldStop"/> already heeds it.</summary>
    public bool HasReachedStopValue => _reachedStopValue;

    /// <summary>The least objective reported, or the largest number before the first report.</summary>
    internal long Best { get; private set; } = long.MaxValue;

    internal long? StopAt { get; }

    internal IReadOnlyList<Improvement> Improvements => _improvements;

    /// <inheritdoc cref="RunClock"/>
    internal double Seconds => _clock.Seconds;

    /// <summary>Infinite without a time limit.</summary>
    internal double SecondsLeft => Math.Max(0, _timeLimit - Seconds);

    /// <summary>Reads the clock at once: for long phases that are not made of iterations.</summary>
    internal bool IsInterrupted => Cancellation.IsCancellationRequested || SecondsLeft == 0;

    /// <summary>Records the objective that the search holds after so many iterations.</summary>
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

    /// <summary>The same as <see cref="Report"/>, for a solver that keeps its own time.</summary>
    /// <returns>True when it is the best so far.</returns>
    public bool ReportAt(double seconds, long iteration, long objective)
    {
        _trace?.Invoke(iteration, objective);
        if (objective >= Best)
        {
            return false;
        }

        Record(new Improvement(iteration, seconds, objective));
        return true;
    }

    /// <summary>Whether the run must end now. It is cheap enough to ask before every iteration.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool ShouldStop(long iterationsDone)
    {
        if (iterationsDone >= _iterationLimit || _reachedStopValue || Cancellation.IsCancellationRequested)
        {
            return true;
        }

        _callsUntilClockRead--;
        return _callsUntilClockRead <= 0 && IsOutOfTime();
    }

    /// <summary>Stops the clock while <paramref name="load"/> runs.</summary>
    internal T Untimed<T>(Func<T> load)
    {
        _clock.Pause();
        var loaded = load();
        _clock.Resume();
        return loaded;
    }

    /// <summary>Stops the clock while <paramref name="work"/> runs.</summary>
    internal void Untimed(Action work)
    {
        _clock.Pause();
        work();
        _clock.Resume();
    }

    private void RecordBest(long iteration, long objective) => Record(new Improvement(iteration, Seconds, objective));

    private void Record(Improvement improvement)
    {
        Best = improvement.Objective;
        _reachedStopValue = improvement.Objective <= StopAt;
        _improvements.Add(improvement);
        _progress?.Invoke(improvement);
    }

    // Reading the clock costs a tenth of a fast iteration, so fast searches read it less often.
    private bool IsOutOfTime()
    {
        var now = Seconds;
        var sinceLastReading = now - _lastReading;
        _lastReading = now;
        _callsPerClockRead = sinceLastReading switch
        {
            < 20e-6 => Math.Min(2 * _callsPerClockRead, MaxCallsPerClockRead),
            < 100e-6 => _callsPerClockRead,
            _ => 1,
        };

        // Once time is up, every later call must say so too.
        var isOutOfTime = now >= _timeLimit;
        _callsUntilClockRead = isOutOfTime ? 0 : _callsPerClockRead;
        return isOutOfTime;
    }
}
