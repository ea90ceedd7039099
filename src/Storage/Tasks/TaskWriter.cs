using CstGrid.Planning.Plans;
using CstGrid.Storage.Codecs;
using CstGrid.Storage.Database;
using CstGrid.Storage.Model;

namespace CstGrid.Storage.Tasks;

/// <summary>Puts a sweep's tasks in the outbox.</summary>
internal static class TaskWriter
{
    private const int TasksPerStatement = 500;

    /// <summary>Adds tasks, numbered in the order given.</summary>
    /// <param name="formerWorker">The worker that the runs were taken from, if any.</param>
    public static async Task InsertAsync(
        Session session,
        int sweepId,
        TaskKind kind,
        IEnumerable<IReadOnlyCollection<RunKey>> tasks,
        int? formerWorker = null,
        string state = "unsent"
    )
    {
        var priority = (int)await session.NumberAsync($"SELECT priority FROM sweeps WHERE id = {sweepId}");
        var encoded = tasks.Select(runs => (runs.Count, Blob: RunListCodec.Encode(runs)));
        foreach (var chunk in encoded.Chunk(TasksPerStatement))
        {
            await session.ExecuteBatchAsync(
                """
                INSERT INTO tasks
                    (sweep_id, kind, priority, state, due_at, worker_id, claim, crashes, next_run, end_run, runs)
                SELECT sweep_id, kind, priority, state, 0, worker_id, 0, 0, 0, end_run, runs FROM batch
                """,
                BatchColumn.Of("sweep_id", chunk, _ => sweepId),
                BatchColumn.Of("kind", chunk, _ => (int)kind),
                BatchColumn.Of("priority", chunk, _ => priority),
                BatchColumn.Of("state", chunk, _ => state),
                BatchColumn.Of("worker_id", chunk, _ => formerWorker),
                BatchColumn.Of("end_run", chunk, task => task.Count),
                BatchColumn.Of("runs", chunk, task => task.Blob)
            );
        }
    }

    /// <summary>Puts runs that were stored, and have just been deleted, in new tasks.</summary>
    public static Task RequeueAsync(Session session, int sweepId, IEnumerable<RunKey> runs, string state = "unsent")
    {
        var ordered = runs.OrderBy(run => (run.Seed, run.SweepInstanceId, run.ParameterSetId)).ToList();

        // Their lengths are unknown here, so each counts as long.
        return InsertAsync(session, sweepId, TaskKind.Runs, TaskBatcher.Batch(ordered, seconds: _ => 1), state: state);
    }

    /// <summary>A worker that holds one of them can then store nothing more of it.</summary>
    public static Task DeleteAsync(Session session, IEnumerable<long> ids) =>
        session.ExecuteBatchAsync(
            "DELETE FROM tasks WHERE id IN (SELECT stale FROM batch)",
            BatchColumn.Of("stale", ids, id => id)
        );

    /// <summary>
    /// Marks every task that no worker holds as due to be sent.
    /// A message that the broker still has is then merely a duplicate.
    /// </summary>
    public static Task<int> ReopenAsync(Session session, int sweepId) =>
        session.ExecuteAsync($"UPDATE tasks SET state = 'unsent' WHERE sweep_id = {sweepId} AND state <> 'leased'");
}
