using CstGrid.Storage.Codecs;
using CstGrid.Storage.Database;
using CstGrid.Storage.Model;

namespace CstGrid.Storage.Tasks;

/// <summary>Writes finished runs.</summary>
/// <remarks>Writing the same runs again changes nothing.</remarks>
internal static class ResultWriter
{
    public const string RunColumns = """
        sweep_id, seed, sweep_instance_id, parameter_set_id, worker_id, status, objective, lower_bound,
        iterations, seconds, iterations_to_best, seconds_to_best, improvements, error, stop_at
        """;

    public static async Task InsertAsync(Session session, int sweepId, int workerId, IReadOnlyList<FinishedRun> runs)
    {
        await session.InsertNewAsync(
            "runs",
            BatchColumn.Of("sweep_id", runs, _ => sweepId),
            BatchColumn.Of("seed", runs, run => run.Key.Seed),
            BatchColumn.Of("sweep_instance_id", runs, run => run.Key.SweepInstanceId),
            BatchColumn.Of("parameter_set_id", runs, run => run.Key.ParameterSetId),
            BatchColumn.Of("worker_id", runs, _ => workerId),
            BatchColumn.Of("status", runs, run => run.Error is null ? RunRow.Done : RunRow.Failed),
            BatchColumn.Of("objective", runs, run => run.Best?.Objective),
            BatchColumn.Of("lower_bound", runs, run => run.LowerBound),
            BatchColumn.Of("iterations", runs, run => run.Iterations),
            BatchColumn.Of("seconds", runs, run => run.Seconds),
            BatchColumn.Of("iterations_to_best", runs, run => run.Best?.Iteration),
            BatchColumn.Of("seconds_to_best", runs, run => run.Best?.Seconds),
            BatchColumn.Of("improvements", runs, run => run.Improvements),
            BatchColumn.Of("error", runs, run => run.Error),
            BatchColumn.Of("stop_at", runs, run => run.StopAt)
        );

        await BestResults.ImproveAsync(session, runs);
    }

    public static Task DeleteAsync(Session session, int sweepId, IReadOnlyList<RunKey> runs) =>
        session.ExecuteBatchAsync(
            """
            DELETE FROM runs WHERE (sweep_id, seed, sweep_instance_id, parameter_set_id) IN (SELECT * FROM batch)
            """,
            BatchColumn.Of("sweep", runs, _ => sweepId),
            BatchColumn.Of("run_seed", runs, run => run.Seed),
            BatchColumn.Of("instance", runs, run => run.SweepInstanceId),
            BatchColumn.Of("parameter_set", runs, run => run.ParameterSetId)
        );
}
