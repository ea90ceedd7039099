using System.Data.Common;
using CstGrid.Core.Problems;
using CstGrid.Storage.Codecs;
using CstGrid.Storage.Database;

namespace CstGrid.Storage.Tasks;

/// <summary>The instance that a run is on, and the objectives that the run is judged and stopped by.</summary>
/// <param name="StopAt">Null when the sweep does not stop at the optimum, and for an attempt.</param>
/// <param name="MustWait">True while an attempt has yet to settle <paramref name="StopAt"/>.</param>
public sealed record InstanceGoal(
    int InstanceId,
    string Hash,
    string Name,
    long LowerBound,
    long? StopAt,
    bool MustWait
);

/// <summary>What a task's runs refer to, read afresh for each task.</summary>
/// <remarks>The instances themselves are large, and are read apart.</remarks>
/// <param name="Goals">By sweep instance.</param>
/// <param name="Settings">By parameter set; it may hold more than the task uses.</param>
/// <param name="BestTrees">At first those that are stored.</param>
/// <param name="History">Empty unless the task holds attempts.</param>
public sealed record TaskInputs(
    IReadOnlyDictionary<int, InstanceGoal> Goals,
    IReadOnlyDictionary<int, TaskSetting> Settings,
    TreeRecords BestTrees,
    AttemptHistory History
)
{
    public static Task<TaskInputs> ReadAsync(GridDatabase database, TaskLease lease, CancellationToken cancellation) =>
        database.ReadAsync(session => ReadAsync(session, lease), cancellation);

    public static async Task<TaskInputs> ReadAsync(Session session, TaskLease lease)
    {
        var instances = IdRange.Of(lease.Runs, run => run.SweepInstanceId);
        var parameterSets = IdRange.Of(lease.Runs, run => run.ParameterSetId);
        var goals = await ReadGoalsAsync(session, lease, instances);
        var settings = await TaskSetting.ReadAsync(session, lease.Runs);
        var bestTrees = await ReadBestTreesAsync(session, lease.Lane.SweepId, instances, parameterSets);
        var history = AttemptHistory.Empty;
        if (lease.HasAttempts)
        {
            history = await AttemptHistory.ReadAsync(session, [.. goals.Values.Select(goal => goal.InstanceId)]);
        }

        return new TaskInputs(goals, settings, bestTrees, history);
    }

    /// <summary>False when the sweep was deleted, or the database went back in time, since the claim.</summary>
    public bool Covers(RunKey run) =>
        Goals.ContainsKey(run.SweepInstanceId) && Settings.ContainsKey(run.ParameterSetId);

    public bool MustWait(RunKey run) => Goals[run.SweepInstanceId].MustWait;

    /// <returns>Null when it has been deleted with its sweep.</returns>
    public static async Task<Instance?> ReadInstanceAsync(
        GridDatabase database,
        string hash,
        CancellationToken cancellation
    )
    {
        FormattableString query = $"SELECT content FROM instances WHERE hash = {hash}";
        var instances = await database.ReadAsync(
            session => session.ListAsync(query, row => InstanceCodec.Decode(row.Bytes(0))),
            cancellation
        );
        return instances.SingleOrDefault();
    }

    private static async Task<Dictionary<int, InstanceGoal>> ReadGoalsAsync(
        Session session,
        TaskLease lease,
        IdRange instances
    )
    {
        Dictionary<int, InstanceGoal> goals = [];
        await session.ForEachAsync(
            $"""
            SELECT si.id, si.instance_id, si.name, si.stop_at, si.awaits_attempt,
                   CASE WHEN i.optimum > i.lower_bound THEN i.optimum ELSE i.lower_bound END, i.hash
            FROM sweep_instances si JOIN instances i ON i.id = si.instance_id
            WHERE si.id BETWEEN {instances.First} AND {instances.Last} AND si.sweep_id = {lease.Lane.SweepId}
            """,
            row => goals.Add(row.GetInt32(0), Goal(row))
        );
        return goals;

        InstanceGoal Goal(DbDataReader row) =>
            new(
                InstanceId: row.GetInt32(1),
                Hash: row.GetString(6),
                Name: row.GetString(2),
                LowerBound: row.GetInt64(5),
                StopAt: lease.HasAttempts ? null : row.NullableInt64(3),
                MustWait: !lease.HasAttempts && row.GetBoolean(4)
            );
    }

    private static async Task<TreeRecords> ReadBestTreesAsync(
        Session session,
        int sweepId,
        IdRange instances,
        IdRange parameterSets
    )
    {
        // A sweep may have one instance under two names, and its trees then come twice.
        var bestTrees = new TreeRecords();
        await session.ForEachAsync(
            $"""
            SELECT b.instance_id, b.parameter_set_id, b.objective, b.seed
            FROM sweep_instances si JOIN best_trees b ON b.instance_id = si.instance_id
            WHERE si.id BETWEEN {instances.First} AND {instances.Last} AND si.sweep_id = {sweepId}
              AND b.parameter_set_id BETWEEN {parameterSets.First} AND {parameterSets.Last}
            """,
            row => bestTrees.Offer(row.GetInt32(0), row.GetInt32(1), row.GetInt64(2), row.GetInt64(3))
        );
        return bestTrees;
    }

    private readonly record struct IdRange(int First, int Last)
    {
        public static IdRange Of(RunKey[] runs, Func<RunKey, int> idOf) => new(runs.Min(idOf), runs.Max(idOf));
    }
}
