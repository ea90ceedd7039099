using CstGrid.Storage.Database;
using CstGrid.Storage.Model;

namespace CstGrid.Storage.Tasks;

/// <summary>Writes runs, and the best trees and bounds that they improve.</summary>
/// <remarks>Writing the same runs again changes nothing.</remarks>
internal static class ResultWriter
{
    private const string RunColumns = """
        sweep_id, seed, sweep_instance_id, parameter_set_id, worker_id, status, objective, lower_bound,
        iterations, seconds, iterations_to_best, seconds_to_best, improvements, error
        """;

    public static async Task InsertAsync(Session session, int sweepId, int workerId, IReadOnlyList<FinishedRun> runs)
    {
        // Without a WHERE, SQLite would read ON CONFLICT as part of a join.
        await session.ExecuteBatchAsync(
            $"INSERT INTO runs ({RunColumns}) SELECT {RunColumns} FROM batch WHERE TRUE ON CONFLICT DO NOTHING",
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
            BatchColumn.Of("error", runs, run => run.Error)
        );

        var candidates = runs.Where(run => run.Tree is not null || run.RaisesBound).ToArray();
        if (candidates.Length > 0)
        {
            await session.LockAsync(LockKey.BestResults);
            await KeepBestTreesAsync(session, candidates);
            await TightenInstancesAsync(session, candidates);
        }
    }

    private static Task KeepBestTreesAsync(Session session, FinishedRun[] candidates)
    {
        var best = candidates
            .Where(run => run.Tree is not null)
            .OrderBy(run => (run.Best?.Objective, run.Key.Seed))
            .DistinctBy(run => (run.InstanceId, run.Key.ParameterSetId))
            .ToArray();
        return session.ExecuteBatchAsync(
            """
            INSERT INTO best_trees (instance_id, parameter_set_id, objective, seed, tree) SELECT * FROM batch WHERE TRUE
            ON CONFLICT (instance_id, parameter_set_id)
            DO UPDATE SET objective = excluded.objective, seed = excluded.seed, tree = excluded.tree
            WHERE (excluded.objective, excluded.seed) < (best_trees.objective, best_trees.seed)
            """,
            BatchColumn.Of("instance_id", best, run => run.InstanceId),
            BatchColumn.Of("parameter_set_id", best, run => run.Key.ParameterSetId),
            BatchColumn.Of("objective", best, run => run.Best?.Objective),
            BatchColumn.Of("seed", best, run => run.Key.Seed),
            BatchColumn.Of("tree", best, run => run.Tree)
        );
    }

    // The proof of an optimum may come from two runs: the tree from one and the bound from another.
    private static async Task TightenInstancesAsync(Session session, FinishedRun[] candidates)
    {
        var instances = candidates.GroupBy(run => run.InstanceId).ToArray();
        var ids = BatchColumn.Of("instance", instances, runs => runs.Key);
        await session.ExecuteBatchAsync(
            """
            UPDATE instances SET
                best_known = CASE WHEN best_known IS NULL OR batch.found < best_known
                                  THEN batch.found ELSE best_known END,
                lower_bound = CASE WHEN batch.bound > lower_bound THEN batch.bound ELSE lower_bound END
            FROM batch
            WHERE id = batch.instance AND (best_known IS NULL OR batch.found < best_known OR batch.bound > lower_bound)
            """,
            ids,
            BatchColumn.Of("found", instances, runs => runs.Min(run => run.Best?.Objective)),
            BatchColumn.Of("bound", instances, runs => runs.Max(run => run.LowerBound))
        );
        await session.ExecuteBatchAsync(
            """
            UPDATE instances SET optimum = best_known
            FROM batch WHERE id = batch.instance AND optimum IS NULL AND best_known = lower_bound
            """,
            ids
        );
    }
}
