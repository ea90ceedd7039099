using CstGrid.Planning.Plans;
using CstGrid.Storage.Codecs;
using CstGrid.Storage.Database;
using CstGrid.Storage.Model;

namespace CstGrid.Storage.Tasks;

/// <summary>The runs of a sweep with <c>stop-at-optimum</c> that wait for their instance's attempt.</summary>
/// <remarks>
/// Holding and releasing both take <see cref="LockKey.BestResults"/>, so no task is held just after its release.
/// </remarks>
internal static class WaitingRuns
{
    /// <returns>The ids of the sweep instances whose runs must wait.</returns>
    public static async Task<HashSet<int>> InstancesAsync(Session session, int sweepId)
    {
        FormattableString query = $"SELECT id FROM sweep_instances WHERE sweep_id = {sweepId} AND awaits_attempt";
        return [.. await session.ListAsync(query, row => row.GetInt32(0))];
    }

    /// <summary>Fixes the stop values of instances whose attempts have ended, and reopens the held tasks.</summary>
    public static async Task ReleaseAsync(Session session, int sweepId, HashSet<int> instanceIds, bool isCancelled)
    {
        await session.LockAsync(LockKey.BestResults);
        var candidates = await ReadWaitingAsync(session, sweepId, instanceIds.Min(), instanceIds.Max());
        var released = candidates.FindAll(instance => instanceIds.Contains(instance.InstanceId));
        if (released.Count == 0)
        {
            return;
        }

        await session.ExecuteBatchAsync(
            """
            UPDATE sweep_instances SET awaits_attempt = FALSE, stop_at = batch.stop
            FROM batch WHERE id = batch.released
            """,
            BatchColumn.Of("released", released, instance => instance.Id),
            BatchColumn.Of("stop", released, instance => instance.StopAt)
        );

        var outdated = await FindOutdatedRunsAsync(session, sweepId, released);
        if (outdated.Count > 0)
        {
            await ResultWriter.DeleteAsync(session, sweepId, outdated);
            await TaskWriter.RequeueAsync(session, sweepId, outdated, isCancelled);
        }

        // Those with runs that still have to wait are held again by the workers that claim them.
        await session.ExecuteAsync($"UPDATE tasks SET state = 'queued' WHERE sweep_id = {sweepId} AND state = 'held'");
    }

    private static Task<List<WaitingInstance>> ReadWaitingAsync(Session session, int sweepId, int first, int last) =>
        session.ListAsync(
            $"""
            SELECT si.id, si.instance_id, si.stop_at, si.declared_optimum, i.lower_bound, i.best_known, i.optimum,
                   si.imported_bound, si.imported_bound_is_tight
            FROM sweep_instances si JOIN instances i ON i.id = si.instance_id
            WHERE si.sweep_id = {sweepId} AND si.awaits_attempt AND si.instance_id BETWEEN {first} AND {last}
            """,
            row => new WaitingInstance(
                Id: row.GetInt32(0),
                InstanceId: row.GetInt32(1),
                FormerStopAt: row.NullableInt64(2),
                DeclaredOptimum: row.NullableInt64(3),
                ImportedClaim.Apply(
                    ImportedClaim.Of(row.NullableInt64(7), row.GetBoolean(8)),
                    new OptimumFacts(row.GetInt64(4), row.NullableInt64(5), row.NullableInt64(6))
                )
            )
        );

    // Runs from before the attempt may have been stopped at a value that it refutes.
    private static async Task<List<RunKey>> FindOutdatedRunsAsync(
        Session session,
        int sweepId,
        List<WaitingInstance> released
    )
    {
        List<RunKey> outdated = [];
        var changed = released.Where(instance => instance.MayOutdateRuns).ToDictionary(instance => instance.Id);
        if (changed.Count == 0)
        {
            return outdated;
        }

        await session.ForEachAsync(
            $"""
            SELECT sweep_instance_id, parameter_set_id, seed, objective, stop_at FROM runs
            WHERE sweep_id = {sweepId} AND sweep_instance_id BETWEEN {changed.Keys.Min()} AND {changed.Keys.Max()}
              AND objective IS NOT NULL
            ORDER BY seed, sweep_instance_id, parameter_set_id
            """,
            row =>
            {
                var run = new RunKey(row.GetInt32(0), row.GetInt32(1), row.GetInt64(2));
                var instance = changed.GetValueOrDefault(run.SweepInstanceId);
                if (instance is not null && instance.Outdates(row.GetInt64(3), row.NullableInt64(4)))
                {
                    outdated.Add(run);
                }
            }
        );
        return outdated;
    }

    /// <param name="FormerStopAt">Null when it has no runs yet.</param>
    private sealed record WaitingInstance(
        int Id,
        int InstanceId,
        long? FormerStopAt,
        long? DeclaredOptimum,
        OptimumFacts Facts
    )
    {
        public long StopAt => StopRule.StopAt(Facts, DeclaredOptimum);

        public bool MayOutdateRuns => StopAt < FormerStopAt || (StopAt > FormerStopAt && StopAt == DeclaredOptimum);

        public bool Outdates(long objective, long? toldToStopAt) =>
            StopRule.IsOutdated(objective, toldToStopAt, StopAt, DeclaredOptimum);
    }
}
