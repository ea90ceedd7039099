using CstGrid.Storage.Database;

namespace CstGrid.Storage.Tasks;

/// <summary>Keeps what runs and attempts have learnt of instances: best trees, bounds and proven optima.</summary>
/// <remarks>Offering the same results again changes nothing.</remarks>
internal static class BestResults
{
    private const string IsRefuted = "(best_known < lower_bound OR best_known < optimum)";

    public static async Task ImproveAsync(Session session, IEnumerable<FinishedRun> results)
    {
        var candidates = results.Where(result => result.Tree is not null || result.ChangesBound).ToArray();
        if (candidates.Length == 0)
        {
            return;
        }

        var instances = candidates.GroupBy(result => result.InstanceId).ToArray();
        var ids = BatchColumn.Of("instance", instances, runs => runs.Key);
        var objectives = BatchColumn.Of("found", instances, runs => runs.Min(run => run.Best?.Objective));
        var bounds = BatchColumn.Of("bound", instances, runs => runs.Max(run => run.LowerBound));

        await session.LockAsync(LockKey.BestResults);
        await KeepBestTreesAsync(session, candidates);
        await NarrowGapsAsync(session, ids, objectives, bounds);
        await WithdrawRefutedBoundsAsync(session, ids, bounds);
        await RecordProofsAsync(session, ids);
    }

    private static Task KeepBestTreesAsync(Session session, FinishedRun[] candidates)
    {
        // A statement may offer one tree for each instance and parameter set.
        var records = new TreeRecords();
        var best = candidates
            .Where(run => run.Tree is not null)
            .Order(Comparer<FinishedRun>.Create(BestFirst))
            .Where(run => records.Offer(run.InstanceId, run.Key.ParameterSetId, ObjectiveOf(run), run.Key.Seed))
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

    private static int BestFirst(FinishedRun first, FinishedRun second)
    {
        var byObjective = ObjectiveOf(first).CompareTo(ObjectiveOf(second));
        return byObjective != 0 ? byObjective : first.Key.Seed.CompareTo(second.Key.Seed);
    }

    private static long ObjectiveOf(FinishedRun run) => run.Best?.Objective ?? long.MaxValue;

    private static Task NarrowGapsAsync(Session session, BatchColumn ids, BatchColumn objectives, BatchColumn bounds) =>
        session.ExecuteBatchAsync(
            """
            UPDATE instances SET
                best_known = CASE WHEN best_known IS NULL OR batch.found < best_known
                                  THEN batch.found ELSE best_known END,
                lower_bound = CASE WHEN batch.bound > lower_bound THEN batch.bound ELSE lower_bound END
            FROM batch
            WHERE id = batch.instance AND (best_known IS NULL OR batch.found < best_known OR batch.bound > lower_bound)
            """,
            ids,
            objectives,
            bounds
        );

    // A tree is checked and a bound is only claimed, so when they disagree the bound goes.
    // The instance's attempts go with it, so that it is tried afresh.
    private static async Task WithdrawRefutedBoundsAsync(Session session, BatchColumn ids, BatchColumn bounds)
    {
        await session.ExecuteBatchAsync(
            $"""
            DELETE FROM attempts
            WHERE instance_id IN (SELECT id FROM instances JOIN batch ON id = batch.instance WHERE {IsRefuted})
            """,
            ids
        );
        await session.ExecuteBatchAsync(
            $"""
            UPDATE instances SET
                withdrawn_bound = CASE WHEN optimum > lower_bound THEN optimum ELSE lower_bound END,
                lower_bound = CASE WHEN batch.bound <= best_known THEN batch.bound ELSE 0 END,
                optimum = NULL
            FROM batch WHERE id = batch.instance AND {IsRefuted}
            """,
            ids,
            bounds
        );
    }

    // The proof of an optimum may come from two results: the tree from one and the bound from another.
    private static Task RecordProofsAsync(Session session, BatchColumn ids) =>
        session.ExecuteBatchAsync(
            """
            UPDATE instances SET optimum = best_known
            FROM batch WHERE id = batch.instance AND optimum IS NULL AND best_known = lower_bound
            """,
            ids
        );
}
