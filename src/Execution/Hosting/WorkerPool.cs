using System.Diagnostics;
using CstGrid.Execution.Runs;
using CstGrid.Storage.Tasks;

namespace CstGrid.Execution.Hosting;

/// <summary>This process's workers, each running at most one task. A task lives here, not in its message's delivery.</summary>
/// <param name="onFailure">Told of an error that no retry can mend.</param>
internal sealed class WorkerPool(
    IReadOnlyList<int> workerIds,
    TaskRunner runner,
    Action<Exception> onFailure,
    CancellationToken stopping,
    CancellationToken abandon
)
{
    private readonly Lock _lock = new();
    private readonly Dictionary<int, Task> _running = [];
    private long _lastActivity = Stopwatch.GetTimestamp();
    private (SweepPriority Priority, long Time)? _lastClaim;

    /// <summary>How long a worker has been free without an offer; zero while all are busy.</summary>
    public TimeSpan IdleTime
    {
        get
        {
            lock (_lock)
            {
                return _running.Count < workerIds.Count ? Stopwatch.GetElapsedTime(_lastActivity) : TimeSpan.Zero;
            }
        }
    }

    /// <summary>The priority and age of the latest task claimed since this was last asked.</summary>
    public (SweepPriority Priority, TimeSpan Age)? TakeLastClaim()
    {
        lock (_lock)
        {
            var claim = _lastClaim;
            _lastClaim = null;
            return claim is var (priority, time) ? (priority, Stopwatch.GetElapsedTime(time)) : null;
        }
    }

    /// <returns>A task that never faults; null when every worker is busy or the process is stopping.</returns>
    public Task? TryStart(long taskId)
    {
        lock (_lock)
        {
            if (stopping.IsCancellationRequested || _running.Count == workerIds.Count)
            {
                return null;
            }

            _lastActivity = Stopwatch.GetTimestamp();
            var worker = workerIds.First(id => !_running.ContainsKey(id));
            return _running[worker] = Task.Run(() => RunAsync(taskId, worker), CancellationToken.None);
        }
    }

    public Task WhenAllFree()
    {
        lock (_lock)
        {
            return Task.WhenAll(_running.Values);
        }
    }

    private async Task RunAsync(long taskId, int worker)
    {
        var offered = Stopwatch.GetTimestamp();
        try
        {
            await runner.RunAsync(taskId, worker, OnClaim, stopping, abandon);
        }
        catch (Exception failure)
        {
            onFailure(failure);
        }
        finally
        {
            lock (_lock)
            {
                _running.Remove(worker);
                _lastActivity = Stopwatch.GetTimestamp();
            }
        }

        void OnClaim(SweepPriority priority)
        {
            lock (_lock)
            {
                _lastClaim = (priority, offered);
            }
        }
    }
}
