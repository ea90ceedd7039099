using CstGrid.Storage.Database;
using CstGrid.Storage.Workers;

namespace CstGrid.Storage.Tasks;

/// <summary>Questions about the tasks that wait for a worker.</summary>
public static class QueuedTasks
{
    /// <summary>The sweep's first queued tasks, as many as the broker lacks messages for over all sweeps.</summary>
    /// <param name="messages">The number that wait at the broker. Any of them wakes a worker for any task.</param>
    public static async Task<List<long>> UnannouncedAsync(Session session, int sweepId, long messages)
    {
        var queued = await session.NumberAsync($"SELECT count(*) FROM tasks WHERE state = 'queued'");
        var lacking = Math.Max(0, queued - messages);
        return await session.ListAsync(
            $"SELECT id FROM tasks WHERE sweep_id = {sweepId} AND state = 'queued' ORDER BY id LIMIT {lacking}",
            row => row.GetInt64(0)
        );
    }

    /// <summary>The lanes with tasks that will soon be queued: held ones, and those of workers that have gone.</summary>
    public static Task<List<int>> LanesToFillAsync(Session session) =>
        session.ListAsync(
            $"""
            SELECT DISTINCT t.lane_id FROM tasks t LEFT JOIN workers w ON w.id = t.worker_id
            WHERE t.state = 'held' OR (t.state = 'leased' AND (
                w.stopped OR t.due_at < now_ms() OR w.seen_at < now_ms() - {WorkerRegistry.SilenceMilliseconds / 2}))
            """,
            row => row.GetInt32(0)
        );
}
