using System.Data.Common;
using System.Globalization;
using CstGrid.Storage.Codecs;
using CstGrid.Storage.Database;

namespace CstGrid.Storage.Tasks;

/// <summary>Those of a sweep's tasks that the same workers may take.</summary>
/// <param name="Solvers">Those that its runs may need. Empty when any worker may try.</param>
/// <param name="FailedOn">The worker of each try that its runs have failed.</param>
/// <param name="FirstTask">The lowest id of a queued task; null when none is queued.</param>
/// <param name="OtherWorkers">How many hold a task of its sweep, apart from the one who asks.</param>
public sealed record Lane(
    int Id,
    int SweepId,
    SweepPriority Priority,
    IReadOnlyList<SolverKey> Solvers,
    IReadOnlyList<int> FailedOn,
    long? FirstTask,
    int OtherWorkers
)
{
    public bool HasQueuedTasks => FirstTask is not null;

    /// <summary>True while a command reworks its sweep, so that a worker who took a task could store nothing.</summary>
    public bool IsLocked { get; init; }

    public bool IsRetry => FailedOn.Count > 0;

    /// <summary>A worker with some of the solvers does its part of a task, and leaves the rest to others.</summary>
    public bool Suits(Func<SolverKey, bool> hasSolver) => Solvers.Count == 0 || Solvers.Any(hasSolver);

    /// <param name="sweepId">Null for every sweep.</param>
    /// <param name="askingWorker">0 for none.</param>
    public static Task<List<Lane>> ReadAsync(Session session, int? sweepId, int askingWorker) =>
        session.ListAsync(
            $"""
            SELECT l.id, l.sweep_id, s.priority, l.solvers, l.failed_on,
                   (SELECT min(id) FROM tasks WHERE lane_id = l.id AND state = 'queued'),
                   COALESCE(busy.workers, 0),
                   CASE WHEN EXISTS (SELECT 1 FROM tasks WHERE lane_id = l.id AND state = 'queued')
                        THEN NOT sweep_is_open(l.sweep_id) ELSE FALSE END
            FROM lanes l JOIN sweeps s ON s.id = l.sweep_id
            LEFT JOIN (
                SELECT sweep_id, count(*) AS workers FROM tasks
                WHERE state = 'leased' AND worker_id <> {askingWorker} GROUP BY sweep_id
            ) busy ON busy.sweep_id = l.sweep_id
            WHERE l.sweep_id BETWEEN {sweepId ?? 0} AND {sweepId ?? int.MaxValue}
            """,
            FromRow
        );

    private static Lane FromRow(DbDataReader row)
    {
        var failedOn = row.GetString(4).Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return new Lane(
            Id: row.GetInt32(0),
            SweepId: row.GetInt32(1),
            Priority: (SweepPriority)row.GetInt32(2),
            Solvers: SolverKey.Split(row.GetString(3)),
            FailedOn: Array.ConvertAll(failedOn, id => int.Parse(id, CultureInfo.InvariantCulture)),
            FirstTask: row.NullableInt64(5),
            OtherWorkers: (int)row.GetInt64(6)
        )
        {
            IsLocked = row.GetBoolean(7),
        };
    }
}
