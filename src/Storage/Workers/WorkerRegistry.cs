using System.Data.Common;
using CstGrid.Storage.Codecs;
using CstGrid.Storage.Database;
using CstGrid.Storage.Model;

namespace CstGrid.Storage.Workers;

/// <summary>Who has worked on this database, and who still does.</summary>
public static class WorkerRegistry
{
    /// <summary>A worker not heard from for this long no longer counts as alive.</summary>
    internal const long SilenceMilliseconds = 10_000;

    public static Task<WorkerIdentity[]> RegisterAsync(
        GridDatabase database,
        IEnumerable<WorkerRow> workers,
        CancellationToken cancellation
    ) => database.WriteAsync(session => RegisterAsync(session, workers), cancellation);

    public static async Task<WorkerIdentity[]> RegisterAsync(Session session, IEnumerable<WorkerRow> workers)
    {
        List<WorkerIdentity> registered = [];
        foreach (var row in workers)
        {
            var id = await session.NumberAsync(
                $"""
                INSERT INTO workers (name, host, process_id, embedded, sweep_id, solvers, cpu, runtime,
                                     program_version, started_at, seen_at, stopped)
                VALUES ({row.Name}, {row.Host}, {row.ProcessId}, {row.Embedded}, {row.SweepId}, {row.Solvers},
                        {row.Cpu}, {row.Runtime}, {row.ProgramVersion}, {row.StartedAt}, now_ms(), {row.Stopped})
                RETURNING id
                """
            );
            registered.Add(new WorkerIdentity((int)id, row.Name));
        }

        return [.. registered];
    }

    /// <summary>Registers workers after ending the leases of those known to be dead, which saves waiting.</summary>
    public static Task<WorkerIdentity[]> ReplaceDeadAsync(
        GridDatabase database,
        Func<WorkerStatus, bool> isDead,
        IEnumerable<WorkerRow> workers,
        CancellationToken cancellation
    )
    {
        return database.WriteAsync(ReplaceAsync, cancellation);

        async Task<WorkerIdentity[]> ReplaceAsync(Session session)
        {
            var known = await ListAsync(session, includeStopped: false);
            var dead = known.Where(isDead).Select(worker => new WorkerIdentity(worker.Id, worker.Name)).ToArray();
            await ReclaimTasksAsync(session, dead);
            await MarkStoppedAsync(session, dead);
            return await RegisterAsync(session, workers);
        }
    }

    /// <summary>Notes that the workers are alive. Throws once another release has migrated the database.</summary>
    /// <returns>False when the database has forgotten one of them.</returns>
    public static Task<bool> HeartbeatAsync(
        GridDatabase database,
        IReadOnlyList<WorkerIdentity> workers,
        IEnumerable<SolverKey> solvers,
        CancellationToken cancellation
    )
    {
        var solverList = SolverKey.Join(solvers);
        return database.ChangeAsync(BeatAsync, cancellation);

        async Task<bool> BeatAsync(Session session)
        {
            await Schema.VerifyAsync(session, database);
            var known = 0;
            foreach (var worker in workers)
            {
                known += await session.ExecuteAsync(
                    $"""
                    UPDATE workers SET seen_at = now_ms(), stopped = FALSE, solvers = {solverList}
                    WHERE id = {worker.Id} AND name = {worker.Name}
                    """
                );
            }

            return known == workers.Count;
        }
    }

    public static Task MarkStoppedAsync(
        GridDatabase database,
        IReadOnlyList<WorkerIdentity> workers,
        CancellationToken cancellation
    ) => database.WriteAsync(session => MarkStoppedAsync(session, workers), cancellation);

    public static Task<long> CountAliveAsync(Session session) =>
        session.NumberAsync(
            $"SELECT count(*) FROM workers WHERE NOT stopped AND seen_at > now_ms() - {SilenceMilliseconds}"
        );

    public static async Task<List<WorkerStatus>> ListAliveAsync(Session session)
    {
        var workers = await ListAsync(session, includeStopped: false);
        return workers.FindAll(worker => worker.IsAlive);
    }

    public static Task<List<WorkerStatus>> ListAsync(Session session, bool includeStopped) =>
        session.ListAsync(
            $"""
            SELECT w.id, w.name, w.stopped, now_ms() - w.seen_at, held.sweep,
                   w.host, w.process_id, w.embedded, w.cpu, w.runtime, w.program_version, w.sweep_id, w.solvers
            FROM workers w LEFT JOIN (
                SELECT t.worker_id, min(s.name) AS sweep FROM tasks t JOIN sweeps s ON s.id = t.sweep_id
                WHERE t.state = 'leased' GROUP BY t.worker_id
            ) held ON held.worker_id = w.id
            WHERE {includeStopped} OR NOT w.stopped ORDER BY w.id
            """,
            StatusFromRow
        );

    private static Task MarkStoppedAsync(Session session, IReadOnlyList<WorkerIdentity> workers) =>
        session.ExecuteBatchAsync(
            "UPDATE workers SET stopped = TRUE FROM batch WHERE id = batch.worker AND name = batch.worker_name",
            BatchColumn.Of("worker", workers, worker => worker.Id),
            BatchColumn.Of("worker_name", workers, worker => worker.Name)
        );

    private static Task ReclaimTasksAsync(Session session, IReadOnlyList<WorkerIdentity> workers) =>
        session.ExecuteBatchAsync(
            """
            UPDATE tasks SET state = 'queued', crashes = CASE WHEN crashes > 0 THEN crashes + 1 ELSE 1 END
            FROM batch WHERE worker_id = batch.worker AND state = 'leased'
            """,
            BatchColumn.Of("worker", workers, worker => worker.Id)
        );

    private static WorkerStatus StatusFromRow(DbDataReader row)
    {
        var isStopped = row.GetBoolean(2);
        var millisecondsSinceSeen = row.GetInt64(3);
        var sweep = row.NullableString(4);
        return new WorkerStatus(
            Id: row.GetInt32(0),
            Name: row.GetString(1),
            State: StateOf(isStopped, millisecondsSinceSeen, sweep),
            Sweep: sweep,
            SecondsSinceSeen: millisecondsSinceSeen / 1000.0,
            Host: row.GetString(5),
            ProcessId: row.GetInt32(6),
            Embedded: row.GetBoolean(7),
            Cpu: row.GetString(8),
            Runtime: row.GetString(9),
            ProgramVersion: row.GetString(10)
        )
        {
            OnlySweepId = (int?)row.NullableInt64(11),
            Solvers = SolverKey.Split(row.GetString(12)),
        };
    }

    private static string StateOf(bool isStopped, long millisecondsSinceSeen, string? sweep)
    {
        if (isStopped)
        {
            return "stopped";
        }

        if (millisecondsSinceSeen > SilenceMilliseconds)
        {
            return "silent";
        }

        return sweep is null ? "idle" : "busy";
    }
}
