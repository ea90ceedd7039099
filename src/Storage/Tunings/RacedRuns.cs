using CstGrid.Planning.Plans;
using CstGrid.Storage.Codecs;
using CstGrid.Storage.Database;
using CstGrid.Storage.Model;
using CstGrid.Storage.Tasks;

namespace CstGrid.Storage.Tunings;

/// <summary>Queues a race's runs and reads their results, matching the record's positions to this database's ids.</summary>
public static class RacedRuns
{
    /// <returns>One for each admitted run; null while it is not stored.</returns>
    public static async Task<RunOutcome?[]> OutcomesAsync(Session session, StoredRace race)
    {
        Dictionary<RunKey, RunOutcome> stored = [];
        await session.ForEachAsync(
            $"""
            SELECT sweep_instance_id, parameter_set_id, seed, status, objective,
                   seconds, iterations, seconds_to_best, iterations_to_best
            FROM runs WHERE sweep_id = {race.SweepId}
            """,
            row =>
            {
                var key = new RunKey(row.GetInt32(0), row.GetInt32(1), row.GetInt64(2));
                var whole = new RunEffort(row.IsDBNull(5) ? 0 : row.GetDouble(5), row.NullableInt64(6));
                var toBest = new RunEffort(row.IsDBNull(7) ? 0 : row.GetDouble(7), row.NullableInt64(8));
                stored.Add(key, new RunOutcome(row.GetString(3) == RunRow.Failed, row.NullableInt64(4), whole, toBest));
            }
        );
        var keyOf = await KeyFinderAsync(session, race);
        return [.. race.Record.Runs.Take(race.Record.Admitted).Select(run => stored.GetValueOrDefault(keyOf(run)))];
    }

    /// <returns>For each of the record's instances, its proven or declared optimum, if any.</returns>
    public static async Task<long?[]> OptimaAsync(Session session, StoredRace race)
    {
        var optima = await session.ListAsync(
            $"""
            SELECT si.name, t.optimum FROM sweep_instances si JOIN instance_targets t ON t.sweep_instance_id = si.id
            WHERE si.sweep_id = {race.SweepId}
            """,
            row => (row.GetString(0), row.NullableInt64(1))
        );
        var byName = optima.ToDictionary();
        return [.. race.Record.Instances.Select(name => byName[name])];
    }

    /// <inheritdoc cref="RaceStore.SaveAsync"/>
    internal static async Task QueueAsync(
        Session session,
        StoredRace race,
        int firstNew,
        Func<RacedRun, double> seconds
    )
    {
        var record = race.Record;
        await AddParameterSetsAsync(session, race);
        var keyOf = await KeyFinderAsync(session, race);
        var present = firstNew == 0 ? await PresentAsync(session, race.SweepId) : [];
        var missing = record.Runs[firstNew..record.Admitted].FindAll(run => !present.Contains(keyOf(run)));
        var writer = new TaskWriter(session, race.SweepId, TaskKind.Runs);
        await writer.InsertAsync(
            TaskBatcher.Batch(missing, seconds).Select(batch => batch.ConvertAll(run => keyOf(run)))
        );

        var total = firstNew == 0 ? present.Count + missing.Count : record.Admitted;
        await session.ExecuteAsync($"UPDATE sweeps SET total_runs = {total} WHERE id = {race.SweepId}");
    }

    private static async Task<HashSet<RunKey>> PresentAsync(Session session, int sweepId)
    {
        HashSet<RunKey> present = [];
        await OpenTask.ForEachAsync(session, sweepId, TaskKind.Runs, task => present.UnionWith(task.Runs));
        await session.ForEachAsync(
            $"SELECT sweep_instance_id, parameter_set_id, seed FROM runs WHERE sweep_id = {sweepId}",
            row => present.Add(new RunKey(row.GetInt32(0), row.GetInt32(1), row.GetInt64(2)))
        );
        return present;
    }

    private static async Task AddParameterSetsAsync(Session session, StoredRace race)
    {
        var record = race.Record;
        var ids = await ParameterSetIdsAsync(session, race);
        var unstored = record.Sets.Where((_, set) => ids[set] == 0).ToArray();
        await session.ExecuteBatchAsync(
            """
            INSERT INTO parameter_sets (problem, solver, revision, parameters)
            SELECT s.problem, batch.solver, batch.revision, batch.parameters FROM batch JOIN sweeps s ON s.id = batch.sweep
            """,
            BatchColumn.Of("sweep", unstored, _ => race.SweepId),
            BatchColumn.Of("solver", unstored, set => record.Spaces[set.Space].Solver),
            BatchColumn.Of("revision", unstored, set => record.Spaces[set.Space].Revision ?? ""),
            BatchColumn.Of("parameters", unstored, set => set.Parameters)
        );
    }

    private static async Task<Func<RacedRun, RunKey>> KeyFinderAsync(Session session, StoredRace race)
    {
        var instances = await session.ListAsync(
            $"SELECT name, id FROM sweep_instances WHERE sweep_id = {race.SweepId}",
            row => (row.GetString(0), row.GetInt32(1))
        );
        var byName = instances.ToDictionary();
        int[] instanceIds = [.. race.Record.Instances.Select(name => byName.GetValueOrDefault(name))];
        var setIds = await ParameterSetIdsAsync(session, race);
        return run => new RunKey(instanceIds[run.Instance], setIds[run.Set], run.Seed);
    }

    /// <returns>The id of each of the record's sets; 0 for one that is not stored.</returns>
    private static async Task<int[]> ParameterSetIdsAsync(Session session, StoredRace race)
    {
        var stored = await session.ListAsync(
            $"""
            SELECT p.solver, p.revision, p.parameters, p.id FROM parameter_sets p JOIN sweeps s ON s.problem = p.problem
            WHERE s.id = {race.SweepId}
            """,
            row => ((row.GetString(0), row.GetString(1), row.GetString(2)), row.GetInt32(3))
        );
        var byContent = stored.ToDictionary();
        return [.. race.Record.Sets.Select(IdOf)];

        int IdOf(RacedSet set)
        {
            var space = race.Record.Spaces[set.Space];
            return byContent.GetValueOrDefault((space.Solver, space.Revision ?? "", set.Parameters));
        }
    }
}
