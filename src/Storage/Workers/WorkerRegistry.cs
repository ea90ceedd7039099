using CstGrid.Storage.Database;
using CstGrid.Storage.Model;

namespace CstGrid.Storage.Workers;

/// <param name="State">One of busy, idle, silent and stopped.</param>
/// <param name="Sweep">The sweep of the task that it holds.</param>
public sealed record WorkerStatus(
    int Id,
    string Name,
    string State,
    string? Sweep,
    double SecondsSinceSeen,
    string Host,
    int ProcessId,
    bool Embedded,
    string Cpu,
    string Runtime,
    string ProgramVersion
)
{
    public bool IsAlive => State is "busy" or "idle";
}

/// <summary>Who has worked on this database, and who still does.</summary>
public static class WorkerRegistry
{
    /// <summary>A worker not heard from for this long no longer counts as alive.</summary>
    public const long SilenceMilliseconds = 10_000;

    /// <returns>The workers' ids.</returns>
    public static async Task<int[]> RegisterAsync(Session session, IEnumerable<WorkerRow> workers)
    {
        var rows = workers.ToList();
        var now = await session.NumberAsync($"SELECT now_ms()");
        rows.ForEach(row => row.SeenAt = now);
        session.Context.AddRange(rows);
        await session.Context.SaveChangesAsync(session.Cancellation);
        return [.. rows.Select(row => row.Id)];
    }

    public static Task HeartbeatAsync(Session session, IReadOnlyList<int> ids) =>
        session.ExecuteBatchAsync(
            "UPDATE workers SET seen_at = now_ms(), stopped = FALSE FROM batch WHERE id = batch.worker",
            BatchColumn.Of("worker", ids, id => id)
        );

    public static Task MarkStoppedAsync(Session session, IReadOnlyList<int> ids) =>
        session.ExecuteBatchAsync(
            "UPDATE workers SET stopped = TRUE FROM batch WHERE id = batch.worker",
            BatchColumn.Of("worker", ids, id => id)
        );

    /// <summary>Ends the leases of workers known to be dead, without waiting for them to run out.</summary>
    public static async Task BuryAsync(Session session, IReadOnlyList<int> ids)
    {
        await session.ExecuteBatchAsync(
            "UPDATE tasks SET state = 'unsent', crashes = crashes + 1 FROM batch WHERE worker_id = batch.worker AND state = 'leased'",
            BatchColumn.Of("worker", ids, id => id)
        );
        await MarkStoppedAsync(session, ids);
    }

    public static Task<List<WorkerStatus>> ListAsync(Session session, bool includeStopped) =>
        session.ListAsync(
            $"""
            SELECT w.id, w.name, w.stopped, now_ms() - w.seen_at, held.sweep, w.host, w.process_id, w.embedded, w.cpu, w.runtime, w.program_version
            FROM workers w LEFT JOIN (
                SELECT t.worker_id, min(s.name) AS sweep FROM tasks t JOIN sweeps s ON s.id = t.sweep_id WHERE t.state = 'leased' GROUP BY t.worker_id
            ) held ON held.worker_id = w.id
            WHERE {includeStopped} OR NOT w.stopped ORDER BY w.id
            """,
            row =>
            {
                var state =
                    row.GetBoolean(2) ? "stopped"
                    : row.GetInt64(3) > SilenceMilliseconds ? "silent"
                    : row.IsDBNull(4) ? "idle"
                    : "busy";
                return new WorkerStatus(
                    row.GetInt32(0),
                    row.GetString(1),
                    state,
                    row.NullableString(4),
                    row.GetInt64(3) / 1000.0,
                    row.GetString(5),
                    row.GetInt32(6),
                    row.GetBoolean(7),
                    row.GetString(8),
                    row.GetString(9),
                    row.GetString(10)
                );
            }
        );
}
