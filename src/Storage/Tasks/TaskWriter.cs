using CstGrid.Storage.Codecs;
using CstGrid.Storage.Database;

namespace CstGrid.Storage.Tasks;

/// <summary>Puts a sweep's tasks in the outbox.</summary>
internal static class TaskWriter
{
    private const int TasksPerStatement = 500;

    /// <summary>Adds unsent tasks, numbered in the order given.</summary>
    /// <param name="formerWorker">The worker that the runs were taken from, if any.</param>
    public static async Task InsertAsync(
        Session session,
        int sweepId,
        IEnumerable<IReadOnlyCollection<RunKey>> tasks,
        int? formerWorker = null
    )
    {
        var priority = (int)await session.NumberAsync($"SELECT priority FROM sweeps WHERE id = {sweepId}");
        var encoded = tasks.Select(runs => (runs.Count, Blob: RunListCodec.Encode(runs)));
        foreach (var chunk in encoded.Chunk(TasksPerStatement))
        {
            await session.ExecuteBatchAsync(
                """
                INSERT INTO tasks
                    (sweep_id, priority, state, due_at, worker_id, claim, crashes, next_run, end_run, runs)
                SELECT sweep_id, priority, 'unsent', 0, worker_id, 0, 0, 0, end_run, runs FROM batch
                """,
                BatchColumn.Of("sweep_id", chunk, _ => sweepId),
                BatchColumn.Of("priority", chunk, _ => priority),
                BatchColumn.Of("worker_id", chunk, _ => formerWorker),
                BatchColumn.Of("end_run", chunk, task => task.Count),
                BatchColumn.Of("runs", chunk, task => task.Blob)
            );
        }
    }

    /// <summary>
    /// Marks every task that no worker holds as due to be sent.
    /// A message that the broker still has is then merely a duplicate.
    /// </summary>
    public static Task<int> ReopenAsync(Session session, int sweepId) =>
        session.ExecuteAsync($"UPDATE tasks SET state = 'unsent' WHERE sweep_id = {sweepId} AND state <> 'leased'");
}
