using CstGrid.Planning.Plans;
using CstGrid.Storage.Codecs;
using CstGrid.Storage.Database;
using CstGrid.Storage.Model;

namespace CstGrid.Storage.Tasks;

/// <summary>Queues attempts to prove optima, and stores their outcomes.</summary>
internal static class AttemptWriter
{
    private const long Seed = 1;

    /// <param name="sweepInstanceIds">One for each graph.</param>
    public static async Task QueueAsync(
        Session session,
        int sweepId,
        TaskKind kind,
        IReadOnlyList<int> sweepInstanceIds,
        ProofEffort effort
    )
    {
        if (sweepInstanceIds.Count == 0)
        {
            return;
        }

        var parameterSetId = await ParameterSetIdAsync(session, sweepId, effort);
        var attempts = sweepInstanceIds.Select(id => new RunKey(id, parameterSetId, Seed));
        var tasks = TaskBatcher.Batch(attempts, _ => (double)effort.Seconds);
        await new TaskWriter(session, sweepId, kind).InsertAsync(tasks);
    }

    /// <remarks>Storing the same outcomes again changes nothing.</remarks>
    public static async Task StoreAsync(Session session, int workerId, IReadOnlyList<FinishedRun> attempts)
    {
        var made = attempts.Where(attempt => !attempt.WasSkipped).ToArray();
        if (made.Length == 0)
        {
            return;
        }

        await session.LockAsync(LockKey.BestResults);
        await BestResults.ImproveAsync(session, made);
        await InsertAsync(session, workerId, made);
    }

    private static async Task InsertAsync(Session session, int workerId, FinishedRun[] attempts)
    {
        var instanceIds = BatchColumn.Of("instance", attempts, attempt => attempt.InstanceId);
        await session.ExecuteBatchAsync(
            "DELETE FROM attempts WHERE error IS NOT NULL AND instance_id IN (SELECT instance FROM batch)",
            instanceIds
        );
        await session.ExecuteBatchAsync(
            """
            INSERT INTO attempts (instance_id, parameter_set_id, worker_id, objective, lower_bound, seconds, error)
            SELECT * FROM batch WHERE TRUE ON CONFLICT DO NOTHING
            """,
            instanceIds,
            BatchColumn.Of("parameter_set_id", attempts, attempt => attempt.Key.ParameterSetId),
            BatchColumn.Of("worker_id", attempts, _ => workerId),
            BatchColumn.Of("objective", attempts, attempt => attempt.Best?.Objective),
            BatchColumn.Of("lower_bound", attempts, attempt => attempt.LowerBound),
            BatchColumn.Of("seconds", attempts, attempt => attempt.Seconds),
            BatchColumn.Of("error", attempts, attempt => attempt.Error)
        );
    }

    private static async Task<int> ParameterSetIdAsync(Session session, int sweepId, ProofEffort effort)
    {
        var problem = await session.SingleAsync($"SELECT problem FROM sweeps WHERE id = {sweepId}", row =>
            row.GetString(0)
        );
        var json = effort.ToJson();
        await session.ExecuteAsync(
            $"""
            INSERT INTO parameter_sets (problem, solver, parameters) VALUES ({problem}, {ProofEffort.Solver}, {json})
            ON CONFLICT DO NOTHING
            """
        );
        return (int)
            await session.NumberAsync(
                $"""
                SELECT id FROM parameter_sets
                WHERE problem = {problem} AND solver = {ProofEffort.Solver} AND parameters = {json}
                """
            );
    }
}
