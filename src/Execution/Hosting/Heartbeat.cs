using CstGrid.Core.Catalog;
using CstGrid.Execution.Runs;
using CstGrid.Storage.Codecs;
using CstGrid.Storage.Connecting;
using CstGrid.Storage.Database;
using CstGrid.Storage.Tasks;
using CstGrid.Storage.Workers;
using Microsoft.Extensions.Logging;

namespace CstGrid.Execution.Hosting;

/// <summary>Shows that this process's workers are alive, and takes back the tasks of those that are not.</summary>
internal sealed class Heartbeat(
    GridDatabase database,
    IReadOnlyList<WorkerIdentity> workers,
    Func<SolverCatalog> solvers,
    LeaseTiming timing,
    TimeProvider clock,
    ILogger log
)
{
    /// <summary>Returns only when the database has forgotten the workers, as after a failover.</summary>
    public async Task RunAsync(CancellationToken stopping)
    {
        var lastBeat = clock.GetTimestamp();
        var inTouchSince = lastBeat;
        while (true)
        {
            await Task.Delay(timing.Interval, clock, stopping);
            var keys = solvers().All.Select(SolverKey.Of);
            if (!await WorkerRegistry.HeartbeatAsync(database, workers, keys, stopping))
            {
                return;
            }

            var wasOutOfTouch = clock.GetElapsedTime(lastBeat) > timing.Length / 2;
            if (wasOutOfTouch)
            {
                inTouchSince = clock.GetTimestamp();
            }

            lastBeat = clock.GetTimestamp();

            // Every lease runs out while the database is away.
            // Their holders get a whole lease to return before anyone judges them.
            if (clock.GetElapsedTime(inTouchSince) > timing.Length)
            {
                var reclaimed = await ReclaimAsync(stopping);
                if (reclaimed > 0)
                {
                    log.TasksReclaimed(reclaimed);
                }
            }
        }
    }

    // Not retried: an attempt that outlasted an outage would judge the leases the moment the database returned.
    private async Task<int> ReclaimAsync(CancellationToken stopping)
    {
        try
        {
            return await TaskLease.ReclaimExpiredAsync(database.With(RetryBudget.None), stopping);
        }
        catch (ServerException)
        {
            return 0;
        }
    }
}
