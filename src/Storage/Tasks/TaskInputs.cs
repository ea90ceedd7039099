using CstGrid.Core.Problems;
using CstGrid.Storage.Codecs;
using CstGrid.Storage.Database;

namespace CstGrid.Storage.Tasks;

public sealed record InstanceGoal(int InstanceId, long LowerBound, long? StopAt);

public sealed record StoredSetting(string Problem, string Solver, string Parameters);

/// <summary>What a task's runs refer to, read afresh for each task. The instances themselves are large, and are read apart.</summary>
/// <param name="Goals">By sweep instance.</param>
/// <param name="Settings">By parameter set; it may hold more than the task uses.</param>
/// <param name="Records">The stored best tree's objective and seed, by instance and parameter set.</param>
public sealed record TaskInputs(
    Dictionary<int, InstanceGoal> Goals,
    Dictionary<int, StoredSetting> Settings,
    Dictionary<(int Instance, int ParameterSet), (long Objective, long Seed)> Records
)
{
    public static async Task<TaskInputs> ReadAsync(Session session, TaskLease lease)
    {
        var (firstInstance, lastInstance) = (
            lease.Runs.Min(run => run.SweepInstanceId),
            lease.Runs.Max(run => run.SweepInstanceId)
        );
        var (firstSet, lastSet) = (
            lease.Runs.Min(run => run.ParameterSetId),
            lease.Runs.Max(run => run.ParameterSetId)
        );
        var inputs = new TaskInputs([], [], []);
        await session.ForEachAsync(
            $"""
            SELECT si.id, si.instance_id, i.lower_bound, si.stop_at FROM sweep_instances si JOIN instances i ON i.id = si.instance_id
            WHERE si.id BETWEEN {firstInstance} AND {lastInstance} AND si.sweep_id = {lease.SweepId}
            """,
            row =>
                inputs.Goals[row.GetInt32(0)] = new InstanceGoal(row.GetInt32(1), row.GetInt64(2), row.NullableInt64(3))
        );
        await session.ForEachAsync(
            $"SELECT id, problem, solver, parameters FROM parameter_sets WHERE id BETWEEN {firstSet} AND {lastSet}",
            row =>
                inputs.Settings[row.GetInt32(0)] = new StoredSetting(
                    row.GetString(1),
                    row.GetString(2),
                    row.GetString(3)
                )
        );
        await session.ForEachAsync(
            $"""
            SELECT b.instance_id, b.parameter_set_id, b.objective, b.seed FROM sweep_instances si JOIN best_trees b ON b.instance_id = si.instance_id
            WHERE si.id BETWEEN {firstInstance} AND {lastInstance} AND si.sweep_id = {lease.SweepId} AND b.parameter_set_id BETWEEN {firstSet} AND {lastSet}
            """,
            row => inputs.Records[(row.GetInt32(0), row.GetInt32(1))] = (row.GetInt64(2), row.GetInt64(3))
        );
        return inputs;
    }

    /// <returns>Null when it has been deleted with its sweep.</returns>
    public static async Task<Instance?> ReadInstanceAsync(Session session, int instanceId) =>
        (
            await session.ListAsync($"SELECT content FROM instances WHERE id = {instanceId}", row =>
                InstanceCodec.Decode(row.Bytes(0))
            )
        ).SingleOrDefault();
}
