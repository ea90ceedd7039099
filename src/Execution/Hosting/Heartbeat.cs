using System.Diagnostics;
using CstGrid.Execution.Runs;
using CstGrid.Storage.Connecting;
using CstGrid.Storage.Database;
using CstGrid.Storage.Tasks;
using CstGrid.Storage.Workers;
using Microsoft.Extensions.Logging;

namespace CstGrid.Execution.Hosting;

/// <summary>Shows that this process's workers are alive, and takes back the tasks of those that are not.</summary>
internal sealed class Heartbeat(GridDatabase database, IReadOnlyList<int> workerIds, LeaseTiming timing, ILogger log)
{
    public async Task RunAsync(CancellationToken stopping)
    {
        var lastBeat = Stopwatch.GetTimestamp();
        var inTouchSince = lastBeat;
        while (true)
        {
            await Task.Delay(timing.Interval, stopping);
            await database.WriteAsync(BeatAsync, stopping);
            if (Stopwatch.GetElapsedTime(lastBeat) > timing.Length / 2)
            {
                inTouchSince = Stopwatch.GetTimestamp();
            }

            lastBeat = Stopwatch.GetTimestamp();

            // Every lease runs out while the database is away. Their holders get a whole lease to return before anyone judges them.
            if (
                Stopwatch.GetElapsedTime(inTouchSince) > timing.Length
                && await ReclaimAsync(stopping) is > 0 and var reclaimed
            )
            {
                log.TasksReclaimed(reclaimed);
            }
        }
    }

    private async Task BeatAsync(Session session)
    {
        await Schema.VerifyAsync(session, database);
        await WorkerRegistry.HeartbeatAsync(session, workerIds);
    }

    // Not retried: an attempt that outlasted an outage would judge the leases the moment the database returned.
    private async Task<int> ReclaimAsync(CancellationToken stopping)
    {
        try
        {
            return await new Outbox(database.With(RetryBudget.None), sweepId: null).ReclaimExpiredAsync(stopping);
        }
        catch (ServerException)
        {
            return 0;
        }
    }
}
