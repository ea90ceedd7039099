using CstGrid.Execution.Runs;
using CstGrid.Storage.Tasks;

namespace CstGrid.Execution.Hosting;

/// <param name="OfferedAt">A timestamp of when the task's message arrived.</param>
internal sealed record ClaimedOffer(SweepPriority Priority, long OfferedAt);

/// <summary>This process's workers, each running at most one task.</summary>
/// <remarks>A task lives here, not in its message's delivery.</remarks>
/// <param name="onFailure">Told of an error that no retry can mend.</param>
internal sealed class WorkerPool(
    IReadOnlyList<int> workerIds,
    TaskRunner runner,
    TimeProvider clock,
    Action<Exception> onFailure,
    CancellationToken stopping,
    CancellationToken abandon
)
{
    private readonly Lock _lock = new();
    private readonly Dictionary<int, Task> _running = [];
    private long _lastActivity = clock.GetTimestamp();
    private ClaimedOffer? _lastClaim;

    public int Size => workerIds.Count;

    /// <summary>How long a worker has been free without an offer; zero while all are busy.</summary>
    public TimeSpan IdleTime
    {
        get
        {
            lock (_lock)
            {
                return _running.Count < Size ? clock.GetElapsedTime(_lastActivity) : TimeSpan.Zero;
            }
        }
    }

    /// <summary>The latest task claimed since this was last asked.</summary>
    public ClaimedOffer? TakeLastClaim()
    {
        lock (_lock)
        {
            var claim = _lastClaim;
            _lastClaim = null;
            return claim;
        }
    }

    /// <returns>A task that never faults; null when every worker is busy or the process is stopping.</returns>
    public Task? TryStart(long taskId)
    {
        lock (_lock)
        {
            if (stopping.IsCancellationRequested || _running.Count == Size)
            {
                return null;
            }

            _lastActivity = clock.GetTimestamp();
            var worker = workerIds.First(id => !_running.ContainsKey(id));
            var running = Task.Run(() => RunAsync(taskId, worker), CancellationToken.None);
            _running[worker] = running;
            return running;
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
        var offeredAt = clock.GetTimestamp();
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
                _lastActivity = clock.GetTimestamp();
            }
        }

        void OnClaim(SweepPriority priority)
        {
            lock (_lock)
            {
                _lastClaim = new ClaimedOffer(priority, offeredAt);
            }
        }
    }
}
