using CstGrid.Storage.Codecs;
using CstGrid.Storage.Database;
using CstGrid.Storage.Model;
using CstGrid.Storage.Tasks;

namespace CstGrid.Storage.Control;

/// <summary>Checks that every planned run is stored or in a task, and queues those that are neither.</summary>
public static class SweepAudit
{
    /// <summary>Audits each sweep whose last task has gone, once, and drops lanes that have served their time.</summary>
    /// <param name="sweepId">Null for every sweep.</param>
    /// <returns>The number of runs queued again.</returns>
    public static async Task<long> AuditEndedAsync(GridDatabase database, int? sweepId, CancellationToken cancellation)
    {
        var ended = await database.ChangeAsync(session => FindEndedAsync(session, sweepId), cancellation);
        var requeued = 0L;
        foreach (var id in ended)
        {
            requeued += await database.WriteAsync(session => CloseAsync(session, id), cancellation);
        }

        return requeued;
    }

    /// <summary>The caller holds the sweep's exclusive lock.</summary>
    /// <returns>The number of runs queued again.</returns>
    internal static async Task<long> MendAsync(Session session, int sweepId)
    {
        var statuses = await SweepStatus.ReadAsync(session, sweepId, countRuns: true);
        if (statuses is not [{ Missing: > 0 } status])
        {
            return 0;
        }

        var stored = await StoredPlan.ReadAsync(session, sweepId);
        var planned = stored ?? await StoredPlan.InferAsync(session, status);
        if (planned is null)
        {
            return 0;
        }

        var remove = planned.Remover();
        await OpenTask.ForEachAsync(session, sweepId, TaskKind.Runs, task => Array.ForEach(task.Runs, remove));
        await session.ForEachAsync(
            $"SELECT sweep_instance_id, parameter_set_id, seed FROM runs WHERE sweep_id = {sweepId}",
            row => remove(new RunKey(row.GetInt32(0), row.GetInt32(1), row.GetInt64(2)))
        );
        var missing = planned.Runs();
        var requeued = missing.LongCount();

        // An inferred plan is wrong if the sweep has runs outside it.
        if (stored is null && requeued != status.Missing)
        {
            return 0;
        }

        await TaskWriter.RequeueAsync(session, sweepId, missing, isCancelled: status.Cancelled > 0);

        // Lost runs that had left the file are not run again.
        var total = status.Total - status.Missing + requeued;
        await session.ExecuteAsync($"UPDATE sweeps SET total_runs = {total} WHERE id = {sweepId}");
        return requeued;
    }

    private static async Task<List<int>> FindEndedAsync(Session session, int? sweepId)
    {
        var empty = await session.ListAsync(
            $"""
            SELECT l.id, l.sweep_id, l.failed_on <> '',
                   EXISTS (SELECT 1 FROM lanes sibling JOIN tasks t ON t.lane_id = sibling.id
                           WHERE sibling.sweep_id = l.sweep_id)
            FROM lanes l
            WHERE l.sweep_id BETWEEN {sweepId ?? 0} AND {sweepId ?? int.MaxValue}
              AND NOT EXISTS (SELECT 1 FROM tasks WHERE lane_id = l.id)
            """,
            row =>
                (Id: row.GetInt32(0), SweepId: row.GetInt32(1), IsRetry: row.GetBoolean(2), HasTasks: row.GetBoolean(3))
        );
        await session.ExecuteBatchAsync(
            """
            DELETE FROM lanes WHERE id IN (
                SELECT id FROM lanes l WHERE id IN (SELECT spent FROM batch) AND failed_on <> ''
                  AND NOT EXISTS (SELECT 1 FROM tasks WHERE lane_id = l.id) skip_locked())
            """,
            BatchColumn.Of("spent", empty.Where(lane => lane.IsRetry), lane => lane.Id)
        );
        return [.. empty.Where(lane => !lane.HasTasks).Select(lane => lane.SweepId).Distinct()];
    }

    private static async Task<long> CloseAsync(Session session, int sweepId)
    {
        if (!await session.TryLockAsync(LockKey.Sweep(sweepId)))
        {
            return 0;
        }

        // Another worker may have been quicker, or a command may have added tasks.
        var closedLanes = await session.ExecuteAsync(
            $"""
            DELETE FROM lanes WHERE sweep_id = {sweepId} AND NOT EXISTS (SELECT 1 FROM tasks WHERE sweep_id = {sweepId})
            """
        );
        return closedLanes > 0 ? await MendAsync(session, sweepId) : 0;
    }
}
