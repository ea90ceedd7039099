using CstGrid.Storage.Database;

namespace CstGrid.Storage.Tasks;

/// <summary>A task whose message is about to be sent.</summary>
/// <param name="WasStarted">It has waited its turn once, and goes ahead of its equals.</param>
public readonly record struct OutgoingTask(long Id, SweepPriority Priority, bool WasStarted);

/// <summary>Finds the tasks that need a message. Any number of processes may do so at once.</summary>
/// <param name="sweepId">Null for every sweep.</param>
public sealed class Outbox(GridDatabase database, int? sweepId)
{
    private readonly int _firstSweep = sweepId ?? 0;
    private readonly int _lastSweep = sweepId ?? int.MaxValue;

    /// <summary>
    /// Marks tasks as queued.
    /// Should the caller die before sending them, <see cref="ResendLostAsync"/> finds them.
    /// </summary>
    public async Task<OutgoingTask[]> TakeAsync(int most, CancellationToken cancellation)
    {
        var taken = await database.ChangeAsync(
            session =>
                session.ListAsync(
                    $"""
                    UPDATE tasks SET state = 'queued', due_at = now_ms()
                    WHERE id IN (
                        SELECT id FROM tasks WHERE state = 'unsent' AND sweep_id BETWEEN {_firstSweep} AND {_lastSweep}
                        ORDER BY priority DESC, id LIMIT {most} skip_locked())
                    RETURNING id, priority, worker_id
                    """,
                    row => new OutgoingTask(
                        Id: row.GetInt64(0),
                        Priority: (SweepPriority)row.GetInt32(1),
                        WasStarted: !row.IsDBNull(2)
                    )
                ),
            cancellation
        );
        return [.. taken.OrderBy(task => task.Id)];
    }

    /// <summary>Undoes <see cref="TakeAsync"/> for tasks that could not be sent.</summary>
    public Task PutBackAsync(IReadOnlyList<OutgoingTask> tasks, CancellationToken cancellation) =>
        database.WriteAsync(
            session =>
                session.ExecuteBatchAsync(
                    "UPDATE tasks SET state = 'unsent' FROM batch WHERE id = batch.task AND state = 'queued'",
                    BatchColumn.Of("task", tasks, task => task.Id)
                ),
            cancellation
        );

    /// <summary>Marks as unsent the tasks that the broker would have delivered by now if it still had them.</summary>
    /// <param name="abovePriority">Null for tasks of any priority.</param>
    public Task<int> ResendLostAsync(SweepPriority? abovePriority, TimeSpan olderThan, CancellationToken cancellation)
    {
        var lowestPriority = abovePriority is null ? (int)SweepPriority.Low : (int)abovePriority + 1;
        var ageMilliseconds = (long)olderThan.TotalMilliseconds;
        FormattableString resend = $"""
            UPDATE tasks SET state = 'unsent'
            WHERE id IN (
                SELECT id FROM tasks
                WHERE state = 'queued' AND priority >= {lowestPriority} AND due_at < now_ms() - {ageMilliseconds}
                  AND sweep_id BETWEEN {_firstSweep} AND {_lastSweep} skip_locked())
            """;
        return database.ChangeAsync(session => session.ExecuteAsync(resend), cancellation);
    }

    /// <summary>Takes tasks back from workers whose leases have run out, counting a crash against each.</summary>
    public Task<int> ReclaimExpiredAsync(CancellationToken cancellation) =>
        database.ChangeAsync(
            session =>
                session.ExecuteAsync(
                    $"""
                    UPDATE tasks SET state = 'unsent', crashes = crashes + 1
                    WHERE id IN (SELECT id FROM tasks WHERE state = 'leased' AND due_at < now_ms() skip_locked())
                    """
                ),
            cancellation
        );
}
