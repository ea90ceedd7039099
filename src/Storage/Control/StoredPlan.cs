using CstGrid.Planning.Plans;
using CstGrid.Planning.SweepFiles;
using CstGrid.Storage.Codecs;
using CstGrid.Storage.Database;
using CstGrid.Storage.Model;
using CstGrid.Storage.Tasks;

namespace CstGrid.Storage.Control;

/// <summary>The runs that a sweep's latest file asks for, kept so that a gap can be mended without the file.</summary>
internal static class StoredPlan
{
    /// <returns>The number of this submission among the sweep's.</returns>
    public static Task<long> WriteAsync(Session session, int sweepId, RunSet runs) =>
        session.NumberAsync(
            $"""
            INSERT INTO plans (sweep_id, runs, submissions) VALUES ({sweepId}, {runs.Encode()}, 1)
            ON CONFLICT (sweep_id) DO UPDATE SET runs = excluded.runs, submissions = plans.submissions + 1
            RETURNING submissions
            """
        );

    /// <returns>Null for a sweep that was last submitted before storage format 3.</returns>
    public static async Task<RunSet?> ReadAsync(Session session, int sweepId)
    {
        FormattableString query = $"SELECT runs FROM plans WHERE sweep_id = {sweepId}";
        var plans = await session.ListAsync(query, row => RunSet.Decode(row.Bytes(0)));
        return plans.SingleOrDefault();
    }

    /// <summary>Takes the plan to be every combination of the sweep's instances, parameter sets and seeds.</summary>
    /// <returns>Null when that is not the sweep's total, as after exclusions or removals.</returns>
    public static async Task<RunSet?> InferAsync(Session session, SweepStatus sweep)
    {
        var instances = await session.ListAsync(
            $"SELECT id FROM sweep_instances WHERE sweep_id = {sweep.Id} ORDER BY position, id",
            row => row.GetInt32(0)
        );
        var text = await session.SingleAsync(
            $"SELECT text FROM sweep_revisions WHERE sweep_id = {sweep.Id} ORDER BY submitted_at DESC, id DESC LIMIT 1",
            row => row.GetString(0)
        );
        var seeds = SweepSeeds.Read(text);

        HashSet<int> parameterSets = [];
        await session.ForEachAsync($"SELECT DISTINCT parameter_set_id FROM runs WHERE sweep_id = {sweep.Id}", row =>
            parameterSets.Add(row.GetInt32(0))
        );
        await OpenTask.ForEachAsync(session, sweep.Id, TaskKind.Runs, task =>
            parameterSets.UnionWith(task.Runs.Select(run => run.ParameterSetId))
        );

        var combinations = (long)instances.Count * parameterSets.Count * seeds.Length;
        if (combinations != sweep.Total || combinations > SweepPlan.MaxRuns)
        {
            return null;
        }

        return RunSet.Of([.. instances], [.. parameterSets.Order()], seeds, includes: (_, _, _) => true);
    }
}
